package jordan_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func BenchmarkScaling(b *testing.B) {
	benchmarkScalings(b, jordan.Orthant(10000), jordan.SecondOrder(3), jordan.SecondOrder(8000),
		jordan.Symmetric(2), jordan.Symmetric(4), jordan.Symmetric(10), jordan.Symmetric(100), jordan.Symmetric(500))
}

func benchmarkScalings(b *testing.B, algebras ...jordan.Algebra) {
	for _, a := range algebras {
		b.Run(fmt.Sprint(a), func(b *testing.B) {
			c := suite{a: a, rng: rand.New(rand.NewSource(1))}
			x, s, d, z := c.interior(), c.interior(), c.random(), c.random()
			w, values := a.NewScaling(mat.NewWorkspace(1)), make([]float64, a.Rank())
			w.Update(x, s)
			run := func(name string, f func()) {
				b.Run(name, func(b *testing.B) {
					for range b.N {
						f()
					}
				})
			}
			run("Update", func() { w.Update(x, s) })
			run("Trial", func() { w.Trial(values, x, s) })
			run("ScalePrimal", func() { w.ScalePrimal(z, d) })
			run("Divide", func() { w.Divide(z, d, d) })
			run("MaxStep", func() { w.MaxStep(d) })
		})
	}
}
