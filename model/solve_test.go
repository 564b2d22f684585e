package model_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/lower"
)

func modelOf(p *conic.Problem) *model.Model { return (*model.Model)(conic.NewHandle(p)) }

// solve solves m, and audits the verdict, which must be want.
func solve(t *testing.T, m *model.Model, o ipm.Options, want ipm.Status) *model.Solution {
	t.Helper()
	s, err := m.Solve(context.Background(), o)
	if err != nil {
		t.Fatal(err)
	}
	if s.Status != want {
		t.Fatalf("status %s with errors %+v, want %s", s.Status, s.Errors, want)
	}
	audit(t, m, s)
	return s
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*(1+math.Abs(want))) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// solveEveryWay checks that presolve, Raw, both standard forms and the mirrored
// maximisation all give the same audited verdict.
func solveEveryWay(t *testing.T, m *model.Model, want ipm.Status) {
	t.Helper()
	p, _ := (*conic.Handle)(m).Problem()
	objective := solve(t, m, ipm.Options{}, want).Objective
	others := []float64{solve(t, m, ipm.Options{Raw: true}, want).Objective}
	for _, shape := range []lower.Shape{lower.Primal, lower.Dual} {
		s, err := model.SolveAs(p, shape)
		if err != nil || s.Status != want {
			t.Fatalf("shape %d: error %v, solution %+v", shape, err, s)
		}
		audit(t, m, s)
		others = append(others, s.Objective)
	}
	mirror := *p
	mirror.Maximize = true
	mirror = *mirror.Minimization()
	mirror.Maximize = true
	others = append(others, -solve(t, modelOf(&mirror), ipm.Options{}, want).Objective)
	for way, other := range others {
		if want == ipm.Optimal {
			near(t, fmt.Sprint("the objective of way ", way), other, objective)
		}
	}
}

func eachPlanted(t *testing.T, seeds int64, test func(*testing.T, *model.Model, *conic.Problem)) {
	for level := range 3 {
		for seed := range seeds {
			t.Run(fmt.Sprintf("level%d/seed%d", level, seed), func(t *testing.T) {
				p := plant(seed, level)
				test(t, modelOf(p), p)
			})
		}
	}
}

func TestEveryWayFindsTheOptimum(t *testing.T) {
	eachPlanted(t, 30, func(t *testing.T, m *model.Model, _ *conic.Problem) { solveEveryWay(t, m, ipm.Optimal) })
}

// objectiveOf returns the objective of a problem without matrix variables.
func objectiveOf(p *conic.Problem) (*model.Model, model.Expr) {
	q := *p
	q.VarNames = make([]string, p.Vars())
	for j := range q.VarNames {
		q.VarNames[j] = fmt.Sprint(j)
	}
	m, objective := modelOf(&q), model.Const(p.Constant)
	for j, name := range q.VarNames {
		x, _ := m.Variable(name)
		objective = objective.Add(x.Scale(p.Cost[j]))
	}
	return m, objective
}

func TestEveryWayProvesAnObjectiveOutOfReach(t *testing.T) {
	eachPlanted(t, 15, func(t *testing.T, m *model.Model, p *conic.Problem) {
		best := solve(t, m, ipm.Options{}, ipm.Optimal).Objective
		for k := range p.Matrices {
			for _, term := range p.Matrices[k].Terms {
				if term.Index == conic.Fixed {
					term.Index = int32(p.Rows())
					p.Matrices[k].Terms = append(p.Matrices[k].Terms, term)
				}
			}
		}
		m, objective := objectiveOf(p)
		m.AtMost("cut", objective, model.Const(best-1))
		solveEveryWay(t, m, ipm.PrimalInfeasible)
	})
}

func TestEveryWayFindsARay(t *testing.T) {
	eachPlanted(t, 10, func(t *testing.T, _ *model.Model, p *conic.Problem) {
		m, objective := objectiveOf(p)
		u := m.Vector("u", 3, 0, inf)
		m.SecondOrder("", u[0].Add(objective), u[1:])
		m.Equal("", u[1], u[2])
		m.Minimize(u[0].Sub(u[1].Scale(2)).Add(objective))
		solveEveryWay(t, m, ipm.DualInfeasible)
	})
}

func TestLargeSolutionsAreNotInfeasibility(t *testing.T) {
	for _, raw := range []bool{false, true} {
		m := model.New()
		x := m.Vector("x", 12, 0, inf)
		m.AtLeast("", x[0], model.Const(1))
		for k := 1; k < len(x); k++ {
			m.AtLeast("", x[k], x[k-1].Scale(10))
		}
		m.Minimize(x[11])
		s, err := m.Solve(context.Background(), ipm.Options{Raw: raw})
		if err != nil || s.Status == ipm.PrimalInfeasible || s.Status == ipm.DualInfeasible {
			t.Fatalf("raw %v: error %v, solution %+v", raw, err, s)
		}
		if s.Status == ipm.Optimal || !raw {
			near(t, "the objective", s.Objective, 1e11)
		}
	}
}

