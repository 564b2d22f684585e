package ipm

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/symcone/symcone/ipm/internal/newton"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Solve solves a problem. It returns an error for an invalid problem or option,
// and a [*MemoryError] for a problem that is too large; everything else,
// cancellation included, is told by the result's status. Solve does not change
// the problem, so several calls may share it.
func Solve(ctx context.Context, p *Problem, o Options) (*Result, error) {
	s, err := setUp(p, o, false)
	if err != nil {
		return nil, err
	}
	result, err := s.run(ctx, time.Now())
	if err != nil {
		return nil, err
	}
	own := *result // which lets go of the workspaces
	return &own, nil
}

// Solver keeps the ordering and the memory for one problem, to solve it again
// with new values. It serves one goroutine at a time.
type Solver struct {
	problem *Problem
	cones   jordan.Product // as they were at set-up
	empty   *mat.Sparse    // stands for a nil A
	setup   time.Duration  // not yet reported
	engine  Engine
}

// NewSolver analyses a problem and allocates what its solves need. It keeps p.
func NewSolver(p *Problem, o Options) (*Solver, error) { return setUp(p, o, true) }

// setUp makes a solver. One that is kept also gets the memory that a run may never use.
func setUp(p *Problem, o Options, kept bool) (*Solver, error) {
	began := time.Now()
	s, err := newSolver(p, o)
	if err != nil {
		return nil, err
	}
	limit := float64(s.engine.options.MaxMemory)
	if need := iterateBytes(p); need > limit {
		return nil, &MemoryError{"the problem", need, limit}
	}
	e := &s.engine
	defer e.workspace.Release()
	plan := s.plan()
	need := iterateBytes(p) + plan.Bytes()
	if need > limit {
		return nil, &MemoryError{schurName(plan.Order()), need, limit}
	}
	e.allocate(plan, limit-need)
	if kept {
		e.system.Reserve()
	}
	s.setup = time.Since(began)
	return s, nil
}

func newSolver(p *Problem, o Options) (*Solver, error) {
	if err := errors.Join(p.validate(), o.validate()); err != nil {
		return nil, err
	}
	if o.Method == nil {
		o.Method = Mehrotra{}
	}
	if o.MaxMemory == 0 {
		o.MaxMemory = DefaultMaxMemory
	}
	s := &Solver{problem: p, cones: slices.Clone(p.Cones)}
	s.engine.problem, s.engine.options, s.engine.workspace = p, o, mat.NewWorkspace(o.Threads)
	return s, nil
}

func (s *Solver) matrix() *mat.Sparse {
	if s.problem.A != nil {
		return s.problem.A
	}
	if n := len(s.problem.C); s.empty == nil || s.empty.Cols != n {
		s.empty = &mat.Sparse{Cols: n, Start: make([]int, n+1)}
	}
	return s.empty
}

func (s *Solver) plan() *newton.Plan {
	e := &s.engine
	e.form = standard.New(s.problem.Free, s.problem.Cones, s.matrix(), e.workspace)
	return newton.NewPlan(e.form, e.workspace, float64(e.options.MaxMemory))
}

// Solve solves the problem with the values that it has now. Between calls the
// caller may change the entries of B, C and A.Values and the Offset, but not
// the cones or A's pattern. The result belongs to the solver, and the next call
// overwrites it. On one thread, with the default method and no TimeLimit, a
// call after the first allocates nothing, unless ill conditioning calls for a
// more careful factorisation than any before, or the new values change which
// constraint matrices have rank one.
func (s *Solver) Solve(ctx context.Context) (*Result, error) {
	began, p, e := time.Now(), s.problem, &s.engine
	if err := p.validate(); err != nil {
		return nil, err
	}
	if p.Free != e.form.Free || !sameCones(p.Cones, s.cones) || !e.form.Fits(s.matrix()) {
		return nil, errors.New("ipm: the cones or the pattern of A changed since NewSolver; only values may")
	}
	return s.run(ctx, began)
}

// run solves a problem that is known to be valid and to fit.
func (s *Solver) run(ctx context.Context, began time.Time) (*Result, error) {
	p, e := s.problem, &s.engine
	if ctx == nil {
		return nil, errors.New("ipm: the context is nil")
	}
	defer e.workspace.Release()
	e.form.Load(s.matrix(), p.B, p.C, e.options.Raw)
	began, s.setup = began.Add(-s.setup), 0
	if limit := e.options.TimeLimit; limit > 0 { // so that it can interrupt a long factorisation
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, began.Add(limit))
		defer cancel()
	}
	e.reset(ctx, began)
	if err := e.options.Method.Run(e); err != nil {
		return nil, err
	}
	return e.finish(), nil
}

// sameCones tells algebras apart by dimension and rank, since a user's own need
// not be comparable.
func sameCones(a, b jordan.Product) bool {
	return slices.EqualFunc(a, b, func(x, y jordan.Algebra) bool {
		if p, ok := x.(jordan.Product); ok {
			q, ok := y.(jordan.Product)
			return ok && sameCones(p, q)
		}
		return x.Dim() == y.Dim() && x.Rank() == y.Rank()
	})
}
