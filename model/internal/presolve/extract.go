package presolve

import (
	"slices"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// extract returns what is left of p, with its rows and columns renumbered.
func (s *state) extract(p *conic.Problem, w *wayBack) *conic.Problem {
	m, n := len(w.rows), len(w.cols)
	rowPlace, colPlace := places(w.rows, p.Rows()), places(w.cols, p.Vars())
	q := &conic.Problem{
		Name:     p.Name,
		Constant: s.constant,
		Cost:     make([]float64, n),
		Lower:    make([]float64, n),
		Upper:    make([]float64, n),
		VarCones: moveCones(p.VarCones, colPlace),
		A:        s.a.compress(m, w.cols, rowPlace),
		RowLower: make([]float64, m),
		RowUpper: make([]float64, m),
		RowCones: moveCones(p.RowCones, rowPlace),
		Matrices: p.Matrices,
		LMIs:     p.LMIs,
	}
	for k, j := range w.cols {
		c := &s.cols[j]
		q.Cost[k], q.Lower[k], q.Upper[k] = c.cost, c.bounds.lo, c.bounds.hi
		if c.locked {
			q.Lower[k], q.Upper[k] = p.Lower[j], p.Upper[j]
		}
	}
	for k, i := range w.rows {
		q.RowLower[k], q.RowUpper[k] = s.rows[i].sides.lo, s.rows[i].sides.hi
	}
	if m < p.Rows() {
		q.Matrices = moveBlocks(p.Matrices, rowPlace)
	}
	if n < p.Vars() {
		q.LMIs = moveBlocks(p.LMIs, colPlace)
	}
	return q
}

// places returns the new index of each of n lines that is kept.
func places(kept []int32, n int) []int32 {
	place := make([]int32, n)
	for k, i := range kept {
		place[i] = int32(k)
	}
	return place
}

func moveCones(cones []conic.Cone, place []int32) []conic.Cone {
	cones = slices.Clone(cones)
	for k := range cones {
		cones[k].Start = int(place[cones[k].Start])
	}
	return cones
}

func moveBlocks(blocks []conic.Block, place []int32) []conic.Block {
	blocks = slices.Clone(blocks)
	for k := range blocks {
		terms := slices.Clone(blocks[k].Terms)
		for t := range terms {
			if i := terms[t].Index; i != conic.Fixed {
				terms[t].Index = place[i]
			}
		}
		blocks[k].Terms = terms
	}
	return blocks
}

// compress returns the given columns with their rows renumbered.
func (m *matrix) compress(rows int, cols, rowPlace []int32) *mat.Sparse {
	a := &mat.Sparse{Rows: rows, Cols: len(cols), Start: make([]int, len(cols)+1)}
	for k, j := range cols {
		a.Start[k+1] = a.Start[k] + int(m.cols[j].length)
	}
	a.Index, a.Values = make([]int, a.Start[len(cols)]), make([]float64, a.Start[len(cols)])
	var scratch []term
	for k, j := range cols {
		// Lists run from the last row to the first, unless they have had fill.
		index, values := a.Col(k)
		t := len(index)
		for e := m.inCol(j); e != nil; e = m.at(e.down) {
			t--
			index[t], values[t] = int(rowPlace[e.row]), e.value
		}
		if !slices.IsSorted(index) {
			scratch = sortColumn(index, values, scratch[:0])
		}
	}
	return a
}

func sortColumn(index []int, values []float64, scratch []term) []term {
	for t, i := range index {
		scratch = append(scratch, term{int32(i), values[t]})
	}
	slices.SortFunc(scratch, func(a, b term) int { return int(a.index - b.index) })
	for t := range scratch {
		index[t], values[t] = int(scratch[t].index), scratch[t].value
	}
	return scratch
}
