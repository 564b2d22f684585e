package chol

import (
	"math"

	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
)

const (
	// Up to this many columns are factored one at a time.
	leafWidth = 8
	// Scalar loops combine columns with fewer entries than this, and scale
	// columns shorter than this, faster than a kernel is called.
	leafEntries = 96
	leafHeight  = 16
)

// A panelWorker is one thread's part in a factorisation. It holds a panel of
// negative pivots negated until that is factored, so every panel needs only a
// Cholesky factorisation, and an update is subtracted when the signs agree.
type panelWorker struct {
	*sparseFactor
	w    *mat.Workspace
	task int32

	replaced int
	failure  PivotError // the first, with its column of L for an index

	target   *symbolic.Panel
	local    []int32   // the place within the target of each of its rows
	diagonal []float64 // the matrix's own entries on the target's diagonal
	places   []int32   // the places within the target of an update's rows
	row      [leafWidth]float64
	product  []float64
	batch    updateBatch
}

func (k *panelWorker) begin(w *mat.Workspace, task int) {
	k.w, k.task = w, int32(task)
	if k.local == nil {
		width, height := int32(0), int32(0)
		for _, p := range k.Panels {
			width, height = max(width, p.Width), max(height, p.Height)
		}
		k.local = make([]int32, len(k.Order))
		k.diagonal = make([]float64, width)
		k.places = make([]int32, height)
	}
}

// factorPanel computes panel s of L, and reports whether its pivots allowed that.
func (k *panelWorker) factorPanel(s int32) bool {
	p := &k.Panels[s]
	k.target = p
	k.load()
	if updates := k.Updates(s); len(updates) > 0 {
		for place, i := range k.PanelRows(p) {
			k.local[i] = int32(place)
		}
		for _, u := range updates {
			if t := k.schedule.TaskOf[u.Source]; t != k.task && !k.progress.done[t].Load() {
				k.progress.await(t)
			}
			k.apply(u)
		}
		k.flush()
	}
	return k.factorColumns(0, int(p.Width))
}

// load sets the target to its columns of the matrix, times its sign.
func (k *panelWorker) load() {
	p := k.target
	a, h, sign, input := k.panel(p), int(p.Height), panelSign(p), k.input
	clear(a)
	start := k.EntryStart[p.First:][:p.Width+1]
	for j := range int(p.Width) {
		column := a[j*h:][:h]
		for _, e := range k.Entries[start[j]:start[j+1]] {
			column[e.Row] = sign * input[e.Source]
		}
		k.diagonal[j] = column[j]
	}
}

// factorColumns factors the target's columns from to to-1, which have had all
// updates from columns before them, by halves.
func (k *panelWorker) factorColumns(from, to int) bool {
	if to-from <= leafWidth {
		return k.factorLeaf(from, to)
	}
	middle := from + (to-from+leafWidth)/(2*leafWidth)*leafWidth
	if !k.factorColumns(from, middle) {
		return false
	}
	a := k.dense(k.target, middle)
	left := a.View(0, from, a.Rows, middle-from)
	k.w.MulLower(a.View(0, middle, a.Rows, to-middle), -1, left.Plain(), left.View(0, 0, to-middle, left.Cols).T(), 1)
	return k.factorColumns(middle, to)
}

func (k *panelWorker) factorLeaf(from, to int) bool {
	p := k.target
	a, h := k.panel(p), int(p.Height)
	for j := from; j < to; j++ {
		column := a[j*h+j : (j+1)*h]
		if j > from {
			k.subtractColumns(column, a[from*h+j:], h, j-from)
		}
		d, replaced := k.reg.mend(column[0], k.diagonal[j])
		if d == 0 {
			if index := int(p.First) + j; index < k.failure.Index {
				k.failure = PivotError{Index: index, Value: panelSign(p) * column[0]}
			}
			return false
		}
		if replaced {
			k.replaced++
		}
		root := math.Sqrt(d)
		inverse := 1 / root
		column[0], k.inverse[int(p.First)+j] = root, inverse
		if below := column[1:]; len(below) >= leafHeight {
			mat.Scale(below, inverse)
		} else {
			for i := range below {
				below[i] *= inverse
			}
		}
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
