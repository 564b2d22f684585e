package newton

import (
	"math"
	"slices"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/mat"
)

// A layout is the shape of the factored matrix
//
//	[ M   B ]     M: the Schur complement without the border's columns B
//	[ B' -D ]     D: the inverses of their weights
//
// A dense matrix has no border.
type layout struct {
	order   int
	border  []int       // columns
	pattern *mat.Sparse // of the lower triangle, each column's diagonal first
	sparse  *chol.SparseLDL
	flops   float64
}

// layoutPlanner chooses a layout by counted cost.
type layoutPlanner struct {
	workspace *mat.Workspace
	columns   *columns
	byRow     *rowView
	cliques   []*clique
	// maxEntries is the most that a pattern may have, for lack of memory.
	maxEntries float64
}

func cube(n int) float64 { return float64(n) * float64(n) * float64(n) }

// choose returns the cheapest of three: dense, sparse, and sparse with a border.
func (p *layoutPlanner) choose() layout {
	m := p.columns.Rows
	dense := layout{order: m, flops: cube(m) / 3}
	best, limit := dense, sparseFlopShare*dense.flops
	if m <= alwaysDense {
		return dense
	}
	if border, last := p.denseColumns(); len(border) > 0 {
		if l, ok := p.analyse(border, last, limit); ok {
			best, limit = l, min(limit, borderGain*l.flops)
		}
	}
	if l, ok := p.analyse(nil, 0, limit); ok {
		return l
	}
	return best
}

// denseColumns returns the columns that are far longer than most. The last
// few of them must be eliminated last: these are the columns Am of cones that
// have a column of their own in the border, since M - Am Am' need not then be
// definite.
func (p *layoutPlanner) denseColumns() (border []int, last int) {
	c := p.columns
	lengths := make([]int, c.Rows+1)
	for j := range c.Cols {
		lengths[c.length(j)]++
	}
	median := 1
	for below := 0; median < c.Rows && 2*(below+lengths[median]) < c.Cols-lengths[0]; median++ {
		below += lengths[median]
	}
	longest, count := c.Rows, 0
	for ; longest > max(shortColumn, denseColumnRatio*median) && count+lengths[longest] <= c.Rows/4; longest-- {
		count += lengths[longest]
	}
	if count == 0 {
		return nil, 0
	}
	var late []int
	extras := c.extras
	for j := range c.Cols {
		for len(extras) > 0 && extras[0].column+1 < j {
			extras = extras[1:]
		}
		switch {
		case c.length(j) <= longest:
		case len(extras) > 0 && j == extras[0].column+1 && len(border) > 1 && border[len(border)-2] >= extras[0].own:
			late = append(late, j)
		default:
			border = append(border, j)
		}
	}
	return append(border, late...), len(late)
}

// analyse orders the sparse matrix with this border, and reports whether it
// can be factored within the limit of flops.
func (p *layoutPlanner) analyse(border []int, last int, limit float64) (layout, bool) {
	c := p.columns
	inBorder := make([]int, c.Cols) // a column's index in the matrix, or 0
	for k, j := range border {
		inBorder[j] = c.Rows + k
	}
	largest := 0
	for j, at := range inBorder {
		if at == 0 {
			largest = max(largest, c.length(j))
		}
	}
	for _, q := range p.cliques {
		largest = max(largest, len(q.rows))
	}
	if cube(largest)/3 > limit || float64(largest)*float64(largest)/2 > p.maxEntries {
		return layout{}, false
	}
	l := layout{order: c.Rows + len(border), border: border}
	// A matrix with e entries in n columns takes at least e^2/n flops.
	l.pattern = p.pattern(inBorder, l.order, min(p.maxEntries, math.Sqrt(limit*float64(l.order))))
	if l.pattern == nil {
		return l, false
	}
	options := chol.SparseOptions{Last: last, Workspace: p.workspace}
	if len(border) > 0 {
		options.Negative = p.negativePivots(inBorder, l.order)
	}
	var err error
	if l.sparse, err = chol.Analyze(l.pattern, options); err != nil {
		return l, false
	}
	l.flops = l.sparse.Flops()
	return l, l.flops <= limit
}

// negativePivots marks the border, but for the columns Am, whose weight is negative.
func (p *layoutPlanner) negativePivots(inBorder []int, order int) []bool {
	negative := make([]bool, order)
	for i := p.columns.Rows; i < order; i++ {
		negative[i] = true
	}
	for _, pair := range p.columns.extras {
		negative[inBorder[pair.column+1]] = false
	}
	return negative
}

// pattern returns the lower triangle's pattern, or nil if it has too many entries.
func (p *layoutPlanner) pattern(inBorder []int, order int, maxEntries float64) *mat.Sparse {
	c := p.columns
	cliquesOf := p.cliquesByRow()
	lower := &mat.Sparse{Rows: order, Cols: order, Start: make([]int, order+1), Index: make([]int, 0, 2*len(c.Index)+order)}
	set := newRowSet(order)
	for i := range c.Rows {
		for _, e := range p.byRow.row(i) {
			if inBorder[e.column] != 0 {
				set.add(inBorder[e.column : e.column+1])
			} else {
				set.add(c.Index[e.place+1 : e.end])
			}
		}
		if cliquesOf != nil {
			for _, q := range cliquesOf[i] {
				set.add(q.rows)
			}
		}
		lower.Index = set.drain(append(lower.Index, i), i+1)
		if lower.Start[i+1] = len(lower.Index); float64(len(lower.Index)) > maxEntries {
			return nil
		}
	}
	for i := c.Rows; i < order; i++ {
		lower.Index = append(lower.Index, i)
		lower.Start[i+1] = len(lower.Index)
	}
	return lower
}

func (p *layoutPlanner) cliquesByRow() [][]*clique {
	if len(p.cliques) == 0 {
		return nil
	}
	cliquesOf := make([][]*clique, p.columns.Rows)
	for _, q := range p.cliques {
		for _, i := range q.rows {
			cliquesOf[i] = append(cliquesOf[i], q)
		}
	}
	return cliquesOf
}

// locate finds the places of a clique's pairs in a pattern.
func (c *clique) locate(pattern *mat.Sparse) {
	c.places = make([]int, 0, len(c.rows)*(len(c.rows)+1)/2)
	for j, a := range c.rows {
		for _, b := range c.rows[j:] {
			start, end := pattern.Start[min(a, b)], pattern.Start[min(a, b)+1]
			at, _ := slices.BinarySearch(pattern.Index[start:end], max(a, b))
			c.places = append(c.places, start+at)
		}
	}
}
