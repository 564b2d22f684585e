package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// Check mode.
const (
	// A lemma may fail by checkSlack, and by checkRoundings times the rounding
	// error of <x,s>/mu, before it counts as breached.
	checkSlack     = 1e-7
	checkRoundings = 100
	// Residuals are right to this share of the terms that they are made of.
	residualSlack = 1e-9
	// maxBreaches keeps a long faulty run from filling the memory.
	maxBreaches = 1000
	roundoff    = 0x1p-53
)

// scaledStep is a step in the scaled space. Its vectors have the form's
// coordinates, and one more for tau and kappa.
type scaledStep struct {
	delta        standard.Point
	v, dx, ds, p []float64
	values       []float64
}

// begin clears the step, and allocates it at first use.
func (s *scaledStep) begin(e *Engine) {
	n := e.form.Dim
	if s.v == nil {
		s.delta, s.values = e.form.NewPoint(), make([]float64, e.form.Rank+1)
		s.v, s.dx, s.ds, s.p = make([]float64, n+1), make([]float64, n+1), make([]float64, n+1), make([]float64, n+1)
	}
	for _, part := range [...][]float64{s.delta.X, s.delta.Y, s.delta.S, s.values, s.v[n:], s.dx[n:], s.ds[n:], s.p[n:]} {
		clear(part)
	}
	s.delta.Tau, s.delta.Kappa = 0, 0
}

// find sets v from its eigenvalues, and d_x and d_s from delta.
func (s *scaledStep) find(e *Engine, v []float64) {
	e.system.Compose(s.v, v)
	e.system.ScaleDirection(s.dx, s.ds, s.delta.X, s.delta.S)
	if w, n := math.Sqrt(e.point.Tau/e.point.Kappa), e.form.Dim; e.embedded {
		s.v[n], s.dx[n], s.ds[n] = v[e.form.Rank], s.delta.Tau/w, s.delta.Kappa*w
	}
}

// scaleStep finds v, d_x, d_s and p(v) for the sum of the moves.
func (e *Engine) scaleStep(moves []Move) {
	st, s := &e.stepper, &e.stepper.scaled
	s.begin(e)
	perRoot := 1 / math.Sqrt(st.mu)
	for _, m := range moves {
		s.delta.Add(m.length*perRoot, &m.direction.delta)
		mat.Axpy(s.values[:len(st.v)], m.length*perRoot, m.direction.p)
	}
	s.find(e, st.v)
	e.system.Compose(s.p, s.values)
	s.p[e.form.Dim] = s.values[e.form.Rank]
}

// vectors returns v, d_x and d_s as a callback gets them.
func (s *scaledStep) vectors(e *Engine) (v, dx, ds []float64) {
	start, end := e.form.Free, e.form.Dim
	if e.embedded {
		end++
	}
	return s.v[start:end], s.dx[start:end], s.ds[start:end]
}

// stepFacts are what the papers' lemmas speak of.
type stepFacts struct {
	kind          StepKind // empty for an update of mu without a step
	rank, theta   float64
	lengths       [2]float64
	before, after float64   // the proximity
	muRatio       float64   // of the new mu to the old
	squares       float64   // |d_x|^2 + |d_s|^2
	pSquared      float64   // |p(v)|^2
	v             []float64 // at the new point
	centrings     int       // the centring steps since mu last changed, this one included
}

// expectation records a breach of the named lemma unless value <= limit.
type expectation func(name string, value, limit float64)

// checker tests the identities that hold for every method, and one method's lemmas.
type checker struct {
	lemmas func(s *stepFacts, expect expectation)
	expect expectation
	facts  stepFacts
	slack  float64

	mu, eta              float64
	product, wantProduct float64   // Tr(d_x o d_s)
	primal, dual         []float64 // the residuals that the step should leave
	sizeBefore           float64
}

// checkLemmas makes check mode test a method's lemmas from now on.
func (e *Engine) checkLemmas(lemmas func(*stepFacts, expectation)) {
	e.stepper.checker.lemmas, e.stepper.checker.expect = lemmas, e.expect
}

func (e *Engine) expect(name string, value, limit float64) {
	e.expectWithin(name, value, limit, e.stepper.checker.slack*(1+math.Abs(limit)))
}

