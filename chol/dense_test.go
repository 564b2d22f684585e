package chol

import (
	"errors"
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
	"github.com/symcone/symcone/mat"
)

var denseOrders = []int{0, 1, 2, 3, 7, 8, 9, 16, 17, 25, 50, 97, 131, 290}

// plantedFactor returns a well-conditioned L, and the lower triangle of L D L'
// as a view amid NaNs, which fill its upper triangle too.
func plantedFactor(rng *rand.Rand, n int, negative []bool) (l, a mat.Dense) {
	l, a = mat.NewDense(n, n), amidNaN(n)
	for j := range n {
		l.Set(j, j, 1+rng.Float64())
		for i := j + 1; i < n; i++ {
			l.Set(i, j, (2*rng.Float64()-1)/math.Sqrt(float64(n)))
		}
		clear(a.Col(j)[j:])
		for k := range j + 1 {
			factor := l.At(j, k)
			if negative != nil && negative[k] {
				factor = -factor
			}
			mat.Axpy(a.Col(j)[j:], factor, l.Col(k)[j:])
		}
	}
	return l, a
}

func amidNaN(n int) mat.Dense {
	all := mat.NewDense(n+3, n+2)
	mat.Scale(all.Data, math.NaN())
	return all.View(1, 1, n, n)
}

// expectLower fails unless got, from amidNaN, has want's lower triangle and NaN
// everywhere else.
func expectLower(t *testing.T, what string, got, want mat.Dense) {
	t.Helper()
	for at, v := range got.Data {
		i, j := at%got.Stride, at/got.Stride
		if i >= got.Rows || i < j {
			if !math.IsNaN(v) {
				t.Fatalf("%s: entry (%d, %d) outside the triangle was written", what, i, j)
			}
		} else if !(math.Abs(v-want.At(i, j)) <= 1e-13) {
			t.Fatalf("%s: entry (%d, %d) is %g, want %g", what, i, j, v, want.At(i, j))
		}
	}
}

// expectSolves fails unless solve undoes a product with the symmetric a.
func expectSolves(t *testing.T, rng *rand.Rand, a mat.Dense, solve func([]float64)) {
	t.Helper()
	want, x := make([]float64, a.Rows), make([]float64, a.Rows)
	for i := range want {
		want[i] = rng.Float64()
	}
	mat.MulVec(x, 1, a.Symmetric(), want, 0)
	solve(x)
	if mat.Axpy(x, -1, want); !(mat.MaxAbs(x) <= 1e-12) {
		t.Fatalf("order %d: a solve is wrong by %g", a.Rows, mat.MaxAbs(x))
	}
}

func TestFactorSolveAndInvert(t *testing.T) {
	w, rng := mat.NewWorkspace(3), rand.New(rand.NewSource(1))
	defer w.Release()
	cpu.Each(func(path cpu.Path) {
		for _, n := range denseOrders {
			l, a := plantedFactor(rng, n, nil)
			original := a.Clone()
			if err := Factor(w, a); err != nil {
				t.Fatal(err)
			}
			expectLower(t, fmt.Sprintf("%v: factor of order %d", path, n), a, l)
			expectSolves(t, rng, original, func(x []float64) { Solve(a, x) })
			inverse, want := amidNaN(n), mat.NewDense(n, n)
			for j := range n {
				want.Set(j, j, 1)
				Solve(l, want.Col(j))
			}
			Invert(w, inverse, a)
			expectLower(t, fmt.Sprintf("%v: inverse of order %d", path, n), inverse, want)
		}
	})
}

func TestDenseLDLWithAnySigns(t *testing.T) {
	w, rng := mat.NewWorkspace(2), rand.New(rand.NewSource(2))
	defer w.Release()
	for name, isNegative := range map[string]func(i, n int) bool{
		"none":        func(int, int) bool { return false },
		"all":         func(int, int) bool { return true },
		"a border":    func(i, n int) bool { return i > 3*n/4 },
		"the leading": func(i, n int) bool { return i < n/3 },
		"scattered":   func(i, _ int) bool { return i*i%7 < 2 },
	} {
		for _, n := range append(denseOrders, 430) {
			negative := make([]bool, n)
			for i := range negative {
				negative[i] = isNegative(i, n)
			}
			l, a := plantedFactor(rng, n, negative)
			original, f := a.Clone(), NewDenseLDL(n, negative)
			if replaced, err := f.Factor(w, a, Regularization{1e-12, 1e-8}); replaced != 0 || err != nil {
				t.Fatalf("%s, order %d: %d replaced, %v", name, n, replaced, err)
			}
			expectLower(t, fmt.Sprintf("%s, order %d", name, n), a, l)
			expectSolves(t, rng, original, func(x []float64) { f.Solve(nil, x) })
		}
	}
}

func TestFailureNamesItsPivot(t *testing.T) {
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1), math.Inf(-1)} {
		for _, index := range []int{0, 7, 8, 41, 59} {
			_, a := plantedFactor(rand.New(rand.NewSource(3)), 60, nil)
			a.Set(index, index, bad)
			var pivot *PivotError
			if err := Factor(nil, a.Clone()); !errors.As(err, &pivot) || pivot.Index != index {
				t.Errorf("%g at %d: %v", bad, index, err)
			}
			if Definite(nil, a.Clone()) {
				t.Errorf("%g at %d: Definite", bad, index)
			}
			if _, err := NewDenseLDL(60, nil).Factor(nil, a, Regularization{1e-12, 1e-8}); (err == nil) != (bad == -1) {
				t.Errorf("%g at %d, regularised: %v", bad, index, err)
			}
		}
	}
}

