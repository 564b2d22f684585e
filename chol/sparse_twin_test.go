package chol

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
	"github.com/symcone/symcone/mat"
)

// simplicialFactor is the plain twin of SparseLDL.Factor: it eliminates in the
// given order, a column at a time, and keeps each column of L in a map.
func simplicialFactor(a *mat.Sparse, order []int32, negative []bool) []map[int]float64 {
	place := make([]int, a.Cols)
	l := make([]map[int]float64, a.Cols)
	for k, i := range order {
		place[i], l[k] = k, map[int]float64{k: 0}
	}
	for j := range a.Cols {
		rows, values := a.Col(j)
		for k, i := range rows {
			l[min(place[i], place[j])][max(place[i], place[j])] = values[k]
		}
	}
	for j, column := range l {
		sign := 1.0
		if negative[order[j]] {
			sign = -1
		}
		root := math.Sqrt(sign * column[j])
		for i := range column {
			column[i] *= sign / root
		}
		for k, lkj := range column {
			for i, lij := range column {
				if j < k && k <= i {
					l[k][i] -= lij * sign * lkj
				}
			}
		}
	}
	return l
}

// randomCase draws a small quasi-definite matrix, with or without a border.
func randomCase(rng *rand.Rand) (*mat.Sparse, SparseOptions) {
	n := 1 + rng.Intn(70)
	a := randomPattern(rng, n, rng.Intn(2*n), 2+rng.Intn(5))
	o := SparseOptions{Negative: fillDominant(rng, a, []float64{0, 0.1, 0.5, 1}[rng.Intn(4)])}
	if rng.Intn(2) == 0 {
		o.Last = rng.Intn(n + 1)
	}
	return a, o
}

func factorSparse(t testing.TB, w *mat.Workspace, a *mat.Sparse, o SparseOptions) *SparseLDL {
	t.Helper()
	f, err := Analyze(a, o)
	if err != nil {
		t.Fatal(err)
	}
	if replaced, err := f.Factor(w, a.Values, Regularization{}); replaced != 0 || err != nil {
		t.Fatalf("Factor = %d, %v", replaced, err)
	}
	return f
}

func TestSparseFactorMatchesSimplicial(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for trial := range 150 {
		a, o := randomCase(rng)
		f := factorSparse(t, nil, a, o)
		order := f.analysis.Order
		for k := a.Cols - o.Last; k < a.Cols; k++ {
			if int(order[k]) != k {
				t.Fatalf("trial %d: with Last = %d the order is %v", trial, o.Last, order)
			}
		}
		want := simplicialFactor(a, order, o.Negative)
		for _, p := range f.factor.Panels {
			l := f.factor.dense(&p, 0)
			for j := range l.Cols {
				column := want[int(p.First)+j]
				for k, i := range f.factor.PanelRows(&p)[j:] {
					if got := l.At(j+k, j); !(math.Abs(got-column[int(i)]) <= 1e-13) {
						t.Fatalf("trial %d: L(%d, %d) = %g, want %g", trial, i, int(p.First)+j, got, column[int(i)])
					}
					delete(column, int(i))
				}
				if len(column) > 0 {
					t.Fatalf("trial %d: column %d lacks %v", trial, int(p.First)+j, column)
				}
			}
		}
	}
}

func TestSparseSolveMatchesDense(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for trial := range 300 {
		a, o := randomCase(rng)
		dense := NewDenseLDL(a.Cols, o.Negative)
		if _, err := dense.Factor(nil, a.Dense(), Regularization{}); err != nil {
			t.Fatal(err)
		}
		want := normalVector(rng, a.Cols)
		got := slices.Clone(want)
		dense.Solve(nil, want)
		factorSparse(t, nil, a, o).Solve(nil, got)
		if gap := largestGap(got, want); !(gap <= 1e-13) {
			t.Fatalf("trial %d: the solutions differ by %g", trial, gap)
		}
	}
}

func TestSparseLargeSystemsOnAnyThreads(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for name, c := range map[string]struct {
		a     *mat.Sparse
		share float64
		last  int
	}{
		"plane":         {gridPattern(100, 100, 1), 0, 0},
		"signed cube":   {gridPattern(11, 11, 11), 0.3, 0},
		"dense end":     {randomPattern(rng, 1000, 2000, 4), 0.02, 5},
		"full":          {bandPattern(400, 400, 0), 0, 0},
		"band":          {bandPattern(30000, 3, 0), 0.1, 0},
		"bordered band": {bandPattern(15000, 1, 12), 0, 4},
		"diagonal":      {bandPattern(3000, 0, 0), 0.5, 3000},
	} {
		rng.Seed(4)
		o := SparseOptions{Negative: fillDominant(rng, c.a, c.share), Last: c.last}
		want := normalVector(rng, c.a.Cols)
		var first []float64
		for _, threads := range []int{1, 2, 5} {
			o.Workspace = mat.NewWorkspace(threads)
			x := timesSymmetric(c.a, want)
			factorSparse(t, o.Workspace, c.a, o).Solve(o.Workspace, x)
			o.Workspace.Release()
			if gap := largestGap(x, want); !(gap <= 1e-11) {
				t.Errorf("%s, %d threads: the error is %g", name, threads, gap)
			}
			if first == nil {
				first = x
			} else if !slices.Equal(x, first) {
				t.Errorf("%s: %d threads change the solution", name, threads)
			}
		}
	}
}

// Which way an update goes depends on the speed of the kernels.
func TestSparseOnEveryKernelPath(t *testing.T) {
	rng := rand.New(rand.NewSource(10))
	a := randomPattern(rng, 500, 700, 5)
	o, want := SparseOptions{Negative: fillDominant(rng, a, 0.1)}, normalVector(rng, a.Cols)
	cpu.Each(func(path cpu.Path) {
		x := timesSymmetric(a, want)
		factorSparse(t, nil, a, o).Solve(nil, x)
		if gap := largestGap(x, want); !(gap <= 1e-12) {
			t.Errorf("%v: the error is %g", path, gap)
		}
	})
}
