package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// start places the first iterate of the default method on the embedding.
func (m *mehrotra) start() bool {
	f, p := m.form, &m.point
	f.Identity(p.X, 1)
	copy(p.S, p.X)
	clear(p.Y)
	p.Tau, p.Kappa, m.embedded, m.nt = 1, 0, false, false
	if f.HasMatrix {
		mat.Scale(p.S, matrixSlackStart)
	} else if !m.estimateStart(&m.direction, &m.spare) {
		return false
	}
	p.Kappa, m.embedded = 1, true
	if f.Rank > 0 {
		p.Kappa = mat.Dot(p.X, p.S) / float64(f.Rank)
	}
	if !m.scale() {
		m.stall("the data is too large or too small to start from")
		return false
	}
	return true
}

// estimateStart is Mehrotra's rule: take the shortest x with Ax = b and the
// shortest s = c - A'y, and push both into the cone along its identity. At
// x = s = e, where H = I, these two are Newton directions.
func (e *Engine) estimateStart(primal, dual *standard.Point) bool {
	f, p, r := e.form, &e.point, &e.residuals
	if !e.scale() || !e.factor() {
		return false
	}
	clear(e.target)
	copy(r.Primal, f.B)
	clear(r.Dual)
	e.aim()
	e.solve(primal, 1, 0, math.Inf(1))
	clear(r.Primal)
	copy(r.Dual, f.C)
	e.aim()
	e.solve(dual, 1, 0, math.Inf(1))
	copy(dual.X, primal.X)

	// From e, the longest step along z is -1/(z's smallest eigenvalue).
	primalStep, dualStep := e.system.MaxSteps(dual, false)
	identity := primal.X
	copy(identity, p.X)
	mat.Combine(p.X, 1, dual.X, startMargin/primalStep, identity)
	mat.Combine(p.S, 1, dual.S, startMargin/dualStep, identity)
	copy(p.Y, dual.Y)
	// A second push balances the products x_i s_i.
	half, traceX, traceS := mat.Dot(p.X, p.S)/2, mat.Dot(p.X, identity), mat.Dot(p.S, identity)
	primalPush, dualPush := smallestPush, smallestPush
	if half > 0 {
		primalPush, dualPush = max(primalPush, half/traceS), max(dualPush, half/traceX)
	}
	mat.Axpy(p.X, primalPush, identity)
	mat.Axpy(p.S, dualPush, identity)
	return true
}
