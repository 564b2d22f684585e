package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/mat"
)

// FuzzEigen tests the backward error of every eigensolver and of the SVD, and
// each method's values against Jacobi's.
func FuzzEigen(f *testing.F) {
	target(f, 100, func(s *fuzz.Source, c *claims) {
		n := order(s, 20, 80)
		a, solver := hardSymmetric(s, n), eig.NewSolver(nil)
		mat.Scale(a.Data, []float64{1, 1, 0x1p-600, 0x1p600}[s.Int(0, 3)])
		input := a.Clone()
		lowerOnly(input)
		var jacobi []float64
		limit := eigenLimit(n) * mat.Norm(a.Data)
		for i, method := range []func([]float64, mat.Dense, mat.Dense) error{solver.Jacobi, solver.QR, solver.DivideAndConquer, solver.Symmetric} {
			name := []string{"Jacobi", "QR", "DivideAndConquer", "Symmetric"}[i]
			values, vectors := make([]float64, n), mat.NewDense(n, n)
			if !c.succeeds(name, method(values, vectors, input)) {
				return
			}
			checkDecomposition(c, name, a, vectors, values, vectors, eigenLimit(n))
			if i == 0 {
				jacobi = values
			}
			c.near(name+" against Jacobi", values, jacobi, limit)
		}
		values := make([]float64, n)
		c.succeeds("Values", solver.Values(values, input))
		c.near("Values against Jacobi", values, jacobi, limit)
		smallest, err := solver.Smallest(input)
		c.succeeds("Smallest", err)
		c.atMost("Smallest against Jacobi", math.Abs(smallest-jacobi[0]), limit)

		reflect(a, s.Normal(n))
		u, v := mat.NewDense(n, n), mat.NewDense(n, n)
		if c.succeeds("SVD", solver.SVD(values, u, v, a)) {
			const promised = 1e-9 // an entry of U'U - I, at the condition where refinement begins
			checkDecomposition(c, "SVD", a, u, values, v, float64(n)*promised)
			c.holds("singular values are not negative", values[0] >= 0)
		}
	})
}

// eigenLimit is the relative backward error of O(n) orthogonal transformations.
func eigenLimit(n int) float64 { return 16 * float64(n+1) * epsilon }

// checkDecomposition claims that A V = U diag(values) with U and V orthogonal.
func checkDecomposition(c *claims, name string, a, u mat.Dense, values []float64, v mat.Dense, limit float64) {
	n := len(values)
	scaled := filled(n, n, func(i, j int) float64 { return u.At(i, j) * values[j] })
	c.near(name+": residual", multiplied(a, v).Data, scaled.Data, limit*mat.Norm(a.Data))
	for _, q := range []mat.Dense{u, v} {
		c.near(name+": orthogonality", multiplied(transposed(q), q).Data, diagonal(n, func(int) float64 { return 1 }).Data, limit*math.Sqrt(float64(n)))
	}
	c.holds(name+": the values ascend", slices.IsSorted(values))
}

func multiplied(a, b mat.Dense) mat.Dense {
	rows := transposed(a)
	return filled(a.Rows, b.Cols, func(i, j int) float64 { return mat.Dot(rows.Col(i), b.Col(j)) })
}

func diagonal(n int, entry func(i int) float64) mat.Dense {
	d := mat.NewDense(n, n)
	for i := range n {
		d.Set(i, i, entry(i))
	}
	return d
}

// reflect multiplies a from the left by the reflection along u.
func reflect(a mat.Dense, u []float64) {
	for j := range a.Cols {
		mat.Axpy(a.Col(j), -2*mat.Dot(u, a.Col(j))/mat.Dot(u, u), u)
	}
}

// rotated returns Q A Q' for a random orthogonal Q.
func rotated(s *fuzz.Source, a mat.Dense) mat.Dense {
	for range 3 {
		u := s.Normal(a.Rows)
		reflect(a, u)
		a = transposed(a)
		reflect(a, u)
	}
	a.MirrorLower()
	return a
}

// hardSymmetric returns a matrix of a kind that has broken eigensolvers.
func hardSymmetric(s *fuzz.Source, n int) (a mat.Dense) {
	tiny, period := powerOfTen(s, -20, 0), s.Int(1, 11)
	switch s.Int(0, 5) {
	case 0: // clusters
		a = rotated(s, diagonal(n, func(i int) float64 { return float64(i%period-1) + tiny*s.Uniform(0, 1) }))
	case 1: // ill-conditioned
		a = rotated(s, diagonal(n, func(int) float64 { return math.Pow(tiny, s.Uniform(0, 1)) }))
	case 2: // graded
		grade := mapped(s.Normal(n), func(t float64) float64 { return math.Pow(tiny, math.Abs(t)) })
		a = filled(n, n, func(i, j int) float64 { return grade[i] * grade[j] * s.Uniform(-1, 1) })
	case 3: // Wilkinson's matrices, weakly glued
		a = diagonal(n, func(i int) float64 { return math.Abs(float64(i%period - period/2)) })
		for i := 1; i < n; i++ {
			a.Set(i, i-1, []float64{tiny, 1}[min(i%period, 1)])
		}
	case 4: // the real form of a Hermitian matrix, so every eigenvalue is double
		h := (n + 1) / 2
		re := filled(h, h, func(int, int) float64 { return []float64{0, tiny * s.Uniform(-1, 1), 1, s.Uniform(-1, 1)}[s.Int(0, 3)] })
		a = filled(n, n, func(i, j int) float64 {
			if i/h == j/h {
				return re.At(i%h, j%h)
			}
			return re.At(min(i%h, j%h), max(i%h, j%h)) * float64(max(-1, min(i%h-j%h, 1)))
		})
	default: // sparse, with small whole numbers
		a = filled(n, n, func(int, int) float64 { return float64(s.Int(-period, period) / max(period-1, 1)) })
	}
	a.MirrorLower()
	return a
}
