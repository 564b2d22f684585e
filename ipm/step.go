package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// Rules tell the engine how a method follows the central path. A method's Run
//
//  1. calls [Engine.StartInfeasible] or [Engine.StartFeasible],
//  2. gives its rules to [Engine.Follow],
//  3. until [Engine.Done], finds directions with [Engine.Newton], compares
//     steps with [Engine.Try], and makes one with [Engine.Take].
//
// The method sees the iterate only through mu and the eigenvalues of v, the
// Nesterov-Todd scaled point divided by sqrt(mu), so it runs on every cone. The
// central path is v = e. A call out of order stalls the run with a message, and
// once the run has ended no call changes anything.
type Rules struct {
	// Proximity measures the distance from the central path, given the
	// eigenvalues of v, which it must not change. If nil, the distance is 0.
	Proximity func(v []float64) float64
	// Threshold is the proximity that the method returns to or stays within.
	Threshold float64
	// FollowGap makes each step set mu to <x,s>/r.
	FollowGap bool
	// Eps, if positive, puts the test of [Engine.Stops] in the place of the tolerance.
	Eps float64
	// Rate is the constant of the method's theorem, if one applies: it needs at
	// most Rate log(1/f) Newton steps to multiply mu by f. It gives [Report.Bound].
	Rate float64
	// MaxIterations is the default of [Options.MaxIterations]; if 0, a million.
	MaxIterations int
}

const (
	defaultSteps = 1_000_000
	// A run has stalled once mu is this share of its first value.
	smallestMuShare = 1e-50
	// So has one whose gap is spentGap of the tolerance, if the error has not
	// halved while mu fell by idleMuShare.
	spentGap    = 1e-3
	idleMuShare = 1e-4
)

type phase int

const (
	unstarted phase = iota
	placed          // at a start, without rules
	following
)

// stepper is the state behind the steps that methods take.
type stepper struct {
	phase    phase
	rules    Rules
	feasible bool // whether the start was StartFeasible
	fixedXi  bool
	xi       float64

	mu, nu, proximity float64   // mu is in the form's units
	lambda, v         []float64 // eigenvalues; on the embedding the last is of tau and kappa
	epoch             uint64    // counts the changes of v
	factored          bool
	idleUpdates       int // of mu, since the last step

	trial   standard.Point
	trialV  []float64
	trialMu float64

	origin                    standard.Point // the latest start
	firstMu, firstSize        float64        // there: mu, and max(r mu, |r_p|, |r_d|)
	firstStep                 int            // the steps that the theorem does not count
	progressMu, progressError float64        // when the error last halved

	scaled  scaledStep
	checker checker
}

// units turns the form's mu and gap into the caller's.
func (e *Engine) units() float64 { return e.form.PrimalScale * e.form.DualScale }

// stepping reports whether the run goes on and has an iterate to step from.
func (e *Engine) stepping() bool {
	if e.stepper.phase != following {
		e.stall("the method did not call a start and Follow first")
	}
	return e.result.Status == ""
}

// Mu returns the barrier parameter, in the caller's units.
func (e *Engine) Mu() float64 { return e.units() * e.stepper.mu }

// V returns the eigenvalues of v. The slice is the engine's: it must not be
// changed, and it changes with the iterate and with mu.
func (e *Engine) V() []float64 { return e.stepper.v }

// Proximity returns the iterate's distance from the central path.
func (e *Engine) Proximity() float64 { return e.stepper.proximity }

// Stall ends the run for the given reason. The result has the best point found.
func (e *Engine) Stall(reason string) { e.stall(reason) }

// Stops is [Engine.Done] with the papers' stop test: if the rules have an Eps,
// the run ends as optimal when gap, |r_p| and |r_d| are all within it. The
// method gives its own measure of the gap, such as r mu.
func (e *Engine) Stops(gap float64) bool {
	if eps, g := e.stepper.rules.Eps, &e.figures; e.stepping() && eps > 0 {
		if max(gap/square(e.point.Tau), g.primalNorm, g.dualNorm) <= eps {
			e.judge.accept(e)
		}
	}
	return e.Done()
}

// ReduceMu multiplies mu by 1 - theta, without a step.
func (e *Engine) ReduceMu(theta float64) {
	st := &e.stepper
	switch st.idleUpdates++; {
	case !e.stepping():
	case !(theta > 0 && theta < 1):
		e.stall("the method called ReduceMu with a theta that is not between 0 and 1")
	case st.idleUpdates > defaultSteps:
		e.stall("theta is too small: a million updates of mu called for no step")
	default:
		before := st.proximity
		st.mu *= 1 - theta
		e.result.OuterIterations++
		e.updateV()
		e.updateBound()
		e.checkUpdate(theta, before)
		e.watchProgress()
	}
}

// Try returns the proximity that [Engine.Take] would lead to, or +Inf if the
// step would leave the interior of the cone. It changes nothing.
func (e *Engine) Try(theta float64, moves ...Move) float64 {
	if !e.usable(moves...) || !e.tryPoint(theta, moves...) {
		return math.Inf(1)
	}
	return e.stepper.rules.proximity(e.stepper.trialV)
}

