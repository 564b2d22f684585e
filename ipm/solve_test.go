package ipm_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

var plantedShapes = map[string]planted.Shape{
	"lp":       {Rows: 20, Free: 3, Bounds: 5, Density: 0.3, Cones: jordan.Product{jordan.Orthant(50)}},
	"socp":     {Rows: 9, Density: 0.5, Cones: jordan.Product{jordan.Orthant(5), jordan.SecondOrder(12), jordan.SecondOrder(3)}},
	"sdp":      {Rows: 30, Density: 0.05, Cones: jordan.Product{jordan.Symmetric(36), jordan.Symmetric(2)}},
	"all":      {Rows: 25, Free: 4, Bounds: 2, Density: 0.4, Cones: jordan.Product{jordan.Orthant(8), jordan.SecondOrder(5), jordan.Symmetric(6), jordan.Symmetric(1), jordan.Hermitian(3)}},
	"bordered": {Rows: 200, Free: 2, Bounds: 20, Density: 0.002, Dense: []int{0, 5}, Cones: jordan.Product{jordan.Orthant(250), jordan.SecondOrder(200)}},
}

func plantedProblem(seed uint64, shape planted.Shape) (*ipm.Problem, float64) {
	p := planted.New(seed, shape)
	return &ipm.Problem{Free: shape.Free, Cones: shape.Cones, A: p.A, B: p.B, C: p.C}, p.Optimum
}

// denseProblem states a small problem by the rows of A.
func denseProblem(free int, cones jordan.Product, c, b []float64, rows ...[]float64) *ipm.Problem {
	var entries []mat.Entry
	for i, row := range rows {
		for j, v := range row {
			if v != 0 {
				entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
			}
		}
	}
	a, _ := mat.NewSparse(len(rows), len(c), entries)
	return &ipm.Problem{Free: free, Cones: cones, A: a, B: b, C: c}
}

