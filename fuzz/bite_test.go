package fuzz_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// These tests hand each checker something right, and then something wrong.

// objects fails unless err mentions want, or is nil for an empty want.
func objects(t *testing.T, err error, want string) {
	t.Helper()
	if want == "" && err != nil || want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
		t.Errorf("got the objection %v, want %q", err, want)
	}
}

// bites runs a check with no fault, and with one that it must object to by name.
func bites(t *testing.T, want string, fault float64, check func(c *claims, fault float64)) {
	t.Helper()
	right, wrong := newClaims(), newClaims()
	check(right, 0)
	right.report(t)
	check(wrong, fault)
	if !strings.Contains(strings.Join(wrong.faults, "\n"), want) {
		t.Errorf("no objection names %q: %q", want, wrong.faults)
	}
}

// plantedResult is the answer of a perfect solver.
func plantedResult(c *fuzz.Case) *ipm.Result {
	r := &ipm.Result{Status: c.Status(), Point: clonePoint(c.Planted)}
	if r.Status == ipm.Optimal {
		r.Objective, r.DualObjective = optimum(c), optimum(c)
	}
	return r
}

func TestVerifyObjectsToWrongAnswers(t *testing.T) {
	const nudge = 1e-4
	for _, cone := range []jordan.Algebra{jordan.Orthant(6), jordan.SecondOrder(6), jordan.Symmetric(4), jordan.Hermitian(3)} {
		outward := append([]float64{0}, times(-nudge, jordan.Identity(cone))...)
		for _, test := range []struct {
			kind  fuzz.Kind
			want  string
			spoil func(*ipm.Result)
		}{
			{fuzz.Solvable, "primal residual", func(r *ipm.Result) { r.X[0] += nudge }},
			{fuzz.Solvable, "dual residual", func(r *ipm.Result) { r.Y[0] += nudge }},
			{fuzz.Solvable, "x is outside", func(r *ipm.Result) { r.X = plus(r.X, 1, outward) }},
			{fuzz.Solvable, "s is outside", func(r *ipm.Result) { r.S = plus(r.S, 1, outward) }},
			{fuzz.Solvable, "s at a free variable", func(r *ipm.Result) { r.S[0] = nudge }},
			{fuzz.Solvable, "<x,s>", func(r *ipm.Result) { r.X = plus(r.X, -1, outward) }},
			{fuzz.Solvable, "the gap", func(r *ipm.Result) { r.Y = times(1+nudge, r.Y) }},
			{fuzz.Solvable, "the objective is", func(r *ipm.Result) { r.Objective += nudge }},
			{fuzz.Solvable, "the dual objective is", func(r *ipm.Result) { r.Status, r.DualObjective = ipm.Stalled, math.NaN() }},
			{fuzz.Solvable, "above 0.0001", func(r *ipm.Result) { r.Status, r.X[0] = ipm.Inaccurate, r.X[0]+1 }},
			{fuzz.Solvable, "not finite", func(r *ipm.Result) { r.S[1] = math.NaN() }},
			{fuzz.Solvable, "entries", func(r *ipm.Result) { r.Y = nil }},
			{fuzz.Solvable, "no such status", func(r *ipm.Result) { r.Status = "solved" }},
			{fuzz.Solvable, "primal_infeasible, but", func(r *ipm.Result) { r.Status = ipm.PrimalInfeasible }},
			{fuzz.Infeasible, "b'y is", func(r *ipm.Result) { r.Y = times(-1, r.Y) }},
			{fuzz.Infeasible, "at a free variable", func(r *ipm.Result) { r.Y[1] += nudge }},
			{fuzz.Unbounded, "<c,x> is", func(r *ipm.Result) { clear(r.X) }},
			{fuzz.Unbounded, "Ax is", func(r *ipm.Result) { r.X[0] += nudge }},
			{fuzz.Unbounded, "x is outside", func(r *ipm.Result) { r.X[1] = -1 }},
		} {
			c := fuzz.FromSeed(1).Plant(fuzz.Shape{Kind: test.kind, Cones: jordan.Product{cone}, Free: 1, Rows: 3, Density: 1})
			r := plantedResult(c)
			objects(t, c.Judge(r, 0), "")
			test.spoil(r)
			objects(t, fuzz.Verify(c.Problem, r, 0), test.want)
		}
	}
}

