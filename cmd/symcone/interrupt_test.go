//go:build unix

package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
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

func TestSignalsAreSoonCaught(t *testing.T) {
	spare := make(chan os.Signal, 1) // keeps the process alive until they are
	signal.Notify(spare, syscall.SIGTERM)
	defer signal.Stop(spare)
	ctx := newInterrupts()(soon)
	for tries := 0; ctx.Err() == nil; tries++ {
		if tries == 10000 {
			t.Fatal("no signal cancels the context")
		}
		if err := syscall.Kill(os.Getpid(), syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		<-spare
		time.Sleep(time.Millisecond)
	}
}

func TestOnlyAYoungBriefRunWithoutOutputFilesLeavesSignalsAlone(t *testing.T) {
	for _, c := range []struct {
		brief  bool
		age    time.Duration
		output string
		want   urgency
	}{
		{true, briefRun - 1, "", notYet},
		{true, briefRun, "", soon},
		{false, 0, "", soon},
		{true, 0, "x.json", atOnce},
	} {
		if got := urgencyOf(c.brief, c.age, &output{}, &output{name: c.output}); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

// writeLinearProgram returns the name of a file that takes some steps, and has so many bytes of comment.
func writeLinearProgram(t *testing.T, padding int) string {
	name := filepath.Join(t.TempDir(), "lp.mps")
	text := strings.Repeat("*\n", padding/2) + "ROWS\n N c\n G r\nCOLUMNS\n x c 1 r 1\nRHS\n r 1\nENDATA\n"
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestOnlyOneSmallLinearProgramMayBeBrief(t *testing.T) {
	small := writeLinearProgram(t, 0)
	if !mayBeBrief([]string{small}) {
		t.Error("a small linear program is not brief")
	}
	for _, files := range [][]string{{small, small}, {writeLinearProgram(t, 300<<10)}, {standardStream}, {example("pentagon.dat-s")}, {example("depot.cbf")}} {
		if mayBeBrief(files) {
			t.Errorf("%v may be brief", files)
		}
	}
}

func TestAStepOfABriefRunThatHasGrownOldCatchesSignals(t *testing.T) {
	calls, last := 0, notYet
	c := console{nil, io.Discard, io.Discard, func(u urgency) context.Context {
		if calls, last = calls+1, u; calls == 1 {
			time.Sleep(briefRun)
		}
		return context.Background()
	}}
	if code := c.run([]string{"solve", "-raw", writeLinearProgram(t, 0)}); code != exitOK || calls < 2 || last != soon {
		t.Errorf("exit code %d; the last of %d urgencies is %d", code, calls, last)
	}
}