func (r *Rules) proximity(v []float64) float64 {
	if r.Proximity == nil {
		return 0
	}
	return r.Proximity(v)
}

// tryPoint finds the eigenvalues of v after a step, if that stays inside the cone.
func (e *Engine) tryPoint(theta float64, moves ...Move) bool {
	st, t := &e.stepper, &e.stepper.trial
	if !e.placeTrial(theta, moves) || !e.system.Trial(st.trialV, t.X, t.S) {
		return false
	}
	if e.embedded {
		st.trialV[e.form.Rank] = math.Sqrt(t.Tau * t.Kappa)
	}
	mat.Scale(st.trialV, 1/math.Sqrt(st.trialMu))
	return true
}

// placeTrial finds the point and the mu after a step, and reports whether mu,
// tau and kappa are positive.
func (e *Engine) placeTrial(theta float64, moves []Move) bool {
	st, t := &e.stepper, &e.stepper.trial
	t.CopyFrom(&e.point)
	for _, m := range moves {
		t.Add(m.length, &m.direction.delta)
	}
	if st.trialMu = (1 - theta) * st.mu; st.rules.FollowGap && len(st.v) > 0 {
		st.trialMu = (mat.Dot(t.X, t.S) + t.Tau*t.Kappa) / float64(len(st.v))
	}
	return st.trialMu > 0 && isFinite(st.trialMu) && t.Tau > 0 && (t.Kappa > 0 || !e.embedded)
}

// Take makes the moves as one Newton step, and then multiplies mu by 1 - theta,
// unless the rules have it follow the gap. It judges the new point and tells
// the callback. If the step would leave the interior of the cone, Take changes
// nothing and reports false.
func (e *Engine) Take(kind StepKind, theta float64, moves ...Move) bool {
	st := &e.stepper
	if len(moves) == 0 || kind == StartPoint {
		e.stall("the method called Take without a move, or with the kind of a start")
	}
	if !e.usable(moves...) || e.Done() || !e.placeTrial(theta, moves) {
		return false
	}
	step := Iteration{Kind: kind, PrimalStep: moves[0].length, DualStep: moves[len(moves)-1].length}
	eta := 0.0
	for _, m := range moves {
		eta += m.length * m.direction.eta
	}
	if e.options.Check || e.options.Vectors {
		e.scaleStep(moves)
		e.prepareCheck(&step, eta, theta)
	}
	if !e.swapInTrial() {
		return false
	}
	if theta != 0 || st.rules.FollowGap {
		e.result.OuterIterations++
	}
	st.mu, st.nu = st.trialMu, (1-eta)*st.nu
	e.moved()
	if e.options.Vectors {
		step.V, step.DX, step.DS = st.scaled.vectors(e)
	}
	e.report(step)
	e.checkStep()
	e.updateBound()
	e.watchProgress()
	return true
}

// swapInTrial makes the trial point the iterate, if it is interior.
func (e *Engine) swapInTrial() bool {
	st := &e.stepper
	e.point, st.trial, st.factored = st.trial, e.point, false
	if e.scale() {
		return true
	}
	if e.point, st.trial = st.trial, e.point; !e.scale() {
		e.stall("the iterate could not be scaled again")
	}
	return false
}

// moved reads lambda from a new iterate's scaling.
func (e *Engine) moved() {
	st := &e.stepper
	e.system.Eigenvalues(st.lambda)
	if e.embedded {
		st.lambda[e.form.Rank] = math.Sqrt(e.point.Tau * e.point.Kappa)
	}
	st.factored, st.idleUpdates = false, 0
	e.updateV()
}

func (e *Engine) updateV() {
	st := &e.stepper
	copy(st.v, st.lambda)
	mat.Scale(st.v, 1/math.Sqrt(st.mu))
	st.proximity = st.rules.proximity(st.v)
	st.epoch++
}

func (e *Engine) report(step Iteration) {
	st := &e.stepper
	step.Mu, step.Nu, step.Proximity, step.Threshold = e.Mu(), st.nu, st.proximity, st.rules.Threshold
	e.record(step)
}

// updateBound gives the theorem's bound for the accuracy reached so far, or
// from an infeasible start for the Eps that was asked.
func (e *Engine) updateBound() {
	st := &e.stepper
	if !(st.rules.Rate > 0) {
		return
	}
	fall := st.firstMu / st.mu
	if st.rules.Eps > 0 && !st.feasible {
		fall = st.firstSize / st.rules.Eps
	}
	e.result.Bound = float64(st.firstStep) + math.Ceil(st.rules.Rate*math.Log(max(fall, 1)))
}

// watchProgress stalls a run in which mu falls and the error does not.
func (e *Engine) watchProgress() {
	st, own := &e.stepper, &e.figures.errors
	if own.Max() < st.progressError/2 {
		st.progressMu, st.progressError = st.mu, own.Max()
	}
	spent := st.rules.Eps == 0 && own.Complementarity < spentGap*e.options.Tolerance && e.point.Kappa < e.point.Tau
	if st.mu < smallestMuShare*st.firstMu || spent && st.mu < idleMuShare*st.progressMu {
		e.stall("mu falls, but rounding keeps the errors from falling with it")
	}
}
