package mat

import (
	"fmt"
	"math/rand"
	"testing"
)

// benchmark times the call that prepare returns for each order, on all cores.
// The call's cost is flops(n).
func benchmark(b *testing.B, orders []int, prepare func(w *Workspace, c, x, y Dense) (call func(), flops float64)) {
	for _, n := range orders {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			rng := rand.New(rand.NewSource(1))
			w := NewWorkspace(0)
			defer w.Release()
			c, x, y := NewDense(n, n), NewDense(n, n), NewDense(n, n)
			c.fill(func(int, int) float64 { return 0 })
			y.fill(func(int, int) float64 { return rng.NormFloat64() })
			x.CopyFrom(y)
			for i := range n {
				x.Set(i, i, float64(2*n))
			}
			call, flops := prepare(w, c, x, y)
			call()
			b.ResetTimer()
			for range b.N {
				call()
			}
			b.ReportMetric(flops*float64(b.N)/b.Elapsed().Seconds()/1e9, "GFLOP/s")
		})
	}
}

var orders = []int{3, 8, 20, 50, 128, 300, 1000, 2000}

func cube(d Dense) float64 { return float64(d.Rows) * square(d) }

func square(d Dense) float64 { return float64(d.Rows) * float64(d.Rows) }

func BenchmarkMul(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { w.Mul(c, 1, x.Plain(), y.Plain(), 0) }, 2 * cube(c)
	})
}

func BenchmarkMulSymmetric(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { w.Mul(c, 1, x.Symmetric(), y.Plain(), 0) }, 2 * cube(c)
	})
}

func BenchmarkMulTriangle(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { w.Mul(c, 1, y.Plain(), x.Lower(), 0) }, cube(c)
	})
}

func BenchmarkMulTriangles(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { w.Mul(c, 1, x.Lower().T(), y.Lower(), 0) }, 2 * cube(c) / 3
	})
}

func BenchmarkRankK(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, _ Dense) (func(), float64) {
		return func() { w.RankK(c, 1, x.Plain(), 0) }, cube(c)
	})
}

func BenchmarkSolveLeft(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { c.CopyFrom(y); w.SolveLeft(x.Lower(), c) }, cube(c)
	})
}

func BenchmarkSolveRight(b *testing.B) {
	benchmark(b, orders, func(w *Workspace, c, x, y Dense) (func(), float64) {
		return func() { c.CopyFrom(y); w.SolveRight(c, x.Lower().T()) }, cube(c)
	})
}

func BenchmarkMulSparse(b *testing.B) {
	for _, perColumn := range []int{3, 30} {
		b.Run(fmt.Sprint(perColumn), func(b *testing.B) {
			benchmark(b, orders[4:], func(w *Workspace, c, x, _ Dense) (func(), float64) {
				s := randomSparse(rand.New(rand.NewSource(1)), c.Rows, c.Rows, perColumn)
				return func() { w.MulSparse(c, x, s) }, 2 * float64(c.Rows) * float64(len(s.Index))
			})
		})
	}
}

func BenchmarkMulVec(b *testing.B) {
	for _, r := range readings {
		b.Run(string(r), func(b *testing.B) {
			benchmark(b, orders, func(_ *Workspace, c, _, y Dense) (func(), float64) {
				a, _ := r.operand(rand.New(rand.NewSource(1)), c.Rows, c.Rows)
				flops := 2 * square(c)
				if a.form == triangular {
					flops /= 2
				}
				return func() { MulVec(c.Col(0), 1, a, y.Col(0), 0) }, flops
			})
		})
	}
}

func BenchmarkSolveVec(b *testing.B) {
	benchmark(b, orders, func(_ *Workspace, c, x, y Dense) (func(), float64) {
		return func() {
			copy(c.Col(0), y.Col(0))
			SolveVec(x.Lower(), c.Col(0))
			SolveVec(x.Lower().T(), c.Col(0))
		}, 2 * square(c)
	})
}

func BenchmarkDot(b *testing.B) {
	benchmark(b, orders, func(_ *Workspace, c, x, y Dense) (func(), float64) {
		return func() { c.Data[0] = Dot(x.Col(0), y.Col(0)) }, 2 * float64(c.Rows)
	})
}

func BenchmarkAxpy(b *testing.B) {
	benchmark(b, orders, func(_ *Workspace, c, x, _ Dense) (func(), float64) {
		return func() { Axpy(c.Col(0), 1, x.Col(0)) }, 2 * float64(c.Rows)
	})
}
