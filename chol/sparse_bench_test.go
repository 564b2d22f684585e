package chol

import (
	"math/rand"
	"testing"

	"github.com/symcone/symcone/mat"
)

func BenchmarkSparse(b *testing.B) {
	rng := rand.New(rand.NewSource(1))
	for _, c := range []struct {
		name    string
		pattern func() *mat.Sparse
	}{
		{"plane20", func() *mat.Sparse { return gridPattern(20, 20, 1) }},
		{"plane300", func() *mat.Sparse { return gridPattern(300, 300, 1) }},
		{"cube25", func() *mat.Sparse { return gridPattern(25, 25, 25) }},
		{"random4000", func() *mat.Sparse { return randomPattern(rng, 4000, 8000, 4) }},
		{"band1e4", func() *mat.Sparse { return bandPattern(1e4, 5, 0) }},
		{"band1e5", func() *mat.Sparse { return bandPattern(1e5, 5, 0) }},
		{"band1e6", func() *mat.Sparse { return bandPattern(1e6, 5, 0) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			rng.Seed(1)
			a := c.pattern()
			fillDominant(rng, a, 0)
			benchmarkStages(b, a, normalVector(rng, a.Cols))
		})
	}
}

func benchmarkStages(b *testing.B, a *mat.Sparse, rhs []float64) {
	f, x := factorSparse(b, nil, a, SparseOptions{}), make([]float64, a.Cols)
	stage := func(name string, do func(w *mat.Workspace) error) {
		b.Run(name, func(b *testing.B) {
			w := mat.NewWorkspace(0)
			defer w.Release()
			for range b.N {
				if err := do(w); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(f.Nonzeros()), "nonzeros")
			b.ReportMetric(f.Flops(), "flops")
		})
	}
	stage("Analyze", func(w *mat.Workspace) error {
		_, err := Analyze(a, SparseOptions{Workspace: w})
		return err
	})
	stage("Factor", func(w *mat.Workspace) error {
		_, err := f.Factor(w, a.Values, Regularization{})
		return err
	})
	stage("Solve", func(w *mat.Workspace) error {
		copy(x, rhs)
		f.Solve(w, x)
		return nil
	})
}
