package model_test

import (
	"context"
	"math"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
)

func TestMisuseIsAnErrorFromSolve(t *testing.T) {
	one, nan := model.Const(1), math.NaN()
	type fixture struct {
		*model.Model
		x model.Vector
		a model.Matrix
	}
	for want, misuse := range map[string]func(fixture){
		`variable "y" has the bounds [NaN, 1]`:             func(m fixture) { m.Scalar("y", nan, 1) },
		`row "r" has the bounds [+Inf, +Inf]`:              func(m fixture) { m.Between("r", m.x[0], inf, inf) },
		`vector "v": its length is -1`:                     func(m fixture) { m.Vector("v", -1, 0, 1) },
		`matrix "S": its order is 1000000`:                 func(m fixture) { m.Symmetric("S", 1e6) },
		`row "r": the coefficient of variable "x[1]" is`:   func(m fixture) { m.Equal("r", model.Dot([]float64{1, nan}, m.x), one) },
		`objective: its constant is +Inf`:                  func(m fixture) { m.Minimize(model.Const(inf)) },
		`row 0: a variable belongs to another model`:       func(m fixture) { m.Equal("", model.New().Scalar("", 0, 1), one) },
		`1 weights for 2 expressions`:                      func(m fixture) { m.Minimize(model.Dot([]float64{1}, m.x)) },
		`cone "c": vectors of lengths 2 and 0`:             func(m fixture) { m.SecondOrder("c", one, m.x.Sub(nil)) },
		`row "below": a norm or a sum of squares`:          func(m fixture) { m.AtLeast("below", model.Norm(m.x...), one) },
		`row "equal": a norm or a sum of squares`:          func(m fixture) { m.Equal("equal", model.Norm(m.x...), one) },
		`row "nested": a norm or a sum of squares`:         func(m fixture) { m.AtMost("nested", model.Norm(model.Norm(m.x...)), one) },
		`objective: a norm or a sum of squares`:            func(m fixture) { m.Maximize(model.SumSquares(m.x...)) },
		`entry (0, 0): two expressions with variables`:     func(m fixture) { m.PSD("", m.a.Mul(m.a)) },
		`matrix inequality "p": the matrix is 1 by 2`:      func(m fixture) { m.PSD("p", model.MatrixOf(m.x)) },
		`"wide": the matrix has order 268435456`:           func(m fixture) { m.PSD("wide", zeroMatrix(28)) },
		`the matrix is 0 by 0`:                             func(m fixture) { m.PSD("", model.Matrix{}) },
		`"skew": the matrix is not symmetric`:              func(m fixture) { m.PSD("skew", model.MatrixOf(m.x, model.Vector{{}, one})) },
		`"imaginary": the matrix is not symmetric`:         func(m fixture) { m.PSD("imaginary", model.Complex(m.a, m.a)) },
		`a 2 by 2 matrix and a 3 by 3 matrix have no sum`:  func(m fixture) { m.PSD("", m.a.Add(model.Identity(3)).T().Scale(2)) },
		`a 2 by 2 matrix and a 1 by 1 matrix have no prod`: func(m fixture) { m.Minimize(model.Sum(m.a.MulVec(m.x[:1])...)) },
		`a 2 by 2 matrix has no entry (2, 0)`:              func(m fixture) { m.Minimize(m.a.At(2, 0)) },
		`a 1 by 2 matrix has no trace`:                     func(m fixture) { m.Minimize(model.MatrixOf(m.x).Trace()) },
		`rows of lengths 2 and 1`:                          func(m fixture) { m.Minimize(model.Norm(model.MatrixOf(m.x, m.x[:1]).Entries()...)) },
		`blocks of heights 2 and 3`:                        func(m fixture) { m.PSD("", model.BlockMatrix([][]model.Matrix{{m.a, model.Identity(3)}})) },
		`has a stride of 0 and 0 numbers`:                  func(m fixture) { m.PSD("", model.ConstMatrix(mat.Dense{Rows: 2, Cols: 2})) },
		`a sparse matrix is nil`:                           func(m fixture) { m.PSD("", model.SparseMatrix(nil)) },
		`not a plain variable`:                             func(m fixture) { m.SetBounds(0, 1, m.x[0].Scale(2)) },
		`there is no variable "z"`:                         func(m fixture) { z, _ := m.Variable("z"); m.Minimize(z) },
	} {
		m := model.New()
		misuse(fixture{m, m.Vector("x", 2, 0, 1), m.Symmetric("A", 2)})
		if _, err := m.Solve(context.Background(), ipm.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	for _, o := range []ipm.Options{{Tolerance: math.NaN()}, {MaxIterations: -1}, {Start: &ipm.Point{}}} {
		if _, err := model.New().Solve(context.Background(), o); err == nil {
			t.Errorf("no error for %+v", o)
		}
	}
}

func TestLongAndSharedExpressions(t *testing.T) {
	m := model.New()
	x := m.Vector("", 100_000, 1, 2)
	var chain model.Expr
	for _, v := range x {
		chain = chain.Add(v)
	}
	doubled := x[0].Add(x[1])
	for range 200 { // 2^200 paths lead to each variable
		doubled = doubled.Add(doubled).Scale(0.5)
	}
	m.Minimize(chain.Sub(doubled.Scale(3)))
	s := solve(t, m, ipm.Options{}, ipm.Optimal)
	near(t, "the objective", s.Objective, 100_002-12)
	near(t, "the shared expression", s.Value(doubled), 4)
}

func TestDualsAreRatesOfChange(t *testing.T) {
	for _, sense := range []float64{1, -1} {
		// Each of the four shifts raises one right side or bound.
		solveWith := func(shift [4]float64) (float64, []float64) {
			m := model.New()
			x, y, z := m.Scalar("", 1+shift[0], inf), m.Scalar("", -inf, inf), m.Scalar("", -inf, inf)
			row := m.AtMost("", model.Norm(x, y), model.Const(2+shift[1]))
			cone := m.Rotated("", z.Sub(model.Const(shift[2])), model.Const(1), model.Vector{y})
			w := m.Scalar("", -inf, inf)
			lmi := m.PSD("", model.MatrixOf(model.Vector{w.Sub(model.Const(shift[3])), x}, model.Vector{x, model.Const(1)}))
			if objective := model.Dot([]float64{1, -5, 2, 3}, model.Vector{x, y, z, w}); sense > 0 {
				m.Minimize(objective)
			} else {
				m.Maximize(objective.Scale(-1))
			}
			s := solve(t, m, ipm.Options{Tolerance: 1e-9}, ipm.Optimal)
			return s.Objective, []float64{s.ReducedCost(x), s.Dual(row), s.ConeDual(cone)[0], s.MatrixDual(lmi).At(0, 0)}
		}
		_, duals := solveWith([4]float64{})
		for k, dual := range duals {
			var up, down [4]float64
			up[k], down[k] = 1e-3, -1e-3
			above, _ := solveWith(up)
			below, _ := solveWith(down)
			if rate := (above - below) / 2e-3; math.Abs(rate) < 0.1 || math.Abs(rate-dual) > 2e-3 {
				t.Errorf("sense %v: dual %d is %g, but the objective changes at the rate %g", sense, k, dual, rate)
			}
		}
	}
}

func TestLeastSquares(t *testing.T) {
	m := model.New()
	x := m.Vector("x", 2, -inf, inf)
	a := model.ConstMatrix(mat.FromRows([][]float64{{1, 0}, {1, 1}, {1, 2}}))
	squares := model.SumSquares(a.MulVec(x).Sub(model.ConstVector([]float64{6, 0, 0}))...)
	m.Minimize(squares.Scale(2).Add(model.Norm(model.Const(3), model.Const(4))))
	m.AtMost("again", squares, model.Const(100))
	s := solve(t, m, ipm.Options{}, ipm.Optimal)
	near(t, "the objective", s.Objective, 17)
	near(t, "the sum of squares", s.Value(squares), 6)
	if got := info(t, m); !slices.Equal(got.Rotated, []int{5}) || got.Variables != 3 {
		t.Errorf("a sum of squares used twice gives %+v", got)
	}
}

func TestMissingValues(t *testing.T) {
	m, other := model.New(), model.New()
	x := m.Scalar("x", 0, 1)
	m.AtLeast("floor", x, model.Const(3))
	floor, found := m.Row("floor")
	s := solve(t, m, ipm.Options{}, ipm.PrimalInfeasible)
	near(t, "the certificate's weight", s.Dual(floor), 0.5)
	if !found || !math.IsNaN(s.Value(x)) || s.Values() != nil || !math.IsNaN(s.Dual(model.Row{})) || !math.IsNaN(s.Dual(m.Equal("later", x, x))) ||
		!math.IsNaN(s.ReducedCost(other.Scalar("", 0, 1))) || s.ConeDual(model.Cone{}) != nil || s.MatrixDual(m.PSD("", model.Identity(1))).Order() != 0 {
		t.Error("a value that the solution lacks is not NaN or empty")
	}
}

// TestHermitianAgreesWithItsRealEmbedding finds the largest eigenvalue of
// G^H G for a complex G, from both sides and through [R -S; S R].
func TestHermitianAgreesWithItsRealEmbedding(t *testing.T) {
	const n = 4
	random := rand.New(rand.NewSource(1))
	parts := [2]mat.Dense{mat.NewDense(n, n), mat.NewDense(n, n)}
	for _, part := range parts {
		for k := range part.Data {
			part.Data[k] = random.NormFloat64()
		}
	}
	re, im := model.ConstMatrix(parts[0]), model.ConstMatrix(parts[1])
	embedding := model.BlockMatrix([][]model.Matrix{{re, im.Scale(-1)}, {im, re}})
	dense, _ := solve(t, model.New(), ipm.Options{}, ipm.Optimal).MatrixValue(embedding.T().Mul(embedding))
	values, _, err := eig.Symmetric(dense)
	if err != nil {
		t.Fatal(err)
	}
	for _, g := range []model.Matrix{model.Complex(re, im), embedding} {
		h := g.T().Mul(g)
		order, _ := h.Size()
		m := model.New()
		bound := m.Scalar("bound", -inf, inf)
		m.PSD("", model.Identity(order).Times(bound).Sub(h))
		m.Minimize(bound)
		near(t, "the least bound", solve(t, m, ipm.Options{}, ipm.Optimal).Objective, values[2*n-1])

		m = model.New()
		x := m.Hermitian("X", order)
		m.PSD("", x)
		m.Equal("", x.Trace(), model.Const(1))
		m.Maximize(h.Dot(x))
		s := solve(t, m, ipm.Options{}, ipm.Optimal)
		near(t, "the largest product", s.Objective, values[2*n-1])
		near(t, "its trace form", s.Value(g.Mul(x).Mul(g.T()).Trace()), s.Objective)
		_, imag := s.MatrixValue(x)
		near(t, "an imaginary part", s.LMIs()[0].Value.ImagAt(0, 1), imag.At(0, 1))
	}
}

func TestNamesAndMatrixValues(t *testing.T) {
	m := model.New()
	h := m.Hermitian("H", 2)
	m.SetBounds(1, 1, h.At(0, 0), h.At(1, 1))
	m.SecondOrder("c", model.Const(0.5), model.Vector{h.At(0, 1)})
	m.PSD("lmi", h)
	m.Maximize(h.ImagAt(0, 1).Add(h.At(1, 0).Scale(9)))
	if got := slices.Concat(m.VariableNames(), m.RowNames()); !slices.Equal(got, []string{"H[0,0]", "H[1,0]", "H.im[1,0]", "H[1,1]", "c[0]", "c[1]"}) {
		t.Errorf("the names are %q", got)
	}
	value := solve(t, m, ipm.Options{}, ipm.Optimal).LMIs()[0].Value
	near(t, "the real part", value.Dense().At(0, 1), 0.5)
	near(t, "the imaginary part", value.ImagAt(1, 0), -math.Sqrt(0.75))
	if !math.IsNaN(value.At(2, 0)) {
		t.Error("an entry outside the matrix is not NaN")
	}
}

// zeroMatrix has order 2^doublings, and takes no memory.
func zeroMatrix(doublings int) model.Matrix {
	z := model.MatrixOf(model.Vector{{}})
	for range doublings {
		z = model.BlockMatrix([][]model.Matrix{{z, z}, {z, z}})
	}
	return z
}
