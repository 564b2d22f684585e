package model

import (
	"math"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model/internal/balance"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/lower"
	"github.com/symcone/symcone/model/internal/presolve"
	"github.com/symcone/symcone/model/internal/verify"
)

// attempt is one way from a problem to a standard form and back. It is the
// solver's [ipm.Verifier].
type attempt struct {
	scaling   *balance.Scaling // nil if the cones are as given
	reduction *presolve.Reduction
	form      *lower.Form // nil if presolve found a certificate
	checker   *verify.Checker
	tolerance float64
}

func prepare(p *conic.Problem, o ipm.Options, withPresolve bool) (a *attempt, err error) {
	if err := checkMemory(p, o); err != nil {
		return nil, err
	}
	a = &attempt{reduction: &presolve.Reduction{Problem: p}, tolerance: o.Tolerance}
	if withPresolve {
		a.reduction = presolve.Reduce(p)
	}
	if a.reduction.Problem == nil {
		return a, nil
	}
	shape := lower.Cheapest
	if o.Raw {
		shape = lower.Natural
	}
	a.form, err = lower.New(a.reduction.Problem, shape, memoryLimit(o))
	return a, err
}

// maxBalancings limits the solves with rebalanced cones. Each starts from a better
// estimate than the last, by about eight digits.
const maxBalancings = 3

// attempt solves p, and again if lopsided cones or presolve may be to blame for a failure.
func (r *run) attempt(p *conic.Problem, withPresolve bool) (*Solution, error) {
	s, a, err := r.try(p, nil, withPresolve)
	if err != nil || r.options.Raw {
		return s, err
	}
	var scaling *balance.Scaling
	for latest, round := s, 0; round < maxBalancings && s.undecided() && latest.isPoint() && !r.spent(); round++ {
		if scaling = balance.New(p, &latest.point, a.checker.Activity(&latest.point), scaling); scaling == nil {
			break
		}
		s, latest = r.retry(s, p, scaling, withPresolve)
	}
	if !s.undecided() || a.reduction.Problem == p || r.spent() {
		return s, nil
	}
	if p.HasBlocks() && a.form != nil && len(a.form.Problem.C) > 0 {
		return s, nil // presolve leaves the matrices alone, where the trouble is
	}
	s, _ = r.retry(s, p, nil, false)
	return s, nil
}

// try solves p once, with its cones scaled unless scaling is nil.
func (r *run) try(p *conic.Problem, scaling *balance.Scaling, withPresolve bool) (*Solution, *attempt, error) {
	began, scaled := time.Now(), p
	if scaling != nil {
		scaled = scaling.Problem
	}
	a, err := prepare(scaled, r.options, withPresolve)
	if err != nil {
		return nil, nil, err
	}
	a.scaling, a.checker = scaling, verify.New(p, r.workspace)
	r.report.Timing.Setup += time.Since(began)
	s, err := r.conclude(a)
	if a.form == nil && s.undecided() { // presolve's certificate does not hold, and it has no point to offer
		return r.try(p, scaling, false)
	}
	return s, a, err
}

// retry tries again after the failure s. It returns the better of the two
// answers, and the latest.
func (r *run) retry(s *Solution, p *conic.Problem, scaling *balance.Scaling, withPresolve bool) (better, latest *Solution) {
	message := r.report.Message
	again, _, err := r.try(p, scaling, withPresolve)
	if err != nil {
		again = s
	}
	if again == s || again.isPoint() && again.Status != ipm.Optimal && again.Errors.Max() > s.Errors.Max() {
		r.report.Message = message
		return s, again
	}
	return again, again
}

// isPoint tells whether s holds both values and duals.
func (s *Solution) isPoint() bool { return s.point.X != nil && s.point.Y != nil }

// conclude runs the solver, if presolve has left it anything to do.
func (r *run) conclude(a *attempt) (*Solution, error) {
	if a.form == nil {
		certificate, err := a.checker.Certificate(a.reduction.Claim, a.scaling.Restore(a.reduction.Certificate), a.tolerance)
		return a.verdict(a.reduction.Claim, certificate, err), nil
	}
	if standard := a.form.Problem; len(standard.B)+len(standard.C) == 0 {
		result := &ipm.Result{Status: ipm.Optimal, Errors: a.Errors(ipm.Point{})}
		if !(result.Errors.Max() <= a.tolerance) {
			result.Status = ipm.Stalled
		}
		return a.solution(result), nil
	}
	result, err := ipm.Solve(r.ctx, a.form.Problem, r.remaining(a))
	if err != nil {
		return nil, err
	}
	r.record(result.Report)
	return a.solution(result), nil
}