func TestFarBounds(t *testing.T) {
	build := func(sign float64) (*model.Model, model.Vector) {
		m := model.New()
		x := m.Vector("x", 3, -1e9, 1e12)
		m.Between("sum", model.Sum(x...), -1e10, 1e10)
		m.AtLeast("", x[0].Add(x[1]), model.Const(1.25))
		m.AtLeast("", x[0].Sub(x[1]), model.Const(0.5))
		m.AtMost("", model.Norm(x[1], x[2]), model.Const(1))
		m.Minimize(x[0].Scale(sign))
		return m, x
	}
	m, x := build(1)
	if got := solve(t, m, ipm.Options{}, ipm.Optimal).Value(x[0]); math.Abs(got-0.875) > 1e-7 {
		t.Errorf("with inactive bounds x is %.12g, want 0.875", got)
	}
	m, _ = build(-1)
	near(t, "the objective with an active bound", solve(t, m, ipm.Options{}, ipm.Optimal).Objective, -1e10)

	m = model.New()
	x = m.Vector("x", 2, 0, inf)
	m.SetBounds(0, 1e8, x[0])
	m.AtMost("", x[0].Scale(1e-3).Add(x[1]), model.Const(1e6))
	m.Maximize(model.Sum(x...))
	near(t, "the objective with a broken bound", solve(t, m, ipm.Options{}, ipm.Optimal).Objective, 1e8+9e5)

	m = model.New()
	x = m.Vector("x", 2, -1e9, 1e9)
	m.AtLeast("", x[0], x[1])
	m.Maximize(model.Sum(x...).Scale(1e-9))
	near(t, "the objective with tiny costs", solve(t, m, ipm.Options{}, ipm.Optimal).Objective, 2)
}

func TestCrossedBoundsAreInfeasible(t *testing.T) {
	m := model.New()
	m.Scalar("x", 2, 1)
	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil || s.Status != ipm.PrimalInfeasible || s.Message != `variable "x" has a lower bound of 2, above its upper bound of 1` {
		t.Fatalf("error %v, solution %+v", err, s)
	}
}

func TestDegenerateModels(t *testing.T) {
	for _, raw := range []bool{false, true} {
		o := ipm.Options{Raw: raw}
		var m model.Model
		solve(t, &m, o, ipm.Optimal)
		m.Maximize(m.Scalar("", 2, 2))
		near(t, "a fixed objective", solve(t, &m, o, ipm.Optimal).Objective, 2)
		m.Equal("", model.Const(1), model.Const(1))
		solve(t, &m, o, ipm.Optimal)
		m.Minimize(m.Scalar("", -inf, inf))
		solve(t, &m, o, ipm.DualInfeasible)
		m.Minimize(model.Expr{})
		m.PSD("", model.Identity(2).Scale(-1))
		solve(t, &m, o, ipm.PrimalInfeasible)
	}
}

