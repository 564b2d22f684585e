package symbolic

import (
	"math"

	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/mat"
)

// maxWidth bounds a panel's columns. Wider panels waste more above their
// diagonals and leave fewer tasks; narrower ones slow the dense kernels.
const maxWidth = 144

// A Panel is a range of columns of the factor whose pivots have one sign, stored
// as a dense matrix. Its first Width rows are those of its own columns.
type Panel struct {
	First, Width, Height int32
	Negative             bool
	continues            bool // its rows are those below the previous panel's columns
	RowStart, ValueStart int  // set by NewLayout
}

// flops counts the operations in which the panel's columns take part.
func (p *Panel) flops() float64 {
	w, b := float64(p.Width), float64(p.Height-p.Width)
	return w * (b*b + b*(w+1) + (w+1)*(2*w+1)/6)
}

// An Analysis gives the order of elimination and the size of the factor. It takes
// memory in proportion to the matrix, however large the factor.
type Analysis struct {
	Order    []int32 // column k of the factor eliminates index Order[k]
	Panels   []Panel
	Nonzeros int64   // of the factor, without the zeros that panels store
	Flops    float64 // the sum of the squared column counts
	Values   int64   // the entries of all panels

	// The lower triangle of the permuted matrix, by columns in no order.
	EntryStart []int32
	Entries    []Entry

	indices int64 // the row indices of all panels
}

// An Entry places one of the matrix's values in the factor.
type Entry struct {
	Source int32 // its index in the caller's values
	Place  int32 // its row of the factor; after NewLayout, its place within the panel
}

// Analyze takes the compressed columns of a valid lower triangle. The last
// indices keep their places; negative, if not nil, gives the pivots' signs.
func Analyze(w *mat.Workspace, start, index []int, negative []bool, last int) *Analysis {
	g := graph.FromLower(start, index)
	free := g.Len() - last
	t := bestTree(w, g, free)
	nodes, order := newPartition(t, free).arrange(negative)
	a := &Analysis{Order: order, Flops: t.flops}
	for _, c := range t.count {
		a.Nonzeros += int64(c)
	}
	a.cutPanels(nodes, negative)
	a.permute(start, index)
	return a
}

// cutPanels cuts the supernodes where the sign changes, and where too wide.
func (a *Analysis) cutPanels(nodes []supernode, negative []bool) {
	isNegative := func(j int32) bool { return negative != nil && negative[a.Order[j]] }
	a.Panels = make([]Panel, 0, len(nodes)+len(nodes)/8)
	first := int32(0)
	for _, s := range nodes {
		a.indices += int64(s.width + s.below)
		for left := s.width; left > 0; {
			p := Panel{First: first, Width: 1, Height: left + s.below, Negative: isNegative(first), continues: left < s.width}
			for p.Width < min(left, maxWidth, math.MaxInt32/p.Height) && isNegative(first+p.Width) == p.Negative {
				p.Width++
			}
			a.Panels = append(a.Panels, p)
			a.Values += int64(p.Width) * int64(p.Height)
			first += p.Width
			left -= p.Width
		}
	}
}

func (a *Analysis) permute(start, index []int) {
	n := len(a.Order)
	column := graph.Inverse(a.Order)
	next := make([]int32, n+2)
	for j, c := range column {
		for _, i := range index[start[j]:start[j+1]] {
			next[min(c, column[i])+2]++
		}
	}
	graph.Accumulate(next)
	entries := make([]Entry, start[n])
	for j, c := range column {
		for k := start[j]; k < start[j+1]; k++ {
			r := column[index[k]]
			at := &next[min(r, c)+1]
			entries[*at] = Entry{Source: int32(k), Place: max(r, c)}
			*at++
		}
	}
	a.EntryStart, a.Entries = next[:n+1], entries
}

// LayoutBytes estimates the memory of the analysis and its layout.
func (a *Analysis) LayoutBytes() int64 {
	const perPanel, perUpdate = 48, 12
	panels := int64(len(a.Panels))
	updates := int64(0)
	for i, p := range a.Panels {
		updates += min(int64(p.Height-p.Width), panels-1-int64(i))
	}
	return 8*int64(len(a.Order)) + 8*int64(len(a.Entries)) + 8*a.indices + perPanel*panels + perUpdate*updates
}
