//go:build unix

package main

import (
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/symcone/symcone/model/format"
)

// Were the signal not caught, it would end the test's process.
func TestASignalCancelsTheContext(t *testing.T) {
	interrupts := newInterrupts()
	late := interrupts(notYet)
	if interrupts(atOnce).Err() != nil {
		t.Fatal("the context is canceled without a signal")
	}
	if err := syscall.Kill(os.Getpid(), syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	<-late.Done()
}

func TestOnlyAYoungLinearProgramWithoutOutputFilesLeavesSignalsAlone(t *testing.T) {
	for _, c := range []struct {
		format format.Format
		age    time.Duration
		output string
		want   urgency
	}{
		{format.MPS, briefRun - 1, "", notYet},
		{format.MPS, briefRun, "", soon},
		{format.SDPA, 0, "", soon},
		{format.CBF, 0, "", soon},
		{format.MPS, 0, "x.json", atOnce},
	} {
		if got := urgencyOf(c.format, c.age, &output{}, &output{name: c.output}); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