func info(t *testing.T, m *model.Model) model.Info {
	t.Helper()
	info, err := m.Info(ipm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return info
}

func TestTheSmallerNewtonSystemIsChosen(t *testing.T) {
	m := model.New()
	var terms []model.Matrix
	for j, x := range m.Vector("x", 64, -inf, inf) {
		var entries []mat.Entry
		for i := 0; i+j+1 < 200; i++ {
			entries = append(entries, mat.Entry{Row: i + j + 1, Col: i, Value: 1}, mat.Entry{Row: i, Col: i + j + 1, Value: 1})
		}
		band, _ := mat.NewSparse(200, 200, entries)
		terms = append(terms, model.SparseMatrix(band).Times(x))
	}
	m.PSD("toeplitz", model.Identity(200).Add(terms...))
	if got := info(t, m); !got.Dualized || got.Newton.Order != 64 {
		t.Errorf("an LMI in 64 variables: %+v", got)
	}

	m = model.New()
	x := m.Hermitian("X", 30)
	m.PSD("", x)
	m.Equal("", x.Trace(), model.Const(1))
	if got := info(t, m); got.Dualized || got.Newton.Order != 1 {
		t.Errorf("a semidefinite variable with one equation: %+v", got)
	}
}

// lmiProblem has the form of an SDPA file: minimise x_0 + x_1 subject to an LMI
// whose rows 0 and 2 are coupled, and whose rows 1 and 3 stand alone.
func lmiProblem() *conic.Problem {
	a, _ := mat.NewSparse(0, 2, nil)
	return &conic.Problem{Cost: []float64{1, 1}, Lower: []float64{-inf, -inf}, Upper: []float64{inf, inf}, A: a,
		LMIs: []conic.Block{{Order: 4, Terms: []conic.Term{
			{Index: 0, Row: 0, Col: 0, Value: 1}, {Index: 1, Row: 2, Col: 2, Value: 1}, {Index: conic.Fixed, Row: 2, Col: 0, Value: -2},
			{Index: 0, Row: 1, Col: 1, Value: 1}, {Index: conic.Fixed, Row: 1, Col: 1, Value: -4}, {Index: 1, Row: 3, Col: 3, Value: 3},
		}}}}
}

func TestRawKeepsTheNaturalFormOfAnLMI(t *testing.T) {
	got, err := modelOf(lmiProblem()).Standard(ipm.Options{Raw: true})
	if err != nil {
		t.Fatal(err)
	}
	if got.Free != 0 || !slices.Equal(got.Cones, jordan.Product{jordan.Symmetric(4)}) || !slices.Equal(got.B, []float64{1, 1}) ||
		!slices.Equal(got.C, []float64{0, 0, -2, 0, -4, 0, 0, 0, 0, 0}) ||
		!slices.Equal(got.A.Dense().Data, []float64{1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 3}) {
		t.Errorf("got %+v with A = %+v", got, got.A)
	}
}

func TestDisconnectedBlocksAreSplit(t *testing.T) {
	m := modelOf(lmiProblem())
	got, err := m.Standard(ipm.Options{})
	if err != nil || !slices.Equal(got.Cones, jordan.Product{jordan.Orthant(2), jordan.Symmetric(2)}) {
		t.Fatalf("error %v, problem %+v", err, got)
	}
	near(t, "the objective", solve(t, m, ipm.Options{}, ipm.Optimal).Objective, 5)
}

func TestCallbackSpeaksTheModelsTerms(t *testing.T) {
	p := lmiProblem()
	p.Cost, p.Maximize, p.Constant = []float64{-1, -1}, true, 10
	var last ipm.Iteration
	s := solve(t, modelOf(p), ipm.Options{Raw: true, Tolerance: 1e-7, Callback: func(it *ipm.Iteration) { last = *it }}, ipm.Optimal)
	if last.Number != s.Iterations || math.Abs(last.Objective-s.Objective)+math.Abs(last.DualObjective-s.DualObjective) > 1e-11 {
		t.Errorf("the last iteration is %+v, and the solution %+v", last, s)
	}
}

func TestMemoryIsCheckedFirst(t *testing.T) {
	for _, order := range []int{20_000, 2_000_000_000} {
		p := lmiProblem()
		p.LMIs[0].Order = order
		var tooLarge *ipm.MemoryError
		if _, err := modelOf(p).Solve(context.Background(), ipm.Options{}); !errors.As(err, &tooLarge) {
			t.Errorf("order %d: error %v", order, err)
		}
		if got := info(t, modelOf(p)); got.Newton.Bytes <= ipm.DefaultMaxMemory {
			t.Errorf("order %d: %+v", order, got)
		}
	}
}

func TestLimitsReturnAPoint(t *testing.T) {
	canceled, cancel := context.WithCancel(context.Background())
	cancel()
	for want, ctx := range map[ipm.Status]context.Context{ipm.Canceled: canceled, ipm.IterationLimit: context.Background()} {
		p := plant(1, 2)
		s, err := modelOf(p).Solve(ctx, ipm.Options{MaxIterations: 2})
		if err != nil || s.Status != want || s.Iterations > 2 || len(s.Values()) != p.Vars() || !(s.Errors.Max() > 1e-7) {
			t.Errorf("want %s: error %v, solution %+v", want, err, s)
		}
	}
}

func TestConcurrentSolvesAgree(t *testing.T) {
	m, objective := objectiveOf(plant(2, 1))
	m.AtMost("", objective, model.Const(1000))
	var values [4][]float64
	var group sync.WaitGroup
	for k := range values {
		group.Add(1)
		go func() {
			defer group.Done()
			if s, err := m.Solve(context.Background(), ipm.Options{}); err == nil {
				values[k] = s.Values()
			}
		}()
	}
	group.Wait()
	for _, v := range values {
		if v == nil || !slices.Equal(v, values[0]) {
			t.Fatalf("values %v", values)
		}
	}
}

func TestALimitIsMeasuredWithTheFarBounds(t *testing.T) {
	m := model.New()
	x := m.Vector("x", 3, 0, 1e8)
	m.AtMost("", model.Norm(x...).Scale(1e-3), model.Const(1e6))
	m.Maximize(model.Sum(x...))
	steps := solve(t, m, ipm.Options{}, ipm.Optimal).Iterations
	for limit := 1; limit < steps; limit++ {
		s, err := m.Solve(context.Background(), ipm.Options{MaxIterations: limit})
		if err != nil || s.Iterations > limit || slices.Max(s.VectorValue(x)) > 1e8 || (s.Status == ipm.Optimal) != (s.Errors.Max() <= 1e-8) {
			t.Errorf("limit %d: error %v, solution %+v", limit, err, s)
		}
	}
}

func TestARayMayPassFarBounds(t *testing.T) {
	m := model.New()
	x, y := m.Scalar("x", -1e9, inf), m.Scalar("y", -1e9, 1e9)
	m.AtLeast("", x, y)
	m.Maximize(x.Add(y))
	near(t, "the direction of y", solve(t, m, ipm.Options{}, ipm.DualInfeasible).Value(y), 0)
}