// oneRow is: minimise c'x subject to a'x = b, x >= 0.
func oneRow(c, a []float64, b float64) *ipm.Problem {
	return &ipm.Problem{Cones: jordan.Product{jordan.Orthant(len(c))}, A: sparseOf(transposed(column(a))), B: []float64{b}, C: c}
}

func TestVerifySeesThroughHugePoints(t *testing.T) {
	p := oneRow([]float64{1, -1}, []float64{1, -1}, 1)
	r := &ipm.Result{Status: ipm.Optimal, Point: ipm.Point{X: []float64{1e9, 1e9}, Y: []float64{1}, S: []float64{0, 0}}, DualObjective: 1}
	objects(t, fuzz.Verify(p, r, 0), "effect on the objective")
	r = &ipm.Result{Status: ipm.PrimalInfeasible, Point: ipm.Point{Y: []float64{1}, S: []float64{1, 1}}}
	objects(t, fuzz.Verify(p, r, 0), "-A'y is outside")
}

// Verify alone accepts y = 1e-10 as proof that x = 1e10 has no solution, and any
// point near an optimum of a slightly different problem.
func TestJudgeKnowsWhatWasPlanted(t *testing.T) {
	c := &fuzz.Case{Shape: fuzz.Shape{Kind: fuzz.Solvable}, Problem: oneRow([]float64{1}, []float64{1}, 1e10)}
	objects(t, c.Judge(&ipm.Result{Status: ipm.PrimalInfeasible, Point: ipm.Point{Y: []float64{1e-10}}}, 0), "the problem is solvable")
	c.Problem, c.Planted = oneRow([]float64{1}, []float64{1e-9}, 1e-9), ipm.Point{X: []float64{1}, Y: []float64{1e9}, S: []float64{0}}
	r := &ipm.Result{Status: ipm.Optimal, Point: ipm.Point{X: []float64{0}, Y: []float64{0}, S: []float64{1}}}
	objects(t, c.Judge(r, 0), "the planted optimum is 1")
}

func TestVerifyStepObjectsToWrongDirections(t *testing.T) {
	c := fuzz.FromSeed(1).Plant(fuzz.Shape{Kind: fuzz.Solvable, Cones: jordan.Product{jordan.Symmetric(3), jordan.SecondOrder(3)}, Rows: 4, Density: 1})
	var steps []ipm.Iteration
	_, err := ipm.Solve(context.Background(), c.Problem, ipm.Options{Method: ipm.FullNT{Xi: 10, Theta: 0.1}, MaxIterations: 2, Vectors: true, Callback: func(i *ipm.Iteration) {
		step := *i
		step.Point, step.V, step.DX, step.DS = clonePoint(i.Point), slices.Clone(i.V), slices.Clone(i.DX), slices.Clone(i.DS)
		steps = append(steps, step)
	}})
	if err != nil || len(steps) != 3 {
		t.Fatal(err, len(steps))
	}
	m := published{rightSide: func(_ *ipm.Iteration, _, t float64) float64 { return 1 - t }}
	for want, spoil := range map[string]func(*fuzz.Step){
		"":                  func(*fuzz.Step) {},
		"d_x + d_s = p(v)":  func(s *fuzz.Step) { s.RightSide = func(t float64) float64 { return 1/t - t } },
		"A dx":              func(s *fuzz.Step) { s.Eta += 1e-3 },
		"A'dy":              func(s *fuzz.Step) { s.To.Y[0] += 1e-3 },
		"Tr(d_x o d_s)":     func(s *fuzz.Step) { s.To.X[0], s.To.S[0] = s.To.X[0]+1, s.To.S[0]+1 },
		"|d_x|^2 + |d_s|^2": func(s *fuzz.Step) { s.Mu *= 1.1 },
		"inside the cone":   func(s *fuzz.Step) { s.From.X[0] = -1 },
		"entries":           func(s *fuzz.Step) { s.To.S = nil },
	} {
		step := m.step(&steps[1], &steps[2])
		step.From, step.To = clonePoint(step.From), clonePoint(step.To)
		spoil(&step)
		objects(t, fuzz.VerifyStep(c.Problem, step, stepTolerance), want)
	}
	bites(t, "Tr(d_x o d_s) = 0", 1e-2, func(c *claims, fault float64) {
		step := &ipm.Iteration{V: []float64{0.5, 1.5}, DX: []float64{0.5 - fault, 0}, DS: []float64{fault, -0.5}}
		checkScaledStep(c, "", jordan.Orthant(2), step, fuzz.Step{RightSide: oneMinus})
	})
}

