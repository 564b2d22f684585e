package chol

import (
	"errors"
	"math"
	"math/rand"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/mat"
)

func TestAnalyzeRefusesBadInput(t *testing.T) {
	pattern := func(start []int, index ...int) *mat.Sparse {
		return &mat.Sparse{Rows: 2, Cols: 2, Start: start, Index: index}
	}
	good := pattern([]int{0, 1, 2}, 0, 1)
	for _, c := range []struct {
		a    *mat.Sparse
		o    SparseOptions
		want string
	}{
		{a: nil, want: "nil"},
		{a: &mat.Sparse{Rows: 2, Cols: 1}, want: "2x1"},
		{a: &mat.Sparse{Rows: -1, Cols: -1}, want: "-1x-1"},
		{a: &mat.Sparse{Rows: 1 << 30, Cols: 1 << 30}, want: "too large"},
		{a: pattern(nil), want: "Start"},
		{a: pattern([]int{0, 1, 3}, 0, 1), want: "Start"},
		{a: pattern([]int{0, 3, 2}, 0, 1), want: "column 0"},
		{a: pattern([]int{0, -1, 2}, 0, 1), want: "column 0"},
		{a: pattern([]int{0, 1, 2}, 0, 0), want: "(0, 1) is outside"},
		{a: pattern([]int{0, 1, 2}, 2, 1), want: "(2, 0) is outside"},
		{a: pattern([]int{0, 2, 2}, 1, 1), want: "(1, 0) is repeated"},
		{a: pattern([]int{0, 2, 2}, 1, 0), want: "(0, 0) is repeated or out of order"},
		{good, SparseOptions{Negative: []bool{true}}, "Negative"},
		{good, SparseOptions{Last: 3}, "Last"},
		{good, SparseOptions{Last: -1}, "Last"},
	} {
		if _, err := Analyze(c.a, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Analyze(%v, %v) = %v, want an error with %q", c.a, c.o, err, c.want)
		}
	}
}

func TestSparseOrderZero(t *testing.T) {
	f := factorSparse(t, nil, bandPattern(0, 0, 0), SparseOptions{})
	f.Solve(nil, nil)
	if f.Nonzeros() != 0 || f.Flops() != 0 {
		t.Errorf("%d nonzeros and %g flops", f.Nonzeros(), f.Flops())
	}
}

func TestSparseMissingDiagonalIsZero(t *testing.T) {
	// [2 1; 1 0] has the pivots 2 and -1/2.
	a := &mat.Sparse{Rows: 2, Cols: 2, Start: []int{0, 2, 2}, Index: []int{0, 1}, Values: []float64{2, 1}}
	x := []float64{4, 1}
	factorSparse(t, nil, a, SparseOptions{Negative: []bool{false, true}, Last: 1}).Solve(nil, x)
	if !(largestGap(x, []float64{1, 2}) <= 1e-15) {
		t.Errorf("x = %v, want [1 2]", x)
	}
}

func TestSparseReplacesPivots(t *testing.T) {
	// The pivots are 4, then 0 of a diagonal 1, -3 of the wrong sign, 0 of a
	// diagonal 0, and 5 of the wrong sign.
	a := &mat.Sparse{Rows: 5, Cols: 5, Start: []int{0, 2, 3, 4, 4, 5}, Index: []int{0, 1, 1, 2, 4}}
	f, err := Analyze(a, SparseOptions{Negative: []bool{4: true}, Last: 5})
	if err != nil {
		t.Fatal(err)
	}
	replaced, err := f.Factor(nil, []float64{4, 2, 1, -3, 5}, Regularization{Threshold: 1e-12, Replacement: 0.25})
	x := []float64{6, 3.25, 3, 0.25, -5}
	f.Solve(nil, x)
	if replaced != 4 || err != nil || !(largestGap(x, []float64{1, 1, 1, 1, 1}) <= 1e-15) {
		t.Errorf("replaced %d, error %v, x = %v; want 4, none, and ones", replaced, err, x)
	}
}

