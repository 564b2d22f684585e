package ipm_test

import (
	"context"
	"math"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func sparseRows(rows [][]float64) *mat.Sparse {
	a := &mat.Sparse{Rows: len(rows), Cols: len(rows[0]), Start: []int{0}}
	for j := range a.Cols {
		for i, row := range rows {
			if row[j] != 0 {
				a.Index, a.Values = append(a.Index, i), append(a.Values, row[j])
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}

// chain minimises sign x_n, where x_1 - 1 and each x_(i+1) - 10 x_i have that sign.
func chain(n int, sign float64) *ipm.Problem {
	p := &ipm.Problem{Cones: jordan.Product{jordan.Orthant(2 * n)}, B: make([]float64, n), C: make([]float64, 2*n)}
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, 2*n)
		if rows[i][i], rows[i][n+i] = 1, -sign; i > 0 {
			rows[i][i-1] = -10
		}
	}
	p.A, p.B[0], p.C[n-1] = sparseRows(rows), 1, sign
	return p
}

// corner has a matrix of order 2 with X_11 = 1, and further rows.
func corner(cone jordan.Algebra, c, b []float64, rows ...[]float64) *ipm.Problem {
	rows = append(rows, []float64{1, 0, 0, 0}[:cone.Dim()])
	for i := range rows {
		rows[i] = rows[i][:cone.Dim()]
	}
	return &ipm.Problem{Cones: jordan.Product{cone}, A: sparseRows(rows), B: append(b, 1), C: c[:cone.Dim()]}
}

func TestHugeSolutionsAreNotCertificates(t *testing.T) {
	// x_0 - x_1 = 1 and x_2 = 1e5 make x_0 + x_1 >= 1e10.
	parabola := &ipm.Problem{
		Cones: jordan.Product{jordan.SecondOrder(3)},
		A:     sparseRows([][]float64{{1, -1, 0}, {0, 0, 1}}), B: []float64{1, 1e5}, C: []float64{1, 1, 0},
	}
	for _, c := range []struct {
		name            string
		problem         *ipm.Problem
		tolerance, want float64
	}{
		{"chain from below", chain(12, 1), 0, 1e11},
		{"chain from above", chain(12, -1), 0, -1e11},
		{"long chain from below", chain(60, 1), 0, 1e59},
		{"long chain from above", chain(60, -1), 0, -1e59},
		{"square", corner(jordan.Symmetric(2), []float64{0, 0, 1}, []float64{2e9}, []float64{0, 1, 0}), 0, 1e18},
		{"complex square", corner(jordan.Hermitian(2), []float64{0, 0, 1, 0}, []float64{2e9}, []float64{0, 0, 0, 1}), 0, 1e18},
		{"flat parabola", corner(jordan.Symmetric(2), []float64{0, -1, 1e-10}, nil), 0, -1e10},
		{"loose tolerance", parabola, 1e-3, 1e10},
	} {
		r, err := ipm.Solve(context.Background(), c.problem, ipm.Options{Tolerance: c.tolerance})
		if err != nil {
			t.Fatal(err)
		}
		if r.Status == ipm.PrimalInfeasible || r.Status == ipm.DualInfeasible ||
			r.Status == ipm.Optimal && math.Abs(r.Objective/c.want-1) > 10*max(c.tolerance, 1e-7) {
			t.Errorf("%s: %s at %g, but the optimum is %g", c.name, r.Status, r.Objective, c.want)
		}
	}
}