// remaining returns the options of an attempt.
func (r *run) remaining(a *attempt) ipm.Options {
	o := r.options
	o.Verifier = a
	if o.TimeLimit > 0 {
		o.TimeLimit = max(o.TimeLimit-time.Since(r.began), time.Nanosecond)
	}
	if o.MaxIterations > 0 {
		o.MaxIterations = max(o.MaxIterations-r.report.Iterations, 1)
	}
	if o.Callback != nil {
		var mine ipm.Iteration
		o.Callback = func(theirs *ipm.Iteration) {
			mine = *theirs
			r.translate(&mine, a.form.Dualized)
			r.options.Callback(&mine)
		}
	}
	return o
}

// translate puts an iteration's figures in the user's terms.
func (r *run) translate(it *ipm.Iteration, dualized bool) {
	it.Number += r.report.Iterations
	it.Outer += r.report.OuterIterations
	if dualized {
		it.Objective, it.DualObjective = -it.DualObjective, -it.Objective
		it.PrimalResidual, it.DualResidual = it.DualResidual, it.PrimalResidual
		if it.Kind != ipm.WideStep { // whose two lengths are not those of the two sides
			it.PrimalStep, it.DualStep = it.DualStep, it.PrimalStep
		}
	}
	it.Objective, it.DualObjective = r.sense*it.Objective, r.sense*it.DualObjective
}

// record adds an attempt's report to the run's.
func (r *run) record(part ipm.Report) {
	whole := &r.report
	for _, b := range part.Breaches {
		b.Iteration += whole.Iterations
		whole.Breaches = append(whole.Breaches, b)
	}
	whole.Iterations += part.Iterations
	whole.OuterIterations += part.OuterIterations
	whole.Bound += part.Bound
	whole.Message = part.Message
	whole.Timing.Setup += part.Timing.Setup
	whole.Timing.Scaling += part.Timing.Scaling
	whole.Timing.Assembly += part.Timing.Assembly
	whole.Timing.Factoring += part.Timing.Factoring
	whole.Timing.Solving += part.Timing.Solving
}

func (a *attempt) solution(result *ipm.Result) *Solution {
	if result.Status == ipm.PrimalInfeasible || result.Status == ipm.DualInfeasible {
		claim := conic.PrimalInfeasible
		if result.Status == ipm.DualInfeasible {
			claim = conic.DualInfeasible
		}
		certificate, err := a.certificate(claim, result.Point)
		return a.verdict(a.form.Claim(claim), certificate, err)
	}
	s := &Solution{Status: result.Status, Errors: result.Errors, point: *a.recover(conic.Optimal, result.Point)}
	s.Objective, s.DualObjective = a.checker.Objectives(&s.point)
	return s
}

// verdict returns a certificate as a solution, if it holds.
func (a *attempt) verdict(claim conic.Claim, certificate *conic.Point, err float64) *Solution {
	if err <= a.tolerance {
		return proved(claim, certificate, err)
	}
	return &Solution{Status: ipm.Stalled, Objective: math.NaN(), DualObjective: math.NaN(), Errors: ipm.Errors{Primal: math.Inf(1)}}
}

// recover maps a point, with its claim about the standard form, to the problem.
func (a *attempt) recover(claim conic.Claim, p ipm.Point) *conic.Point {
	return a.scaling.Restore(a.reduction.Postsolve(a.form.Claim(claim), a.form.Recover(claim, p)))
}

func (a *attempt) certificate(claim conic.Claim, p ipm.Point) (*conic.Point, float64) {
	return a.checker.Certificate(a.form.Claim(claim), a.recover(claim, p), a.tolerance)
}

func (a *attempt) Errors(p ipm.Point) ipm.Errors {
	return a.checker.Errors(a.recover(conic.Optimal, p))
}

func (a *attempt) PrimalInfeasibility(p ipm.Point) float64 {
	_, err := a.certificate(conic.PrimalInfeasible, p)
	return err
}

func (a *attempt) DualInfeasibility(p ipm.Point) float64 {
	_, err := a.certificate(conic.DualInfeasible, p)
	return err
}
