package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// maxSweeps bounds the Jacobi methods, which converge quadratically and need about ten sweeps.
const maxSweeps = 100

// Jacobi is [Solver.Symmetric] by the cyclic Jacobi method: sweep over the off-diagonal entries,
// zeroing each by a plane rotation, until none is left. It is the slowest method and the most
// accurate: the tiny eigenvalues of a graded positive definite matrix keep their digits (Demmel
// and Veselić 1992).
func (s *Solver) Jacobi(values []float64, vectors, a mat.Dense) error {
	work, scale, err := s.prepare(values, vectors, a)
	if err != nil {
		return err
	}
	work.MirrorLower()
	setIdentity(vectors)
	for range maxSweeps {
		if jacobiSweep(work, vectors) > 0 {
			continue
		}
		for i := range values {
			values[i] = work.At(i, i)
		}
		sortPairs(values, vectors)
		return unscale(values, scale)
	}
	return errNoConvergence
}

// jacobiSweep sets A = J'AJ and V = VJ for each pair (p, q) in turn, and counts the rotations J.
func jacobiSweep(a, v mat.Dense) (rotations int) {
	for p := range a.Rows {
		for q := p + 1; q < a.Rows; q++ {
			app, apq, aqq := a.At(p, p), a.At(q, p), a.At(q, q)
			if math.Abs(apq) <= epsilon*math.Sqrt(math.Abs(app))*math.Sqrt(math.Abs(aqq)) {
				continue
			}
			c, s, t := jacobiRotation(app, apq, aqq)
			rotate(v.Col(p), v.Col(q), c, s)
			rotate(a.Col(p), a.Col(q), c, s)
			a.Set(p, p, app+t*apq)
			a.Set(q, q, aqq-t*apq)
			a.Set(p, q, 0)
			a.Set(q, p, 0)
			for k := range a.Rows {
				a.Set(p, k, a.At(k, p))
				a.Set(q, k, a.At(k, q))
			}
			rotations++
		}
	}
	return rotations
}

// jacobiRotation returns the cosine, sine and tangent of the smallest angle that diagonalises
// [a b; b d], for b != 0. The eigenpairs are a + tb with (c, s), and d - tb with (-s, c).
func jacobiRotation(a, b, d float64) (c, s, t float64) {
	// t is the smaller root of t^2 + 2 theta t - 1 = 0.
	theta := (a - d) / (2 * b)
	if math.Abs(theta) < 1/epsilon {
		t = 1 / (theta + math.Copysign(math.Sqrt(theta*theta+1), theta))
	} else {
		t = b / (a - d)
	}
	c = 1 / math.Sqrt(t*t+1)
	return c, t * c, t
}
