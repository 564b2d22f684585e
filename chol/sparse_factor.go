package chol

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
)

// A sparseFactor holds L, and computes it a panel at a time from the left: load
// the matrix's columns, subtract the updates of earlier panels in their order,
// and factor what is left. Each panel is the work of one thread, which waits
// for the panels that it needs, so the threads cannot change the order of a sum.
type sparseFactor struct {
	*symbolic.Layout
	schedule *symbolic.Schedule
	values   []float64 // the panels, each by columns
	inverse  []float64 // 1 / L(j, j)

	input    []float64
	reg      Regularization
	workers  []*panelWorker
	progress progress
}

func newSparseFactor(a *symbolic.Analysis) *sparseFactor {
	layout := symbolic.NewLayout(a)
	f := &sparseFactor{
		Layout:   layout,
		schedule: symbolic.NewSchedule(layout),
		values:   make([]float64, a.Values),
		inverse:  make([]float64, len(a.Order)),
	}
	f.progress.changed.L = &f.progress.lock
	f.progress.done = make([]atomic.Bool, f.schedule.Tasks())
	return f
}

// panel returns the entries of p by columns.
func (f *sparseFactor) panel(p *symbolic.Panel) []float64 {
	return f.values[p.ValueStart:][:int(p.Width)*int(p.Height)]
}

// dense returns the rows of p from the given one on.
func (f *sparseFactor) dense(p *symbolic.Panel, from int) mat.Dense {
	h := int(p.Height)
	return mat.Dense{Rows: h - from, Cols: int(p.Width), Stride: h, Data: f.panel(p)[from:]}
}

func panelSign(p *symbolic.Panel) float64 {
	if p.Negative {
		return -1
	}
	return 1
}

func (f *sparseFactor) compute(w *mat.Workspace, input []float64, reg Regularization) (replaced int, err error) {
	f.input, f.reg = input, reg
	for len(f.workers) < max(w.Threads(), w.Worker()+1) {
		f.workers = append(f.workers, &panelWorker{sparseFactor: f})
	}
	for _, k := range f.workers {
		k.replaced, k.failure = 0, PivotError{Index: len(f.Order)}
	}
	clear(f.progress.done)
	w.Run(f.schedule.Tasks(), f)
	f.input = nil
	if w.Interrupted() {
		return 0, ErrInterrupted
	}
	// A failure spoils only later columns, so the first is the same on any
	// number of threads.
	failure := f.workers[0].failure
	for _, k := range f.workers {
		replaced += k.replaced
		if k.failure.Index < failure.Index {
			failure = k.failure
		}
	}
	if failure.Index < len(f.Order) {
		return 0, &PivotError{Index: int(f.Order[failure.Index]), Value: failure.Value}
	}
	return replaced, nil
}

// Do factors the panels of a task.
func (f *sparseFactor) Do(task int, w *mat.Workspace) {
	const pollEvery = 32 // panels; those that take long are tasks of their own
	k := f.workers[w.Worker()]
	k.begin(w, task)
	for i, s := range f.schedule.Task(task) {
		if i%pollEvery == 0 && w.Interrupted() || !k.factorPanel(s) {
			break
		}
	}
	k.w = nil
	f.progress.finish(task)
}

// progress lets a task wait for earlier ones. Tasks start in rising order, so
// the earliest that is running never waits.
type progress struct {
	done    []atomic.Bool
	lock    sync.Mutex
	changed sync.Cond
}

func (p *progress) finish(task int) {
	p.lock.Lock()
	p.done[task].Store(true)
	p.lock.Unlock()
	p.changed.Broadcast()
}

// await returns when the task is done. Most waits are shorter than a sleep and
// a wake-up, so it polls for a while first.
func (p *progress) await(task int32) {
	const polls = 1000
	for range polls {
		if p.done[task].Load() {
			return
		}
		runtime.Gosched()
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	for !p.done[task].Load() {
		p.changed.Wait()
	}
}
