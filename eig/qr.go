package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// stepsPerValue bounds the QR iteration, which needs under two steps an eigenvalue on average.
const stepsPerValue = 30

// QR is [Solver.Symmetric] by Householder reduction to tridiagonal form, followed by the implicit
// QR iteration with Wilkinson's shift.
func (s *Solver) QR(values []float64, vectors, a mat.Dense) error {
	work, scale, err := s.prepare(values, vectors, a)
	if err != nil {
		return err
	}
	t := s.newTridiagonal(a.Rows)
	t.reduce(work, 0)
	formQ(vectors, work, t.tau)
	copy(values, t.d)
	if err := implicitQR(values, t.e, vectors); err != nil {
		return err
	}
	sortPairs(values, vectors)
	return unscale(values, scale)
}

// implicitQR diagonalises the tridiagonal matrix (d, e), leaving its eigenvalues in d in no
// particular order, and applies each rotation to the columns of z.
func implicitQR(d, e []float64, z mat.Dense) error {
	tolerance := splitTolerance(d, e)
	for last, steps := len(d)-1, 0; steps <= stepsPerValue*len(d); steps++ {
		var first int
		if first, last = unreducedBlock(e, last, tolerance); first == last {
			return nil
		}
		qrStep(d, e, z, first, last)
	}
	return errNoConvergence
}

// unreducedBlock returns the lowest run of rows, up to the given one, that entries of e above the
// tolerance join. If there is none, first == last.
func unreducedBlock(e []float64, end int, tolerance float64) (first, last int) {
	last = end
	for last > 0 && math.Abs(e[last-1]) <= tolerance {
		last--
	}
	first = last
	for first > 0 && !(math.Abs(e[first-1]) <= tolerance) {
		first--
	}
	return first, last
}

// splitTolerance returns the size of an off-diagonal entry that is lost in the rounding errors
// of the reduction to (d, e), and so may be taken for zero. It is at least an ulp of the diagonal:
// beside a smaller entry the shift rounds to the diagonal itself, and a step gains nothing.
func splitTolerance(d, e []float64) float64 {
	return max(2*epsilon*max(mat.MaxAbs(d), mat.MaxAbs(e)), negligible)
}

// qrStep does one shifted QR step on rows first to last. The shift sets the first rotation, which
// makes a bulge beside the band; the others chase the bulge off the end.
func qrStep(d, e []float64, z mat.Dense, first, last int) {
	x, bulge := d[first]-wilkinsonShift(d[last-1], e[last-1]*e[last-1], d[last]), e[first]
	for k := first; k < last; k++ {
		c, s, r := givens(x, bulge)
		if k > first {
			e[k-1] = r
		}
		g := s*(d[k+1]-d[k]) + 2*c*e[k]
		d[k] += s * g
		d[k+1] -= s * g
		e[k] = c*g - e[k]
		if k+1 < last {
			x, bulge = e[k], s*e[k+1]
			e[k+1] *= c
		}
		rotate(z.Col(k), z.Col(k+1), c, s)
	}
}

// wilkinsonShift returns the eigenvalue of [a b; b d] that is nearer to d, given b^2 > 0.
func wilkinsonShift(a, bSquared, d float64) float64 {
	half := (a - d) / 2
	return d - bSquared/(half+math.Copysign(math.Sqrt(half*half+bSquared), half))
}

// givens returns the rotation with c x + s y = r and c y - s x = 0.
func givens(x, y float64) (c, s, r float64) {
	r = math.Sqrt(x*x + y*y)
	if r < negligible {
		return 1, 0, x
	}
	return x / r, y / r, r
}
