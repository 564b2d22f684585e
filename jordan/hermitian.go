package jordan

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/jordan/internal/cmat"
	"github.com/symcone/symcone/mat"
)

// Hermitian is the algebra of complex Hermitian matrices of the given order,
// with X o Y = (XY + YX)/2. Its cone is that of positive semidefinite matrices.
//
// An element is the real part as for [Symmetric], and then the strict lower
// triangle of the imaginary part by columns, times sqrt 2. [Hermitian.Pack] and
// [Hermitian.Unpack] convert.
type Hermitian int

// String returns the algebra in Go syntax, such as "Hermitian(3)".
func (n Hermitian) String() string { return fmt.Sprintf("Hermitian(%d)", int(n)) }

// Dim returns n^2.
func (n Hermitian) Dim() int { return int(n * n) }

// Rank returns n.
func (n Hermitian) Rank() int { return int(n) }

// Index returns the coordinates of the real and imaginary parts of entry (i, j),
// counting from 0; im is -1 on the diagonal. Both triangles share coordinates,
// which hold the entry below the diagonal: the one above is its conjugate.
// Index panics if the entry is outside the matrix.
func (n Hermitian) Index(i, j int) (re, im int) {
	re = Symmetric(n).Index(i, j)
	if i == j {
		return re, -1
	}
	return re, Symmetric(n).Dim() + svec.Index(int(n)-1, max(i, j)-1, min(i, j))
}

// Pack returns the element for the matrix re + i im. It reads the lower triangle
// of re and the strict lower triangle of im.
func (n Hermitian) Pack(re, im mat.Dense) []float64 {
	if im.Rows != int(n) || im.Cols != int(n) {
		panic(fmt.Sprintf("jordan: a %d by %d matrix is not of order %d", im.Rows, im.Cols, int(n)))
	}
	x := make([]float64, n.Dim())
	n.pack(x, cmat.Matrix{Re: re, Im: im})
	return x
}

// Unpack returns the real and imaginary parts of the matrix of the element x,
// with both triangles filled.
func (n Hermitian) Unpack(x []float64) (re, im mat.Dense) {
	a := n.matrix(x)
	return a.Re, a.Im
}

// Identity sets dst to the identity matrix.
func (n Hermitian) Identity(dst []float64) {
	re, im := n.split(dst)
	Symmetric(n).Identity(re)
	clear(im)
}

// Weights sets dst to 1 on the diagonal and sqrt 2 off it.
func (n Hermitian) Weights(dst []float64) {
	re, im := n.split(dst)
	Symmetric(n).Weights(re)
	fill(im, math.Sqrt2)
}

// Multiply sets dst to (XY + YX)/2. It allocates three matrices.
func (n Hermitian) Multiply(dst, x, y []float64) {
	product := cmat.New(int(n))
	cmat.Mul(mat.NewWorkspace(1), product, n.matrix(x).Plain(), n.matrix(y).Plain())
	n.packSum(dst, 0.5, product)
}

// Decompose returns the eigenvalues of x in rising order, and the frame
// c_i = q_i q_i^H of its eigenvectors.
func (n Hermitian) Decompose(x []float64) (values []float64, frame Frame) {
	values, vectors := make([]float64, n), cmat.New(int(n))
	if cmat.NewSolver(mat.NewWorkspace(1), int(n)).Hermitian(values, vectors, n.matrix(x)) != nil {
		fill(values, math.NaN())
	}
	return values, unitaryFrame{vectors}
}

func (n Hermitian) minEigenvalue(x []float64) float64 {
	if smallest, err := cmat.NewSolver(mat.NewWorkspace(1), int(n)).Smallest(n.matrix(x)); err == nil {
		return smallest
	}
	return math.NaN()
}

func (n Hermitian) validateSize() error { return validateOrder(n, int(n)) }

// split returns the coordinates of the real and of the imaginary part.
func (n Hermitian) split(x []float64) (re, im []float64) {
	checkLen(x, n.Dim())
	return x[:Symmetric(n).Dim()], x[Symmetric(n).Dim():]
}

func (n Hermitian) matrix(x []float64) cmat.Matrix {
	a := cmat.New(int(n))
	n.unpack(a, x)
	return a
}

// unpack fills both triangles of a from x.
func (n Hermitian) unpack(a cmat.Matrix, x []float64) {
	re, im := n.split(x)
	svec.Unpack(a.Re, re)
	a.Re.MirrorLower()
	for j := range int(n) {
		a.Im.Set(j, j, 0)
		for k, v := range cut(&im, int(n)-j-1) {
			a.Im.Set(j+1+k, j, v*sqrtHalf)
			a.Im.Set(j, j+1+k, -v*sqrtHalf)
		}
	}
}

// pack fills dst from the lower triangle of a.
func (n Hermitian) pack(dst []float64, a cmat.Matrix) {
	re, im := n.split(dst)
	svec.Pack(re, a.Re)
	for j := range int(n) {
		scale(cut(&im, int(n)-j-1), math.Sqrt2, a.Im.Col(j)[j+1:])
	}
}

// packSum packs alpha (A + A^H).
func (n Hermitian) packSum(dst []float64, alpha float64, a cmat.Matrix) {
	re, im := n.split(dst)
	svec.PackSum(re, alpha, a.Re)
	for j := range int(n) {
		column := cut(&im, int(n)-j-1)
		for k := range column {
			column[k] = alpha * math.Sqrt2 * (a.Im.At(j+1+k, j) - a.Im.At(j, j+1+k))
		}
	}
}

// unitaryFrame is the frame c_i = q_i q_i^H of the columns of a unitary matrix.
type unitaryFrame struct{ q cmat.Matrix }

func (f unitaryFrame) Compose(dst, values []float64) {
	n := f.q.Order()
	checkLen(values, n)
	scaled, sum := cmat.New(n), cmat.New(n)
	scaled.ScaleColumns(f.q, values)
	cmat.MulLower(mat.NewWorkspace(1), sum, scaled.Plain(), f.q.Plain().H())
	Hermitian(n).pack(dst, sum)
}
