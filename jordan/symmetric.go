package jordan

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/mat"
)

// Symmetric is the algebra of real symmetric matrices of the given order, with
// X o Y = (XY + YX)/2. Its cone is that of positive semidefinite matrices.
//
// An element is the lower triangle by columns, with the entries off the
// diagonal times sqrt 2. [Symmetric.Pack] and [Symmetric.Unpack] convert.
type Symmetric int

// String returns the algebra in Go syntax, such as "Symmetric(3)".
func (n Symmetric) String() string { return fmt.Sprintf("Symmetric(%d)", int(n)) }

// Dim returns n(n+1)/2.
func (n Symmetric) Dim() int { return svec.Len(int(n)) }

// Rank returns n.
func (n Symmetric) Rank() int { return int(n) }

// Index returns the coordinate of entry (i, j), of either triangle, counting
// from 0. It panics if the entry is outside the matrix.
func (n Symmetric) Index(i, j int) int {
	if min(i, j) < 0 || max(i, j) >= int(n) {
		panic(fmt.Sprintf("jordan: entry (%d, %d) is outside a matrix of order %d", i, j, int(n)))
	}
	return svec.Index(int(n), max(i, j), min(i, j))
}

// Pack returns the element for the matrix a, of which it reads the lower triangle.
func (n Symmetric) Pack(a mat.Dense) []float64 {
	x := make([]float64, n.Dim())
	svec.Pack(x, a)
	return x
}

// Unpack returns the matrix of the element x, with both triangles filled.
func (n Symmetric) Unpack(x []float64) mat.Dense {
	checkLen(x, n.Dim())
	a := n.newMatrix()
	svec.Unpack(a, x)
	a.MirrorLower()
	return a
}

// Identity sets dst to the identity matrix.
func (n Symmetric) Identity(dst []float64) { n.setPattern(dst, 0) }

// Weights sets dst to 1 on the diagonal and sqrt 2 off it.
func (n Symmetric) Weights(dst []float64) { n.setPattern(dst, math.Sqrt2) }

// setPattern sets the coordinates on the diagonal to 1, and the others to off.
func (n Symmetric) setPattern(dst []float64, off float64) {
	checkLen(dst, n.Dim())
	fill(dst, off)
	for j := range int(n) {
		dst[svec.Index(int(n), j, j)] = 1
	}
}

// Multiply sets dst to (XY + YX)/2. It allocates three matrices.
func (n Symmetric) Multiply(dst, x, y []float64) {
	checkLen(dst, n.Dim())
	product := n.newMatrix()
	mat.NewWorkspace(1).Mul(product, 1, n.Unpack(x).Plain(), n.Unpack(y).Plain(), 0)
	svec.PackSum(dst, 0.5, product)
}

// Decompose returns the eigenvalues of x in rising order, and the frame
// c_i = q_i q_i' of its eigenvectors.
func (n Symmetric) Decompose(x []float64) (values []float64, frame Frame) {
	values, vectors, err := eig.Symmetric(n.Unpack(x))
	if err != nil {
		values, vectors = make([]float64, n), n.newMatrix()
		fill(values, math.NaN())
	}
	return values, vectorFrame{vectors}
}

func (n Symmetric) minEigenvalue(x []float64) float64 {
	smallest, err := eig.NewSolver(mat.NewWorkspace(1)).Smallest(n.Unpack(x))
	if err != nil {
		return math.NaN()
	}
	return smallest
}

func (n Symmetric) validateSize() error { return validateOrder(n, int(n)) }

func (n Symmetric) newMatrix() mat.Dense { return mat.NewDense(int(n), int(n)) }

// vectorFrame is the frame c_i = q_i q_i' of the columns of an orthogonal matrix.
type vectorFrame struct{ q mat.Dense }

func (f vectorFrame) Compose(dst, values []float64) {
	n := Symmetric(f.q.Rows)
	checkLen(dst, n.Dim())
	checkLen(values, int(n))
	scaled, sum := f.q.Clone(), n.newMatrix()
	for j, v := range values {
		mat.Scale(scaled.Col(j), v)
	}
	mat.NewWorkspace(1).MulLower(sum, 1, scaled.Plain(), f.q.T(), 0)
	svec.Pack(dst, sum)
}