// A graph's Laplacian is A D A' for the A of a network flow, whose rows sum to 0.
func TestSparseSolvesSingularNormalEquations(t *testing.T) {
	rng := rand.New(rand.NewSource(5))
	a := gridPattern(30, 30, 1)
	f, err := Analyze(a, SparseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, decades := range []float64{0, 12} {
		a.Values = make([]float64, len(a.Index))
		for j := range a.Cols {
			for k := a.Start[j] + 1; k < a.Start[j+1]; k++ {
				d := math.Pow(10, decades*(2*rng.Float64()-1))
				a.Values[k] = -d
				a.Values[a.Start[j]] += d
				a.Values[a.Start[a.Index[k]]] += d
			}
		}
		// With D = I one pivot is ruined. With a wide D, the rounding errors of
		// large rows may pass for the last pivot.
		replaced, err := f.Factor(nil, a.Values, Regularization{Threshold: 1e-12, Replacement: 1e-10})
		if err != nil || decades == 0 && replaced != 1 {
			t.Fatalf("%g decades: Factor = %d, %v", decades, replaced, err)
		}
		b := timesSymmetric(a, normalVector(rng, a.Cols))
		x := slices.Clone(b)
		f.Solve(nil, x)
		if residual := largestGap(timesSymmetric(a, x), b) / mat.MaxAbs(b); !(residual <= 1e-12) {
			t.Errorf("%g decades: the relative residual is %g", decades, residual)
		}
	}
}

func TestSparseFailsAndRecovers(t *testing.T) {
	rng := rand.New(rand.NewSource(6))
	a := gridPattern(10, 10, 10)
	fillDominant(rng, a, 0)
	f := factorSparse(t, nil, a, SparseOptions{})
	b := normalVector(rng, a.Cols)
	want := slices.Clone(b)
	f.Solve(nil, want)
	w := mat.NewWorkspace(3)
	defer w.Release()
	check := func(what string) {
		t.Helper()
		x := slices.Clone(b)
		if f.Solve(w, x); !math.IsNaN(x[0]) {
			t.Errorf("after %s, Solve gives %g", what, x[0])
		}
		_, err := f.Factor(w, a.Values, Regularization{})
		copy(x, b)
		if f.Solve(w, x); err != nil || !slices.Equal(x, want) {
			t.Errorf("after %s, the next solution differs (error %v)", what, err)
		}
	}
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
		values := slices.Clone(a.Values)
		first := int(f.analysis.Order[300])
		for _, j := range []int{first, int(f.analysis.Order[600]), int(f.analysis.Order[999])} {
			values[a.Start[j]] = bad
		}
		var pivot *PivotError
		if _, err := f.Factor(w, values, Regularization{}); !errors.As(err, &pivot) || pivot.Index != first {
			t.Errorf("a diagonal of %g gives %v, want pivot %d", bad, err, first)
		}
		check("a bad pivot")
	}
	if _, err := f.Factor(w, a.Values[1:], Regularization{}); err == nil {
		t.Error("too few values give no error")
	}
	check("too few values")
	done := make(chan struct{})
	close(done)
	w.Interrupt(done)
	if _, err := f.Factor(w, a.Values, Regularization{}); !errors.Is(err, ErrInterrupted) {
		t.Errorf("an interrupted Factor gives %v", err)
	}
	w.Interrupt(nil)
	check("an interruption")
}

func TestSparseRepeatedCallsAllocateNothing(t *testing.T) {
	rng := rand.New(rand.NewSource(7))
	a, w := gridPattern(80, 80, 1), mat.NewWorkspace(1)
	f := factorSparse(t, w, a, SparseOptions{Negative: fillDominant(rng, a, 0.01)})
	x := normalVector(rng, a.Cols)
	allocations := testing.AllocsPerRun(2, func() {
		if _, err := f.Factor(w, a.Values, Regularization{}); err != nil {
			t.Error(err)
		}
		f.Solve(w, x)
	})
	if allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestSparseBytes(t *testing.T) {
	for name, a := range map[string]*mat.Sparse{"grid": gridPattern(120, 120, 1), "band": bandPattern(50000, 2, 0)} {
		fillDominant(rand.New(rand.NewSource(8)), a, 0)
		before := liveBytes()
		f := factorSparse(t, nil, a, SparseOptions{})
		if ratio := float64(f.Bytes()) / float64(liveBytes()-before); ratio < 0.9 || ratio > 1.5 {
			t.Errorf("%s: Bytes is %.2f of the memory held", name, ratio)
		}
		runtime.KeepAlive(f)
		runtime.KeepAlive(a)
	}
}

func TestAnalyzeDoesNotAllocateTheFactor(t *testing.T) {
	// A full first column, eliminated first, fills the whole factor.
	const n = 100_000
	a := &mat.Sparse{Rows: n, Cols: n, Start: make([]int, n+1), Index: make([]int, n)}
	for i := range n {
		a.Index[i], a.Start[i+1] = i, n
	}
	before := liveBytes()
	f, err := Analyze(a, SparseOptions{Last: n})
	if err != nil {
		t.Fatal(err)
	}
	const entries int64 = n * (n + 1) / 2
	if held := liveBytes() - before; held > 100*n || f.Nonzeros() != entries || f.Bytes() < 8*entries {
		t.Errorf("holds %d bytes, and counts %d entries in %d bytes", held, f.Nonzeros(), f.Bytes())
	}
}

func TestSparseOrderingQuality(t *testing.T) {
	rng := rand.New(rand.NewSource(9))
	label := rng.Perm(3000)
	var tree, star [][]int
	for v := 1; v < len(label); v++ {
		tree = append(tree, []int{label[v], label[rng.Intn(v)]})
		star = append(star, []int{0, v})
	}
	for name, c := range map[string]struct {
		a    *mat.Sparse
		most int64
	}{
		"tree":  {cliquePattern(3000, tree), 5999}, // these three need no fill
		"star":  {cliquePattern(3000, star), 5999},
		"band":  {bandPattern(3000, 2, 0), 8997},
		"plane": {gridPattern(64, 64, 1), 31 * 64 * 64 * 6 / 4}, // George's 31/4 k² log₂ k
	} {
		f, err := Analyze(c.a, SparseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if f.Nonzeros() > c.most {
			t.Errorf("%s: %d nonzeros, want at most %d", name, f.Nonzeros(), c.most)
		}
	}
}
