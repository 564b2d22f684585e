package fuzz_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

// allocated returns the bytes that f allocates, whether or not it keeps them.
func allocated(f func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

// unitDiagonal is X_ii = 1 on a matrix of order n, n times over: its Schur
// complement is dense, and of order n^2.
func unitDiagonal(n int) *ipm.Problem {
	cone := jordan.Symmetric(n)
	var entries []mat.Entry
	for i := range n * n {
		entries = append(entries, mat.Entry{Row: i, Col: cone.Index(i%n, i%n), Value: 1})
	}
	a, _ := mat.NewSparse(n*n, cone.Dim(), entries)
	b := mapped(make([]float64, n*n), oneMinus)
	return &ipm.Problem{Cones: jordan.Product{cone}, A: a, B: b, C: make([]float64, cone.Dim())}
}

func TestTooLargeIsRefusedBeforeItIsAllocated(t *testing.T) {
	const modest = 64 << 20
	ctx, schur := context.Background(), unitDiagonal(250)
	solveFile := func(text string) func() error {
		return func() error {
			file, err := format.Read(strings.NewReader(text), model.ReadOptions{})
			if err == nil {
				_, err = file.Model.Solve(ctx, ipm.Options{})
			}
			return err
		}
	}
	for name, attempt := range map[string]func() error{
		"a Schur complement": func() error { _, err := ipm.Solve(ctx, schur, ipm.Options{}); return err },
		"a kept solver":      func() error { _, err := ipm.NewSolver(schur, ipm.Options{}); return err },
		"an SDPA block":      solveFile("1\n1\n2000000000\n1\n1 1 1 1 1\n"),
		"a CBF matrix":       solveFile("VER\n3\nOBJSENSE\nMIN\nPSDVAR\n1\n100000\n"),
		"a CBF cone":         solveFile("VER\n3\nOBJSENSE\nMIN\nVAR\n2000000000 1\nQ 2000000000\n"),
	} {
		var err error
		var refusal *ipm.MemoryError
		if bytes := allocated(func() { err = attempt() }); !errors.As(err, &refusal) || refusal.Need <= refusal.Limit || bytes > modest {
			t.Errorf("%s: got %v after allocating %.0f bytes", name, err, bytes)
		}
	}
}

// The guard is as good as its estimate, which must cover what a solver holds.
func TestTheEstimateCoversTheSolver(t *testing.T) {
	const packingBuffers = 1 << 20 // of the matrix products, whatever the problem
	shapes := threadedShapes()
	shapes["one long cone"] = fuzz.Shape{Cones: jordan.Product{jordan.SecondOrder(20000)}, Rows: 3, Density: 0.5}
	for name, shape := range shapes {
		shape.Kind, shape.Thin = fuzz.Solvable, true
		p := fuzz.FromSeed(1).Plant(shape).Problem
		o := ipm.Options{Threads: 1, MaxIterations: 1}
		size, err := ipm.Estimate(p, o)
		if err != nil {
			t.Fatal(err)
		}
		before, held := liveBytes(), int64(0)
		o.MaxMemory, o.Callback = size.Bytes, func(*ipm.Iteration) { held = liveBytes() - before }
		if _, err := ipm.Solve(context.Background(), p, o); err != nil || held > size.Bytes+packingBuffers {
			t.Errorf("%s: the estimate is %d bytes, and the solver holds %d: %v", name, size.Bytes, held, err)
		}
		o.MaxMemory--
		var refusal *ipm.MemoryError
		if _, err := ipm.Solve(context.Background(), p, o); !errors.As(err, &refusal) {
			t.Errorf("%s: a limit below the estimate gives %v", name, err)
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
