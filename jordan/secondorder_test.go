package jordan_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/symcone/symcone/jordan"
)

type secondOrderScaling interface {
	Point() []float64
	PointEigenvalues() (large, small float64)
}

func TestSecondOrderPoint(t *testing.T) {
	c := newSuite(t, jordan.SecondOrder(5))
	x, s := c.interior(), c.interior()
	w := c.scale(x, s).(secondOrderScaling)
	point, _ := jordan.NTPoint(c.a, x, s)
	large, small := w.PointEigenvalues()
	c.equal("Point", w.Point(), point)
	c.equal("PointEigenvalues", []float64{small, large}, jordan.Eigenvalues(c.a, point))
}

// exactForm returns x0 y0 + sign x1'y1, rounded once.
func exactForm(x, y []float64, sign float64) float64 {
	sum := new(big.Rat)
	for i := range x {
		term := new(big.Rat).SetFloat64(x[i])
		if i > 0 {
			term.SetFloat64(sign * x[i])
		}
		sum.Add(sum, term.Mul(term, new(big.Rat).SetFloat64(y[i])))
	}
	rounded, _ := sum.Float64()
	return rounded
}

// Where |x1| and |s1| are exact, the data determine the eigenvalues fully,
// however near the boundary. The textbook formulas lose up to 14 digits here.
func TestSecondOrderKeepsItsDigits(t *testing.T) {
	c := newSuite(t, jordan.SecondOrder(3))
	for _, gap := range []float64{1e-3, 1e-8, 1e-14} {
		for _, s := range [][]float64{{10 + 7*gap, -6, -8}, {5 + gap, 3, 4}, {13 + gap, 5, -12}, {1, 0, 0}} {
			x := []float64{5 + 3*gap, 3, 4}
			detX, detS := exactForm(x, x, -1)/2, exactForm(s, s, -1)/2
			// For lambda, the sum of the squares is x's and the product is
			// sqrt(det x det s). For w, the product is sqrt(det x / det s).
			w := c.scale(x, s)
			low, high := w.Eigenvalues()[0], w.Eigenvalues()[1]
			large, small := w.(secondOrderScaling).PointEigenvalues()
			c.within(1e-14, "ratios to the exact values", []float64{
				(low*low + high*high) / exactForm(x, s, 1),
				low * high / math.Sqrt(detX*detS),
				large * small / math.Sqrt(detX/detS),
			}, []float64{1, 1, 1})
		}
	}
}

func TestSecondOrderTinyAxis(t *testing.T) {
	c := newSuite(t, jordan.SecondOrder(3))
	x := []float64{1, 5e-324, -5e-324}
	_, frame := c.a.Decompose(x)
	c.equal("idempotent", jordan.Idempotent(c.a, frame, 1), []float64{1 / math.Sqrt2, 0.5, -0.5})
	c.checkScaling(roundoff, x, x)
}
