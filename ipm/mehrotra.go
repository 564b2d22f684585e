package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/newton"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// Mehrotra is the default method: the predictor-corrector of Mehrotra (1992) on
// the homogeneous self-dual embedding, with the centrality correctors of Gondzio
// (1996) where a factorisation costs much more than a solve.
type Mehrotra struct{}

// Run implements [Method].
func (Mehrotra) Run(e *Engine) error {
	m := e.beginMehrotra()
	for !e.Done() && e.factor() {
		e.aim()
		// The predictor aims at mu = 0. The further it gets, the less centring is needed.
		if !m.predict() && e.rescue() {
			continue
		}
		sigma := m.centring()
		// The corrector aims at sigma mu, and removes the predictor's second-order term.
		if !m.correct(sigma) && e.rescue() {
			continue
		}
		for k := 0; k < m.correctors && m.lengthen(sigma); k++ {
		}
		m.step(sigma)
	}
	return nil
}

// mehrotra is the state of the default method.
type mehrotra struct {
	*Engine
	direction, spare standard.Point
	longest          steps // along the direction
	kappaTarget      float64
	correctors       int
	calm             bool // the last corrector was far more accurate than it had to be, unrefined
	nu               float64
	progress         progress
}

// steps are the lengths of a step on the two sides.
type steps struct{ primal, dual float64 }

func (s steps) shorter() float64 { return min(s.primal, s.dual) }

// times returns the steps multiplied by a factor, and at most 1.
func (s steps) times(factor float64) steps {
	return steps{min(1, factor*s.primal), min(1, factor*s.dual)}
}

func (e *Engine) beginMehrotra() *mehrotra {
	m := &e.mehrotra
	e.limitIterations(mehrotraIterations)
	// Each corrector costs a solve and saves fewer iterations than the last.
	m.nu, m.correctors, m.calm = 1, 0, false
	cost := e.system.Cost()
	for ratio := cost.Factor / cost.Solve; ratio > firstCorrectorRatio && m.correctors < maxCorrectors; ratio /= nextCorrectorRatio {
		m.correctors++
	}
	if m.Engine == nil {
		if m.Engine, m.direction = e, e.form.NewPoint(); m.correctors > 0 || !e.form.HasMatrix {
			m.spare = e.form.NewPoint()
		}
	}
	if m.start() {
		e.record(Iteration{Kind: StartPoint, Mu: e.units() * m.mu(), Nu: 1})
		m.progress = newProgress(e)
	}
	return m
}

func (m *mehrotra) mu() float64 {
	p := &m.point
	return (m.form.Support.Dot(p.X, p.S) + p.Tau*p.Kappa) / float64(m.form.Rank+1)
}

// predict finds the affine direction, and reports whether it is accurate.
func (m *mehrotra) predict() bool {
	p, free := &m.point, m.form.Free
	m.form.Combine(m.target[free:], -1, p.X[free:], 0, p.X[free:])
	return m.solveBeside(&m.direction, 1, -p.Kappa, predictorAccuracy) <= m.tolerableError()
}

// solveBeside is solve for the directions before and after the corrector. While
// all is calm it takes them for exact, which saves a product with A.
func (m *mehrotra) solveBeside(d *standard.Point, eta, kappaTarget, accuracy float64) float64 {
	if !m.calm {
		return m.solve(d, eta, kappaTarget, accuracy)
	}
	m.solve(d, eta, kappaTarget, math.Inf(1))
	return 0
}

// tolerableError is the error in a direction above which a rescue is worth its cost.
func (m *mehrotra) tolerableError() float64 {
	if m.sharp {
		return uselessAccuracy
	}
	return poorAccuracy
}

// centring returns sigma: a power of the share of the gap that the predictor leaves.
func (m *mehrotra) centring() float64 {
	p, d, dual := &m.point, &m.direction, &m.form.Support
	a := m.maxSteps(d, true).times(1)
	xs := m.figures.xs + a.primal*dual.Dot(d.X, p.S) + a.dual*dual.Dot(p.X, d.S) + a.primal*a.dual*dual.Dot(d.X, d.S)
	left := (xs + (p.Tau+a.shorter()*d.Tau)*(p.Kappa+a.shorter()*d.Kappa)) / (m.figures.xs + p.Tau*p.Kappa)
	power := 3.0
	if m.form.HasMatrix { // after a short predictor, matrices need more centring (Toh, Todd and Tütüncü 1999)
		power = max(2, power*square(a.shorter()))
	}
	return min(1, math.Pow(max(0, left), power))
}

// correct replaces the predictor by the full direction, and reports whether that is accurate.
func (m *mehrotra) correct(sigma float64) bool {
	m.targetSecondOrder(sigma * m.mu())
	accuracy := m.solve(&m.direction, 1-sigma, m.kappaTarget, correctorAccuracy)
	m.calm = accuracy <= calmAccuracy && m.system.Corrections() == 0 && !m.form.HasMatrix
	m.longest = m.maxSteps(&m.direction, false)
	return accuracy <= m.tolerableError() && !m.blocked()
}

// blocked reports whether the corrector may have met a few rows by brute force,
// with a useless factor. That spoils the complementarity, and so the step.
func (m *mehrotra) blocked() bool {
	suspect := m.form.HasMatrix && m.system.Corrections() > trustedCorrections && m.longest.shorter() < blockedStep
	return suspect && !m.sharp && m.judge.rayKind == "" && !m.system.Sparse() && m.system.CanSharpen()
}

