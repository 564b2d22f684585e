package pool

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// A tally counts how often each task ran, and notices a worker used twice at once.
type tally struct {
	runs    []int
	busy    []atomic.Bool
	clashes atomic.Int32
}

func (t *tally) Do(task, worker int) {
	if t.busy[worker].Swap(true) {
		t.clashes.Add(1)
	}
	t.runs[task]++
	if task%5 == 0 {
		runtime.Gosched()
	}
	t.busy[worker].Store(false)
}

func TestEachTaskRunsOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 9} {
		p := New(threads)
		for round := range 600 {
			job := &tally{runs: make([]int, round%13), busy: make([]atomic.Bool, threads)}
			p.Run(len(job.runs), job)
			for task, runs := range job.runs {
				if runs != 1 || job.clashes.Load() != 0 {
					t.Fatalf("%d threads: task %d ran %d times, with %d clashes", threads, task, runs, job.clashes.Load())
				}
			}
			switch round % 100 {
			case 30:
				time.Sleep(5 * patience) // let the helpers fall asleep
			case 99:
				p.Release()
			}
		}
	}
}

// A meeting ends only if all its tasks run at the same time.
type meeting struct{ sync.WaitGroup }

func (m *meeting) Do(int, int) {
	m.Done()
	m.Wait()
}

func TestSleepingHelpersJoinInAndAreReleased(t *testing.T) {
	const threads = 4
	before := runtime.NumGoroutine()
	p := New(threads)
	for range 3 {
		var m meeting
		m.Add(threads)
		p.Run(threads, &m)
		time.Sleep(5 * patience)
	}
	p.Release()
	// A goroutine is still counted for a moment after it has signed off.
	for wait := 0; runtime.NumGoroutine() > before; wait++ {
		if wait == 5000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
		time.Sleep(time.Millisecond)
	}
}

// A handshake makes each of two tasks wait until the other has begun.
type handshake struct{ arrived atomic.Int32 }

func (h *handshake) Do(int, int) {
	h.arrived.Add(1)
	for polls := 1; h.arrived.Load() < 2; polls++ {
		if polls%pollsPerYield == 0 {
			runtime.Gosched()
		}
	}
}

// BenchmarkRun times an empty region in which both workers take part.
func BenchmarkRun(b *testing.B) {
	p := New(2)
	defer p.Release()
	var h handshake
	for range b.N {
		h.arrived.Store(0)
		p.Run(2, &h)
	}
}
