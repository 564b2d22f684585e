package jordan

import (
	"math"

	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/mat"
)

// diagonalFrame is the scaled point D of a matrix algebra. It is diagonal, so
// every operation with it is entrywise.
type diagonalFrame struct {
	lambda       []float64 // the diagonal of D
	inverseRoots []float64 // that of D^-1/2
}

func newDiagonalFrame(n int) diagonalFrame {
	data := make([]float64, 2*n)
	return diagonalFrame{data[:n:n], data[n:]}
}

func (d *diagonalFrame) Eigenvalues() []float64 { return d.lambda }

// Compose sets dst to a packed diagonal matrix. It works from the last column
// back, so that values may be the start of dst.
func (d *diagonalFrame) Compose(dst, values []float64) {
	n := len(d.lambda)
	checkLen(dst, svec.Len(n))
	checkLen(values, n)
	for j := n - 1; j >= 0; j-- {
		column := dst[svec.Index(n, j, j):][:n-j]
		column[0] = values[j]
		clear(column[1:])
	}
}

// setRoots follows a change of lambda, and reports whether D is interior.
func (d *diagonalFrame) setRoots() bool {
	for i, v := range d.lambda {
		d.inverseRoots[i] = 1 / math.Sqrt(v)
	}
	return allPositive(d.lambda)
}

// divideBySums solves DZ + ZD = R in place. The columns of R are packed, each
// starting offset rows below the diagonal.
func (d *diagonalFrame) divideBySums(packed []float64, offset int) {
	for j, right := range d.lambda {
		below := d.lambda[j+offset:]
		column := packed[:len(below)]
		for i, left := range below {
			column[i] /= left + right
		}
		packed = packed[len(below):]
	}
}

// whiten replaces the lower triangle of A by that of D^-1/2 A D^-1/2.
func (d *diagonalFrame) whiten(a mat.Dense) {
	for j, right := range d.inverseRoots {
		column := a.Col(j)[j:]
		for i, left := range d.inverseRoots[j:] {
			column[i] = column[i] * left * right
		}
	}
}
