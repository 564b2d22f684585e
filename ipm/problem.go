package ipm

import (
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Problem is a cone program in standard form, with its dual:
//
//	minimise <c,x>   subject to Ax = b,       x in R^Free × K
//	maximise b'y     subject to A'y + s = c,  s in {0}^Free × K
//
// The variables are the free ones, then those of each cone in turn. A matrix
// cone has a variable for each entry of its lower triangle, at the place that
// [jordan.Symmetric.Index] gives. In A, C and every [Point] that place holds
// the ordinary matrix entry, and <c,x> is the trace of the matrix product, so
// an entry off the diagonal counts twice.
//
// An upper bound is the row x + slack = u, with both variables in an orthant
// and the slack in no other row. Such rows add nothing to the Newton matrix.
type Problem struct {
	Free   int            // number of free variables
	Cones  jordan.Product // the factors of K
	A      *mat.Sparse    // nil if there are no constraints
	B, C   []float64
	Offset float64 // added to both objectives
}

// Point is a primal-dual point, laid out as [Problem] describes.
type Point struct {
	X, Y, S []float64
}
