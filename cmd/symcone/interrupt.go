package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// briefRun is a run too short for anyone to interrupt. Catching signals takes
// two threads, which such a run need not start.
const briefRun = 15 * time.Millisecond

// newInterrupts returns the process's [console.interrupts].
func newInterrupts() func(delay time.Duration) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	catch := sync.OnceFunc(func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		go func() {
			<-signals
			signal.Stop(signals) // a second Ctrl-C ends the process
			cancel()
		}()
	})
	return func(delay time.Duration) context.Context {
		if delay > 0 {
			time.AfterFunc(delay, catch)
		} else {
			catch()
		}
		return ctx
	}
}

// grace returns how long Ctrl-C may yet end the process, after reading has taken
// the given time: not at all if that could leave one of the outputs unfinished.
func grace(reading time.Duration, outputs ...*output) time.Duration {
	for _, o := range outputs {
		if o.name != "" {
			return 0
		}
	}
	return max(briefRun-reading, time.Nanosecond) // so that another thread starts the two
}