func solveOrFail(t *testing.T, p *ipm.Problem, o ipm.Options) *ipm.Result {
	t.Helper()
	r, err := ipm.Solve(context.Background(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestPlantedOptimum(t *testing.T) {
	for name, shape := range plantedShapes {
		for seed := range uint64(6) {
			p, want := plantedProblem(seed, shape)
			r := solveOrFail(t, p, ipm.Options{Tolerance: 1e-8, Raw: seed == 0})
			// The gap is relative to both objectives, and the residuals move each a little.
			if r.Status != ipm.Optimal || !(r.Errors.Max() <= 1e-8) || math.Abs(r.Objective-want) > 4e-8*(1+math.Abs(want)) {
				t.Errorf("%s, seed %d: %s with %+v, objective %.10g, want %.10g", name, seed, r.Status, r.Errors, r.Objective, want)
			}
		}
	}
}

func TestAwkwardProblems(t *testing.T) {
	type V = []float64
	two := jordan.Product{jordan.Orthant(2)}
	for name, c := range map[string]struct {
		problem *ipm.Problem
		status  ipm.Status
		value   float64
	}{
		"nothing":            {&ipm.Problem{Offset: 3}, ipm.Optimal, 3},
		"no rows":            {&ipm.Problem{Cones: two, C: V{1, 2}}, ipm.Optimal, 0},
		"no rows, unbounded": {&ipm.Problem{Cones: two, C: V{1, -2}}, ipm.DualInfeasible, 0},
		"no variables":       {denseProblem(0, nil, nil, V{1}, V{}), ipm.PrimalInfeasible, 0},
		"only free":          {denseProblem(2, nil, V{1, 1}, V{3, 1}, V{1, 2}, V{1, 0}), ipm.Optimal, 2},
		"free, unbounded":    {denseProblem(2, nil, V{1, 1}, V{3}, V{1, 2}), ipm.DualInfeasible, 0},
		"free, unused":       {denseProblem(1, two, V{0, 1, 2}, V{1}, V{0, 1, 1}), ipm.Optimal, 1},
		"dependent":          {denseProblem(0, two, V{1, 2}, V{1, 3, 0}, V{1, 1}, V{3, 3}, V{0, 0}), ipm.Optimal, 1},
		"inconsistent":       {denseProblem(0, two, V{1, 2}, V{1, 4}, V{1, 1}, V{3, 3}), ipm.PrimalInfeasible, 0},
		"empty row":          {denseProblem(0, two, V{1, 2}, V{1, 1}, V{1, 1}, V{0, 0}), ipm.PrimalInfeasible, 0},
		"no cost":            {denseProblem(0, two, V{0, 0}, V{1}, V{1, 1}), ipm.Optimal, 0},
		"huge b":             {denseProblem(0, two, V{1, 2}, V{1e14}, V{1, 1}), ipm.Optimal, 1e14},
		"huge c":             {denseProblem(0, two, V{-1e14, 2}, V{1}, V{1, 1}), ipm.Optimal, -1e14},
		"tiny A":             {denseProblem(0, two, V{1, 2}, V{1}, V{1e-12, 1e-12}), ipm.Optimal, 1e12},
		"negative trace":     {denseProblem(0, jordan.Product{jordan.Symmetric(2)}, V{1, 0, 1}, V{-1}, V{1, 0, 1}), ipm.PrimalInfeasible, 0},
		"off-diagonal":       {denseProblem(0, jordan.Product{jordan.Symmetric(2)}, V{1, 0, 1}, V{2}, V{0, 1, 0}), ipm.Optimal, 2},
	} {
		r := solveOrFail(t, c.problem, ipm.Options{})
		if r.Status != c.status || c.status == ipm.Optimal && math.Abs(r.Objective-c.value) > 1e-6*(1+math.Abs(c.value)) {
			t.Errorf("%s: %s (%s) with objective %g, want %s and %g", name, r.Status, r.Message, r.Objective, c.status, c.value)
			continue
		}
		if c.status == ipm.PrimalInfeasible && (r.X != nil || math.Abs(mat.Dot(c.problem.B, r.Y)-1) > 1e-9) {
			t.Errorf("%s: the certificate is x = %v, y = %v", name, r.X, r.Y)
		}
		if c.status == ipm.DualInfeasible && (r.Y != nil || math.Abs(mat.Dot(c.problem.C, r.X)+1) > 1e-9) {
			t.Errorf("%s: the ray is x = %v, y = %v", name, r.X, r.Y)
		}
	}
}

// Points on a line at known distances: a feasibility problem of rank one, with large data.
func TestFeasibilityProblemsEndAtAFeasiblePoint(t *testing.T) {
	const n, unit = 5, 1e4
	cone := jordan.Symmetric(n)
	var rows [][]float64
	var b []float64
	for i := range n {
		for j := range i + 1 {
			row, distance := make([]float64, cone.Dim()), unit*float64(i+1)
			if row[cone.Index(i, i)] = 1; j < i {
				row[cone.Index(j, j)], row[cone.Index(i, j)], distance = 1, -1, unit*float64(i-j)
			}
			rows, b = append(rows, row), append(b, distance*distance)
		}
	}
	r := solveOrFail(t, denseProblem(0, jordan.Product{cone}, make([]float64, cone.Dim()), b, rows...), ipm.Options{})
	if corner := r.X[cone.Index(n-1, 0)]; r.Status != ipm.Optimal || mat.MaxAbs(r.Y) != 0 || math.Abs(corner/(n*unit*unit)-1) > 1e-6 {
		t.Errorf("%s with y = %v and the corner entry %v", r.Status, r.Y, corner)
	}
}

func TestInvalidInputIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*ipm.Problem, *ipm.Options){
		"B[1] is NaN":      func(p *ipm.Problem, _ *ipm.Options) { p.B[1] = math.NaN() },
		"C[2] is +Inf":     func(p *ipm.Problem, _ *ipm.Options) { p.C[2] = math.Inf(1) },
		"row 0, column 0":  func(p *ipm.Problem, _ *ipm.Options) { p.A.Values[0] = math.NaN() },
		"ipm: A:":          func(p *ipm.Problem, _ *ipm.Options) { p.A.Index[0] = 99 },
		"C has 19 entries": func(p *ipm.Problem, _ *ipm.Options) { p.C = p.C[1:] },
		"B has 8 entries":  func(p *ipm.Problem, _ *ipm.Options) { p.B = p.B[1:] },
		"A is nil":         func(p *ipm.Problem, _ *ipm.Options) { p.A = nil },
		"Free is -1":       func(p *ipm.Problem, _ *ipm.Options) { p.Free = -1 },
		"Cones: factor 1":  func(p *ipm.Problem, _ *ipm.Options) { p.Cones = jordan.Product{jordan.Orthant(20), nil} },
		"Tolerance":        func(_ *ipm.Problem, o *ipm.Options) { o.Tolerance = math.NaN() },
		"Start is set":     func(_ *ipm.Problem, o *ipm.Options) { o.Start = &ipm.Point{} },
		"Threads":          func(_ *ipm.Problem, o *ipm.Options) { o.Threads = -1 },
		"above the limit":  func(_ *ipm.Problem, o *ipm.Options) { o.MaxMemory = 100 },
	} {
		p, _ := plantedProblem(1, plantedShapes["socp"])
		var o ipm.Options
		spoil(p, &o)
		if _, err := ipm.Solve(context.Background(), p, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestHugeSchurComplementIsRefused(t *testing.T) {
	const n = 300 // a constraint on each entry: 45,150 rows, all in one clique
	dim := jordan.Symmetric(n).Dim()
	entries := make([]mat.Entry, dim)
	for k := range entries {
		entries[k] = mat.Entry{Row: k, Col: k, Value: 1}
	}
	a, _ := mat.NewSparse(dim, dim, entries)
	p := &ipm.Problem{Cones: jordan.Product{jordan.Symmetric(n)}, A: a, B: make([]float64, dim), C: make([]float64, dim)}
	var refusal *ipm.MemoryError
	if _, err := ipm.Solve(context.Background(), p, ipm.Options{}); !errors.As(err, &refusal) || refusal.Need < 8*float64(dim)*float64(dim) {
		t.Fatalf("got error %v", err)
	}
	if size, err := ipm.Estimate(p, ipm.Options{}); err != nil || size.Order != dim || float64(size.Bytes) != refusal.Need {
		t.Errorf("Estimate gives %+v, %v", size, err)
	}
}

func TestLimitsReturnTheBestPoint(t *testing.T) {
	p, _ := plantedProblem(1, plantedShapes["all"])
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	best := math.Inf(1)
	canceled, _ := ipm.Solve(ctx, p, ipm.Options{Callback: func(it *ipm.Iteration) {
		if best = min(best, it.Error); it.Number == 3 {
			cancel()
		}
	}})
	limited := solveOrFail(t, p, ipm.Options{MaxIterations: 3})
	if canceled.Status != ipm.Canceled || limited.Status != ipm.IterationLimit || !slices.Equal(canceled.X, limited.X) {
		t.Errorf("got %s after %d steps and %s after %d", canceled.Status, canceled.Iterations, limited.Status, limited.Iterations)
	}
	if got := limited.Errors.Max(); math.Abs(got-best) > 1e-6*best {
		t.Errorf("the point's error is %g, but the best seen was %g", got, best)
	}
	slow := func(*ipm.Iteration) { time.Sleep(2 * time.Millisecond) }
	if r := solveOrFail(t, p, ipm.Options{TimeLimit: time.Millisecond, Callback: slow}); r.Status != ipm.TimeLimit || len(r.X) != len(p.C) {
		t.Errorf("got %s with %d values", r.Status, len(r.X))
	}
}

// A sparse matrix problem takes the short ways for dual vectors and products
// with S. The same one with A padded by zeros takes none of them.
func TestSparseMatricesMatchDenseOnes(t *testing.T) {
	const n = 170
	cone := jordan.Symmetric(n)
	solve := func(padded, balanced bool) *ipm.Result {
		c, b := make([]float64, cone.Dim()), make([]float64, n)
		var entries []mat.Entry
		for i := range n { // the max-cut relaxation of a cycle with chords
			c[cone.Index(i, (i+1)%n)], c[cone.Index(i, (i+7)%n)], b[i] = 1, math.Sin(float64(i)), 1
			entries = append(entries, mat.Entry{Row: i, Col: cone.Index(i, i), Value: 1})
			for j := 0; padded && j < i; j++ {
				entries = append(entries, mat.Entry{Col: cone.Index(i, j)})
			}
		}
		for i := 0; balanced && i < n; i++ { // a dense constraint of rank one
			for j := range i + 1 {
				entries = append(entries, mat.Entry{Row: n, Col: cone.Index(i, j), Value: float64((i%3 + 1) * (j%3 + 1))})
			}
		}
		if balanced {
			b = append(b, n)
		}
		a, _ := mat.NewSparse(len(b), len(c), entries)
		return solveOrFail(t, &ipm.Problem{Cones: jordan.Product{cone}, A: a, B: b, C: c}, ipm.Options{MaxIterations: 4})
	}
	for _, balanced := range []bool{false, true} {
		if fast, plain := solve(false, balanced), solve(true, balanced); !(math.Abs(fast.Objective-plain.Objective) <= 1e-9*math.Abs(plain.Objective)) {
			t.Errorf("after four steps the objective is %v, and with dense products %v", fast.Objective, plain.Objective)
		}
	}
}

// On the embedding the default method's direction is orthogonal too, unless a
// centrality corrector has changed it.
func TestDefaultMethodReportsItsVectors(t *testing.T) {
	p, _ := plantedProblem(1, planted.Shape{Rows: 4, Density: 1, Cones: jordan.Product{jordan.Symmetric(4), jordan.Orthant(2)}})
	watched := solveOrFail(t, p, ipm.Options{Vectors: true, MaxIterations: 3, Callback: func(it *ipm.Iteration) {
		if it.Kind == ipm.StartPoint {
			return
		}
		if length, trace := mat.Dot(it.V, it.V), mat.Dot(it.DX, it.DS); math.Abs(length-7) > 1e-9 || mat.Norm(it.DX) == 0 || math.Abs(trace) > 1e-4 {
			t.Errorf("step %d: |v|^2 = %v, Tr(d_x o d_s) = %v", it.Number, length, trace)
		}
	}})
	if plain := solveOrFail(t, p, ipm.Options{MaxIterations: 3}); !slices.Equal(plain.X, watched.X) {
		t.Error("asking for the vectors changes the iterates")
	}
}

func TestKeptSolver(t *testing.T) {
	for name, shape := range plantedShapes {
		p, _ := plantedProblem(1, shape)
		solver, err := ipm.NewSolver(p, ipm.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		var kept *ipm.Result
		allocations := testing.AllocsPerRun(2, func() {
			mat.Scale(p.B, 1.1)
			mat.Scale(p.C, 0.7)
			mat.Scale(p.A.Values, 1.3)
			kept, _ = solver.Solve(context.Background())
		})
		if allocations != 0 {
			t.Errorf("%s: a solve makes %v allocations", name, allocations)
		}
		if fresh := solveOrFail(t, p, ipm.Options{Threads: 3}); kept.Status != ipm.Optimal || !slices.Equal(kept.X, fresh.X) {
			t.Errorf("%s: the kept solver gives %s and %v, a new one %v", name, kept.Status, kept.Objective, fresh.Objective)
		}
		other, _ := plantedProblem(2, shape)
		p.A = other.A
		if _, err := solver.Solve(context.Background()); err == nil {
			t.Errorf("%s: a new pattern was accepted", name)
		}
	}
}

// BenchmarkKeptSolver solves a second-order cone program in 20 variables again.
func BenchmarkKeptSolver(b *testing.B) {
	p, _ := plantedProblem(1, plantedShapes["socp"])
	solver, err := ipm.NewSolver(p, ipm.Options{Threads: 1})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		if r, _ := solver.Solve(context.Background()); r.Status != ipm.Optimal {
			b.Fatal(r.Status)
		}
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "solves/s")
}

// min x0 + 2 x1 + 3 x2 + 4 x3 with x0 + x1 + x3 = 5 and a x1 + g x2 = 2. The second row is
// taken for a bound, and one of its entries is rounding noise.
func TestAFaintEntryInABoundRow(t *testing.T) {
	for _, c := range []struct{ a, g, want float64 }{{-1e-16, 1, 11}, {1e-16, 1, 11}, {1, -1e-16, 7}, {1, 1e-16, 7}} {
		p := denseProblem(0, jordan.Product{jordan.Orthant(4)}, []float64{1, 2, 3, 4}, []float64{5, 2}, []float64{1, 1, 0, 1}, []float64{0, c.a, c.g, 0})
		r := solveOrFail(t, p, ipm.Options{})
		if r.Status != ipm.Optimal || math.Abs(r.Objective-c.want) > 1e-6 || r.Iterations > 7 {
			t.Errorf("%+v: %s with %v after %d steps", c, r.Status, r.Objective, r.Iterations)
		}
	}
}

// Here an entry is small only because its whole column is in other units.
func TestUnitsOfABoundRowsColumnsCostNoSteps(t *testing.T) {
	solve := func(u, v float64) *ipm.Result {
		p := denseProblem(0, jordan.Product{jordan.Orthant(4)}, []float64{-3 * u, 1, 2, 0}, []float64{5, 1, 2},
			[]float64{u, 1, 2, 0}, []float64{-u, 3, -1, 0}, []float64{u, 0, 0, v})
		return solveOrFail(t, p, ipm.Options{})
	}
	plain := solve(1, 1)
	for _, c := range [][2]float64{{1e-12, 1}, {1, 1e-12}, {1, 1e12}} {
		if r := solve(c[0], c[1]); r.Status != ipm.Optimal || math.Abs(r.Objective-plain.Objective) > 1e-6 || r.Iterations > plain.Iterations+1 {
			t.Errorf("units %v: %s with %v after %d steps; plain %v after %d", c, r.Status, r.Objective, r.Iterations, plain.Objective, plain.Iterations)
		}
	}
}

// The first solve, of b = c = 0, ends before any direction is refined. The last
// steps of the second take several corrections.
func TestAKeptSolverHasRoomForRefinementFromTheStart(t *testing.T) {
	p, _ := plantedProblem(1, planted.Shape{Rows: 40, Density: 0.1, Cones: jordan.Product{jordan.Orthant(30), jordan.SecondOrder(20)}})
	b, c := slices.Clone(p.B), slices.Clone(p.C)
	solver, err := ipm.NewSolver(p, ipm.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	clear(p.B)
	clear(p.C)
	allocations := testing.AllocsPerRun(1, func() { // which does not count its first call
		solver.Solve(context.Background())
		copy(p.B, b)
		copy(p.C, c)
	})
	if allocations != 0 {
		t.Errorf("the second solve makes %v allocations", allocations)
	}
}
