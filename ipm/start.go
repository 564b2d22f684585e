package ipm

import (
	"errors"
	"fmt"
	"math"

	"github.com/symcone/symcone/mat"
)

// Starting points, on the equilibrated problem.
const (
	// The xi that the engine chooses. One that is too large costs only its
	// logarithm, and one that is too small a restart. Beyond largestXi the
	// rounding errors of the start exceed any useful tolerance.
	firstXi   = 10
	xiGrowth  = 100
	largestXi = 1e11
	// An estimated start grows along the identity by centringPush of its mean
	// eigenvalue, at most maxPushes times, until it is central enough.
	centringPush = 0.1
	maxPushes    = 100
)

// StartInfeasible starts a run at x = s = xi e, y = 0, where mu = xi^2 and
// nu = 1, and returns the rank of the cone. A positive xi is in the caller's
// units, whatever the equilibration. With xi = 0 the engine chooses it, and
// [Engine.Restart] may enlarge it.
func (e *Engine) StartInfeasible(xi float64) (rank int) {
	st, p := &e.stepper, &e.point
	if !e.begin(false, false) {
		return e.form.Rank
	}
	if st.fixedXi = xi != 0; !st.fixedXi {
		e.placeAt(firstXi)
		return e.form.Rank
	}
	e.placeAt(xi)
	f := e.form
	for j, d := range f.ColScale {
		p.X[j] /= f.PrimalScale * d
		p.S[j] *= d / f.DualScale
	}
	st.mu /= e.units()
	return f.Rank
}

// placeAt moves to the central point x = s = xi e, y = 0.
func (e *Engine) placeAt(xi float64) {
	st, p := &e.stepper, &e.point
	e.form.Identity(p.X, xi)
	copy(p.S, p.X)
	clear(p.Y)
	st.xi, st.mu = xi, xi*xi
	if p.Tau, p.Kappa = 1, 0; e.embedded {
		p.Kappa = st.mu
	}
}

// Restart is for a run from [Engine.StartInfeasible] whose step has failed. If
// the iterate proves that no solution has x + s <= xi e, or is still the start
// and can prove nothing, Restart starts again with a larger xi. It stalls the
// run if the caller fixed xi or xi is at its cap, and if xi is not at fault:
// then the message is the other cause that the method gives.
func (e *Engine) Restart(cause string) {
	st := &e.stepper
	if !e.stepping() {
		return
	}
	doubt := ""
	if st.feasible || !e.xiTooSmall() {
		if doubt = ", or " + cause; st.feasible || st.nu != 1 {
			e.stall(cause)
			return
		}
	}
	switch {
	case st.fixedXi:
		e.stall(fmt.Sprintf("xi = %g is too small, or the problem has no solution%s", st.xi, doubt))
	case st.xi*xiGrowth > largestXi:
		e.stall(fmt.Sprintf("xi = %g, the largest that is tried, is too small, or the problem has no solution%s", st.xi, doubt))
	default:
		e.placeAt(st.xi * xiGrowth)
		e.arrive()
	}
}

// xiTooSmall reports whether the iterate breaks nu xi Tr(x + s) <= <x,s> + nu r xi^2,
// which holds if some solution has x + s <= xi e (Kheirfam 2013, Lemma 15).
func (e *Engine) xiTooSmall() bool {
	st, p := &e.stepper, &e.point
	trace := mat.Dot(st.origin.S, p.X) + mat.Dot(st.origin.X, p.S)
	return st.nu*trace > (1+startSlack)*(e.figures.xs+st.nu*float64(e.form.Rank)*st.firstMu)
}

// startSlack covers rounding in an inequality that is an equation at the start.
const startSlack = 1e-6

// StartFeasible starts a run at [Options.Start], or returns an error if that is
// not strictly feasible. Without one it starts on the homogeneous self-dual
// embedding, whose rank is that of the cone plus 1. It returns the rank.
//
// With [Options.Raw] or a matrix cone, the embedding starts at the central point
// x = s = e. Otherwise it starts at Mehrotra's estimate of the solution, pushed
// along e until it is within the threshold of the method's rules.
func (e *Engine) StartFeasible() (rank int, err error) {
	st, start := &e.stepper, e.options.Start
	switch {
	case !e.begin(true, start == nil):
	case start == nil:
		e.placeAt(1)
	default:
		if err = e.importStart(start); err != nil {
			st.phase, err = unstarted, fmt.Errorf("ipm: Start is not strictly feasible: %w", err)
		}
	}
	return len(st.v), err
}