func TestRuinedPivotsAreReplaced(t *testing.T) {
	for _, c := range []struct {
		name     string
		diagonal float64 // of the second row; the pivot is 4 less
		negative bool
		want     float64
		replaced int
	}{
		{"sound", 8, false, 4, 0},
		{"cancelled", 4, false, 1, 1},
		{"below the threshold", 4.25, false, 4.25 / 4, 1},
		{"wrong sign", 1, false, 3, 1},
		{"sound and negative", 1, true, 3, 0},
		{"wrongly positive", 20, true, 16, 1},
	} {
		a := mat.FromRows([][]float64{{1, 0, 0}, {2, c.diagonal, 0}, {0, 0, 0}})
		replaced, err := NewDenseLDL(3, []bool{false, c.negative, false}).Factor(nil, a, Regularization{0.125, 0.25})
		// The empty third row is always replaced, by Replacement itself.
		if err != nil || replaced != c.replaced+1 || a.At(1, 1) != math.Sqrt(c.want) || a.At(2, 2) != 0.5 {
			t.Errorf("%s: %v, %d replaced, L = %v", c.name, err, replaced, a.Data)
		}
	}
}

func TestDenseBitsDoNotDependOnThreads(t *testing.T) {
	const n = 440
	_, a := plantedFactor(rand.New(rand.NewSource(4)), n, nil)
	a.MirrorLower()
	cpu.Each(func(path cpu.Path) {
		var first []float64
		for _, threads := range []int{1, 2, 8} {
			w, both := mat.NewWorkspace(threads), mat.NewDense(n, 2*n)
			l := both.View(0, 0, n, n)
			l.CopyFrom(a)
			if !Definite(w, l) {
				t.Fatal("not definite")
			}
			Invert(w, both.View(0, n, n, n), l)
			w.Release()
			if threads == 1 {
				first = both.Data
			} else if !slices.Equal(first, both.Data) {
				t.Errorf("%v: %d threads differ from one", path, threads)
			}
		}
	})
}

func TestDenseFactorIsInterrupted(t *testing.T) {
	_, a := plantedFactor(rand.New(rand.NewSource(5)), 300, nil)
	w, done := mat.NewWorkspace(2), make(chan struct{})
	defer w.Release()
	w.Interrupt(done)
	if err := Factor(w, a.Clone()); err != nil {
		t.Errorf("before the interrupt: %v", err)
	}
	close(done)
	if err := Factor(w, a.Clone()); !errors.Is(err, ErrInterrupted) {
		t.Errorf("after the interrupt: %v", err)
	}
}

func TestDenseRepeatsAllocateNothing(t *testing.T) {
	const n = 150
	negative := make([]bool, n)
	negative[3], negative[90] = true, true
	_, signed := plantedFactor(rand.New(rand.NewSource(6)), n, negative)
	w, f, a, z := mat.NewWorkspace(1), NewDenseLDL(n, negative), mat.NewDense(n, n), mat.NewDense(n, n)
	allocations := testing.AllocsPerRun(3, func() {
		if a.CopyFrom(signed); Definite(w, a) {
			t.Error("an indefinite matrix is Definite")
		}
		a.CopyFrom(signed)
		if _, err := f.Factor(w, a, Regularization{}); err != nil {
			t.Error(err)
		}
		f.Solve(nil, z.Col(0))
		Invert(w, z, a)
	})
	if allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}

// benchmarkDense times a call on all cores. It costs flops times n^3.
func benchmarkDense(b *testing.B, flops float64, call func(w *mat.Workspace, dst, a mat.Dense)) {
	for _, n := range []int{3, 8, 20, 50, 100, 256, 500, 1000, 2000, 4000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			w, rng := mat.NewWorkspace(0), rand.New(rand.NewSource(1))
			defer w.Release()
			a, dst := mat.NewDense(n, n), mat.NewDense(n, n)
			for i := range a.Data {
				a.Data[i] = rng.Float64()
			}
			for i := range n {
				a.Set(i, i, float64(n))
			}
			call(w, dst, a)
			b.ResetTimer()
			for range b.N {
				call(w, dst, a)
			}
			b.ReportMetric(flops*math.Pow(float64(n), 3)*float64(b.N)/b.Elapsed().Seconds()/1e9, "GFLOP/s")
		})
	}
}

// BenchmarkFactor copies the whole matrix and factors the copy.
func BenchmarkFactor(b *testing.B) {
	benchmarkDense(b, 1.0/3, func(w *mat.Workspace, dst, a mat.Dense) {
		if dst.CopyFrom(a); !Definite(w, dst) {
			b.Fatal("not definite")
		}
	})
}

func BenchmarkInvert(b *testing.B) { benchmarkDense(b, 2.0/3, Invert) }

func TestLargeSolvesAreTheSameOnAnyThreads(t *testing.T) {
	const n = 5*solveBlock + 37
	rng := rand.New(rand.NewSource(5))
	_, a := plantedFactor(rng, n, nil)
	f, want := NewDenseLDL(n, nil), normalVector(rng, n)
	if _, err := f.Factor(nil, a, Regularization{}); err != nil {
		t.Fatal(err)
	}
	one, three, w := slices.Clone(want), slices.Clone(want), mat.NewWorkspace(3)
	defer w.Release()
	Solve(a, want)
	f.Solve(nil, one)
	f.Solve(w, three)
	if gap := largestGap(one, want); !(gap <= 1e-12*mat.MaxAbs(want)) || !slices.Equal(one, three) {
		t.Errorf("the blocks are off by %g, and three threads from one by %g", gap, largestGap(one, three))
	}
}
