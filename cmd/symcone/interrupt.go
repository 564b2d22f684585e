package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

const (
	// briefRun is a run too short for anyone to interrupt.
	briefRun = 50 * time.Millisecond
	// briefBytes is the memory of a linear program whose steps are shorter than that.
	briefBytes = 4 << 20
)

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

// mayBeBrief reports whether the files are one small linear program. A file with
// matrices may be tiny, and still take long over a step.
func mayBeBrief(files []string) bool { return len(files) == 1 && likelyBytes(files[0]) <= briefBytes }

// urgencyOf returns that of a run of the given age. No output may be left unfinished.
func urgencyOf(brief bool, age time.Duration, outputs ...*output) urgency {
	for _, o := range outputs {
		if o.name != "" {
			return atOnce
		}
	}
	if brief && age < briefRun {
		return notYet
	}
	return soon
}