func (e *Engine) importStart(start *Point) error {
	f, p := e.form, &e.point
	if len(start.X) != f.Dim || len(start.Y) != f.Rows || len(start.S) != f.Dim {
		return fmt.Errorf("its X, Y and S have %d, %d and %d entries, but need %d, %d and %d",
			len(start.X), len(start.Y), len(start.S), f.Dim, f.Rows, f.Dim)
	}
	if !isFinite(mat.MaxAbs(start.X) + mat.MaxAbs(start.Y) + mat.MaxAbs(start.S)) {
		return errors.New("an entry is not finite")
	}
	if mat.MaxAbs(start.S[:f.Free]) != 0 {
		return errors.New("the entries of S for the free variables must be 0")
	}
	f.Import(p, start.X, start.Y, start.S)
	if !e.scale() {
		return errors.New("its X and S must both be in the interior of the cone")
	}
	e.measure()
	switch g := e.figures.errors; {
	case !(g.Primal <= e.options.Tolerance):
		return fmt.Errorf("b - Ax has a relative size of %.2g, above the tolerance", g.Primal)
	case !(g.Dual <= e.options.Tolerance):
		return fmt.Errorf("c - A'y - s has a relative size of %.2g, above the tolerance", g.Dual)
	}
	if e.stepper.mu = 1; f.Rank > 0 {
		e.stepper.mu = e.figures.xs / float64(f.Rank)
	}
	return nil
}

// begin readies the stepper for a start, unless the run has ended.
func (e *Engine) begin(feasible, embedded bool) bool {
	st, f := &e.stepper, e.form
	if st.lambda == nil {
		st.lambda, st.v, st.trialV = make([]float64, f.Rank+1), make([]float64, f.Rank+1), make([]float64, f.Rank+1)
		st.origin, st.trial = f.NewPoint(), f.NewPoint()
	}
	if e.result.Status != "" {
		return false
	}
	rank := f.Rank
	if embedded {
		rank++
	}
	st.lambda, st.v, st.trialV = st.lambda[:rank], st.v[:rank], st.trialV[:rank]
	st.phase, st.feasible, st.checker.lemmas = placed, feasible, nil
	e.embedded, e.nt = embedded, true
	e.limitIterations(defaultSteps)
	return true
}

// Follow sets the rules of the run and reports its first point. It comes after
// a start and before the first step. If the caller's start is further from the
// central path than the threshold, damped Newton steps centre it first.
func (e *Engine) Follow(rules Rules) {
	st := &e.stepper
	if st.phase != placed {
		e.stall("the method called Follow without a start just before")
	}
	if e.result.Status != "" {
		return
	}
	st.rules, st.phase = rules, following
	if rules.MaxIterations > 0 {
		e.limitIterations(rules.MaxIterations)
	}
	e.judge.ownStop = rules.Eps > 0
	if e.embedded && !e.options.Raw && !e.form.HasMatrix && e.form.Rank > 0 && !e.placeAtEstimate() {
		e.placeAt(1)
	}
	e.arrive()
	if st.feasible && !e.embedded {
		e.centreStart()
	}
}

// placeAtEstimate moves from x = s = e to a start of the solution's size, and
// reports whether that is within the threshold.
func (e *Engine) placeAtEstimate() bool {
	st, p, rank := &e.stepper, &e.point, float64(e.form.Rank)
	if st.rules.Proximity == nil {
		return false
	}
	e.embedded, p.Kappa = false, 0
	estimated := e.estimateStart(&st.origin, &st.trial)
	e.embedded = true
	identity := st.trial.X
	e.form.Identity(identity, 1)
	for range maxPushes {
		st.mu = mat.Dot(p.X, p.S) / rank
		if p.Kappa = st.mu; !estimated || !e.scale() {
			break
		}
		if e.moved(); st.proximity <= st.rules.Threshold {
			return true
		}
		mat.Axpy(p.X, centringPush*mat.Dot(p.X, identity)/rank, identity)
		mat.Axpy(p.S, centringPush*mat.Dot(p.S, identity)/rank, identity)
	}
	return false
}

// arrive scales and reports a starting point.
func (e *Engine) arrive() {
	st := &e.stepper
	if e.result.Status != "" {
		return
	}
	e.boost, e.sharp = 1, false
	if !(st.mu > 0 && isFinite(st.mu) && e.scale()) {
		e.stall("the starting point is not in the interior of the cone, or is too large or too small")
		return
	}
	st.origin.CopyFrom(&e.point)
	st.nu, st.firstMu, st.firstStep = 1, st.mu, e.result.Iterations
	st.progressMu, st.progressError = st.mu, math.Inf(1)
	e.moved()
	e.report(Iteration{Kind: StartPoint})
	st.firstSize = max(float64(len(st.v))*e.Mu(), e.figures.primalNorm, e.figures.dualNorm)
	e.updateBound()
}

// centreStart minimises the logarithmic barrier at a fixed mu until the iterate
// is within the threshold. No theorem counts these steps.
func (e *Engine) centreStart() {
	st := &e.stepper
	var d Direction
	for st.proximity > st.rules.Threshold && !e.Done() {
		e.Newton(&d, 0, classicalCentring)
		alpha, _ := minimise(1/(1+norm(st.v, classicalCentring)), func(alpha float64) float64 {
			if !e.usable(d.Times(alpha)) || !e.tryPoint(0, d.Times(alpha)) {
				return math.Inf(1)
			}
			return barrier(PowerKernel(1), st.trialV)
		})
		st.firstStep++
		if !e.Take(Centring, 0, d.Times(alpha)) {
			e.stall("the start could not be centred")
		}
	}
}
