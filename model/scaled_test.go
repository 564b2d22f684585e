package model_test

import (
	"context"
	"math"
	"math/rand"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
)

// units returns a random power of ten for each scalar, the same within a cone.
func units(random *rand.Rand, n int, cones []conic.Cone) []float64 {
	u := make([]float64, n)
	for i := range u {
		u[i] = math.Pow10(random.Intn(17) - 8)
	}
	for _, c := range cones {
		for k := range c.Size {
			u[c.Start+k] = u[c.Start]
		}
	}
	return u
}

// rescale changes the units of p's rows and variables, but not its solutions.
func rescale(p *conic.Problem, random *rand.Rand) {
	rows, vars := units(random, p.Rows(), p.RowCones), units(random, p.Vars(), p.VarCones)
	for i, u := range rows {
		p.RowLower[i], p.RowUpper[i] = p.RowLower[i]*u, p.RowUpper[i]*u
	}
	for j, u := range vars {
		p.Cost[j], p.Lower[j], p.Upper[j] = p.Cost[j]*u, p.Lower[j]/u, p.Upper[j]/u
		index, values := p.A.Col(j)
		for k, i := range index {
			values[k] *= rows[i] * u
		}
	}
	scaleTerms := func(blocks []conic.Block, u []float64) {
		for _, b := range blocks {
			for k, t := range b.Terms {
				if t.Index != conic.Fixed {
					b.Terms[k].Value *= u[t.Index]
				}
			}
		}
	}
	scaleTerms(p.Matrices, rows)
	scaleTerms(p.LMIs, vars)
}

func TestBadUnitsAreNotInfeasibility(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	eachPlanted(t, 20, func(t *testing.T, _ *model.Model, p *conic.Problem) {
		rescale(p, random)
		for _, raw := range []bool{false, true} {
			s, err := modelOf(p).Solve(context.Background(), ipm.Options{Raw: raw})
			if err != nil || s.Status == ipm.PrimalInfeasible || s.Status == ipm.DualInfeasible {
				t.Fatalf("raw %v: error %v, solution %+v", raw, err, s)
			}
			if s.Status == ipm.Optimal {
				audit(t, modelOf(p), s)
			}
		}
	})
}

// Huge fixed terms cancel without rounding, so what they leave of the sides is no noise.
func TestAnExactRemainderOfShiftsCounts(t *testing.T) {
	m := model.New()
	u, v := m.Scalar("u", 1e15, 1e15), m.Scalar("v", 1e15, 1e15)
	x := m.Vector("x", 2, 0, inf)
	m.Equal("", model.Sum(u, v.Scale(-1), model.Dot([]float64{1, 2}, x)), model.Const(8))
	m.Minimize(model.Dot([]float64{1, 1}, x))
	p, err := m.Standard(ipm.Options{Raw: true})
	if err != nil || len(p.B) != 1 || p.B[0] != 8 {
		t.Errorf("the standard form is %+v, with error %v; want b = 8", p, err)
	}
}
