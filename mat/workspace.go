package mat

import (
	"runtime"

	"github.com/symcone/symcone/internal/pool"
)

// A Workspace owns the goroutines and buffers of matrix-matrix operations,
// both made on demand. It serves one caller at a time. A nil *Workspace works
// too, on one goroutine and with temporary buffers.
type Workspace struct {
	threads int
	index   int
	done    <-chan struct{}
	pool    *pool.Pool
	crew    crew
}

// A Task is a set of numbered pieces of work that may run at the same time.
type Task interface {
	// Do does piece i. No other piece uses worker meanwhile.
	Do(i int, worker *Workspace)
}

// A crew gives each of the pool's workers a workspace of its own.
type crew struct {
	task    Task
	workers []Workspace
}

func (c *crew) Do(i, worker int) { c.task.Do(i, &c.workers[worker]) }

// NewWorkspace returns a workspace that uses up to the given number of
// threads, or GOMAXPROCS if that is not positive. It starts no goroutine until
// some work pays for one; Release ends them.
func NewWorkspace(threads int) *Workspace {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return &Workspace{threads: threads}
}

// Release ends the workspace's goroutines and waits for them. It stays usable.
func (w *Workspace) Release() {
	if w != nil && w.pool != nil {
		w.pool.Release()
	}
}

// Threads returns the greatest number of goroutines that w works on at once.
func (w *Workspace) Threads() int {
	if w == nil {
		return 1
	}
	return max(w.threads, 1)
}

// Worker returns the index of a worker that Run handed to a task, which is
// below the Threads of the workspace that ran it. For any other it returns 0.
func (w *Workspace) Worker() int {
	if w == nil {
		return 0
	}
	return w.index
}

// Run calls t.Do(i, worker) for each i from 0 to n-1, handing the pieces out in
// rising order to workers of one thread each, and returns when all are done.
// With one piece or one thread, the worker is w itself.
func (w *Workspace) Run(n int, t Task) {
	if n <= 1 || w.Threads() == 1 {
		for i := range n {
			t.Do(i, w)
		}
		return
	}
	if w.pool == nil {
		w.pool = pool.New(w.threads)
		w.crew.workers = make([]Workspace, w.threads)
		for i := range w.crew.workers {
			w.crew.workers[i] = Workspace{threads: 1, index: i, done: w.done}
		}
	}
	w.crew.task = t
	w.pool.Run(n, &w.crew)
	w.crew.task = nil
}

// Interrupt makes long operations on w give up soon after done is closed,
// leaving their results undefined. A nil channel turns this off again. It has
// no effect on a nil workspace, and Run still does every piece.
func (w *Workspace) Interrupt(done <-chan struct{}) {
	if w == nil {
		return
	}
	w.done = done
	for i := range w.crew.workers {
		w.crew.workers[i].done = done
	}
}

// Interrupted reports whether the channel given to Interrupt is closed.
func (w *Workspace) Interrupted() bool {
	if w == nil || w.done == nil {
		return false
	}
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}
