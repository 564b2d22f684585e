package chol

import (
	"math"

	"github.com/symcone/symcone/mat"
)

const (
	// Up to this many columns are factored one at a time.
	leafWidth = 8
	// Scalar loops combine columns with fewer entries than this faster than a
	// kernel is called.
	leafEntries = 96
)

// A leaf is a few columns of a panel, from their diagonal down, that have had
// all updates from the columns before them.
type leaf struct {
	a                     []float64
	width, height, stride int
	diagonal, inverse     []float64 // the matrix's own entries, and 1 / L(j, j)
	threshold             float64
}

// factorLeaf factors the target's columns from to to-1.
func (k *panelWorker) factorLeaf(from, to int) bool {
	p := k.target
	h, first := int(p.Height), int(p.First)+from
	l := leaf{
		a: k.panel(p)[from*h+from:], width: to - from, height: h - from, stride: h,
		diagonal: k.diagonal[from:to], inverse: k.inverse[first:], threshold: max(k.reg.Threshold, 0),
	}
	for j := l.factorSound(0); j < l.width; j = l.factorSound(j + 1) {
		column := l.a[j*h+j : j*h+l.height]
		k.subtractColumns(column, l.a[j:], h, j)
		d, replaced := k.reg.mend(column[0], l.diagonal[j])
		if d == 0 {
			if first+j < k.failure.Index {
				k.failure = PivotError{Index: first + j, Value: panelSign(p) * column[0]}
			}
			return false
		}
		if replaced {
			k.replaced++
		}
		column[0] = math.Sqrt(d)
		l.inverse[j] = 1 / column[0]
		mat.Scale(column[1:], l.inverse[j])
	}
	return true
}

// subtractColumns subtracts from y the first columns of l, each times its own
// first entry.
func (k *panelWorker) subtractColumns(y, l []float64, stride, columns int) {
	if len(y)*columns >= leafEntries {
		x := k.row[:columns]
		for c := range x {
			x[c] = l[c*stride]
		}
		mat.MulVec(y, -1, mat.Dense{Rows: len(y), Cols: columns, Stride: stride, Data: l}.Plain(), x, 1)
		return
	}
	for c := range columns {
		column := l[c*stride:][:len(y)]
		first := column[0]
		for i, v := range column {
			y[i] -= first * v
		}
	}
}
