package presolve

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// state is the problem in hand. Rows and columns keep their original indices.
type state struct {
	a        matrix
	rows     []row
	cols     []column
	constant float64

	rowQueue, colQueue queue
	searches           int // what is left of the budget for matrix.find
	changes            int
	duplicates         *duplicateFinder
	log

	proof *vectors // a certificate for the problem in hand; it ends the work
	claim conic.Claim
}

type row struct {
	sides    interval
	shifted  float64  // total size of the terms moved into the sides
	activity activity // at the last inspection
	// floor and ceiling are singleton columns that have bounded the row's dual
	// from below and from above, or none.
	floor, ceiling int32
	reads          uint8
	gone, locked   bool
}

type column struct {
	bounds       interval // the whole line if locked
	cost         float64
	shifted      float64 // total size of the terms moved into the cost
	gone, locked bool
	moved        bool // its rows have yet to learn of new bounds
}

// newState returns nil if p is out of the rules' reach.
func newState(p *conic.Problem) *state {
	m, n := p.Rows(), p.Vars()
	if m+n+len(p.A.Values) > maxSize {
		return nil
	}
	lockedRows, lockedCols := locked(m, p.RowCones, p.Matrices), locked(n, p.VarCones, p.LMIs)
	if !slices.Contains(lockedRows, false) && !slices.Contains(lockedCols, false) {
		return nil
	}
	s := &state{
		a:        newMatrix(p.A),
		rows:     make([]row, m),
		cols:     make([]column, n),
		constant: p.Constant,
		rowQueue: newQueue(m),
		colQueue: newQueue(n),
		searches: searchesPerEntry * len(p.A.Values),
	}
	for i := range s.rows {
		r := &s.rows[i]
		r.sides, r.locked = interval{p.RowLower[i], p.RowUpper[i]}, lockedRows[i]
		r.floor, r.ceiling = none, none
	}
	for j := range s.cols {
		c := &s.cols[j]
		c.bounds, c.cost, c.locked = interval{p.Lower[j], p.Upper[j]}, p.Cost[j], lockedCols[j]
		if c.locked {
			c.bounds = wholeLine()
		}
	}
	return s
}

// locked tells which of n rows, or variables, are in a cone or a block.
func locked(n int, cones []conic.Cone, blocks []conic.Block) []bool {
	is := make([]bool, n)
	for _, c := range cones {
		for i := range c.Size {
			is[c.Start+i] = true
		}
	}
	for _, b := range blocks {
		for t := range b.Terms {
			if i := b.Terms[t].Index; i != conic.Fixed {
				is[i] = true
			}
		}
	}
	return is
}

func (s *state) touchRow(i int32)    { s.rowQueue.touch(i, s.a.rows[i].length) }
func (s *state) touchColumn(j int32) { s.colQueue.touch(j, s.a.cols[j].length) }

func (s *state) touchRowsOf(j int32) {
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		s.touchRow(e.row)
	}
}

func (s *state) touchColumnsOf(i int32) {
	for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
		s.touchColumn(e.col)
	}
}

// mayRead reports whether row i may be read once more on behalf of a column.
func (s *state) mayRead(i int32) bool {
	if s.a.rows[i].length <= shortRow {
		return true
	}
	if s.rows[i].reads == maxReads {
		return false
	}
	s.rows[i].reads++
	return true
}

// removeRow takes row i out. Unless a step says otherwise, its dual is 0.
func (s *state) removeRow(i int32) {
	for line := &s.a.rows[i]; line.first != none; {
		j := s.a.entries[line.first].col
		s.a.remove(line.first)
		s.touchColumn(j)
	}
	s.rows[i].gone = true
	s.changes++
}

func (s *state) removeColumn(j int32) {
	for line := &s.a.cols[j]; line.first != none; {
		i := s.a.entries[line.first].row
		s.a.remove(line.first)
		s.touchRow(i)
	}
	s.cols[j].gone = true
	s.changes++
}

func (s *state) setBounds(j int32, bounds interval) {
	s.cols[j].bounds, s.cols[j].moved = bounds, true
	s.touchColumn(j)
	if bounds.single() {
		s.colQueue.push(j)
	}
}

// shiftRow moves a constant term of row i into its sides.
func (s *state) shiftRow(i int32, term float64) {
	if term == 0 {
		return
	}
	r := &s.rows[i]
	r.shifted += math.Abs(term)
	r.sides = interval{settle(r.sides.lo-term, r.shifted), settle(r.sides.hi-term, r.shifted)}
}

// shiftCosts subtracts y times the equation i from the objective, which takes y
// off that row's dual.
func (s *state) shiftCosts(i int32, y float64) {
	if y == 0 {
		return
	}
	s.constant += y * s.rows[i].sides.lo
	for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
		c := &s.cols[e.col]
		c.shifted += math.Abs(y * e.value)
		c.cost = settle(c.cost-y*e.value, c.shifted)
	}
}
