package chol

import (
	"fmt"
	"slices"

	"github.com/symcone/symcone/mat"
)

// A DenseLDL factors quasi-definite matrices as L D L' with D = diag(±1),
// which needs no pivoting (Vanderbei 1995). It serves one caller at a time.
type DenseLDL struct {
	l        mat.Dense
	negative []bool // nil if none is
	diagonal []float64
	scratch  []float64
	product  vectorProduct
}

// NewDenseLDL prepares for matrices of order n whose pivot i is negative if
// negative[i]. With nil, all are positive.
func NewDenseLDL(n int, negative []bool) *DenseLDL {
	if negative != nil && len(negative) != n {
		panic(fmt.Sprintf("chol: %d signs for a matrix of order %d", len(negative), n))
	}
	f := &DenseLDL{diagonal: make([]float64, n)}
	if slices.Contains(negative, true) {
		f.negative = slices.Clone(negative)
	}
	return f
}

// Factor overwrites the lower triangle of a with L, and keeps a for Solve. It
// returns the number of pivots that reg replaced, and fails as [Factor] does.
func (f *DenseLDL) Factor(w *mat.Workspace, a mat.Dense, reg Regularization) (replaced int, err error) {
	if n := len(f.diagonal); a.Rows != n || a.Cols != n {
		panic(fmt.Sprintf("chol: a %dx%d matrix for a DenseLDL of order %d", a.Rows, a.Cols, n))
	}
	for j := range f.diagonal {
		f.diagonal[j] = a.At(j, j)
	}
	e := elimination{w: w, a: a, negative: f.negative, reg: reg, diagonal: f.diagonal, scratch: f.scratch}
	ok := e.run()
	f.l, f.scratch = a, e.scratch
	return e.replaced, e.explain(ok)
}

// Solve sets x = A^-1 x, for the matrix of the last Factor, which must have
// succeeded. The threads of w, which may be nil, share a large solve.
func (f *DenseLDL) Solve(w *mat.Workspace, x []float64) {
	if len(x) != f.l.Rows {
		panic(fmt.Sprintf("chol: a vector of length %d for a matrix of order %d", len(x), f.l.Rows))
	}
	f.product.solveForward(w, f.l, x)
	for j, negative := range f.negative {
		if negative {
			x[j] = -x[j]
		}
	}
	f.product.solveBackward(w, f.l, x)
}

// subtractSigned is given X = L D. It turns X into L, and subtracts L D L' from
// the lower triangle of C.
func (e *elimination) subtractSigned(c, x mat.Dense, negative []bool) {
	for j, width := 0, 0; j < x.Cols; j += width {
		if width = slices.Index(negative[j:], !negative[j]); width < 0 {
			width = x.Cols - j
		}
		mixed := width < min(mixedWidth, x.Cols-j)
		if mixed {
			width = min(mixedWidth, x.Cols-j)
		}
		l := x.View(0, j, x.Rows, width)
		partner, alpha := l, -1.0
		if mixed {
			e.scratch = slices.Grow(e.scratch[:0], l.Rows*width)
			partner.Stride, partner.Data = l.Rows, e.scratch[:l.Rows*width]
			partner.CopyFrom(l)
		} else if negative[j] {
			alpha = 1
		}
		for k := range width {
			if negative[j+k] {
				mat.Scale(l.Col(k), -1)
			}
		}
		e.w.MulLower(c, alpha, l.Plain(), partner.T(), 1)
	}
}
