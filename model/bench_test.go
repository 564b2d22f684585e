package model_test

import (
	"context"
	"fmt"
	"math/rand"
	"runtime"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// banded returns a problem in n variables whose equations each join six
// neighbours. The variables are nonnegative, or in cones of four.
func banded(n int, cones bool) *model.Model {
	random := rand.New(rand.NewSource(1))
	m := model.New()
	var x model.Vector
	if cones {
		x = m.Vector("", n, -inf, inf)
	} else {
		x = m.Vector("", n, 0, inf)
	}
	// Both a feasible point and the costs are inside the cone.
	point, costs := make([]float64, n), make([]float64, n)
	for j := range x {
		point[j], costs[j] = 0.5+random.Float64(), 0.5+random.Float64()
		if cones && j%4 == 0 {
			point[j], costs[j] = point[j]+3, costs[j]+3
			m.SecondOrder("", x[j], x[j+1:j+4])
		}
	}
	for j := 0; j+6 <= n; j += 2 {
		weights, sum := make([]float64, 6), 0.0
		for k := range weights {
			weights[k] = random.NormFloat64()
			sum += weights[k] * point[j+k]
		}
		m.Equal("", model.Dot(weights, x[j:j+6]), model.Const(sum))
	}
	m.Minimize(model.Dot(costs, x))
	return m
}

func eachBanded(b *testing.B, run func(b *testing.B, n int, cones bool)) {
	for _, kind := range []string{"LP", "SOCP"} {
		for _, n := range []int{1e4, 1e5, 1e6} {
			b.Run(fmt.Sprintf("%s/%d", kind, n), func(b *testing.B) { run(b, n, kind == "SOCP") })
		}
	}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkBanded reports the time of an iteration, and the memory that a solve
// holds beside the model. Both should grow as the number of variables does.
func BenchmarkBanded(b *testing.B) {
	eachBanded(b, func(b *testing.B, n int, cones bool) {
		m := banded(n, cones)
		before, during := liveBytes(), 0.0
		m.Solve(context.Background(), ipm.Options{MaxIterations: 1, Callback: func(*ipm.Iteration) { during = liveBytes() }})
		b.ResetTimer()
		for range b.N {
			s, err := m.Solve(context.Background(), ipm.Options{})
			if err != nil || s.Status != ipm.Optimal {
				b.Fatalf("error %v, or no optimum", err)
			}
			b.ReportMetric((s.Timing.Total-s.Timing.Setup).Seconds()*1e3/float64(s.Iterations), "ms/iteration")
			b.ReportMetric(s.Timing.Setup.Seconds()*1e3, "ms-setup")
			b.ReportMetric(float64(s.Iterations), "iterations")
		}
		b.ReportMetric((during-before)/1e6, "MB")
	})
}

func BenchmarkBuild(b *testing.B) {
	eachBanded(b, func(b *testing.B, n int, cones bool) {
		for range b.N {
			banded(n, cones)
		}
	})
}
