package ipm

import (
	"context"
	"errors"
	"time"

	"github.com/symcone/symcone/ipm/internal/newton"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// Method is an interior-point algorithm.
type Method interface {
	// Run starts the engine and steps it until it is done. It returns an error
	// only for invalid parameters, or a start that is not strictly feasible.
	Run(e *Engine) error
}

// Engine is the Newton engine that a [Method] drives. It holds the iterate,
// solves the Newton system, keeps the best point, and reaches the verdict.
type Engine struct {
	problem   *Problem
	options   Options
	form      *standard.Form
	system    *newton.System
	workspace *mat.Workspace

	ctx           context.Context
	began         time.Time
	maxIterations int

	point     standard.Point
	embedded  bool    // whether it is on the homogeneous self-dual embedding
	nt        bool    // whether all cones use the Nesterov-Todd scaling
	boost     float64 // multiplies the regularisation
	sharp     bool    // whether to factor with extra digits
	residuals newton.Residuals
	figures   figures
	target    []float64 // scratch for the right side of dx + H ds
	sizes     []float64 // scratch for |A|'|y|, without matrices

	judge     judge
	iteration Iteration
	result    Result // its status is empty while the run goes on
	mehrotra  mehrotra
	stepper   stepper
}

func (e *Engine) allocate(plan *newton.Plan, spareBytes float64) {
	f := e.form
	e.system = plan.NewSystem(e.workspace, spareBytes)
	long := standard.Vectors(e.workspace, 2, f.Dim)
	e.point, e.target = f.NewPoint(), long[0]
	e.residuals = newton.Residuals{
		Primal: make([]float64, f.Rows), Dual: long[1], Ax: make([]float64, f.Rows),
		RowError: make([]float64, f.Rows), FreeError: make([]float64, f.Free),
	}
	if !f.HasMatrix {
		e.sizes = make([]float64, f.Dim)
	}
	if e.options.Tolerance == 0 {
		e.options.Tolerance = vectorTolerance
		if f.HasMatrix {
			e.options.Tolerance = matrixTolerance
		}
	}
	if e.options.Start != nil {
		f.UseWholeSupport()
	}
	e.judge.allocate(e)
}

// reset readies the engine for a run on the form's new values.
func (e *Engine) reset(ctx context.Context, began time.Time) {
	e.ctx, e.began, e.boost, e.sharp = ctx, began, 1, false
	e.result, e.iteration = Result{}, Iteration{}
	e.stepper.phase = unstarted
	e.workspace.Interrupt(ctx.Done())
	e.system.Load()
	e.judge.reset(e)
	e.result.Timing.Setup = time.Since(began)
}

// limitIterations sets the limit on Newton steps, unless the caller has.
func (e *Engine) limitIterations(steps int) {
	if e.maxIterations = e.options.MaxIterations; e.maxIterations == 0 {
		e.maxIterations = steps
	}
}

// Done reports whether the run has ended, with a verdict, at a limit or in a stall.
func (e *Engine) Done() bool {
	if e.result.Status != "" || e.outOfTime() {
		return true
	}
	if e.result.Iterations >= e.maxIterations {
		e.result.Status = IterationLimit
	}
	return e.result.Status != ""
}

// outOfTime ends the run if it was canceled or has passed its time limit.
func (e *Engine) outOfTime() bool {
	switch err := e.ctx.Err(); {
	case errors.Is(err, context.Canceled):
		e.result.Status = Canceled
	case err != nil, e.options.TimeLimit > 0 && time.Since(e.began) > e.options.TimeLimit:
		e.result.Status = TimeLimit
	default:
		return false
	}
	return true
}

// stall ends the run for the given reason, unless it has ended for another.
func (e *Engine) stall(reason string) {
	if e.result.Status == "" && !e.outOfTime() {
		e.result.Status, e.result.Message = Stalled, reason
	}
}

// scale finds the scaling at the iterate, and reports whether that is interior.
func (e *Engine) scale() bool {
	defer since(&e.result.Timing.Scaling, time.Now())
	p := &e.point
	return p.Tau > 0 && (p.Kappa > 0 || !e.embedded) && e.system.Scale(p, e.nt)
}

func since(total *time.Duration, began time.Time) { *total += time.Since(began) }

// factor forms and factors the Newton system, with more regularisation at each
// failure. It follows scale, and stalls the run if nothing helps.
func (e *Engine) factor() bool {
	for ; e.boost <= maxBoost && !e.outOfTime(); e.boost *= boostFactor {
		began := time.Now()
		e.system.Assemble()
		since(&e.result.Timing.Assembly, began)
		began = time.Now()
		factored := e.system.Factor(e.boost, e.sharp)
		since(&e.result.Timing.Factoring, began)
		if factored {
			return true
		}
	}
	e.stall("the Newton system could not be factored")
	return false
}

// rescue makes the next factorisation more careful, after a direction that
// refinement could not make accurate. It reports false if it has no means left.
func (e *Engine) rescue() bool {
	switch {
	case e.judge.rayKind != "": // a bad step could only spoil the certificate in hand
		e.stall("")
		return true
	case e.result.Status != "" || e.sharp && e.boost*boostFactor > sharpBoost:
		return false
	case e.sharp:
		e.boost *= boostFactor
		return true
	case e.form.HasMatrix && !e.nt && !e.system.LostPivots(): // the scaling is at fault, not the factor
		e.boost = 1
	case e.system.CanSharpen() && (!e.system.Sparse() || e.boost*boostFactor > usefulBoost):
		e.sharp, e.boost = true, 1
	case e.boost*boostFactor <= usefulBoost:
		e.boost *= boostFactor
		return true
	case e.form.HasMatrix && !e.nt:
		e.boost = 1
	default:
		return false
	}
	if e.nt = true; !e.scale() {
		e.stall("the iterate is too near the boundary to be scaled")
	}
	return true
}

// aim makes the next directions reduce e.residuals. It follows factor.
func (e *Engine) aim() {
	defer since(&e.result.Timing.Solving, time.Now())
	e.system.Aim(&e.residuals, e.embedded)
}

// solve sets d to the direction that removes the share eta of the residuals and
// has dx + H ds = e.target. It returns the accuracy reached.
func (e *Engine) solve(d *standard.Point, eta, kappaTarget, accuracy float64) float64 {
	defer since(&e.result.Timing.Solving, time.Now())
	return e.system.Solve(d, eta, e.target, kappaTarget, accuracy)
}

// record measures and judges a new iterate, and tells the callback. The method
// gives the step's kind, lengths and proximity, and Mu and Nu.
func (e *Engine) record(step Iteration) {
	if step.Kind != StartPoint {
		e.result.Iterations++
	}
	e.measure()
	estimate := e.judge.consider(e)
	if e.options.Callback == nil {
		return
	}
	g, tau, units := &e.figures, e.point.Tau, e.units()
	step.Number, step.Outer, step.Error = e.result.Iterations, e.result.OuterIterations, estimate
	step.Objective, step.DualObjective = units*g.cx/tau+e.problem.Offset, units*g.by/tau+e.problem.Offset
	step.Gap = units * g.xs / (tau * tau)
	step.PrimalResidual, step.DualResidual = g.primalNorm, g.dualNorm
	if e.options.Vectors {
		step.Point = e.judge.export(e, &e.point, tau)
	}
	e.iteration = step
	e.options.Callback(&e.iteration)
}
