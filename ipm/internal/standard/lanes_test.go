package standard

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// ragged has lines of every length from none to beyond longLine, both ways.
func ragged(random *rand.Rand, rows, cols int) *mat.Sparse {
	a := &mat.Sparse{Rows: rows, Cols: cols, Start: []int{0}}
	for range cols {
		density := random.Float64() * random.Float64()
		for i := range rows {
			if random.Float64() < density*float64(i)/float64(rows) {
				a.Index, a.Values = append(a.Index, i), append(a.Values, random.NormFloat64())
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}

func TestProductsMatchThoseOfTheCompressedMatrix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{0, 3}, {1, 1}, {5, 3}, {90, 101}, {150, 5000}} {
		a := ragged(random, size[0], size[1])
		w := mat.NewWorkspace(3)
		f := New(a.Cols, jordan.Product{}, a, w)
		x, y := planted.Normal(random, a.Cols), planted.Normal(random, a.Rows)
		f.Load(a, y, x, true)
		magnitudes := *a
		magnitudes.Values = absolute(a.Values)
		check := func(what string, got []float64, multiply func(dst []float64, alpha float64, x []float64, beta float64), alpha float64, x []float64, beta float64, want []float64) {
			want = slices.Clone(want)
			multiply(want, alpha, x, beta)
			if mat.Axpy(got, -1, want); !(mat.MaxAbs(got) <= 1e-14*mat.MaxAbs(want)) {
				t.Errorf("%v, %v: %s is off by %g", cpu.Active, size, what, mat.MaxAbs(got))
			}
		}
		cpu.Each(func(cpu.Path) {
			u, v, sizes := slices.Clone(y), slices.Clone(x), make([]float64, a.Rows+a.Cols)
			f.Apply(u, 2, x, 3)
			check("2Ax + 3y", u, a.MulVec, 2, x, 3, y)
			f.AddAdjoint(v, -2, y)
			check("x - 2A'y", v, a.MulTransVec, -2, y, 1, x)
			f.ApplyWithSizes(u, sizes[:a.Rows], x)
			check("Ax", u, a.MulVec, 1, x, 0, y)
			check("|A||x|", sizes[:a.Rows], magnitudes.MulVec, 1, absolute(x), 0, y)
			f.AdjointWithSizes(v, sizes[:a.Cols], y)
			check("A'y", v, a.MulTransVec, 1, y, 0, x)
			check("|A|'|y|", sizes[:a.Cols], magnitudes.MulTransVec, 1, absolute(y), 0, x)
		})
		w.Release()
	}
}

func absolute(x []float64) []float64 {
	x = slices.Clone(x)
	for i, v := range x {
		x[i] = math.Abs(v)
	}
	return x
}

func TestReciprocalIsExact(t *testing.T) {
	for exponent := -maxExponent; exponent <= maxExponent; exponent++ {
		if scale := math.Ldexp(1, exponent); Reciprocal(scale) != 1/scale {
			t.Errorf("the reciprocal of %g is not %g", scale, Reciprocal(scale))
		}
	}
}
