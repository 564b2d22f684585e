package eig

import (
	"math"
	"strconv"
	"testing"

	"github.com/symcone/symcone/mat"
)

// benchmark times the call that prepare returns, on all cores, for each order.
func benchmark(b *testing.B, orders []int, prepare func(s *Solver, n int) func() error) {
	for _, n := range orders {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			w := mat.NewWorkspace(0)
			defer w.Release()
			call := prepare(NewSolver(w), n)
			for i := range b.N + 1 {
				if i == 1 {
					b.ResetTimer() // the first call makes the scratch memory
				}
				if err := call(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// benchmarkMethod times an entry point on GG' + nI, for a Gaussian G.
func benchmarkMethod(b *testing.B, name string, orders ...int) {
	benchmark(b, orders, func(s *Solver, n int) func() error {
		g := gaussian(n, 1)
		a := product(g.Plain(), g.T(), n)
		for i := range n {
			a.Set(i, i, a.At(i, i)+float64(n))
		}
		return entryPoints(s, a)[name]
	})
}

func BenchmarkSymmetric(b *testing.B) {
	benchmarkMethod(b, "Symmetric", 2, 3, 5, 10, 20, 30, 50, 100, 300, 1000, 2000)
}
func BenchmarkJacobi(b *testing.B)   { benchmarkMethod(b, "Jacobi", 3, 10, 100) }
func BenchmarkQR(b *testing.B)       { benchmarkMethod(b, "QR", 3, 10, 100) }
func BenchmarkValues(b *testing.B)   { benchmarkMethod(b, "Values", 10, 100, 1000, 2000) }
func BenchmarkSmallest(b *testing.B) { benchmarkMethod(b, "Smallest", 2, 3, 5, 10, 20, 40, 100) }
func BenchmarkSVD(b *testing.B)      { benchmarkMethod(b, "SVD", 2, 3, 5, 10, 20, 100, 1000) }

func BenchmarkSVDIllConditioned(b *testing.B) {
	benchmark(b, []int{10, 100, 1000}, func(s *Solver, n int) func() error {
		values := sequence(n, func(i int) float64 { return math.Pow(1e-8, float64(i)/float64(n-1)) })
		return entryPoints(s, compose(orthogonal(n, 1), values, orthogonal(n, 2)))["SVD"]
	})
}

func BenchmarkLanczos(b *testing.B) {
	benchmark(b, []int{60, 500}, func(s *Solver, n int) func() error {
		op := &countingOperator{a: symmetricFrom(n, gaussian(n, 1).At)}
		return func() error { s.Lanczos(n, op, 1e-3, 0, 40); return nil }
	})
}
