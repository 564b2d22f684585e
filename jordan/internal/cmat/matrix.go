// Package cmat is the dense complex linear algebra behind the Hermitian algebra.
// A matrix is held as its real and imaginary parts, so that products run on the
// real kernels of mat, and eigenproblems are reduced to real ones for eig.
package cmat

import "github.com/symcone/symcone/mat"

// Matrix is Re + i Im.
type Matrix struct{ Re, Im mat.Dense }

// New returns the zero matrix of order n.
func New(n int) Matrix { return Matrix{mat.NewDense(n, n), mat.NewDense(n, n)} }

// Order returns the number of rows.
func (a Matrix) Order() int { return a.Re.Rows }

// At returns entry (i, j).
func (a Matrix) At(i, j int) complex128 { return complex(a.Re.At(i, j), a.Im.At(i, j)) }

// Set sets entry (i, j).
func (a Matrix) Set(i, j int, v complex128) {
	a.Re.Set(i, j, real(v))
	a.Im.Set(i, j, imag(v))
}

// ScaleColumns sets a to b diag(factors).
func (a Matrix) ScaleColumns(b Matrix, factors []float64) {
	for j, factor := range factors {
		column, from := a.below(0, j), b.below(0, j)
		copy(column.re, from.re)
		copy(column.im, from.im)
		column.scale(factor)
	}
}

// below returns column j from row i down.
func (a Matrix) below(i, j int) vector { return vector{a.Re.Col(j)[i:], a.Im.Col(j)[i:]} }

// Operand is a Matrix and a way to read it.
type Operand struct {
	re, im mat.Operand
	sign   float64 // of the imaginary part
}

// Plain reads a as it is.
func (a Matrix) Plain() Operand { return Operand{a.Re.Plain(), a.Im.Plain(), 1} }

// Lower reads a as lower triangular.
func (a Matrix) Lower() Operand { return Operand{a.Re.Lower(), a.Im.Lower(), 1} }

// H returns the conjugate transpose of o.
func (o Operand) H() Operand { return Operand{o.re.T(), o.im.T(), -o.sign} }

// Mul sets C = AB.
func Mul(w *mat.Workspace, c Matrix, a, b Operand) { multiply(w.Mul, c, a, b) }

// MulLower sets the lower triangle of C to that of AB.
func MulLower(w *mat.Workspace, c Matrix, a, b Operand) { multiply(w.MulLower, c, a, b) }

func multiply(mul func(c mat.Dense, alpha float64, a, b mat.Operand, beta float64), c Matrix, a, b Operand) {
	mul(c.Re, 1, a.re, b.re, 0)
	mul(c.Re, -a.sign*b.sign, a.im, b.im, 1)
	mul(c.Im, b.sign, a.re, b.im, 0)
	mul(c.Im, a.sign, a.im, b.re, 1)
}
