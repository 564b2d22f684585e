package ipm

import (
	"math"
	"time"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// judge keeps the best point of a run and reaches its verdict. The engine's
// figures tell it when a verdict is near; the verifier decides.
type judge struct {
	verifier            Verifier
	rightSize, costSize float64 // 1 + max |b| and 1 + max |c|, for the DIMACS measures
	noCost, noRightSide bool    // whether c is 0, and whether b is
	exported            Point   // in the caller's units

	ownStop   bool // the method's stop test stands in the place of the tolerance
	best      standard.Point
	bestError float64
	errors    Errors // of the optimal point

	ray      standard.Point // the latest certificate, while it lasts
	rayKind  Status
	rayError float64
	raySteps int
}

func (j *judge) allocate(e *Engine) {
	if j.verifier = e.options.Verifier; j.verifier == nil {
		j.verifier = newDataVerifier(e.problem, e.form, e.options.Threads)
	}
	p := e.form.NewPoint()
	j.exported, j.best, j.ray = Point{p.X, p.Y, p.S}, e.form.NewPoint(), e.form.NewPoint()
}

func (j *judge) reset(e *Engine) {
	right, cost := mat.MaxAbs(e.problem.B), mat.MaxAbs(e.problem.C)
	j.rightSize, j.costSize, j.noRightSide, j.noCost = 1+right, 1+cost, right == 0, cost == 0
	j.bestError, j.rayKind, j.raySteps, j.ownStop = math.Inf(1), "", 0, false
	// A run that ends before its first iterate returns the identity.
	e.form.Identity(j.best.X, 1)
	copy(j.best.S, j.best.X)
	clear(j.best.Y)
	j.best.Tau, j.best.Kappa = 1, 0
}

// export returns p/divisor in the caller's units, in the judge's one buffer.
func (j *judge) export(e *Engine, p *standard.Point, divisor float64) Point {
	e.form.Export(j.exported.X, j.exported.Y, j.exported.S, p, divisor)
	return j.exported
}

// consider judges the iterate, and returns the best estimate of its error.
func (j *judge) consider(e *Engine) float64 {
	own, tolerance := &e.figures.errors, e.options.Tolerance
	estimate := own.Max()
	near := max(own.Gap, own.Complementarity) <= verifyFrom*tolerance && (estimate <= tolerance || e.options.Verifier != nil)
	if near && !j.ownStop && !towardsRay(&e.point) {
		j.errors = j.verifier.Errors(j.export(e, &e.point, e.point.Tau))
		if estimate = j.errors.Max(); estimate <= tolerance {
			e.result.Status = Optimal
		}
	}
	if estimate < j.bestError || e.result.Status == Optimal {
		e.form.Copy(&j.best, &e.point)
		j.bestError = estimate
	}
	if e.result.Status == "" && e.embedded {
		j.considerRays(e)
	}
	if e.result.Status == "" && e.embedded && !j.ownStop && j.rayKind == "" && !towardsRay(&e.point) {
		j.considerOneSide(e)
	}
	return estimate
}

// considerOneSide ends a problem of feasibility as soon as it has a feasible
// point. With c = 0 every such x is optimal, beside y = s = 0; with b = 0 every
// such y is, beside x = 0. Waiting for the other side to reach 0 costs digits.
func (j *judge) considerOneSide(e *Engine) {
	g, tolerance, candidate := &e.figures, e.options.Tolerance, &j.ray
	switch {
	case j.noCost && g.primalNorm <= tolerance*j.rightSize:
		candidate.CopyFrom(&e.point)
		clear(candidate.Y)
		clear(candidate.S)
	case j.noRightSide && g.dualNorm <= tolerance*j.costSize:
		candidate.CopyFrom(&e.point)
		clear(candidate.X)
	default:
		return
	}
	if j.errors = j.verifier.Errors(j.export(e, candidate, candidate.Tau)); j.errors.Max() <= tolerance {
		j.best.CopyFrom(candidate)
		e.result.Status = Optimal
	}
}

// towardsRay reports whether p may be on its way to a certificate. If b or c is
// tiny, such a huge point can meet every relative measure.
func towardsRay(p *standard.Point) bool { return p.Kappa > p.Tau }

// accept ends the run at the iterate, which has met the method's own stop test.
func (j *judge) accept(e *Engine) {
	j.best.CopyFrom(&e.point)
	j.errors, e.result.Status = j.verifier.Errors(j.export(e, &e.point, e.point.Tau)), Optimal
}

// considerRays looks for a certificate of infeasibility. As tau falls to 0,
// A'y + s = c tau - r_d and Ax = b tau - r_p do too.
func (j *judge) considerRays(e *Engine) {
	f, p, g, r := e.form, &e.point, &e.figures, &e.residuals
	limit, primal, dual := certificateBalance*p.Kappa, math.Inf(1), math.Inf(1)
	if towardsRay(p) && g.by > 0 && g.by < limit {
		mat.Combine(e.target, p.Tau, f.C, -1, r.Dual)
		primal = mat.MaxAbs(e.target) * mat.MaxAbs(f.B) / g.by
		clear(e.target)
	}
	if towardsRay(p) && g.cx < 0 && -g.cx < limit {
		dual = mat.MaxAbs(r.Ax) * mat.MaxAbs(f.C) / -g.cx
	}
	// A rough optimum is of use, but a rough certificate is only a wrong verdict:
	// it shows no more than that solutions are larger than 1/tolerance.
	tolerance := min(e.options.Tolerance, matrixTolerance)
	switch {
	case primal <= tolerance && j.certify(e, PrimalInfeasible):
		j.raySteps++
		if primal <= firmCertificate || j.raySteps > certificatePatience {
			e.result.Status = j.rayKind
		}
	case dual <= tolerance && j.certify(e, DualInfeasible):
		j.raySteps++
		if dual <= firmCertificate || j.raySteps > certificatePatience {
			e.result.Status = j.rayKind
		}
	case math.IsInf(primal, 1) && math.IsInf(dual, 1):
		j.rayKind, j.raySteps = "", 0
	}
}

// certify keeps the iterate as a certificate if the verifier accepts it.
func (j *judge) certify(e *Engine, kind Status) bool {
	var rayError float64
	if ray := j.exportRay(e, &e.point, kind); kind == PrimalInfeasible {
		rayError = j.verifier.PrimalInfeasibility(ray)
	} else {
		rayError = j.verifier.DualInfeasibility(ray)
	}
	if !(rayError <= e.options.Tolerance) {
		return false
	}
	j.ray.CopyFrom(&e.point)
	j.rayKind, j.rayError = kind, rayError
	return true
}

// exportRay returns p as a certificate, with b'y = 1 or <c,x> = -1.
func (j *judge) exportRay(e *Engine, p *standard.Point, kind Status) Point {
	f := e.form
	units := e.units()
	if kind == DualInfeasible {
		return Point{X: j.export(e, p, -units*mat.Dot(f.C, p.X)).X}
	}
	ray := j.export(e, p, units*mat.Dot(f.B, p.Y))
	clear(ray.S)
	if e.problem.A != nil {
		e.problem.A.MulTransVec(ray.S, -1, ray.Y, 0)
	}
	return Point{Y: ray.Y, S: ray.S}
}

// finish fills in the result, with a certificate or with the best point.
func (e *Engine) finish() *Result {
	j, r := &e.judge, &e.result
	e.stall("the method stopped without a verdict")
	if j.rayKind != "" && r.Status != Optimal && r.Status != Canceled {
		r.Status, r.Message, r.CertificateError = j.rayKind, "", j.rayError
		r.Point, r.Objective, r.DualObjective = j.exportRay(e, &j.ray, j.rayKind), math.NaN(), math.NaN()
	} else {
		e.finishWithPoint()
	}
	r.Timing.Total = time.Since(e.began)
	return r
}

func (e *Engine) finishWithPoint() {
	j, r, f := &e.judge, &e.result, e.form
	r.Point = j.export(e, &j.best, j.best.Tau)
	units := e.units() / j.best.Tau
	r.Objective = units*mat.Dot(f.C, j.best.X) + e.problem.Offset
	r.DualObjective = units*mat.Dot(f.B, j.best.Y) + e.problem.Offset
	if r.Status == Optimal {
		r.Errors = j.errors
		return
	}
	r.Errors = j.verifier.Errors(r.Point)
	switch worst := r.Errors.Max(); {
	case towardsRay(&j.best):
	case worst <= e.options.Tolerance:
		r.Status, r.Message = Optimal, ""
	case worst <= inaccurateTolerance && r.Status == Stalled:
		r.Status = Inaccurate
	}
}
