package mat

import (
	"math/bits"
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
	buffer  []float64
	crew    *crew // nil until work is first shared
}

// A Task is a set of numbered pieces of work that may run at the same time.
type Task interface {
	// Do does piece i. No other piece uses worker meanwhile.
	Do(i int, worker *Workspace)
}

// A crew is what a workspace needs to share work: a pool, a workspace for each
// of its workers, and a home for the tasks of this package.
type crew struct {
	pool    *pool.Pool
	task    Task
	workers []Workspace
	product sharedProduct
	solve   triangularSolve
	sparse  sparseProduct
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
	if w != nil && w.crew != nil {
		w.crew.pool.Release()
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
	c := w.team()
	c.task = t
	c.pool.Run(n, c)
	c.task = nil
}

func (w *Workspace) team() *crew {
	if w.crew == nil {
		w.crew = &crew{pool: pool.New(w.threads), workers: make([]Workspace, w.threads)}
		for i := range w.crew.workers {
			w.crew.workers[i] = Workspace{threads: 1, index: i, done: w.done}
		}
	}
	return w.crew
}

// tasksFor returns the number of threads that the given multiply-adds pay for.
func (w *Workspace) tasksFor(work float64) int {
	if work < 2*taskWork {
		return 1
	}
	return int(min(float64(w.Threads()), work/taskWork))
}

// scratch returns n floats of undefined value, which last until the next call.
func (w *Workspace) scratch(n int) []float64 {
	if n == 0 {
		return nil
	}
	if w == nil {
		w = new(Workspace)
	}
	if len(w.buffer) < n {
		// A power of two grows seldom, and the allocator aligns it to cache lines.
		w.buffer = make([]float64, 1<<bits.Len(uint(n-1)))
	}
	return w.buffer[:n]
}

// Interrupt makes long operations on w give up soon after done is closed,
// leaving their results undefined. A nil channel turns this off again. It has
// no effect on a nil workspace, and Run still does every piece.
func (w *Workspace) Interrupt(done <-chan struct{}) {
	if w == nil {
		return
	}
	w.done = done
	if w.crew != nil {
		for i := range w.crew.workers {
			w.crew.workers[i].done = done
		}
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
