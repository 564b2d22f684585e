package jordan

import (
	"fmt"
	"slices"
)

// Orthant is the algebra of vectors of the given length under the entrywise
// product. The eigenvalues of a vector are its entries, and the cone is x >= 0:
// that of linear programming.
type Orthant int

// String returns the algebra in Go syntax, such as "Orthant(3)".
func (n Orthant) String() string { return fmt.Sprintf("Orthant(%d)", int(n)) }

// Dim returns n.
func (n Orthant) Dim() int { return int(n) }

// Rank returns n.
func (n Orthant) Rank() int { return int(n) }

// Identity sets dst to all ones.
func (n Orthant) Identity(dst []float64) {
	checkLen(dst, int(n))
	fill(dst, 1)
}

// Weights sets dst to all ones.
func (n Orthant) Weights(dst []float64) { n.Identity(dst) }

// Multiply sets dst to the entrywise product of x and y.
func (n Orthant) Multiply(dst, x, y []float64) {
	checkLen(dst, int(n))
	checkLen(x, len(dst))
	checkLen(y, len(dst))
	for i := range dst {
		dst[i] = x[i] * y[i]
	}
}

// Decompose returns a copy of x, and the frame of unit vectors.
func (n Orthant) Decompose(x []float64) (values []float64, frame Frame) {
	checkLen(x, int(n))
	return slices.Clone(x), unitFrame(n)
}

func (n Orthant) minEigenvalue(x []float64) float64 { return smallestOf(x) }

func (n Orthant) validateSize() error {
	if n < 0 {
		return fmt.Errorf("%v: the dimension must not be negative", n)
	}
	return nil
}

// unitFrame is the only frame of an orthant of that dimension.
type unitFrame int

func (n unitFrame) Compose(dst, values []float64) {
	checkLen(dst, int(n))
	checkLen(values, int(n))
	copy(dst, values)
}
