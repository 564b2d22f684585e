package mat

import (
	"fmt"
	"math"
	"math/rand"
	"testing"
)

func TestVectorKernels(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for n := range 80 {
			x, y, dst := newGuarded(rng, n, 1), newGuarded(rng, n, 1), newGuarded(rng, n, 1)
			dot := 0.0
			for i := range n {
				dot += x.At(i, 0) * y.At(i, 0)
			}
			if got := Dot(x.Col(0), y.Col(0)); !(math.Abs(got-dot) <= rounding(n)) {
				t.Fatalf("Dot of length %d is %g, want %g", n, got, dot)
			}
			times := func(alpha float64) Dense { return FromRows([][]float64{{alpha}}) }
			want := plainProduct(y.Dense, 1, x.Dense, times(0.3), -2)
			Combine(dst.Col(0), 0.3, x.Col(0), -2, y.Col(0))
			dst.expect(t, "Combine", want, rounding(1))
			want = plainProduct(y.Dense, 1, x.Dense, times(0.3), 1)
			Axpy(y.Col(0), 0.3, x.Col(0))
			y.expect(t, "Axpy", want, rounding(1))
			want = plainProduct(x.Dense, 1, x.Dense, times(0.3), 0)
			Scale(x.Col(0), 0.3)
			x.expect(t, "Scale", want, 0)
		}
	})
}

func TestMulVec(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, r := range readings {
			for trial := range 90 {
				m, n, beta := trial/2, trial/2, float64(trial%2)/2
				if !r.square() {
					n = rng.Intn(30)
				}
				a, full := r.operand(rng, m, n)
				x, y := newGuarded(rng, n, 1), newGuarded(rng, m, 1)
				if beta == 0 {
					y.spoil(true)
				}
				want := plainProduct(y.Dense, -0.7, full, x.Dense, beta)
				MulVec(y.Col(0), -0.7, a, x.Col(0), beta)
				y.expect(t, fmt.Sprintf("%s %dx%d", r, m, n), want, rounding(n))
			}
		}
	})
}

func TestSolveVec(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, r := range []reading{"lower", "upper"} {
			for n := range 45 {
				triangle, full := r.operand(rng, n, n)
				x := newGuarded(rng, n, 1)
				want := x.Clone()
				x.CopyFrom(plainProduct(want, 1, full, want, 0))
				SolveVec(triangle, x.Col(0))
				x.expect(t, fmt.Sprintf("%s of order %d", r, n), want, rounding(n))
			}
		}
	})
}

func TestMaxAbsSeesEveryEntry(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for n := range 27 {
			for i := range n {
				for _, v := range []float64{2, -2, math.Inf(-1), math.NaN(), math.Copysign(0, -1)} {
					x := newGuarded(rng, n, 1).Col(0)
					if v == 0 {
						Scale(x, 0)
					}
					x[i] = v
					got := MaxAbs(x)
					if math.Float64bits(got) != math.Float64bits(math.Abs(v)) && !(math.IsNaN(got) && math.IsNaN(v)) {
						t.Fatalf("%g at %d of %d: got %g", v, i, n, got)
					}
				}
			}
		}
	})
}

func TestNormAndMaxAbs(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for _, c := range []struct {
		x             []float64
		norm, largest float64
	}{
		{nil, 0, 0},
		{[]float64{0, 0}, 0, 0},
		{[]float64{3, -4}, 5, 4},
		{[]float64{0x3p900, -0x4p900}, 0x5p900, 0x4p900},
		{[]float64{0x3p-1070, -0x4p-1070}, 0x5p-1070, 0x4p-1070},
		{[]float64{1, -inf}, inf, inf},
		{[]float64{inf, nan, 1}, nan, nan},
	} {
		if norm, largest := Norm(c.x), MaxAbs(c.x); !same(norm, c.norm) || !same(largest, c.largest) {
			t.Errorf("%v: Norm %g and MaxAbs %g, want %g and %g", c.x, norm, largest, c.norm, c.largest)
		}
	}
}
