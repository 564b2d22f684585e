package fuzz_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/fuzz/internal/route"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

func sameBits(a, b *ipm.Result) bool {
	all := func(r *ipm.Result) []float64 {
		return slices.Concat(r.X, r.Y, r.S, []float64{r.Objective, r.DualObjective})
	}
	same := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	return a.Status == b.Status && a.Iterations == b.Iterations && slices.EqualFunc(all(a), all(b), same)
}

// noGoroutineStays fails the test if it ends with more goroutines than it began with.
func noGoroutineStays(t *testing.T) {
	before := runtime.NumGoroutine()
	t.Cleanup(func() {
		// A goroutine that has been waited for may not have exited yet.
		for patience := 2000; runtime.NumGoroutine() > before; patience-- {
			if time.Sleep(time.Millisecond); patience == 0 {
				t.Fatalf("%d goroutines are left behind", runtime.NumGoroutine()-before)
			}
		}
	})
}

// threadedShapes are large enough for the solver to share out their work.
func threadedShapes() map[string]fuzz.Shape {
	shapes := map[string]fuzz.Shape{"one matrix": {Cones: jordan.Product{jordan.Symmetric(130)}, Rows: 30, Density: 0.002}}
	if testing.Short() {
		return shapes
	}
	var many jordan.Product
	for range 100 {
		many = append(many, jordan.Symmetric(8), jordan.SecondOrder(5))
	}
	shapes["many cones"] = fuzz.Shape{Cones: many, Free: 10, Rows: 300, Density: 0.01}
	shapes["dense LP"] = fuzz.Shape{Cones: jordan.Product{jordan.Orthant(700)}, Rows: 400, Density: 0.3, Bounds: 50, Dependent: 3}
	shapes["sparse LP"] = fuzz.Shape{Cones: jordan.Product{jordan.Orthant(2500)}, Free: 20, Rows: 1500, Density: 0.0012}
	return shapes
}

func TestThreadsChangeNoBit(t *testing.T) {
	for name, shape := range threadedShapes() {
		t.Run(name, func(t *testing.T) {
			noGoroutineStays(t)
			shape.Kind, shape.Thin = fuzz.Solvable, true
			problem := fuzz.FromSeed(1).Plant(shape)
			if !testing.Short() {
				compareThreads(t, route.File, problem, ipm.Options{})
				compareThreads(t, route.Direct, problem, ipm.Options{Method: ipm.Wide{}, MaxIterations: 2})
			}
			compareThreads(t, route.Direct, problem, ipm.Options{MaxIterations: 2})
		})
	}
}

func compareThreads(t *testing.T, way route.Route, problem *fuzz.Case, o ipm.Options) {
	var first *ipm.Result
	for _, o.Threads = range []int{1, 2, 8} {
		idle, busiest := runtime.NumGoroutine(), 0
		o.Callback = func(*ipm.Iteration) { busiest = max(busiest, runtime.NumGoroutine()) }
		result, err := way.Solve(problem, o)
		if err != nil {
			t.Fatal(err)
		}
		if o.Threads == 1 {
			first = result
		} else if !sameBits(first, result) {
			t.Errorf("%T by route %s: %d threads change the result", o.Method, way, o.Threads)
		}
		if o.Threads == 8 && busiest <= idle {
			t.Errorf("%T by route %s: the problem is too small to start a goroutine", o.Method, way)
		}
	}
}

func TestConcurrentSolvesShareOneProblem(t *testing.T) {
	noGoroutineStays(t)
	cones := jordan.Product{jordan.Orthant(4), jordan.SecondOrder(3), jordan.Symmetric(3)}
	problem := fuzz.FromSeed(1).Plant(fuzz.Shape{Kind: fuzz.Solvable, Cones: cones, Free: 2, Rows: 6, Density: 0.5, Bounds: 2, Dependent: 1})
	before := problem.String()
	file, err := format.Read(strings.NewReader(before), model.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var results [100]*ipm.Result
	var solutions [len(results)]*model.Solution
	var faults [2 * len(results)]error
	var group sync.WaitGroup
	for i := range results {
		group.Add(1)
		go func() {
			defer group.Done()
			results[i], faults[2*i] = ipm.Solve(context.Background(), problem.Problem, ipm.Options{})
			solutions[i], faults[2*i+1] = file.Model.Solve(context.Background(), ipm.Options{})
		}()
	}
	if group.Wait(); errors.Join(faults[:]...) != nil {
		t.Fatal(errors.Join(faults[:]...))
	}
	objects(t, problem.Judge(results[0], 0), "")
	for i, r := range results {
		if r.Status != ipm.Optimal || !sameBits(r, results[0]) || !slices.Equal(solutions[i].Values(), solutions[0].Values()) {
			t.Fatalf("solve %d is %s, or differs from the first", i, r.Status)
		}
	}
	if problem.String() != before {
		t.Error("the solves changed the problem")
	}
}

func TestCancellingReturnsTheBestPoint(t *testing.T) {
	noGoroutineStays(t)
	shape := threadedShapes()["one matrix"]
	shape.Kind = fuzz.Centred
	problem := fuzz.FromSeed(1).Plant(shape)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var errorAt []float64
	result, err := ipm.Solve(ctx, problem.Problem, ipm.Options{Threads: 4, Callback: func(i *ipm.Iteration) {
		if errorAt = append(errorAt, i.Error); i.Number == 2 {
			cancel()
		}
	}})
	if err != nil || result.Status != ipm.Canceled || result.Iterations != 2 {
		t.Fatalf("got %+v, %v", result, err)
	}
	objects(t, fuzz.Verify(problem.Problem, result, 0), "")
	if best := slices.Min(errorAt); !(math.Abs(result.Errors.Max()-best) <= 1e-6*best) {
		t.Errorf("the result's error is %v, but those of the steps were %v", result.Errors.Max(), errorAt)
	}
}

// BenchmarkCancel reports the longest wait for a solve of maxG32, whose matrix has
// order 2,000, when it is cancelled at various moments of its first seconds.
func BenchmarkCancel(b *testing.B) {
	folder := os.Getenv("SYMCONE_DATA")
	if folder == "" {
		b.Skip("set SYMCONE_DATA to the folder of the public sets")
	}
	file, err := format.ReadFile(filepath.Join(folder, "sdplib", "maxG32.dat-s.gz"), model.ReadOptions{})
	if err != nil {
		b.Fatal(err)
	}
	var longest time.Duration
	for i := range b.N {
		ctx, cancel := context.WithCancel(context.Background())
		after, began := time.Duration(50+i*370%3000)*time.Millisecond, time.Now()
		time.AfterFunc(after, cancel)
		solution, err := file.Model.Solve(ctx, ipm.Options{})
		longest = max(longest, time.Since(began)-after)
		if err != nil || solution.Status != ipm.Canceled || math.IsNaN(solution.Errors.Max()) {
			b.Fatal(err, solution.Status)
		}
	}
	b.ReportMetric(longest.Seconds(), "s-longest-wait")
}
