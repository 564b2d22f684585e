package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/symcone/symcone/model/format"
)

// briefRun is a run too short for anyone to interrupt.
const briefRun = 50 * time.Millisecond

// urgency says when Ctrl-C must no longer end the process. Catching signals
// takes two threads, which a brief run need not start.
type urgency int

const (
	notYet urgency = iota
	soon           // another thread starts the two
	atOnce
)

// newInterrupts returns the process's [console.interrupts].
func newInterrupts() func(urgency) context.Context {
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
	asked := false
	return func(u urgency) context.Context {
		switch {
		case u == atOnce:
			catch()
		case u == soon && !asked:
			asked = true
			go catch()
		}
		return ctx
	}
}

// urgencyOf returns that of a run of the given age. No output may be left
// unfinished. A linear program can wait for the end of a step, since its first
// takes as long as any; a small file with matrices may start at once, and then
// take long.
func urgencyOf(f format.Format, age time.Duration, outputs ...*output) urgency {
	for _, o := range outputs {
		if o.name != "" {
			return atOnce
		}
	}
	if f == format.MPS && age < briefRun {
		return notYet
	}
	return soon
}
