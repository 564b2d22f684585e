package jordan

import (
	"math"
	"testing"

	"github.com/symcone/symcone/mat"
)

func TestTinyMatchesGeneral(t *testing.T) {
	for n := Symmetric(1); n <= tinyOrder; n++ {
		u, v := make([]float64, n.Dim()), make([]float64, n.Dim())
		for i := range u {
			u[i], v[i] = math.Sin(float64(i+1)), math.Cos(float64(i*i))
		}
		m := n.NewScaling(nil).(*symmetricScaling)
		if !m.Update(Apply(n, math.Exp, u), Apply(n, math.Exp, v)) {
			t.Fatal("Update refused an interior pair")
		}
		for name, f := range map[string]func(dst, x []float64){
			"ScalePrimal": m.ScalePrimal, "ScaleDual": m.ScaleDual, "UnscalePrimal": m.UnscalePrimal,
			"Divide": func(dst, x []float64) { m.Divide(dst, x, v) },
		} {
			got, want := make([]float64, n.Dim()), make([]float64, n.Dim())
			m.isTiny = true
			f(got, u)
			m.isTiny = false
			f(want, u)
			if mat.Axpy(got, -1, want); !(mat.Norm(got) <= 1e-14*mat.Norm(want)) {
				t.Errorf("%v: %s differs by %g", n, name, mat.Norm(got))
			}
		}
	}
}
