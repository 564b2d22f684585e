package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// Identity returns the element e with e o x = x.
func Identity(a Algebra) []float64 {
	e := make([]float64, a.Dim())
	a.Identity(e)
	return e
}

// Trace returns the sum of the eigenvalues of x, which is <e, x>.
func Trace(a Algebra, x []float64) float64 {
	checkLen(x, a.Dim())
	return mat.Dot(Identity(a), x)
}

// Det returns the product of the eigenvalues of x.
func Det(a Algebra, x []float64) float64 {
	// The exponent is kept apart, so that no partial product overflows.
	fraction, exponent := 1.0, 0
	for _, v := range Eigenvalues(a, x) {
		f, e := math.Frexp(v)
		product, carry := math.Frexp(fraction * f)
		fraction, exponent = product, exponent+e+carry
	}
	return math.Ldexp(fraction, exponent)
}

// Norm returns the Frobenius norm of x, the root of Tr(x o x).
func Norm(a Algebra, x []float64) float64 {
	checkLen(x, a.Dim())
	return mat.Norm(x)
}

// Eigenvalues returns the eigenvalues of x, in the order of a.Decompose.
func Eigenvalues(a Algebra, x []float64) []float64 {
	values, _ := a.Decompose(x)
	return values
}

// MinEigenvalue returns the smallest eigenvalue of x, which is negative when x
// is outside the cone. It is +Inf at rank 0, and NaN if x holds a NaN. It
// computes no frame for the algebras of this package, and allocates only for
// matrices.
func MinEigenvalue(a Algebra, x []float64) float64 {
	checkLen(x, a.Dim())
	if shortcut, ok := a.(interface{ minEigenvalue(x []float64) float64 }); ok && !mayEmbed(a) {
		return shortcut.minEigenvalue(x)
	}
	return smallestOf(Eigenvalues(a, x))
}

func smallestOf(values []float64) float64 {
	smallest := math.Inf(1)
	for _, v := range values {
		smallest = min(smallest, v)
	}
	return smallest
}

// Idempotent returns the element c_i of a frame of a.
func Idempotent(a Algebra, frame Frame, i int) []float64 {
	values, c := make([]float64, a.Rank()), make([]float64, a.Dim())
	values[i] = 1
	frame.Compose(c, values)
	return c
}

// Apply returns f(x): the element with the frame of x, and f of its
// eigenvalues. Apply(a, math.Sqrt, x) is the square root of x.
func Apply(a Algebra, f func(float64) float64, x []float64) []float64 {
	values, frame := a.Decompose(x)
	for i, v := range values {
		values[i] = f(v)
	}
	y := make([]float64, len(x))
	frame.Compose(y, values)
	return y
}

// Inverse returns the inverse of x. It is not finite if an eigenvalue is zero.
func Inverse(a Algebra, x []float64) []float64 {
	return Apply(a, func(v float64) float64 { return 1 / v }, x)
}

// PositivePart returns x with its negative eigenvalues set to zero: the point
// of the cone nearest to x.
func PositivePart(a Algebra, x []float64) []float64 {
	return Apply(a, func(v float64) float64 { return max(v, 0) }, x)
}

// NegativePart returns x with its positive eigenvalues set to zero, so that x
// is the sum of its positive and negative parts.
func NegativePart(a Algebra, x []float64) []float64 {
	return Apply(a, func(v float64) float64 { return min(v, 0) }, x)
}
