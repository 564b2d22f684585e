package standard

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

var shape = planted.Shape{Rows: 8, Free: 2, Bounds: 3, Density: 0.9,
	Cones: jordan.Product{jordan.Orthant(7), jordan.Product{jordan.Symmetric(1), jordan.SecondOrder(3)}, jordan.Symmetric(3)}}

func badlyScaledForm() (*Form, planted.Problem) {
	p := planted.New(1, shape)
	for k, i := range p.A.Index {
		p.A.Values[k] *= math.Pow(10, float64(i-4))
	}
	f := New(shape.Free, shape.Cones, p.A, nil)
	f.Load(p.A, p.B, p.C, false)
	return f, p
}

func TestLayout(t *testing.T) {
	f, _ := badlyScaledForm()
	want := []Block{{jordan.Orthant(8), 2, 10}, {jordan.SecondOrder(3), 10, 13}, {jordan.Symmetric(3), 13, 19}}
	if !slices.Equal(f.Blocks, want) || f.Rank != 13 || !f.HasMatrix {
		t.Errorf("blocks %v of rank %d", f.Blocks, f.Rank)
	}
	if !slices.Equal(f.Bounds, []Bound{{2, 5, 7}, {3, 6, 8}, {4, 7, 8}}) || f.MainRows != 8 || f.A.Validate() != nil {
		t.Errorf("bounds %v after %d rows", f.Bounds, f.MainRows)
	}
}

func TestEquilibrationBalancesRowsAndRespectsCones(t *testing.T) {
	f, _ := badlyScaledForm()
	for i := range f.Rows {
		if _, row := f.A.Transpose().Col(i); mat.MaxAbs(row) < 0.1 || mat.MaxAbs(row) > 4 {
			t.Errorf("row %d has a largest entry of %g", i, mat.MaxAbs(row))
		}
	}
	for _, b := range f.Blocks[1:] {
		if scales := f.ColScale[b.Start:b.End]; slices.Min(scales) != slices.Max(scales) {
			t.Errorf("%v has the scales %v", b.Algebra, scales)
		}
	}
}

// The Lagrangian <c,x> + y'(b - Ax) - <s,x> is the same in both units.
func TestPointsKeepTheirMeaning(t *testing.T) {
	f, p := badlyScaledForm()
	random := rand.New(rand.NewPCG(1, 1))
	x, y, s := planted.Normal(random, f.Dim), planted.Normal(random, f.Rows), planted.Normal(random, f.Dim)
	lagrangian := func(a *mat.Sparse, b, c, x, y, s []float64) float64 {
		r := slices.Clone(b)
		a.MulVec(r, -1, x, 1)
		return mat.Dot(c, x) + mat.Dot(y, r) - mat.Dot(s, x)
	}
	counted := slices.Clone(x) // an entry off the diagonal counts twice
	for j, w := range f.Weight {
		counted[j] *= w * w
	}
	point := f.NewPoint()
	f.Import(&point, x, y, s)
	got, want := f.PrimalScale*f.DualScale*lagrangian(f.A, f.B, f.C, point.X, point.Y, point.S), lagrangian(p.A, p.B, p.C, counted, y, s)
	if math.Abs(got-want) > 1e-12*math.Abs(want) {
		t.Errorf("the Lagrangian is %v in the form and %v in the problem", got, want)
	}
	back := f.NewPoint()
	f.Export(back.X, back.Y, back.S, &point, 1)
	back.Add(-1, &Point{X: x, Y: y, S: s})
	if miss := max(mat.MaxAbs(back.X), mat.MaxAbs(back.Y), mat.MaxAbs(back.S)); miss > 1e-15 {
		t.Errorf("a point comes back changed by %g", miss)
	}
}

func TestSharedPassesMatchPlainOnes(t *testing.T) {
	wide := planted.Shape{Rows: 7, Density: 0.5, Cones: jordan.Product{jordan.Orthant(2*passLength + 5)}}
	p := planted.New(1, wide)
	w := mat.NewWorkspace(3)
	f := New(0, wide.Cones, p.A, w)
	defer w.Release()
	f.Load(p.A, p.B, p.C, true)
	got, want := f.NewPoint(), f.NewPoint()
	f.Combine(got.X, 2, p.C, 3, p.C)
	mat.Combine(want.X, 2, p.C, 3, p.C)
	f.Apply(got.Y, 1e-6, p.C, 0)
	p.A.MulVec(want.Y, 1e-6, p.C, 0)
	f.AddAdjoint(got.S, 1e-3, p.B)
	p.A.MulTransVec(want.S, 1e-3, p.B, 0)
	got.Add(-1, &want)
	if miss := max(mat.MaxAbs(got.X), mat.MaxAbs(got.Y), mat.MaxAbs(got.S)); !(miss <= 1e-14) {
		t.Errorf("the passes differ by %g", miss)
	}
}

func TestALeanFormHasTheSameAdjoint(t *testing.T) {
	shape := planted.Shape{Rows: 2 * leanColumn, Density: 1, Cones: jordan.Product{jordan.Symmetric(9)}}
	p := planted.New(1, shape)
	f := New(0, shape.Cones, p.A, nil)
	f.Load(p.A, p.B, p.C, false)
	full := NewOperator(f.A, nil)
	full.Load(f.A)
	got := make([]float64, f.Dim)
	f.AddAdjoint(got, 2, f.B)
	size := mat.MaxAbs(got)
	if full.AddAdjoint(got, -2, f.B); f.byColumn != nil || !(mat.MaxAbs(got) < 1e-14*size) {
		t.Errorf("lean: %v; the products differ by %g", f.byColumn == nil, mat.MaxAbs(got))
	}
}

func TestFitsTellsEveryChangeOfThePattern(t *testing.T) {
	f, p := badlyScaledForm()
	if !f.Fits(p.A) {
		t.Fatal("its own pattern does not fit")
	}
	changes := 0
	for j := range p.A.Cols {
		rows, _ := p.A.Col(j)
		for k := range rows {
			if rows[k]++; p.A.Validate() == nil {
				if changes++; f.Fits(p.A) {
					t.Errorf("column %d fits with the rows %v", j, rows)
				}
			}
			rows[k]--
		}
	}
	if changes == 0 {
		t.Error("no entry could move")
	}
}
