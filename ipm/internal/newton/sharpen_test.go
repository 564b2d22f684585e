package newton

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Two rows that agree to eight digits are one row to the Schur complement.
func TestSharpFactorSeparatesNearlyEqualRows(t *testing.T) {
	const apart = 1e-8
	cones := jordan.Product{jordan.Orthant(4), jordan.SecondOrder(3), jordan.Symmetric(3)}
	p := planted.New(1, planted.Shape{Rows: 4, Density: 1, Cones: cones})
	for j := range p.A.Cols {
		_, column := p.A.Col(j)
		column[1] = column[0] + apart*column[1]
	}
	p.B[1] = p.B[0] + apart*p.B[1]
	x := newFixture(t, 0, cones, p, true)
	x.aimAtResiduals(t, false)
	difference := func(r []float64) float64 { return r[1]/x.form.RowScale[1] - r[0]/x.form.RowScale[0] }
	miss := func(sharp bool) float64 {
		x.Assemble()
		if !x.CanSharpen() || !x.Factor(1, sharp) {
			t.Fatal("no factorisation")
		}
		x.Aim(&x.residuals, false)
		d, left := x.form.NewPoint(), slices.Clone(x.residuals.Primal)
		x.Solve(&d, 1, make([]float64, x.form.Dim), 0, math.Inf(1))
		x.form.Apply(left, -1, d.X, 1)
		return math.Abs(difference(left) / difference(x.residuals.Primal))
	}
	if plain, sharp := miss(false), miss(true); !(plain > 0.1 && sharp < 1e-2) {
		t.Errorf("the rows' difference is missed by %g with the plain factor and by %g with the sharp one", plain, sharp)
	}
}

func TestScaledConstraintsMatchScaleDual(t *testing.T) {
	const n = 70
	x := newFixture(t, 0, jordan.Product{jordan.Symmetric(n)}, structured(n, true), true)
	got, want := mat.NewDense(x.form.Dim, x.form.Rows), x.form.ByRow.Dense()
	x.scaleConstraints(got)
	for i := range want.Cols {
		x.cones[0].scaling().ScaleDual(want.Col(i), want.Col(i))
	}
	if mat.Axpy(got.Data, -1, want.Data); !(mat.MaxAbs(got.Data) <= 1e-13*mat.MaxAbs(want.Data)) {
		t.Errorf("the scaled constraints differ by %g", mat.MaxAbs(got.Data))
	}
}
