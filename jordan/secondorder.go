package jordan

import (
	"fmt"
	"math"
)

const sqrtHalf = 1 / math.Sqrt2

// SecondOrder is the algebra of vectors x = (x0, x1) of the given length, at
// least 2, whose cone is x0 >= |x1|. Its product is
//
//	x o y = (x'y, x0 y1 + y0 x1) / sqrt 2,
//
// where the divisor makes Tr(x o y) the plain dot product. The rank is 2 at
// every length, and the eigenvalues are (x0 - |x1|)/sqrt 2 and (x0 + |x1|)/sqrt 2.
type SecondOrder int

// String returns the algebra in Go syntax, such as "SecondOrder(3)".
func (n SecondOrder) String() string { return fmt.Sprintf("SecondOrder(%d)", int(n)) }

// Dim returns n.
func (n SecondOrder) Dim() int { return int(n) }

// Rank returns 2.
func (n SecondOrder) Rank() int { return 2 }

// Identity sets dst to (sqrt 2, 0).
func (n SecondOrder) Identity(dst []float64) {
	checkLen(dst, int(n))
	clear(dst)
	dst[0] = math.Sqrt2
}

// Weights sets dst to all ones.
func (n SecondOrder) Weights(dst []float64) { Orthant(n).Weights(dst) }

// Multiply sets dst to (x'y, x0 y1 + y0 x1) / sqrt 2.
func (n SecondOrder) Multiply(dst, x, y []float64) {
	checkLen(dst, int(n))
	checkLen(x, int(n))
	checkLen(y, int(n))
	head := dot(x, y) * sqrtHalf
	combine(dst[1:], y[0]*sqrtHalf, x[1:], x[0]*sqrtHalf, y[1:])
	dst[0] = head
}

// Decompose returns the eigenvalues of x, the smaller first, and the frame
// (1, -u)/sqrt 2, (1, u)/sqrt 2 with u = x1/|x1|. If x1 is zero, u is the first
// unit vector.
func (n SecondOrder) Decompose(x []float64) (values []float64, frame Frame) {
	checkLen(x, int(n))
	axis := make(axisFrame, n-1)
	copy(axis, x[1:])
	radius := axis.normalize()
	return []float64{(x[0] - radius) * sqrtHalf, (x[0] + radius) * sqrtHalf}, axis
}

func (n SecondOrder) minEigenvalue(x []float64) float64 {
	return (x[0] - norm(x[1:])) * sqrtHalf
}

func (n SecondOrder) validateSize() error {
	if n < 2 {
		return fmt.Errorf("%v: the dimension must be at least 2", n)
	}
	return nil
}

// axisFrame is the frame (1, -u)/sqrt 2, (1, u)/sqrt 2, held as the unit vector u.
type axisFrame []float64

func (u axisFrame) Compose(dst, values []float64) {
	checkLen(dst, len(u)+1)
	checkLen(values, 2)
	head, radius := (values[1]+values[0])*sqrtHalf, (values[1]-values[0])*sqrtHalf
	dst[0] = head
	scale(dst[1:], radius, u)
}

// normalize makes u a unit vector and returns the length that it had.
func (u axisFrame) normalize() float64 {
	length := norm(u)
	switch {
	case length == 0:
		u[0] = 1
	case length < safeMin: // the reciprocal may overflow
		scale(u, rescue, u)
		u.normalize()
	default:
		scale(u, 1/length, u)
	}
	return length
}
