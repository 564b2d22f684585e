package eig

import (
	"math"

	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

const (
	// leafOrder is the largest part that is not divided further. It is at most maxQROrder.
	leafOrder = 28
	// minTaskOrder is the smallest part that is worth handing to another thread.
	minTaskOrder = 64
)

// DivideAndConquer is [Solver.Symmetric] by Cuppen's method (1981). It reduces a to tridiagonal
// form, tears that into two halves and a matrix of rank one, solves the halves in the same way,
// and merges their eigenvectors. Most of the work is in matrix products, on all threads.
func (s *Solver) DivideAndConquer(values []float64, vectors, a mat.Dense) error {
	work, scale, err := s.prepare(values, vectors, a)
	if err != nil || a.Rows == 0 {
		return err
	}
	t, err := s.tridiagonalize(work)
	if err != nil {
		return err
	}
	z := s.paddedIdentity(a.Rows)
	s.order = resize(s.order, a.Rows)
	if err := s.divider.solve(s.w, t, z, vectors, s.order); err != nil {
		return err
	}
	s.backTransform(z, work, t.tau)
	if err := s.interruption(); err != nil {
		return err
	}
	gather(values, vectors, t.d, z, s.order)
	return unscale(values, scale)
}

// A part is the rows and columns from begin up to end.
type part struct{ begin, end int }

// halves splits p where the kernels' vectors do.
func (p part) halves() (upper, lower part) {
	middle := roundDown((p.begin+p.end+kernel.Lanes)/2, kernel.Lanes)
	return part{p.begin, middle}, part{middle, p.end}
}

// A divider diagonalises a tridiagonal matrix. Once a part is solved, its ranges of d and order
// hold its eigenvalues and their ranking, and its diagonal block of z holds its eigenvectors.
type divider struct {
	d, e      []float64
	z, spare  mat.Dense
	order     []int
	tolerance float64 // the perturbation that one deflation may make

	tasks   []part   // parts that are solved each on one thread
	mergers []merger // one for each thread
}

func (v *divider) solve(ws *mat.Workspace, t *tridiagonal, z, spare mat.Dense, order []int) error {
	v.d, v.e, v.z, v.spare, v.order = t.d, t.e, z, spare, order
	v.tolerance = 4 * splitTolerance(t.d, t.e)
	if v.mergers == nil {
		v.mergers = make([]merger, ws.Threads())
	}
	whole := part{0, len(t.d)}
	v.tear(whole)
	v.tasks = v.tasks[:0]
	v.plan(whole, ws.Threads())
	ws.Run(len(v.tasks), v)
	v.finish(ws, whole, ws.Threads())
	var err error
	for i := range v.mergers {
		if m := &v.mergers[i]; m.err != nil {
			err, m.err = m.err, nil
		}
	}
	return err
}

// tear takes |e| uu' off the matrix wherever it is to be divided, with e the entry that joins the
// halves and u = (..., 0, 1, sign e, 0, ...). That leaves the halves independent.
func (v *divider) tear(p part) {
	if p.end-p.begin <= leafOrder {
		return
	}
	upper, lower := p.halves()
	link := math.Abs(v.e[upper.end-1])
	v.d[upper.end-1] -= link
	v.d[lower.begin] -= link
	v.tear(upper)
	v.tear(lower)
}

func (p part) isTask(threads int) bool { return threads == 1 || p.end-p.begin < 2*minTaskOrder }

// plan divides p into a task for each thread. Any division gives the same results.
func (v *divider) plan(p part, threads int) {
	if p.isTask(threads) {
		v.tasks = append(v.tasks, p)
		return
	}
	upper, lower := p.halves()
	v.plan(upper, (threads+1)/2)
	v.plan(lower, (threads+1)/2)
}

// finish does the merges above the tasks, each on all threads.
func (v *divider) finish(ws *mat.Workspace, p part, threads int) {
	if p.isTask(threads) {
		return
	}
	upper, lower := p.halves()
	v.finish(ws, upper, (threads+1)/2)
	v.finish(ws, lower, (threads+1)/2)
	v.mergers[0].merge(ws, v, p)
}

// Do solves one task.
func (v *divider) Do(i int, worker *mat.Workspace) { v.conquer(worker, v.tasks[i]) }

func (v *divider) conquer(worker *mat.Workspace, p part) {
	m, n := v.mergerOf(worker), p.end-p.begin
	if n <= leafOrder {
		z := v.z.View(p.begin, p.begin, n, n)
		if err := diagonalize(v.d[p.begin:p.end], v.e[p.begin:p.end-1], z, v.order[p.begin:p.end]); err != nil {
			m.err = err
		}
		return
	}
	upper, lower := p.halves()
	v.conquer(worker, upper)
	v.conquer(worker, lower)
	m.merge(worker, v, p)
}

// mergerOf returns a worker's scratch. A solver that itself runs on some worker has only one.
func (v *divider) mergerOf(worker *mat.Workspace) *merger {
	return &v.mergers[min(worker.Worker(), len(v.mergers)-1)]
}
