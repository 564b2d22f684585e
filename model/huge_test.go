package model_test

import (
	"context"
	"math"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// squareBounds are the ways to require y >= x^2.
var squareBounds = map[string]func(m *model.Model, x, y model.Expr){
	"sum of squares": func(m *model.Model, x, y model.Expr) { m.AtMost("", model.SumSquares(x), y) },
	"rotated":        func(m *model.Model, x, y model.Expr) { m.Rotated("", model.Const(0.5), y, model.Vector{x}) },
	"matrix": func(m *model.Model, x, y model.Expr) {
		m.PSD("", model.MatrixOf(model.Vector{model.Const(1), x}, model.Vector{x, y}))
	},
}

func TestHugeSquaresAreNotCertificates(t *testing.T) {
	inf := math.Inf(1)
	for name, bound := range squareBounds {
		for _, size := range []float64{1e8, 1e10, 1e14} {
			square, parabola, repeated := model.New(), model.New(), model.New()
			v := square.Vector("", 2, -inf, inf)
			square.PSD("", model.MatrixOf(model.Vector{v[0].Sub(model.Const(size))}))
			bound(square, v[0], v[1])
			square.Minimize(v[1])

			v = parabola.Vector("", 2, -inf, inf)
			bound(parabola, v[0], v[1])
			parabola.Maximize(v[0].Sub(v[1].Scale(1 / size)))

			v = repeated.Vector("", 5, math.Log10(size), inf)
			for i := range len(v) - 1 {
				bound(repeated, v[i], v[i+1])
			}
			repeated.Minimize(v[4])

			for m, want := range map[*model.Model]float64{square: size * size, parabola: size / 4, repeated: math.Pow(math.Log10(size), 16)} {
				s, err := m.Solve(context.Background(), ipm.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if s.Status == ipm.PrimalInfeasible || s.Status == ipm.DualInfeasible || s.Status == ipm.Optimal && math.Abs(s.Objective/want-1) > 1e-5 {
					t.Errorf("%s: %s at %g, but the optimum is %g", name, s.Status, s.Objective, want)
				}
			}
		}
	}
}

// The nearest constant to 0, size and 5 size is their mean.
func TestLargeSumsOfSquaresAreSolved(t *testing.T) {
	for _, size := range []float64{1, 1e3, 1e5, 1e7} {
		m := model.New()
		x := m.Scalar("x", math.Inf(-1), math.Inf(1))
		m.Minimize(model.SumSquares(x, x.Sub(model.Const(size)), x.Sub(model.Const(5*size))))
		s, err := m.Solve(context.Background(), ipm.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if want := 14 * size * size; s.Status != ipm.Optimal || math.Abs(s.Objective/want-1) > 1e-7 || math.Abs(s.Value(x)/size-2) > 1e-3 {
			t.Errorf("%s at %g with x = %g, want %g with x = %g", s.Status, s.Objective, s.Value(x), want, 2*size)
		}
	}
}
