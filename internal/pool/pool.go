// Package pool runs numbered tasks on a few long-lived goroutines.
//
// The caller of Run works too, and waits only for tasks that a helper has
// already begun, so a helper that is asleep or short of a processor delays
// nobody. Helpers poll for a moment before they sleep, which makes parallel
// regions that follow each other closely cost about a microsecond.
package pool

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// patience is how long a goroutine polls before it sleeps: longer than the
	// serial stretches within a Newton step, since waking a thread is slow.
	patience = time.Millisecond
	// pollsPerYield polls take some microseconds. Between such bursts the
	// goroutine reads the clock and offers its processor to others.
	pollsPerYield = 1 << 14
)

// A Job is a set of numbered tasks.
type Job interface {
	// Do runs one task. No two tasks run at once with the same worker index.
	Do(task, worker int)
}

// A Pool has one caller at a time, which is worker 0.
type Pool struct {
	threads int
	polls   bool // whether each worker can have a processor to itself
	job     Job
	// tickets holds the number of tasks in its upper half and the next task in
	// its lower half, so that one compare-and-swap claims a task.
	tickets    atomic.Uint64
	unfinished atomic.Int32
	closing    atomic.Bool
	sleepers   []sleeper // one for each worker; nil until the helpers start
	helpers    sync.WaitGroup
}

// New returns a pool of the given number of workers, the caller included.
// The first Run starts its goroutines.
func New(threads int) *Pool { return &Pool{threads: threads} }

// Run does tasks 0 to n-1 of job, handing them out in rising order, and
// returns when all are finished.
func (p *Pool) Run(n int, job Job) {
	if p.sleepers == nil {
		p.start()
	}
	p.job = job
	p.unfinished.Store(int32(n))
	p.tickets.Store(uint64(n) << 32)
	for i := 1; i < min(n, p.threads); i++ {
		p.sleepers[i].wake()
	}
	p.work(0)
	p.await(0, func() bool { return p.unfinished.Load() == 0 })
	p.job = nil
}

// Release ends the pool's goroutines and waits for them. A later Run starts
// new ones.
func (p *Pool) Release() {
	p.closing.Store(true)
	for i := range p.sleepers {
		p.sleepers[i].wake()
	}
	p.helpers.Wait()
	p.closing.Store(false)
	p.sleepers = nil
}

func (p *Pool) start() {
	p.polls = p.threads <= min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	p.sleepers = make([]sleeper, p.threads)
	for i := range p.sleepers {
		p.sleepers[i].bell = make(chan struct{}, 1)
	}
	for i := 1; i < p.threads; i++ {
		p.helpers.Add(1)
		go p.help(i)
	}
}

func (p *Pool) help(worker int) {
	defer p.helpers.Done()
	for !p.closing.Load() {
		p.work(worker)
		p.await(worker, func() bool { return remain(p.tickets.Load()) || p.closing.Load() })
	}
}

func remain(tickets uint64) bool { return uint32(tickets) < uint32(tickets>>32) }

// work does tasks until none is left to claim. It reads p.job only while it
// holds an unfinished task, when Run cannot be changing it.
func (p *Pool) work(worker int) {
	for t := p.tickets.Load(); remain(t); t = p.tickets.Load() {
		if !p.tickets.CompareAndSwap(t, t+1) {
			continue
		}
		p.job.Do(int(uint32(t)), worker)
		if p.unfinished.Add(-1) == 0 {
			p.sleepers[0].wake()
		}
	}
}

// await returns once ready reports true. Whoever makes it true must then wake
// the worker.
func (p *Pool) await(worker int, ready func() bool) {
	if ready() || p.polls && poll(ready) {
		return
	}
	s := &p.sleepers[worker]
	for !ready() {
		s.asleep.Store(true)
		if !ready() || !s.asleep.CompareAndSwap(true, false) {
			<-s.bell
		}
	}
}

// poll reports whether ready came true before patience ran out.
func poll(ready func() bool) bool {
	for began := time.Now(); time.Since(began) < patience; runtime.Gosched() {
		for range pollsPerYield {
			if ready() {
				return true
			}
		}
	}
	return false
}

// A sleeper's bell is rung by whoever, other than itself, clears asleep.
type sleeper struct {
	asleep atomic.Bool
	bell   chan struct{}
}

func (s *sleeper) wake() {
	if s.asleep.Load() && s.asleep.CompareAndSwap(true, false) {
		s.bell <- struct{}{}
	}
}
