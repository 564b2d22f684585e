package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/verify"
)

// Solve solves the model. The error is for a mistake in the model or the options,
// or is an [*ipm.MemoryError]; what the solver concluded is [Solution.Status].
//
// The options mean what they do to [ipm.Solve], with these differences. Raw also
// turns off presolve, the splitting of matrices and the choice of standard form.
// Start is a point of [Model.Standard], and needs Raw. Verifier must be nil. The
// callback's objectives and residuals are the model's, and its vectors those of
// the standard form.
func (m *Model) Solve(ctx context.Context, o ipm.Options) (*Solution, error) {
	began := time.Now()
	p, err := m.problem(o)
	if err != nil {
		return nil, err
	}
	if err := checkMemory(p, o); err != nil {
		return nil, err
	}
	if o.Tolerance == 0 {
		o.Tolerance = defaultTolerance(p)
	}
	r := &run{ctx: ctx, options: o, began: began, sense: 1, workspace: mat.NewWorkspace(o.Threads)}
	defer r.workspace.Release()
	if p.Maximize {
		r.sense = -1
	}
	s, err := r.solve(p.Minimization())
	if err != nil {
		return nil, err
	}
	s.owner, s.matrices, s.lmis = m, p.Matrices, p.LMIs
	if p.Maximize {
		s.negate()
	}
	s.Report = r.report
	s.Timing.Total = time.Since(began)
	return s, nil
}

// Standard returns the standard form that Solve would hand to package ipm, if no
// presolve came first. With Raw it is the very problem that Solve works on: the
// dual form if the model has only free variables and LMIs, as an SDPA file does,
// and otherwise the primal form.
func (m *Model) Standard(o ipm.Options) (*ipm.Problem, error) {
	p, err := m.problem(o)
	if err != nil {
		return nil, err
	}
	if message := crossedBounds(p); message != "" {
		return nil, errors.New(message)
	}
	a, err := prepare(p.Minimization(), o, false)
	if err != nil {
		return nil, err
	}
	return a.form.Problem, nil
}

// problem returns the model's problem, if both it and the options are valid.
// Package ipm checks the options too, but presolve may leave it nothing to do.
func (m *Model) problem(o ipm.Options) (*conic.Problem, error) {
	switch {
	case m == nil:
		return nil, errors.New("the model is nil")
	case o.Verifier != nil:
		return nil, errors.New("a model verifies its own solutions: Options.Verifier must be nil")
	case o.Start != nil && !o.Raw:
		return nil, errors.New("a start is a point of the raw standard form: Options.Start needs Options.Raw")
	case !(o.Tolerance >= 0 && o.Tolerance < 1):
		return nil, fmt.Errorf("the tolerance is %v, not between 0 and 1", o.Tolerance)
	case o.MaxIterations < 0 || o.TimeLimit < 0 || o.Threads < 0 || o.MaxMemory < 0:
		return nil, errors.New("a limit on iterations, time, threads or memory is negative")
	}
	if err := validateMethod(o.Method); err != nil {
		return nil, err
	}
	return m.handle().Problem()
}

func validateMethod(method ipm.Method) error {
	if v := reflect.ValueOf(method); v.Kind() == reflect.Pointer && v.IsNil() {
		return errors.New("the method is a nil pointer")
	}
	if m, ok := method.(interface{ Validate() error }); ok {
		return m.Validate()
	}
	return nil
}

func memoryLimit(o ipm.Options) int64 {
	if o.MaxMemory == 0 {
		return ipm.DefaultMaxMemory
	}
	return o.MaxMemory
}

// checkMemory refuses a problem whose solution alone is too large to verify.
func checkMemory(p *conic.Problem, o ipm.Options) error {
	if need, limit := verify.Bytes(p), float64(memoryLimit(o)); need > limit {
		return &ipm.MemoryError{What: "the solution", Need: need, Limit: limit}
	}
	return nil
}

// defaultTolerance is that of package ipm, for the problem as it was stated.
func defaultTolerance(p *conic.Problem) float64 {
	if p.HasBlocks() {
		return 1e-7
	}
	return 1e-8
}

// crossedBounds describes the first lower bound that is above its upper bound.
func crossedBounds(p *conic.Problem) string {
	const format = "%s has a lower bound of %v, above its upper bound of %v"
	for j, lower := range p.Lower {
		if lower > p.Upper[j] {
			return fmt.Sprintf(format, p.VarLabel(j), lower, p.Upper[j])
		}
	}
	for i, lower := range p.RowLower {
		if lower > p.RowUpper[i] {
			return fmt.Sprintf(format, p.RowLabel(i), lower, p.RowUpper[i])
		}
	}
	return ""
}

// negate turns the solution of a minimisation into that of the maximisation that
// it stood for. A certificate does not depend on the sense.
func (s *Solution) negate() {
	s.Objective, s.DualObjective = 0-s.Objective, 0-s.DualObjective
	if s.Status == ipm.PrimalInfeasible {
		return
	}
	for _, duals := range [][][]float64{{s.point.Y, s.point.Z}, s.point.MatrixDuals, s.point.LMIDuals} {
		for _, values := range duals {
			for i, v := range values {
				values[i] = 0 - v // never -0
			}
		}
	}
}

// run is one call of Solve. It may take several attempts, which share its limits
// and its report.
type run struct {
	ctx       context.Context
	options   ipm.Options
	began     time.Time
	sense     float64 // -1 if the user maximises
	workspace *mat.Workspace
	report    ipm.Report
}

func (r *run) solve(p *conic.Problem) (*Solution, error) {
	if r.report.Message = crossedBounds(p); r.report.Message != "" {
		// The two bounds are the proof, and their weights add up to 0.
		return proved(conic.PrimalInfeasible, zeroMultipliers(p), 0), nil
	}
	if r.options.Raw {
		return r.attempt(p, false)
	}
	return r.solveWithoutFarBounds(p)
}

func zeroMultipliers(p *conic.Problem) *conic.Point {
	zeros := func(blocks []conic.Block) (matrices [][]float64) {
		for _, b := range blocks {
			matrices = append(matrices, make([]float64, b.Dim()))
		}
		return matrices
	}
	return &conic.Point{Y: make([]float64, p.Rows()), Z: make([]float64, p.Vars()), MatrixDuals: zeros(p.Matrices), LMIDuals: zeros(p.LMIs)}
}

// proved returns the solution that is a certificate.
func proved(claim conic.Claim, certificate *conic.Point, err float64) *Solution {
	s := &Solution{Status: ipm.PrimalInfeasible, Objective: math.NaN(), DualObjective: math.NaN(), CertificateError: err, point: *certificate}
	if claim == conic.DualInfeasible {
		s.Status = ipm.DualInfeasible
	}
	return s
}

// undecided tells whether s ended for want of accuracy, so that another attempt
// may do better.
func (s *Solution) undecided() bool { return s.Status == ipm.Inaccurate || s.Status == ipm.Stalled }

// spent tells whether the caller's limit on iterations is used up.
func (r *run) spent() bool {
	return r.options.MaxIterations > 0 && r.report.Iterations >= r.options.MaxIterations
}
