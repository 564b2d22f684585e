package chol

import (
	"fmt"

	"github.com/symcone/symcone/mat"
)

// Invert sets the lower triangle of dst, which must not overlap L, to that of
// (L L')^-1. It takes 2n^3/3 flops and no scratch matrix.
func Invert(w *mat.Workspace, dst, l mat.Dense) {
	if n := l.Rows; l.Cols != n || dst.Rows != n || dst.Cols != n {
		panic(fmt.Sprintf("chol: the inverse of a %dx%d matrix into a %dx%d one", l.Rows, l.Cols, dst.Rows, dst.Cols))
	}
	solveSymmetric(w, dst, l, 0)
}

// solveSymmetric finds the symmetric Z for which Z L agrees, on and below the
// diagonal, with R = L^-T + beta z, and overwrites z's lower triangle with it.
// Only the diagonal of L^-T is involved, and for beta 0, Z is the inverse. This
// is the recurrence of Takahashi, Fagan and Chen (1973), by halves:
//
//	Z22 L22 = R22,  Z21 L11 = R21 - Z22 L21,  Z11 L11 = R11 - Z21' L21.
func solveSymmetric(w *mat.Workspace, z, l mat.Dense, beta float64) {
	n := z.Rows
	if n <= scalarOrder {
		solveSymmetricScalar(z, l, beta != 0)
		return
	}
	if n >= watchOrder && w.Interrupted() {
		return
	}
	h := firstHalf(n)
	z11, z21, z22 := z.View(0, 0, h, h), z.View(h, 0, n-h, h), z.View(h, h, n-h, n-h)
	l11, l21, l22 := l.View(0, 0, h, h), l.View(h, 0, n-h, h), l.View(h, h, n-h, n-h)
	solveSymmetric(w, z22, l22, beta)
	w.Mul(z21, -1, z22.Symmetric(), l21.Plain(), beta)
	w.SolveRight(z21, l11.Lower())
	w.MulLower(z11, -1, z21.T(), l21.Plain(), beta)
	solveSymmetric(w, z11, l11, 1)
}

// solveSymmetricScalar goes from the last column to the first, and up each,
// with both triangles of Z in a small array.
func solveSymmetricScalar(z, l mat.Dense, add bool) {
	var full [scalarOrder][scalarOrder]float64
	n := z.Rows
	for j := n - 1; j >= 0; j-- {
		zj, lj := z.Data[j*z.Stride:][:n], l.Data[j*l.Stride:][:n]
		reciprocal := 1 / lj[j]
		for i := n - 1; i >= j; i-- {
			sum, row := 0.0, full[i][:n]
			if add {
				sum = zj[i]
			}
			if i == j {
				sum += reciprocal
			}
			for k := n - 1; k > j; k-- {
				sum -= row[k] * lj[k]
			}
			sum *= reciprocal
			zj[i], row[j], full[j][i] = sum, sum, sum
		}
	}
}
