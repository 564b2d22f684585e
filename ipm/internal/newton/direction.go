package newton

import (
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// The embedding is removed by a change of variables. With t = dtau/tau, write
// the direction as (dx', dy', ds') + t (x, y, s). Since H s = x, it satisfies
//
//	A dx' = (eta+t) r_p    A'dy' + ds' = (eta+t) r_d    dx' + H ds' = target - 2t x
//	r_p'dy' - <r_d,dx'> + t N = eta N + <s,target> + tau kappaTarget
//
// where N = <x,s> + tau kappa. The first three are the ordinary Newton system,
// and the last fixes t. Neither b nor c appears, so nothing large cancels.

// Residuals are the right-hand sides of the Newton system at a point, with the
// errors that a direction of accuracy 1 may leave in them.
type Residuals struct {
	Primal, Dual []float64 // r_p = b tau - Ax and r_d = c tau - A'y - s
	Ax           []float64
	RowError     []float64 // for each row
	FreeError    []float64 // for each free variable's column
}

// A candidate is a direction in the primed variables.
type candidate struct {
	x, s    []float64
	reduced []float64 // dy', then the flows
	t       float64
}

// aim is what the directions at one point have in common.
type aim struct {
	residuals *Residuals
	embedded  bool
	total     float64   // N
	unit      []float64 // the reduced right-hand side for eta = 1 and no target
	gapRow    []float64 // gives the gap equation's left side from a reduced solution
	dualSize  float64   // <r_d, H0 r_d>
	tauColumn []float64 // the reduced solution for t = 1
	tauPivot  float64
}

// Aim sets the residuals that the next directions reduce. It follows Factor.
func (s *System) Aim(r *Residuals, embedded bool) {
	f, p, a := s.form, s.point, &s.aim
	a.residuals, a.embedded = r, embedded
	a.total = mat.Dot(p.X, p.S) + p.Tau*p.Kappa
	weighed, q := s.history[0].x, a.gapRow[:f.Rows]
	clear(weighed[:f.Free])
	s.sweep.weigh(weighed, r.Dual)
	a.dualSize = mat.Dot(r.Dual, weighed)
	f.Apply(q, 1, weighed, 0)
	mat.Combine(a.unit[:f.Rows], 1, r.Primal, 1, q)
	mat.Combine(q, 1, r.Primal, -1, q)
	for k := range s.reduced.flows {
		a.unit[f.Rows+k] = s.reduced.flows[k].dot(r.Dual)
		a.gapRow[f.Rows+k] = -a.unit[f.Rows+k]
	}
	s.weighErrors()
	if !embedded {
		return
	}
	// t = 1 is eta = 1 with the target -2x, on the cone's coordinates.
	copy(a.tauColumn, a.unit)
	mat.Axpy(a.tauColumn[:f.Rows], 2, r.Ax)
	for j, x := range p.X[:f.Free] {
		s.reduced.columns.addTo(a.tauColumn, -2*x, j)
	}
	s.reduced.solve(a.tauColumn)
	pivot := a.total + mat.Dot(a.gapRow, a.tauColumn) + a.dualSize + 2*mat.Dot(r.Dual[f.Free:], p.X[f.Free:])
	a.tauPivot = max(pivot, p.Tau*p.Kappa) // it is tau kappa and a sum of squares
}

// Solve sets d to the Newton direction, refined towards the given accuracy,
// and returns the accuracy reached. The target's free part must be zero. An
// infinite accuracy skips refinement.
func (s *System) Solve(d *standard.Point, eta float64, target []float64, kappaTarget, accuracy float64) float64 {
	f, p, a := s.form, s.point, &s.aim
	c := candidate{x: d.X, s: d.S, reduced: s.solution}
	mat.Combine(c.reduced, eta, a.unit, 0, a.unit)
	f.Apply(c.reduced[:f.Rows], -1, target, 1)
	var gap, known float64
	if a.embedded {
		gap = eta*a.total + mat.Dot(p.S, target) + p.Tau*kappaTarget
		known = eta*a.dualSize - mat.Dot(a.residuals.Dual, target)
	}
	s.approximate(&c, eta, gap-known)
	mat.Axpy(c.x, 1, target)
	reached := s.refine(&c, eta, gap, accuracy)

	clear(d.S[:f.Free])
	copy(d.Y, c.reduced)
	d.Tau, d.Kappa = 0, 0
	if a.embedded {
		d.Add(c.t, p)
		d.Kappa = kappaTarget - c.t*p.Kappa
	}
	return reached
}

// approximate solves with the factorisation alone. On entry c.reduced is the
// reduced right-hand side, and gap is what gapRow must give. The caller adds
// the target to c.x.
func (s *System) approximate(c *candidate, eta, gap float64) {
	f, a := s.form, &s.aim
	s.reduced.solve(c.reduced)
	c.t = 0
	if a.embedded {
		c.t = (gap - mat.Dot(a.gapRow, c.reduced)) / a.tauPivot
		mat.Axpy(c.reduced, c.t, a.tauColumn)
	}
	// ds' = (eta+t) r_d - A'dy'
	mat.Combine(c.s, eta+c.t, a.residuals.Dual, 0, a.residuals.Dual)
	f.AddAdjoint(c.s, -1, c.reduced[:f.Rows])
	// dx' = -H0 ds' - 2t x + U z
	s.sweep.weigh(c.x, c.s)
	clear(c.x[:f.Free])
	mat.Combine(c.x[f.Free:], -1, c.x[f.Free:], -2*c.t, s.point.X[f.Free:])
	for k, z := range c.reduced[f.Rows:] {
		s.reduced.flows[k].addTo(c.x, z)
	}
}
