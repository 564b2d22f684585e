package newton

import (
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// With t = dtau/tau, the embedding adds one column and one row to the ordinary
// Newton system:
//
//	A dx = eta r_p + t P    A'dy + ds = eta r_d + t D    dx + H ds = target - 2 shift t x
//	P'dy - <D,dx> + t N = gap
//
// As first written, P = b tau, D = c tau, N = tau kappa and shift = 0. That form
// is accurate while tau falls to 0. Near an optimum H c is huge and cancels, so
// there the direction is written as (dx, dy, ds) + t (x, y, s). Since H s = x,
// this gives P = r_p, D = r_d, N = <x,s> + tau kappa and shift = 1, in which
// neither b nor c appears.

// Residuals are the right-hand sides of the Newton system at a point, with the
// errors that a direction of accuracy 1 may leave in them.
type Residuals struct {
	Primal, Dual []float64 // r_p = b tau - Ax and r_d = c tau - A'y - s
	Ax           []float64
	RowError     []float64 // for each row
	FreeError    []float64 // for each free variable's column
}

// A candidate is a solution of the equations above.
type candidate struct {
	x, s    []float64
	reduced []float64 // dy, then the flows
	t       float64
}

// aim is what the directions at one point have in common.
type aim struct {
	residuals *Residuals
	total     float64   // <x,s> + tau kappa
	unit      []float64 // the reduced right-hand side for eta = 1 and no target

	embedded     bool
	shift        float64
	primal, dual []float64 // P and D, but for the factor
	factor       float64
	corner       float64   // N
	overlap      float64   // <D, H0 r_d>
	tauRow       []float64 // gives the last equation's left side from a reduced solution
	tauColumn    []float64 // the reduced solution for t = 1
	tauPivot     float64
}

// Aim sets the residuals that the next directions reduce. It follows Factor.
func (s *System) Aim(r *Residuals, embedded bool) {
	p, a, dual := s.point, &s.aim, &s.form.Support
	a.residuals, a.embedded = r, embedded
	a.primal, a.dual, a.factor, a.corner, a.shift = r.Primal, r.Dual, 1, a.total, 1
	s.weighErrors()
	weighed := s.reduce(a.unit, a.tauRow, r.Primal, r.Dual)
	if !embedded {
		return
	}
	if p.Kappa > rayRatio*p.Tau {
		a.primal, a.dual, a.factor, a.corner, a.shift = s.form.B, s.form.C, p.Tau, p.Tau*p.Kappa, 0
		weighed = s.reduce(a.tauColumn, a.tauRow, a.primal, a.dual)
		mat.Scale(a.tauColumn, p.Tau)
		mat.Scale(a.tauRow, p.Tau)
	}
	a.overlap = a.factor * dual.Dot(r.Dual, weighed)
	pivot := a.corner + a.factor*a.factor*dual.Dot(a.dual, weighed)
	if free := s.form.Free; a.shift != 0 { // the target -2x, on the cone's coordinates
		copy(a.tauColumn, a.unit)
		mat.Axpy(a.tauColumn[:s.form.Rows], 2, r.Ax)
		for j, x := range p.X[:free] {
			s.reduced.columns.addTo(a.tauColumn, -2*x, j)
		}
		pivot += 2 * (dual.Dot(r.Dual, p.X) - mat.Dot(r.Dual[:free], p.X[:free]))
	}
	s.reduced.solve(a.tauColumn)
	// The pivot is tau kappa and a sum of squares.
	a.tauPivot = max(pivot+mat.Dot(a.tauRow, a.tauColumn), p.Tau*p.Kappa)
}

// reduce eliminates dx and ds from a column (primal, dual) and from the row
// (primal, -dual). It returns H0 dual, in scratch.
func (s *System) reduce(column, row, primal, dual []float64) []float64 {
	f := s.form
	weighed, q := s.history[0].x, row[:f.Rows]
	clear(weighed[:f.Free])
	s.sweep.weighWithinPattern(weighed, dual)
	f.Apply(q, 1, weighed, 0)
	mat.Combine(column[:f.Rows], 1, primal, 1, q)
	mat.Combine(q, 1, primal, -1, q)
	for k := range s.reduced.flows {
		column[f.Rows+k] = s.reduced.flows[k].dot(dual)
		row[f.Rows+k] = -column[f.Rows+k]
	}
	return weighed
}

// Solve sets d to the Newton direction, refined towards the given accuracy,
// and returns the accuracy reached. The target's free part must be zero. An
// infinite accuracy skips refinement.
func (s *System) Solve(d *standard.Point, eta float64, target []float64, kappaTarget, accuracy float64) float64 {
	f, p, a := s.form, s.point, &s.aim
	c := candidate{x: d.X, s: d.S, reduced: s.solution}
	copy(c.reduced, a.unit)
	f.Apply(c.reduced[:f.Rows], -1, target, eta)
	mat.Scale(c.reduced[f.Rows:], eta)
	var gap, known float64
	switch {
	case !a.embedded:
	case a.shift == 0:
		gap = p.Tau * (eta*(p.Kappa+f.Support.Dot(f.C, p.X)-mat.Dot(f.B, p.Y)) + kappaTarget)
	default:
		gap = eta*a.total + f.Support.Dot(p.S, target) + p.Tau*kappaTarget
	}
	if a.embedded {
		known = eta*a.overlap - a.factor*f.Support.Dot(a.dual, target)
	}
	s.approximate(&c, eta, gap-known)
	f.Combine(c.x, 1, c.x, 1, target)
	reached := s.refine(&c, eta, gap, accuracy)

	clear(d.S[:f.Free])
	copy(d.Y, c.reduced)
	d.Tau, d.Kappa = 0, 0
	if a.embedded {
		f.Combine(d.X, 1, d.X, a.shift*c.t, p.X)
		mat.Axpy(d.Y, a.shift*c.t, p.Y)
		f.Support.Combine(d.S, 1, d.S, a.shift*c.t, p.S)
		d.Tau, d.Kappa = c.t*p.Tau, kappaTarget-c.t*p.Kappa
	}
	return reached
}

// approximate solves with the factorisation alone. On entry c.reduced is the
// reduced right-hand side, and gap is what tauRow must give. The caller adds
// the target to c.x.
func (s *System) approximate(c *candidate, eta, gap float64) {
	f, a := s.form, &s.aim
	s.reduced.solve(c.reduced)
	c.t = 0
	if a.embedded {
		c.t = (gap - mat.Dot(a.tauRow, c.reduced)) / a.tauPivot
		mat.Axpy(c.reduced, c.t, a.tauColumn)
	}
	// ds = eta r_d + t D - A'dy
	f.Support.Combine(c.s, eta, a.residuals.Dual, c.t*a.factor, a.dual)
	f.AddAdjoint(c.s, -1, c.reduced[:f.Rows])
	// dx = -H0 ds - 2 shift t x + U z
	s.sweep.weigh(c.x, c.s)
	clear(c.x[:f.Free])
	f.Combine(c.x[f.Free:], -1, c.x[f.Free:], -2*a.shift*c.t, s.point.X[f.Free:])
	for k, z := range c.reduced[f.Rows:] {
		s.reduced.flows[k].addTo(c.x, z)
	}
}
