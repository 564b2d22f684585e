package chol

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/mat"
)

const (
	// scalarOrder is the order of a diagonal block that scalar loops handle.
	scalarOrder = 8
	// tileOrder is the height of the tallest multiply kernel. Blocks whose
	// orders are multiples of it have no ragged edges.
	tileOrder = 24
	// watchOrder is the least order whose work dwarfs a look for an interrupt.
	watchOrder = 128
	// mixedWidth is the number of columns that are copied at a time to apply
	// pivots of both signs: enough for a product to run at full speed.
	mixedWidth = 128
)

// Factor overwrites the lower triangle of the positive definite matrix A with
// the L of A = L L'. It fails with a *PivotError or ErrInterrupted, and the
// lower triangle is then undefined.
func Factor(w *mat.Workspace, a mat.Dense) error {
	e := elimination{w: w, a: a}
	return e.explain(e.run())
}

// Definite reports whether a is positive definite. It overwrites a as [Factor]
// does, but a failure, which may be an interruption, allocates nothing.
func Definite(w *mat.Workspace, a mat.Dense) bool {
	e := elimination{w: w, a: a}
	return e.run()
}

// Solve sets x = (L L')^-1 x.
func Solve(l mat.Dense, x []float64) {
	mat.SolveVec(l.Lower(), x)
	mat.SolveVec(l.Lower().T(), x)
}

// An elimination is one factorisation A = L D L' with D = diag(±1), in place.
type elimination struct {
	w        *mat.Workspace
	a        mat.Dense
	negative []bool // nil if D = I
	reg      Regularization
	diagonal []float64 // of A; nil if reg is zero
	scratch  []float64 // for subtractSigned

	replaced int
	failed   bool
	failure  PivotError
}

func (e *elimination) run() bool {
	if e.a.Rows != e.a.Cols {
		panic(fmt.Sprintf("chol: a %dx%d matrix is not square", e.a.Rows, e.a.Cols))
	}
	return e.factor(0, e.a.Rows)
}

// explain returns the error that goes with the result of run.
func (e *elimination) explain(ok bool) error {
	switch {
	case ok:
		return nil
	case e.failed:
		failure := e.failure
		return &failure
	}
	return ErrInterrupted
}

// firstHalf returns the order of the leading block when order n is halved.
func firstHalf(n int) int {
	unit := scalarOrder
	if n > 4*tileOrder {
		unit = tileOrder
	}
	return (n + unit) / (2 * unit) * unit
}

// factor does the diagonal block of order n at (at, at), recursively, so that
// nearly all work lies in large, threaded solves and products:
//
//	A11 = L11 D1 L11',  L21 D1 = A21 L11^-T,  A22 - L21 D1 L21' = L22 D2 L22'.
func (e *elimination) factor(at, n int) bool {
	if n <= scalarOrder {
		return e.factorScalar(at, n)
	}
	h := firstHalf(n)
	if !e.factor(at, h) {
		return false
	}
	below, rest := e.a.View(at+h, at, n-h, h), e.a.View(at+h, at+h, n-h, n-h)
	e.w.SolveRight(below, e.a.View(at, at, h, h).Lower().T())
	if e.negative == nil {
		e.w.RankK(rest, -1, below.Plain(), 1)
	} else {
		e.subtractSigned(rest, below, e.negative[at:at+h])
	}
	if n >= watchOrder && e.w.Interrupted() {
		return false
	}
	return e.factor(at+h, n-h)
}

// factorScalar eliminates one column after another. Its updates divide by the
// pivot, so that they need not wait for the square root.
func (e *elimination) factorScalar(at, n int) bool {
	data, stride := e.a.Data, e.a.Stride
	for j := at; j < at+n; j++ {
		corner := j + j*stride
		col := data[corner : corner+at+n-j]
		sign, pivot := 1.0, col[0]
		if e.negative != nil && e.negative[j] {
			sign = -1
		}
		if e.diagonal != nil || !(sign*pivot > 0 && sign*pivot <= math.MaxFloat64) {
			if pivot = sign * e.mend(j, sign, pivot); pivot == 0 {
				return false
			}
		}
		root := math.Sqrt(sign * pivot)
		col[0] = root
		scale := sign / root
		for k := 1; k < len(col); k++ {
			corner += stride + 1
			from := col[k:]
			to, factor := data[corner:][:len(from)], from[0]/pivot
			for i, v := range from {
				to[i] -= factor * v
			}
			from[0] *= scale
		}
	}
	return true
}

// mend returns the magnitude to use for pivot j, or records a failure and
// returns 0.
func (e *elimination) mend(j int, sign, pivot float64) float64 {
	diagonal := 0.0
	if e.diagonal != nil {
		diagonal = e.diagonal[j]
	}
	magnitude, replaced := e.reg.mend(sign*pivot, diagonal)
	if replaced {
		e.replaced++
	}
	if magnitude == 0 {
		e.failed, e.failure = true, PivotError{j, pivot}
	}
	return magnitude
}
