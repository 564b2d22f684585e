package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// An Operator is a symmetric matrix known only by its products.
type Operator interface {
	// Apply sets dst = A x. It must not change x.
	Apply(dst, x []float64)
}

type lanczosScratch struct{ basis, alpha, beta, d, e, z buffer }

// Lanczos estimates the smallest eigenvalue of op. It returns the Ritz value less its error
// estimate, or NaN if op gives a value that is not finite.
func (s *Solver) Lanczos(n int, op Operator, tolerance, floor float64, maxSteps int) float64 {
	l := &s.lanczos
	steps := min(n, max(maxSteps, 1))
	basis, alpha, beta := l.basis.dense(n, steps+1), l.alpha.floats(steps), l.beta.floats(steps)
	state := uint64(1)
	for i := range n {
		state = state*6364136223846793005 + 1442695040888963407
		basis.Set(i, 0, float64(int32(state>>32)))
	}
	mat.Scale(basis.Col(0), 1/mat.Norm(basis.Col(0)))
	bound := math.Inf(1)
	for k := range steps {
		r := basis.Col(k + 1)
		op.Apply(r, basis.Col(k))
		alpha[k] = mat.Dot(r, basis.Col(k))
		for j := range 2 * (k + 1) {
			q := basis.Col(j % (k + 1))
			mat.Axpy(r, -mat.Dot(r, q), q)
		}
		beta[k] = mat.Norm(r)
		d, e, z := l.d.floats(k+1), l.e.floats(k+1), l.z.dense(1, k+1)
		copy(d, alpha)
		copy(e, beta)
		clear(z.Data)
		z.Data[k] = 1
		if !isFinite(beta[k]) || implicitQR(d, e, z) != nil {
			return math.NaN()
		}
		sortPairs(d, z)
		residual := beta[k] * math.Abs(z.Data[0])
		bound = d[0] - residual
		if beta[k] <= epsilon*mat.MaxAbs(d) || k >= 4 && residual <= tolerance*max(math.Abs(d[0]), floor) {
			break
		}
		mat.Scale(r, 1/beta[k])
	}
	return bound
}