func (m *mehrotra) targetSecondOrder(mu float64) {
	p, d := &m.point, &m.direction
	m.system.Target(m.target, mu, d)
	m.kappaTarget = (mu-d.Tau*d.Kappa)/p.Tau - p.Kappa
}

// lengthen tries one more corrector, and keeps it if it allows longer steps.
// Gondzio's looks at a point beyond the longest step, and centres the products
// that are far from sigma mu there. That would take an eigendecomposition of a
// matrix block, so with those the second-order term is renewed instead.
func (m *mehrotra) lengthen(sigma float64) bool {
	p, d, now := &m.point, &m.direction, m.longest.times(1)
	if now.shorter() >= longEnough {
		return false
	}
	if mu := sigma * m.mu(); m.form.HasMatrix {
		m.targetSecondOrder(mu)
	} else {
		far := steps{reachFactor*now.primal + reachBeyond, reachFactor*now.dual + reachBeyond}.times(1)
		band := newton.Band{Low: mu / bandWidth, High: mu * bandWidth}
		m.system.Recentre(m.target, d, far.primal, far.dual, band)
		m.kappaTarget += band.Shift((p.Tau+far.shorter()*d.Tau)*(p.Kappa+far.shorter()*d.Kappa)) / p.Tau
	}
	accuracy := m.solveBeside(&m.spare, 1-sigma, m.kappaTarget, correctorAccuracy)
	longest := m.maxSteps(&m.spare, false)
	then := longest.times(1)
	if !(accuracy <= poorAccuracy && then.primal+then.dual > now.primal+now.dual) {
		return false
	}
	m.direction, m.spare, m.longest = m.spare, m.direction, longest
	return then.primal+then.dual > worthwhileGain*(now.primal+now.dual)
}

// maxSteps returns the longest steps along d. They are equal while the run is
// heading for a certificate, since the embedding's theory needs that.
func (m *mehrotra) maxSteps(d *standard.Point, rough bool) steps {
	p := &m.point
	primal, dual := m.system.MaxSteps(d, rough)
	both := 1 / max(0, -d.Tau/p.Tau, -d.Kappa/p.Kappa)
	if p.Kappa > equalStepRatio*p.Tau {
		both = min(both, primal, dual)
	}
	return steps{min(primal, both), min(dual, both)}
}

// step goes most of the way to the boundary: further, the longer the steps are.
func (m *mehrotra) step(sigma float64) {
	bold := vectorBoldness
	if m.form.HasMatrix {
		bold = matrixBoldness
	}
	scaled := m.options.Vectors && m.scaleDirection()
	a, ok := m.advance(m.longest.times(cautiousShare + (bold-cautiousShare)*min(1, m.longest.shorter())))
	if !ok {
		m.stall("no step stays inside the cone")
		return
	}
	m.nu *= 1 - a.shorter()*(1-sigma)
	m.result.OuterIterations++
	step := Iteration{Kind: PredictorCorrector, Mu: m.units() * m.mu(), Nu: m.nu, PrimalStep: a.primal, DualStep: a.dual}
	if scaled {
		step.V, step.DX, step.DS = m.stepper.scaled.vectors(m.Engine)
		mat.Scale(step.DX, a.primal)
		mat.Scale(step.DS, a.dual)
	}
	m.record(step)
	if m.progress.stuck(m.Engine) {
		m.stall("rounding errors keep the iterates from improving")
	}
}

// scaleDirection finds v, d_x and d_s for the callback. The method itself never
// needs the Nesterov-Todd scaling, and advance replaces it.
func (m *mehrotra) scaleDirection() bool {
	p, s, rank, perRoot := &m.point, &m.stepper.scaled, m.form.Rank, 1/math.Sqrt(m.mu())
	if !m.system.Scale(p, true) {
		return false
	}
	s.begin(m.Engine)
	m.system.Eigenvalues(s.values)
	s.values[rank] = math.Sqrt(p.Tau * p.Kappa)
	mat.Scale(s.values, perRoot)
	s.delta.Add(perRoot, &m.direction)
	s.find(m.Engine, s.values)
	return true
}

// advance moves each side by its own step. Each would give its own tau, so the
// side that went further is scaled to the other's (Xu, Hung and Ye 1996). A step
// that proves to leave the cone, as an estimated one may, is shortened.
func (m *mehrotra) advance(a steps) (steps, bool) {
	p, d := &m.point, &m.direction
	tau, kappa, taken, scale := p.Tau, p.Kappa, steps{}, steps{1, 1}
	for retreats := 0; retreats <= maxRetreats && a.shorter() > 0 && !m.outOfTime(); retreats++ {
		p.Tau, p.Kappa = tau+a.shorter()*d.Tau, kappa+a.shorter()*d.Kappa
		next := steps{p.Tau / (tau + a.primal*d.Tau), p.Tau / (tau + a.dual*d.Tau)}
		m.form.Combine(p.X, next.primal/scale.primal, p.X, next.primal*(a.primal-taken.primal), d.X)
		mat.Combine(p.Y, next.dual/scale.dual, p.Y, next.dual*(a.dual-taken.dual), d.Y)
		m.form.Support.Combine(p.S, next.dual/scale.dual, p.S, next.dual*(a.dual-taken.dual), d.S)
		if m.scale() {
			return a, true
		}
		taken, scale, a = a, next, a.times(retreat)
	}
	return a, false
}
