package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

const (
	// directionAccuracy is far finer than a predictor-corrector needs: the
	// analysis of these steps takes the direction to be exact.
	directionAccuracy = 1e-9
	// Of residuals that no longer matter, a smaller share than this is rounding.
	floorAccuracy = 1e-6
	// A direction that misses rescueAccuracy is found again, from a more
	// careful factorisation.
	rescueAccuracy = 1e-2
)

// Direction holds a Newton direction. The zero value is ready for
// [Engine.Newton], and keeps its memory from one call to the next. A direction
// serves until the iterate or mu changes.
type Direction struct {
	engine *Engine
	epoch  uint64
	delta  standard.Point
	eta    float64
	p      []float64 // the eigenvalues of sqrt(mu) p(v)
}

// Move is a direction with a step length. A step is a sum of moves.
type Move struct {
	direction *Direction
	length    float64
}

// Times returns the move along d with the given step length.
func (d *Direction) Times(length float64) Move { return Move{d, length} }

// Newton sets d to the solution of
//
//	A dx = eta r_p    A'dy + ds = eta r_d    d_x + d_s = p(v)
//
// where r_p and r_d are the residuals, d_x and d_s are dx and ds scaled as v
// is, and p acts on each eigenvalue of v. All directions at one iterate share
// one factorisation. After [Engine.StartFeasible] the given eta is not used:
// the residuals fall with the gap, which on the embedding is what keeps d_x and
// d_s orthogonal.
func (e *Engine) Newton(d *Direction, eta float64, p func(t float64) float64) {
	st, point := &e.stepper, &e.point
	if d == nil || p == nil {
		e.stall("the method called Newton with a nil argument")
	}
	if !e.stepping() || !e.factorOnce() {
		return
	}
	if d.engine != e {
		*d = Direction{engine: e, delta: e.form.NewPoint(), p: make([]float64, cap(st.v))}
	}
	d.p = d.p[:len(st.v)]
	root := math.Sqrt(st.mu)
	for i, t := range st.v {
		d.p[i] = root * p(t)
	}
	if st.feasible {
		if eta = 1; len(d.p) > 0 {
			eta = -mat.Dot(st.lambda, d.p) / mat.Dot(st.lambda, st.lambda)
		}
	}
	clear(e.target[:e.form.Free])
	e.system.Compose(e.target, d.p)
	e.system.Unscale(e.target)
	kappaTarget := 0.0
	if e.embedded {
		kappaTarget = d.p[e.form.Rank] * math.Sqrt(point.Kappa/point.Tau)
	}
	for e.solve(&d.delta, eta, kappaTarget, e.directionGoal()) > rescueAccuracy && e.rescue() {
		if st.factored = false; !e.stepping() || !e.factorOnce() {
			return
		}
	}
	d.epoch, d.eta = st.epoch, eta
}

// directionGoal returns the accuracy to refine to, as a share of the residuals.
// To chase rounding would send y along the null vectors of dependent rows.
func (e *Engine) directionGoal() float64 {
	residual, floor := e.figures.errors.Primal, residualFloor*e.options.Tolerance
	if e.form.Free > 0 {
		residual = min(residual, e.figures.errors.Dual)
	}
	return max(directionAccuracy, floorAccuracy*floor/max(residual, floor))
}

func (e *Engine) factorOnce() bool {
	if st := &e.stepper; !st.factored {
		if !e.factor() {
			return false
		}
		e.aim()
		st.factored = true
	}
	return true
}

// usable reports whether the moves can be made, and stalls the run if one is
// from another iterate.
func (e *Engine) usable(moves ...Move) bool {
	if !e.stepping() {
		return false
	}
	for _, m := range moves {
		if d := m.direction; d == nil || d.engine != e || d.epoch != e.stepper.epoch {
			e.stall("the method used a direction that Newton did not find at this iterate and mu")
			return false
		}
	}
	return true
}