func TestLinearAlgebraChecksBite(t *testing.T) {
	const n, slip = 6, 1e-11
	a := rotated(fuzz.FromSeed(1), diagonal(n, func(i int) float64 { return float64(i + 1) }))
	bites(t, "Mul", slip, func(c *claims, fault float64) {
		got := multiplied(a, a)
		got.Data[7] += fault
		product{alpha: 1, a: a, b: a}.check(c, "Mul", got)
	})
	bites(t, "outside the result", 1, func(c *claims, fault float64) {
		view, whole := guarded(fuzz.FromSeed(1), n, n)
		clear(whole.Data[:int(fault)])
		untouched(c, view, whole)
	})
	bites(t, "Factor", slip, func(c *claims, fault float64) {
		l := a.Clone()
		c.succeeds("", chol.Factor(nil, l))
		l.Data[2] += fault
		checkFactor(c, "Factor", a, l, nil)
	})
	for want, spoil := range map[string]func(values, vector []float64, fault float64){
		"residual":      func(values, _ []float64, fault float64) { values[2] += fault },
		"orthogonality": func(_, vector []float64, fault float64) { mat.Scale(vector, 1+fault) },
	} {
		bites(t, want, slip, func(c *claims, fault float64) {
			values, vectors, err := eig.Symmetric(a)
			c.succeeds("", err)
			spoil(values, vectors.Col(0), fault)
			checkDecomposition(c, "", a, vectors, values, vectors, eigenLimit(n))
		})
	}
}

// skewed is an algebra whose product is commutative, but off by a fault.
type skewed struct {
	jordan.Algebra
	fault float64
}

func (a skewed) Multiply(dst, x, y []float64) {
	extra := a.fault * x[1] * y[1]
	a.Algebra.Multiply(dst, x, y)
	dst[2] += extra
}

// lopsided is a scaling whose dual side is off by a fault.
type lopsided struct {
	jordan.Scaling
	fault float64
}

func (w lopsided) ScaleDual(dst, s []float64) { w.Scaling.ScaleDual(dst, times(1+w.fault, s)) }

func TestJordanChecksBite(t *testing.T) {
	a, s := jordan.Symmetric(3), fuzz.FromSeed(1)
	x, y, z := s.Interior(a, 10), s.Interior(a, 10), s.Normal(a.Dim())
	for _, want := range []string{"the Jordan identity", "Q_(Q_x y)", "c_i o c_i"} {
		bites(t, want, 1e-6, func(c *claims, fault float64) { checkAlgebra(c, skewed{a, fault}, x, y, z) })
	}
	bites(t, "W s = lambda", 1e-9, func(c *claims, fault float64) { checkScaling(c, a, lopsided{a.NewScaling(nil), fault}, x, y, z, 30) })
}

// The lemmas must object to a step in the opposite direction.
func TestLemmasBite(t *testing.T) {
	step := func(c *claims, values []float64, p func(float64) float64, fault float64) *scaledStep {
		s := fuzz.FromSeed(1)
		step := newScaledStep(s, c, jordan.Product{jordan.Symmetric(2), jordan.Orthant(1)}, values)
		step.split(s, func(t float64) float64 { return (1 - fault) * p(t) }, 0)
		return step
	}
	near, k := []float64{0.9, 1, 1.1}, kernel{ipm.LogPowerKernel{Q: 2, S: 1}}
	bites(t, "2013 Lemma 10", 2, func(c *claims, fault float64) { centring2013(c, step(c, near, oneMinus, fault)) })
	bites(t, "2013 Lemma 14", 2, func(c *claims, fault float64) { feasibility2013(c, step(c, near, oneMinus, fault), 0.01) })
	bites(t, "2017 Lemma 4.2", 2, func(c *claims, fault float64) { oneStep2017(c, step(c, near, oneMinusSquare, fault), 0.01) })
	bites(t, "2022 Lemma 4.8", 2, func(c *claims, fault float64) {
		k.stepLemmas(c, step(c, near, func(t float64) float64 { return -k.Derivative(t) }, fault), 0.5)
	})
	bites(t, "2020 Corollary 4.5", 2, func(c *claims, fault float64) {
		w := wide{tau: 1.0 / 19, beta: 1.0 / 19, alpha2: 1, scaledStep: step(c, near, oneMinus, 0)}
		w.alpha1 = w.provedStep()
		w.scaledStep = step(c, times(math.Sqrt(3)/mat.Norm(near), near), w.rightSide, fault)
		w.stepLemmas(c)
	})
}
