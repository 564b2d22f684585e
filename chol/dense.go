package chol

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// Factor overwrites the lower triangle of A with the L of A = L L'.
func Factor(w *mat.Workspace, a mat.Dense) error {
	_, err := (&DenseLDL{}).Factor(w, a, Regularization{})
	return err
}

// Definite is Factor, but reports only whether it succeeded.
func Definite(w *mat.Workspace, a mat.Dense) bool { return Factor(w, a) == nil }

// Solve sets x = (L L')^-1 x.
func Solve(l mat.Dense, x []float64) {
	mat.SolveVec(l.Lower(), x)
	mat.SolveVec(l.Lower().T(), x)
}

// Invert sets the lower triangle of dst to that of (L L')^-1.
func Invert(w *mat.Workspace, dst, l mat.Dense) {
	for j := range l.Cols {
		x := dst.Col(j)[j:]
		clear(x)
		x[0] = 1
		Solve(l.View(j, j, len(x), len(x)), x)
	}
}

// DenseLDL factors quasi-definite matrices as L diag(±1) L'.
type DenseLDL struct {
	l        mat.Dense
	negative []bool
}

// NewDenseLDL prepares for matrices of order n whose pivot i is negative if
// negative[i]. With nil, all are positive.
func NewDenseLDL(n int, negative []bool) *DenseLDL { return &DenseLDL{negative: negative} }

func (f *DenseLDL) sign(j int) float64 {
	if f.negative != nil && f.negative[j] {
		return -1
	}
	return 1
}

// Factor overwrites the lower triangle of a with L, and keeps a for Solve.
func (f *DenseLDL) Factor(w *mat.Workspace, a mat.Dense, reg Regularization) (replaced int, err error) {
	f.l = a
	for j := range a.Cols {
		col := a.Col(j)[j:]
		diagonal := col[0]
		for p := range j {
			mat.Axpy(col, -f.sign(p)*a.At(j, p), a.Col(p)[j:])
		}
		d, mended := reg.mend(f.sign(j)*col[0], diagonal)
		if d == 0 {
			return replaced, &PivotError{j, col[0]}
		}
		if mended {
			replaced++
		}
		col[0] = math.Sqrt(d)
		mat.Scale(col[1:], f.sign(j)/col[0])
	}
	return replaced, nil
}

// Solve sets x = A^-1 x.
func (f *DenseLDL) Solve(x []float64) {
	mat.SolveVec(f.l.Lower(), x)
	for j := range x {
		x[j] *= f.sign(j)
	}
	mat.SolveVec(f.l.Lower().T(), x)
}
