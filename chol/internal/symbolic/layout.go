package symbolic

import (
	"slices"

	"github.com/symcone/symcone/chol/internal/graph"
)

// A Layout adds to an Analysis the rows of each panel, and the earlier panels
// that update it.
type Layout struct {
	*Analysis
	Rows []int32 // a panel's rows rise from its RowStart

	parent      []int32 // the panel that holds the first row below each panel's columns, or none
	updateStart []int
	updates     []Update
}

// An Update says that rows From to To-1 within the panel Source are columns of
// the panel that it updates.
type Update struct{ Source, From, To int32 }

// NewLayout completes a, and so may be called once for it.
func NewLayout(a *Analysis) *Layout {
	l := &Layout{Analysis: a}
	panelOf := make([]int32, len(a.Order))
	values := 0
	for s := range a.Panels {
		p := &a.Panels[s]
		p.ValueStart = values
		values += int(p.Width) * int(p.Height)
		for j := range p.Width {
			panelOf[p.First+j] = int32(s)
		}
	}
	l.findRows(panelOf)
	l.placeEntries()
	l.findUpdates(panelOf)
	return l
}

// PanelRows returns the rows of a panel.
func (l *Layout) PanelRows(p *Panel) []int32 { return l.Rows[p.RowStart:][:p.Height] }

// Updates returns the updates to panel s, by rising source.
func (l *Layout) Updates(s int32) []Update { return l.updates[l.updateStart[s]:l.updateStart[s+1]] }

// findRows gives each supernode the rows of its entries in the matrix and the
// rows that its children have below it. Its panels share the one list.
func (l *Layout) findRows(panelOf []int32) {
	panels := l.Panels
	l.parent = graph.Nones(len(panels))
	child, sibling := graph.Nones(len(panels)), make([]int32, len(panels))
	seen := graph.Nones(len(l.Order))
	rows := make([]int32, 0, l.indices)
	for s, last := int32(0), int32(0); int(s) < len(panels); s = last + 1 {
		panels[s].RowStart = len(rows)
		for last = s; int(last+1) < len(panels) && panels[last+1].continues; last++ {
			panels[last+1].RowStart = panels[last].RowStart + int(panels[last].Width)
			l.parent[last] = last + 1
		}
		first, end := panels[s].First, panels[last].First+panels[last].Width
		for j := first; j < end; j++ {
			rows, seen[j] = append(rows, j), s
		}
		below := len(rows)
		for t := s; t <= last; t++ {
			for c := child[t]; c != none; c = sibling[c] {
				for _, i := range rows[panels[c].RowStart:][panels[c].Width:panels[c].Height] {
					if seen[i] != s {
						rows, seen[i] = append(rows, i), s
					}
				}
			}
		}
		for _, e := range l.Entries[l.EntryStart[first]:l.EntryStart[end]] {
			if seen[e.Place] != s {
				rows, seen[e.Place] = append(rows, e.Place), s
			}
		}
		if len(rows) > below {
			slices.Sort(rows[below:])
			t := panelOf[rows[below]]
			l.parent[last] = t
			sibling[last], child[t] = child[t], last
		}
	}
	l.Rows = rows
}

// placeEntries turns the rows of the matrix's entries into places within their panels.
func (l *Layout) placeEntries() {
	local := make([]int32, len(l.Order))
	for s := range l.Panels {
		p := &l.Panels[s]
		for k, i := range l.PanelRows(p) {
			local[i] = int32(k)
		}
		for j := range p.Width {
			entries := l.Entries[l.EntryStart[p.First+j]:l.EntryStart[p.First+j+1]]
			for k := range entries {
				entries[k].Place = j*p.Height + local[entries[k].Place]
			}
		}
	}
}

func (l *Layout) findUpdates(panelOf []int32) {
	next := make([]int, len(l.Panels)+2)
	l.eachUpdate(panelOf, func(target int32, _ Update) { next[target+2]++ })
	for t := 1; t < len(next); t++ {
		next[t] += next[t-1]
	}
	l.updates = make([]Update, next[len(next)-1])
	l.eachUpdate(panelOf, func(target int32, u Update) {
		l.updates[next[target+1]] = u
		next[target+1]++
	})
	l.updateStart = next[:len(next)-1]
}

func (l *Layout) eachUpdate(panelOf []int32, visit func(target int32, u Update)) {
	for s := range l.Panels {
		p := &l.Panels[s]
		rows := l.PanelRows(p)
		for from, to := p.Width, p.Width; from < p.Height; from = to {
			target := panelOf[rows[from]]
			for to < p.Height && panelOf[rows[to]] == target {
				to++
			}
			visit(target, Update{int32(s), from, to})
		}
	}
}
