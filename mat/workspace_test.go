package mat

import (
	"math"
	"math/rand"
	"slices"
	"testing"
)

// operations returns a call of each threaded operation, on operands of order n.
func operations(rng *rand.Rand, n int) map[string]func(w *Workspace, c Dense) {
	a, _ := reading("plain").operand(rng, n, n)
	l, _ := reading("lower").operand(rng, n, n)
	s := randomSparse(rng, n, n, 12)
	thin := a.d.View(0, 0, n, 37)
	return map[string]func(w *Workspace, c Dense){
		"Mul":            func(w *Workspace, c Dense) { w.Mul(c, 0.3, thin.Plain(), thin.T(), 0.7) },
		"Mul, symmetric": func(w *Workspace, c Dense) { w.Mul(c.View(0, 0, n, 37), 1, l.d.Symmetric(), thin.Plain(), 0) },
		"Mul, wide":      func(w *Workspace, c Dense) { w.Mul(c.View(0, 0, 37, n), 1, thin.T(), l.T(), -1) },
		"Mul, triangles": func(w *Workspace, c Dense) { w.Mul(c, 0.3, l, l, 0.7) },
		"MulLower":       func(w *Workspace, c Dense) { w.MulLower(c, 0.3, l.T(), l, 0.7) },
		"RankK":          func(w *Workspace, c Dense) { w.RankK(c, -1, thin.Plain(), 1) },
		"SolveLeft":      func(w *Workspace, c Dense) { w.SolveLeft(l, c.View(0, 0, n, 150)) },
		"SolveRight":     func(w *Workspace, c Dense) { w.SolveRight(c.View(0, 0, 150, n), l) },
		"MulSparse":      func(w *Workspace, c Dense) { w.MulSparse(c, a.d, s) },
	}
}

func sameBits(x, y []float64) bool {
	return slices.EqualFunc(x, y, func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) })
}

func TestBitsDoNotDependOnThreads(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, n := range []int{157, 421} {
			start := newGuarded(rng, n, n)
			for name, operation := range operations(rng, n) {
				want := start.Clone()
				operation(nil, want)
				for _, threads := range []int{1, 2, 8} {
					w, got := NewWorkspace(threads), start.Clone()
					operation(w, got)
					w.Release()
					if !sameBits(got.Data, want.Data) {
						t.Errorf("%s of order %d differs on %d threads", name, n, threads)
					}
					if shared := w.crew != nil; n > 400 && shared != (threads > 1) {
						t.Errorf("%s on %d threads: shared is %t", name, threads, shared)
					}
				}
			}
		}
	})
}

func TestRepeatsAllocateNothing(t *testing.T) {
	w, c := NewWorkspace(1), NewDense(160, 160)
	for name, operation := range operations(rand.New(rand.NewSource(1)), 160) {
		if n := testing.AllocsPerRun(2, func() { operation(w, c) }); n != 0 {
			t.Errorf("%s: %g allocations", name, n)
		}
	}
}

func TestSmallProductsNeedNoBufferOrThread(t *testing.T) {
	w, a := NewWorkspace(8), NewDense(64, 64)
	w.Mul(NewDense(64, 64), 1, a.Plain(), a.Plain(), 0)
	w.MulLower(NewDense(37, 11), 1, a.View(0, 0, 37, 5).Plain(), a.View(0, 0, 11, 5).T(), 1)
	w.SolveRight(NewDense(30, 64), a.Lower().T())
	if w.buffer != nil || w.crew != nil {
		t.Errorf("a buffer of %d floats, and crew %v", len(w.buffer), w.crew)
	}
}

func TestRegionsShareTheWorkEvenly(t *testing.T) {
	const n, parts = 1000, 2
	d := Dense{Rows: n, Cols: n}
	for _, p := range []product{
		{a: d.Plain(), b: d.Plain()},
		{a: d.Plain(), b: d.T(), lower: true},
		{a: d.Lower(), b: d.Lower()},
		{a: d.Lower().T(), b: d.Lower(), lower: true},
	} {
		p.depth = n
		s := sharedProduct{product: p}
		s.divide(region{span{0, n}, span{0, n}}, parts)
		var work [parts]float64
		for part, r := range s.regions {
			for i := r.rows.from; i < r.rows.to; i++ {
				for j := r.cols.from; j < r.cols.to && (j <= i || !p.lower); j++ {
					work[part] += float64(max(0, p.termsOfRows(span{i, i + 1}).meet(p.termsOfCols(span{j, j + 1})).len()))
				}
			}
		}
		if share := work[0] / (work[0] + work[1]); math.Abs(share-0.5) > 0.04 {
			t.Errorf("forms %d and %d, lower %t: the first region has %.3f of the work", p.a.form, p.b.form, p.lower, share)
		}
	}
}

func TestInterruptStopsLongProducts(t *testing.T) {
	const depth = 3000
	ones := NewDense(40, depth)
	ones.fill(func(int, int) float64 { return 1 })
	done := make(chan struct{})
	close(done)
	for _, threads := range []int{1, 2} {
		w, c := NewWorkspace(threads), NewDense(40, 40)
		for _, channel := range []chan struct{}{done, nil, done, make(chan struct{})} {
			w.Interrupt(channel)
			w.RankK(c, 1, ones.Plain(), 0)
			if stopped := c.At(39, 0) < depth; stopped != (channel == done) || stopped != w.Interrupted() {
				t.Errorf("%d threads: %g of %d terms, Interrupted %t", threads, c.At(39, 0), depth, w.Interrupted())
			}
		}
		w.Release()
	}
}

// workerLog notes which worker did each piece.
type workerLog []*Workspace

func (l workerLog) Do(i int, worker *Workspace) { l[i] = worker }

func TestRunHandsOutWorkers(t *testing.T) {
	w, log := NewWorkspace(3), make(workerLog, 50)
	defer w.Release()
	w.Run(len(log), log)
	for i, worker := range log {
		if worker == nil || worker == w || worker.Threads() != 1 || worker != &w.crew.workers[worker.Worker()] {
			t.Fatalf("piece %d had worker %+v", i, worker)
		}
	}
	if w.Run(1, log); log[0] != w {
		t.Error("a single piece did not get the workspace itself")
	}
}
