package newton

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Two rows that agree to eight digits are one row to the Schur complement.
func TestSharpFactorSeparatesNearlyEqualRows(t *testing.T) {
	const apart = 1e-11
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

func TestApplySchurMatchesTheAssembledMatrix(t *testing.T) {
	cones := jordan.Product{jordan.Orthant(4), jordan.SecondOrder(3), jordan.Symmetric(5), jordan.Hermitian(2)}
	x := newFixture(t, 2, cones, planted.New(2, planted.Shape{Rows: 7, Free: 2, Density: 1, Cones: cones}), true)
	x.Assemble()
	got, want := []float64{1, -2, 3, -4, 5, -6, 7}, make([]float64, 7)
	mat.MulVec(want, 1, x.reduced.matrix.dense.Symmetric(), got, 0)
	x.applySchur(got)
	if mat.Axpy(got, -1, want); !(mat.MaxAbs(got) <= 1e-13*mat.MaxAbs(want)) {
		t.Errorf("the products differ by %g", mat.MaxAbs(got))
	}
}

func TestPivotingFindsTheRank(t *testing.T) {
	const n, rank = 2*pivotPanel + 9, pivotPanel + 5
	random := rand.New(rand.NewPCG(1, 2))
	b, a, w := mat.NewDense(n, rank), mat.NewDense(n, n), mat.NewWorkspace(1)
	for k := range b.Data {
		b.Data[k] = math.Ldexp(random.NormFloat64(), k%n) // rows of every size
	}
	w.Mul(a, 1, b.Plain(), b.T(), 0)
	var p pivoted
	p.begin(a.Clone())
	if p.advance(w, 1e-12, 1e-15, n); p.rank != rank {
		t.Fatalf("the rank is %d, not %d", p.rank, rank)
	}
	for i := range n {
		for j := 0; j <= i; j++ {
			got := 0.0
			for k := range min(j+1, rank) {
				got += p.a.At(i, k) * p.a.At(j, k)
			}
			if want := a.At(p.order[i], p.order[j]); !(math.Abs(got-want) <= 1e-13*math.Sqrt(p.diagonal[i]*p.diagonal[j])) {
				t.Fatalf("entry (%d, %d) of L L' is %g, not %g", i, j, got, want)
			}
		}
	}
	p.begin(a.Clone())
	if p.advance(w, 1e-12, 1e-15, 3); p.rank != n-3 {
		t.Errorf("%d rows are left, where 3 may be", n-p.rank)
	}
}

// The right side of a dependent row is noise, which must not be divided by noise.
func TestSharpFactorLeavesADependentRowAlone(t *testing.T) {
	cones := jordan.Product{jordan.Symmetric(3)}
	p := planted.New(3, planted.Shape{Rows: 4, Density: 1, Cones: cones})
	for j := range p.A.Cols {
		_, column := p.A.Col(j)
		column[3] = 0.3*column[0] - 1.7*column[1]
	}
	p.B[3] = 0.3*p.B[0] - 1.7*p.B[1]
	x := newFixture(t, 0, cones, p, true)
	if x.Assemble(); !x.Factor(1, true) {
		t.Fatal("no factorisation")
	}
	y := slices.Clone(x.form.B)
	x.reduced.matrix.solve(y)
	size := mat.MaxAbs(y)
	x.applySchur(y)
	if mat.Axpy(y, -1, x.form.B); !(size < 1e3 && mat.MaxAbs(y) < 1e-12) {
		t.Errorf("the solution has size %g and residual %g", size, mat.MaxAbs(y))
	}
}
