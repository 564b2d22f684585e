package newton

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// pivotPanel columns are factored between two updates of the rest.
const pivotPanel = 32

// pivoted is a Cholesky factorisation that takes next the row whose pivot has
// lost the fewest digits, so that the nearly dependent rows come last.
type pivoted struct {
	a        mat.Dense // its lower triangle, in the new order
	rank     int       // the columns that hold L
	order    []int     // the original index of each row
	diagonal []float64 // its entry before elimination
	pivots   []float64 // and what is left of that
	row      [pivotPanel]float64
}

// begin starts on the lower triangle of a.
func (p *pivoted) begin(a mat.Dense) {
	if p.a, p.rank = a, 0; p.order == nil {
		p.order, p.diagonal, p.pivots = make([]int, a.Rows), make([]float64, a.Rows), make([]float64, a.Rows)
	}
	for i := range p.order {
		p.order[i], p.diagonal[i] = i, a.At(i, i)
	}
}

// advance eliminates rows while a pivot has more than the share enough of its
// diagonal entry, or more than spare rows are left. A row with less than the share
// noise depends on the others: it keeps its diagonal entry and nothing else, so
// that its unknown stays near 0. The rest of a is then undefined, and the caller
// must set it to the Schur complement before it advances again.
func (p *pivoted) advance(w *mat.Workspace, enough, noise float64, spare int) {
	a, n := p.a, p.a.Rows
	for i := p.rank; i < n; i++ {
		p.pivots[i] = a.At(i, i)
	}
	for first := p.rank; first < n && !w.Interrupted(); first += pivotPanel {
		end := min(first+pivotPanel, n)
		for ; p.rank < end; p.rank++ {
			best, kept := p.best(p.rank)
			if !(kept > enough) && n-p.rank <= spare {
				return
			}
			p.swap(p.rank, best)
			p.eliminate(first, p.rank, noise)
		}
		w.RankK(a.View(end, end, n-end, n-end), -1, a.View(end, first, n-end, end-first).Plain(), 1)
	}
}

// best returns the row from j on that has kept the largest share of its pivot, and that share.
func (p *pivoted) best(j int) (row int, share float64) {
	row = j
	for i := j; i < len(p.pivots); i++ {
		if p.pivots[i] > share*p.diagonal[i] {
			row, share = i, p.pivots[i]/p.diagonal[i]
		}
	}
	return row, share
}

// swap exchanges rows and columns j and k >= j, but for the diagonal.
func (p *pivoted) swap(j, k int) {
	if j == k {
		return
	}
	p.order[j], p.order[k] = p.order[k], p.order[j]
	p.diagonal[j], p.diagonal[k] = p.diagonal[k], p.diagonal[j]
	p.pivots[j], p.pivots[k] = p.pivots[k], p.pivots[j]
	data, stride, own, other := p.a.Data, p.a.Stride, p.a.Col(j), p.a.Col(k)
	for at := 0; at < j*stride; at += stride {
		data[at+j], data[at+k] = data[at+k], data[at+j]
	}
	for i := j + 1; i < k; i++ {
		own[i], data[k+i*stride] = data[k+i*stride], own[i]
	}
	for i := k + 1; i < len(own); i++ {
		own[i], other[i] = other[i], own[i]
	}
}

// eliminate finds column j of L, in the panel that begins at first.
func (p *pivoted) eliminate(first, j int, noise float64) {
	column, row := p.a.Col(j)[j:], p.row[:j-first]
	below := column[1:]
	if !(p.pivots[j] > noise*p.diagonal[j]) {
		if column[0] = math.Sqrt(p.diagonal[j]); !(column[0] > 0) { // an empty row
			column[0] = 1
		}
		clear(below)
		return
	}
	for c := range row {
		row[c] = p.a.At(j, first+c)
	}
	mat.MulVec(below, -1, p.a.View(j+1, first, len(below), len(row)).Plain(), row, 1)
	column[0] = math.Sqrt(p.pivots[j])
	mat.Scale(below, 1/column[0])
	for i, v := range below {
		p.pivots[j+1+i] -= v * v
	}
}
