package eig

import (
	"math"

	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

// The reduction to tridiagonal form changes its manner as the trailing matrix shrinks. These are
// the orders above which each manner pays.
const (
	blockedOrder  = 1200 // the matrix no longer fits in cache, so it should seldom be written
	threadedOrder = 256  // a product outlasts handing it to other threads
	fusedOrder    = 12   // vector kernels beat plain loops

	panelWidth = 32 // reflections that the blocked reduction applies at once
	maxStrips  = 16 // pieces of a threaded product
)

// A reducer does the work of tridiagonal.reduce on vector kernels and several threads. Its
// vectors have the padded order of the matrix, and are zero outside the rows not yet reduced.
type reducer struct {
	t      *tridiagonal
	dense  mat.Dense
	a      kernel.Symmetric // the same memory
	x, y   []float64        // the newest reflector, and Ax
	v, w   []float64        // if pending, the true matrix is A - vw' - wv'
	strips strips

	pending        bool
	vectors, panel buffer
}

// tridiagonalize reduces a, which comes from load, and leaves the reflectors in it.
func (s *Solver) tridiagonalize(a mat.Dense) (*tridiagonal, error) {
	n, k := a.Rows, 0
	t := s.newTridiagonal(n)
	if n > fusedOrder {
		r := &s.reducer
		r.start(t, a)
		for ; n-k > blockedOrder && !s.w.Interrupted(); k += panelWidth {
			r.reducePanel(s.w, k)
		}
		if err := s.interruption(); err != nil {
			return nil, err
		}
		k = r.reduceFused(s.w, k)
	}
	t.reduce(a, k)
	return t, nil
}

func (r *reducer) start(t *tridiagonal, a mat.Dense) {
	n, order := a.Rows, roundUp(a.Rows, kernel.Block)
	r.t, r.dense, r.pending = t, a, false
	r.a = kernel.Symmetric{Order: order, Stride: a.Stride, Data: a.Data}
	if order > n {
		for j := range n {
			clear(a.Data[j*a.Stride:][n:order])
		}
		clear(a.Data[n*a.Stride:])
	}
	r.mirrorBlocks(0)
	all := r.vectors.floats(4 * order)
	clear(all)
	r.x, r.y, r.v, r.w = all[:order], all[order:2*order], all[2*order:3*order], all[3*order:]
}

// mirrorBlocks completes the diagonal blocks from column first on.
func (r *reducer) mirrorBlocks(first int) {
	data, stride := r.a.Data, r.a.Stride
	for j := first; j < r.dense.Cols; j++ {
		for i := roundDown(j, kernel.Block); i < j; i++ {
			data[i+j*stride] = data[j+i*stride]
		}
	}
}

// reduceFused reduces the columns from k until few remain, and returns the next. Each step passes
// over the matrix once: it applies the previous reflection while it multiplies by the new one.
func (r *reducer) reduceFused(ws *mat.Workspace, k int) int {
	n := r.dense.Rows
	r.pending = true
	for ; n-k > fusedOrder; k++ {
		r.updateColumn(k)
		r.v[k], r.w[k] = 0, 0
		r.newReflector(k)
		r.multiply(ws, k)
		r.finishProduct(k)
		r.v, r.w, r.x, r.y = r.x, r.y, r.v, r.w
	}
	r.a.UpdateMul(r.y, r.x, r.v, r.w, roundDown(k, kernel.Lanes), roundUp(n, kernel.Lanes))
	return k
}

// updateColumn applies the pending reflection to column k.
func (r *reducer) updateColumn(k int) {
	top := roundDown(k, kernel.Block)
	column := r.a.Data[k*r.a.Stride:][top:r.a.Order]
	mat.Axpy(column, -r.w[k], r.v[top:])
	mat.Axpy(column, -r.v[k], r.w[top:])
}

// newReflector fills row k of the tridiagonal matrix, and puts v_k in column k and in x.
func (r *reducer) newReflector(k int) {
	column := r.a.Data[k*r.a.Stride:][:r.a.Order]
	tail := column[k+2:]
	beta, tau, factor := reflector(column[k+1], mat.Dot(tail, tail))
	r.t.d[k], r.t.e[k], r.t.tau[k] = column[k], beta, tau
	mat.Scale(tail, factor)
	column[k+1] = 1
	clear(r.x[roundDown(k, kernel.Block) : k+1])
	copy(r.x[k+1:], column[k+1:])
}

// finishProduct turns y = Ax into the w of reflectBothSides.
func (r *reducer) finishProduct(k int) {
	top := roundDown(k, kernel.Block)
	clear(r.y[top : k+1])
	x, y, tau := r.x[top:], r.y[top:], r.t.tau[k]
	mat.Combine(y, tau, y, -tau*tau*mat.Dot(x, y)/2, x)
}

// reducePanel reduces panelWidth columns while it only reads the rest of the matrix, which then
// gets all their reflections in one product: A - VW' - WV' (Dongarra, Hammarling and Sorensen 1989).
func (r *reducer) reducePanel(ws *mat.Workspace, first int) {
	// The columns of vw are v, w, v, w, ... and those of wv are w, v, w, v, ..., so that
	// VW' + WV' is vw wv'. Their row i is the matrix's row first+i.
	n, m := r.dense.Rows, r.dense.Rows-first
	both := r.panel.dense(r.a.Order-first, 4*panelWidth)
	vw, wv := both.View(0, 0, m, 2*panelWidth), both.View(0, 2*panelWidth, m, 2*panelWidth)
	for j := range panelWidth {
		k := first + j
		earlier, weights := vw.View(j, 0, m-j, 2*j), r.w[:2*j]
		for i := range weights {
			weights[i] = wv.At(j, i)
		}
		mat.MulVec(r.dense.Col(k)[k:], -1, earlier.Plain(), weights, 1)
		r.newReflector(k)
		r.multiply(ws, k)
		mat.MulVec(weights, 1, earlier.T(), r.x[k:n], 0)
		for i := 0; i < len(weights); i += 2 {
			weights[i], weights[i+1] = weights[i+1], weights[i]
		}
		mat.MulVec(r.y[k:n], -1, earlier.Plain(), weights, 1)
		r.finishProduct(k)
		copy(vw.Col(2*j), r.x[first:])
		copy(vw.Col(2*j+1), r.y[first:])
		copy(wv.Col(2*j), r.y[first:])
		copy(wv.Col(2*j+1), r.x[first:])
	}
	clear(r.w)
	next, rest := first+panelWidth, m-panelWidth
	ws.MulLower(r.dense.View(next, next, rest, rest), -1,
		vw.View(panelWidth, 0, rest, vw.Cols).Plain(), wv.View(panelWidth, 0, rest, wv.Cols).T(), 1)
	r.mirrorBlocks(next)
}

// multiply sets y = Ax over the columns after k, applying any pending reflection on the way.
func (r *reducer) multiply(ws *mat.Workspace, k int) {
	first, last := roundDown(k+1, kernel.Lanes), roundUp(r.dense.Cols, kernel.Lanes)
	if last-first <= threadedOrder {
		r.multiplyColumns(r.y, first, last)
		return
	}
	r.strips.multiply(ws, r, first, last)
}

// multiplyColumns sets y, from first's block down, to the given columns' share of Ax.
func (r *reducer) multiplyColumns(y []float64, first, last int) {
	clear(y[roundDown(first, kernel.Block):])
	if r.pending {
		r.a.UpdateMul(y, r.x, r.v, r.w, first, last)
	} else {
		r.a.Mul(y, r.x, first, last)
	}
}

// strips splits a product into ranges of columns of equal area. The ranges depend on the order
// alone, and their shares are added in order, so threads do not change the rounding.
type strips struct {
	r            *reducer
	count, tasks int
	bounds       [maxStrips + 1]int
	shares       mat.Dense
	backwards    bool
	memory       buffer
}

func (s *strips) multiply(ws *mat.Workspace, r *reducer, first, last int) {
	s.r, s.count = r, 2
	for s.count < maxStrips && last-first > s.count*threadedOrder/2 {
		s.count *= 2
	}
	for i := range s.count {
		remaining := float64(last-first) * math.Sqrt(1-float64(i)/float64(s.count))
		s.bounds[i] = last - roundDown(int(remaining), kernel.Lanes)
	}
	s.bounds[s.count] = last
	s.shares = s.memory.dense(r.a.Order, s.count)
	s.tasks, s.backwards = min(s.count, ws.Threads()), !s.backwards
	ws.Run(s.tasks, s)
	for i := 1; i < s.count; i++ {
		top := roundDown(s.bounds[i], kernel.Block)
		mat.Axpy(r.y[top:], 1, s.shares.Col(i)[top:])
	}
}

// Do multiplies a run of strips, beginning with those that the previous product left in cache.
func (s *strips) Do(task int, _ *mat.Workspace) {
	begin, end := task*s.count/s.tasks, (task+1)*s.count/s.tasks
	for i := begin; i < end; i++ {
		strip := i
		if s.backwards {
			strip = begin + end - 1 - i
		}
		share := s.r.y
		if strip > 0 {
			share = s.shares.Col(strip)
		}
		s.r.multiplyColumns(share, s.bounds[strip], s.bounds[strip+1])
	}
}
