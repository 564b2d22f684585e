package chol

import (
	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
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
	for _, e := range k.Entries[k.EntryStart[p.First]:k.EntryStart[p.First+p.Width]] {
		a[e.Place] = sign * input[e.Source]
	}
	for j := range int(p.Width) {
		k.diagonal[j] = a[j*h+j]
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
