package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// maxProbes bounds the search for the smallest eigenvalue. It usually takes five, and its bracket
// halves at least every third.
const maxProbes = 200

// Smallest returns the smallest eigenvalue of a, as accurately as [Solver.Values] does. For a
// matrix of order 0 it returns +Inf.
func (s *Solver) Smallest(a mat.Dense) (float64, error) {
	work, scale, err := s.load(a)
	if err != nil {
		return math.NaN(), err
	}
	var least float64
	switch a.Rows {
	case 0:
		return math.Inf(1), nil
	case 1:
		least = work.Data[0]
	case 2:
		least, _, _, _ = orderTwo(work.Data[0], work.Data[1], work.Data[work.Stride+1])
	default:
		t, err := s.tridiagonalize(work)
		if err != nil {
			return math.NaN(), err
		}
		least = smallestRoot(t.d, t.e[:a.Rows-1], math.Inf(-1))
	}
	if least *= scale; !isFinite(least) {
		return math.NaN(), errOverflow
	}
	return least, nil
}

// smallestRoot returns the smallest eigenvalue of the tridiagonal matrix (d, e). It narrows a
// bracket by Laguerre's method, which from below the spectrum never overshoots and converges
// cubically (Li and Zeng 1994). It starts at guess if that is in the bracket.
func smallestRoot(d, e []float64, guess float64) float64 {
	low, high, norm := enclose(d, e)
	n, x := float64(len(d)), low
	if low < guess && guess < high {
		x = guess
	}
	for range maxProbes {
		width := high - low
		if width <= 2*epsilon*norm {
			break
		}
		g, h, below := inversePowerSums(d, e, x)
		if !below {
			high, x = x, low
			continue
		}
		// The distance from x to the root lies between Laguerre's step and g/h.
		high = min(high, x+g/h)
		low = min(high, x+n/(g+math.Sqrt(max(0, (n-1)*(n*h-g*g)))))
		x = low
		if high-low > width/4 {
			// At a cluster the lower bound crawls, while the upper one is nearly exact.
			x = high - (high-low)/16
		}
	}
	return high
}

// enclose returns bounds on the smallest eigenvalue, from Gershgorin's discs and the diagonal,
// and a bound on the norm.
func enclose(d, e []float64) (low, high, norm float64) {
	low, high = math.Inf(1), math.Inf(1)
	top, above := math.Inf(-1), 0.0
	for k, dk := range d {
		radius := above
		if k < len(e) {
			above = math.Abs(e[k])
			radius += above
		}
		if dk-radius < low {
			low = dk - radius
		}
		if dk < high {
			high = dk
		}
		if dk+radius > top {
			top = dk + radius
		}
	}
	return low, high, max(-low, top)
}

// inversePowerSums reports whether x is below every eigenvalue, and if so returns the sums of
// 1/(lambda - x) and of its square. They follow from p(x) = det(T - xI) and two derivatives, by
// the recurrence of the leading minors, which are all positive just when x is below.
func inversePowerSums(d, e []float64, x float64) (g, h float64, below bool) {
	// For the last two minors: p, its slope -p', and its curvature p''/2.
	p0, slope0, curve0 := 1.0, 0.0, 0.0
	p, slope, curve := d[0]-x, 1.0, 0.0
	for k, ek := range e {
		if p < 1/minorRange || p > minorRange {
			if p <= 0 {
				return 0, 0, false
			}
			f := 1 / p
			p0, slope0, curve0, p, slope, curve = p0*f, slope0*f, curve0*f, 1, slope*f, curve*f
		}
		a, b := d[k+1]-x, ek*ek
		curve0, curve = curve, a*curve+(slope-b*curve0)
		slope0, slope = slope, a*slope+(p-b*slope0)
		p0, p = p, a*p-b*p0
	}
	g = slope / p
	h = g*g - 2*curve/p
	// If h overflows, x is an eigenvalue to working accuracy.
	return g, h, p > 0 && h > 0 && isFinite(h)
}
