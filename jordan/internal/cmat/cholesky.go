package cmat

import (
	"math"
	"math/cmplx"
)

// Cholesky overwrites the lower triangle of the Hermitian A with the L of
// A = L L^H. It reports whether A is finite and positive definite.
func Cholesky(a Matrix) bool {
	for j := range a.Order() {
		column := a.below(j, j)
		for k := range j {
			earlier := a.below(j, k)
			column.add(-cmplx.Conj(earlier.at(0)), earlier)
		}
		pivot := column.re[0]
		if !(pivot > 0 && pivot <= math.MaxFloat64) {
			return false
		}
		root := math.Sqrt(pivot)
		column.scale(1 / root)
		column.set(0, complex(root, 0))
	}
	return true
}
