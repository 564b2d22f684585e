package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// minLanczosSteps guards against a start that is nearly an eigenvector, as every vector is when
// all but a few eigenvalues are close together. Some steps bring out the few.
const minLanczosSteps = 6

// An Operator is a symmetric matrix known only by its products.
type Operator interface {
	// Apply sets dst = A x. It must not change x.
	Apply(dst, x []float64)
}

type lanczosScratch struct{ basis, bands buffer }

// Lanczos estimates the smallest eigenvalue of op, a matrix of order n, from at most maxSteps
// products (but at least one). It returns the smallest Ritz value less the norm of its residual,
// and stops once that norm is at most tolerance*max(|value|, floor).
//
// Some eigenvalue lies within that norm of the Ritz value. It is the smallest unless the fixed
// pseudo-random start is nearly orthogonal to its eigenvector, so a caller who needs a guarantee
// must check the result, as by a Cholesky factorisation.
//
// The result is NaN if a product is not finite, and +Inf if n is 0. The operator may use the
// Solver's other methods.
func (s *Solver) Lanczos(n int, op Operator, tolerance, floor float64, maxSteps int) float64 {
	if n == 0 {
		return math.Inf(1)
	}
	steps := min(n, max(maxSteps, 1))
	basis, bands := s.lanczos.basis.dense(n, steps+1), s.lanczos.bands.floats(3*steps)
	alpha, beta, scratch := bands[:steps], bands[steps:2*steps], bands[2*steps:]
	fillStart(basis.Col(0))
	scale, size := 1.0, 0.0 // the recurrence is that of op/scale, whose norm is about size
	bound := math.Inf(-1)
	for k, nextCheck := 0, minLanczosSteps-1; ; k++ {
		// beta_k q_{k+1} = A q_k - alpha_k q_k - beta_{k-1} q_{k-1}
		q, r := basis.Col(k), basis.Col(k+1)
		op.Apply(r, q)
		if k == 0 {
			scale = safeScale(mat.MaxAbs(r))
		}
		if scale != 1 {
			mat.Scale(r, 1/scale)
		}
		if k > 0 {
			mat.Axpy(r, -beta[k-1], basis.Col(k-1))
		}
		alpha[k] = mat.Dot(q, r)
		mat.Axpy(r, -alpha[k], q)
		beta[k] = orthogonalize(r, basis.View(0, 0, n, k+1), scratch[:k+1])
		if size = max(size, math.Abs(alpha[k]), beta[k]); !isFinite(size) {
			return math.NaN()
		}

		final := k == steps-1 || beta[k] <= epsilon*size
		if final || k == nextCheck {
			value, residual := smallestRitz(alpha[:k+1], beta[:k+1], bound)
			bound = value - residual
			goal := tolerance * max(math.Abs(value), floor/scale)
			if final || residual <= goal {
				return bound * scale
			}
			nextCheck += stepsToSkip(residual / goal)
		}
		mat.Scale(r, 1/beta[k])
	}
}

// stepsToSkip returns how many steps to take before looking again at a residual that is excess
// times too large. Few residuals fall by more than half in a step.
func stepsToSkip(excess float64) int {
	steps := 1
	for ; steps < 4 && excess > 4; excess /= 2 {
		steps++
	}
	return steps
}

// fillStart makes x a unit vector of fixed pseudo-random entries, none of them near zero. The
// generator is Knuth's linear congruential one.
func fillStart(x []float64) {
	state := uint64(len(x))
	for i := range x {
		state = state*6364136223846793005 + 1442695040888963407
		uniform := float64(int32(state>>32)) * 0x1p-31
		x[i] = uniform + math.Copysign(0.5, uniform)
	}
	mat.Scale(x, 1/math.Sqrt(mat.Dot(x, x)))
}

// orthogonalize removes from r its components along the columns of q, and returns its norm. A pass
// that removes most of r leaves rounding errors that matter, and is repeated: twice is enough.
func orthogonalize(r []float64, q mat.Dense, components []float64) float64 {
	var squares float64
	for range 2 {
		mat.MulVec(components, 1, q.T(), r, 0)
		mat.MulVec(r, -1, q.Plain(), components, 1)
		if squares = mat.Dot(r, r); squares >= mat.Dot(components, components) {
			break
		}
	}
	return math.Sqrt(squares)
}

// smallestRitz returns the smallest eigenvalue of the tridiagonal matrix (alpha, beta), and the
// norm of the residual of its Ritz vector. The last beta leads out of the matrix.
func smallestRitz(alpha, beta []float64, guess float64) (value, residual float64) {
	last := len(alpha) - 1
	value = smallestRoot(alpha, beta[:last], guess)

	// Solve (T - value I) y = 0 from the last row up, the direction in which y grows. What is
	// left over in the first row counts towards the residual.
	y, below, squares := 1.0, 0.0, 1.0 // below is the term of the row that comes from y_{k+1}
	outward := beta[last]
	for k := last; k > 0; k-- {
		y, below = ((value-alpha[k])*y-below)*(1/beta[k-1]), beta[k-1]*y
		if squares += y * y; squares > minorRange {
			f := 1 / math.Sqrt(squares)
			y, below, outward, squares = y*f, below*f, outward*f, 1
		}
	}
	leftover := (value-alpha[0])*y - below
	return value, min(beta[last], math.Sqrt((outward*outward+leftover*leftover)/squares))
}
