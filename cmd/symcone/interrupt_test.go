//go:build unix

package main

import (
	"os"
	"syscall"
	"testing"
	"time"
)

// Were the signal not caught, it would end the test's process.
func TestASignalCancelsTheContext(t *testing.T) {
	interrupts := newInterrupts()
	late := interrupts(time.Hour)
	if interrupts(0).Err() != nil {
		t.Fatal("the context is canceled without a signal")
	}
	if err := syscall.Kill(os.Getpid(), syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	<-late.Done()
}

func TestOnlyARunWithoutOutputFilesHasGrace(t *testing.T) {
	unnamed, named := &output{}, &output{name: "x.json"}
	if got := grace(time.Millisecond, unnamed); got != briefRun-time.Millisecond {
		t.Errorf("without a file: %v", got)
	}
	if got := grace(time.Millisecond, unnamed, named); got != 0 {
		t.Errorf("with a file: %v", got)
	}
}