func (e *Engine) expectWithin(name string, value, limit, slack float64) {
	if r := &e.result; !(value <= limit+slack) && len(r.Breaches) < maxBreaches {
		r.Breaches = append(r.Breaches, Breach{Iteration: r.Iterations, Name: name, Value: value, Limit: limit})
	}
}

// prepareCheck notes what checkStep needs of the point that a step leaves.
func (e *Engine) prepareCheck(step *Iteration, eta, theta float64) {
	if !e.options.Check {
		return
	}
	st, c, s, r := &e.stepper, &e.stepper.checker, &e.stepper.scaled, &e.residuals
	c.facts = stepFacts{
		kind: step.Kind, rank: float64(len(st.v)), theta: theta, lengths: [2]float64{step.PrimalStep, step.DualStep},
		before: st.proximity, squares: mat.Dot(s.dx, s.dx) + mat.Dot(s.ds, s.ds), pSquared: mat.Dot(s.p, s.p),
		centrings: c.facts.centrings,
	}
	c.mu, c.eta, c.product, c.wantProduct = st.mu, eta, mat.Dot(s.dx, s.ds), 0
	if !st.feasible {
		c.wantProduct = eta * (mat.Dot(s.delta.X, r.Dual) - mat.Dot(r.Primal, s.delta.Y)) / math.Sqrt(st.mu)
	}
	c.primal, c.dual = append(c.primal[:0], r.Primal...), append(c.dual[:0], r.Dual...)
	c.sizeBefore = e.pointSize()
	c.slack = checkSlack + checkRoundings*roundoff*mat.Norm(e.point.X)*mat.Norm(e.point.S)/st.mu
}

// pointSize bounds the terms of the residuals.
func (e *Engine) pointSize() float64 {
	f, p := e.form, &e.point
	return p.Tau*(mat.Norm(f.B)+mat.Norm(f.C)) + mat.Norm(f.A.Values)*(mat.Norm(p.X)+mat.Norm(p.Y)) + mat.Norm(p.S)
}

// checkStep tests the step that has just been taken.
func (e *Engine) checkStep() {
	if !e.options.Check {
		return
	}
	st, c, s := &e.stepper, &e.stepper.checker, &e.stepper.scaled
	f := &c.facts
	mat.Axpy(s.p, -1, s.dx)
	mat.Axpy(s.p, -1, s.ds)
	slack := c.slack * (1 + f.squares)
	e.expectWithin("Newton equation: d_x + d_s = p(v)", mat.Norm(s.p), 0, slack)
	if st.feasible || c.eta == 0 {
		e.expectWithin("orthogonality: Tr(d_x o d_s) = 0", math.Abs(c.product), 0, slack)
	} else {
		e.expectWithin("feasibility step: mu Tr(d_x o d_s) = eta (<dx,r_d> - r_p'dy)", math.Abs(c.product-c.wantProduct), 0, slack)
	}
	mat.Combine(c.primal, 1-c.eta, c.primal, -1, e.residuals.Primal)
	mat.Combine(c.dual, 1-c.eta, c.dual, -1, e.residuals.Dual)
	slack = residualSlack * (c.sizeBefore + e.pointSize())
	e.expectWithin("primal residual falls by 1 - eta", mat.Norm(c.primal), 0, slack)
	e.expectWithin("dual residual falls by 1 - eta", mat.Norm(c.dual), 0, slack)

	f.after, f.muRatio, f.v = st.proximity, st.mu/c.mu, st.v
	if f.centrings++; f.kind != Centring {
		f.centrings = 0
	}
	if c.lemmas != nil {
		c.lemmas(f, c.expect)
	}
}

// checkUpdate tests an update of mu without a step.
func (e *Engine) checkUpdate(theta, before float64) {
	if st, c := &e.stepper, &e.stepper.checker; c.lemmas != nil {
		c.facts = stepFacts{rank: float64(len(st.v)), theta: theta, before: before, after: st.proximity, muRatio: 1 - theta, v: st.v}
		c.slack = checkSlack
		c.lemmas(&c.facts, c.expect)
	}
}
