package presolve

import "math"

// substituteColumns eliminates each free or implied free variable that has an
// equation to be solved from, where that adds no more entries than it removes.
func (s *state) substituteColumns() {
	for j := range int32(len(s.cols)) {
		length := s.a.cols[j].length
		if s.proof != nil || s.searches <= 0 {
			return
		}
		if length < 2 || length > maxColumn || s.cols[j].locked {
			continue
		}
		pivot := s.shortestEquation(j)
		if pivot != nil && s.boundImplied(j, -1) && s.boundImplied(j, +1) && s.stablePivot(pivot) && s.fillIsSmall(pivot) {
			s.substitute(*pivot)
		}
	}
}

// shortestEquation returns column j's entry in its shortest equation, or nil if
// none is short enough.
func (s *state) shortestEquation(j int32) *entry {
	var best *entry
	limit := maxProducts/(s.a.cols[j].length-1) + 1
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		if r, length := &s.rows[e.row], s.a.rows[e.row].length; length <= limit && r.sides.single() && !r.locked {
			best, limit = e, length-1
		}
	}
	return best
}

// fillIsSmall reports whether substituting at the pivot adds no more entries
// than the pivot's row and column hold.
func (s *state) fillIsSmall(pivot *entry) bool {
	across, down := s.a.rows[pivot.row].length, s.a.cols[pivot.col].length
	room := across + down - 1
	if (across-1)*(down-1) <= room {
		return true
	}
	for e := s.a.inCol(pivot.col); e != nil && room >= 0; e = s.a.at(e.down) {
		for o := s.a.inRow(pivot.row); o != nil && e != pivot; o = s.a.at(o.right) {
			if o != pivot && s.find(e.row, o.col) == none {
				room--
			}
		}
	}
	return room >= 0
}

// find is matrix.find, charged to the budget.
func (s *state) find(i, j int32) int32 {
	e, read := s.a.find(i, j)
	s.searches -= read
	return e
}

// substitute solves the pivot's equation for its variable, whose bounds follow
// from the rest of the problem, and puts the result into the objective and the
// other rows.
func (s *state) substitute(pivot entry) {
	i, j := pivot.row, pivot.col
	side, cost := s.rows[i].sides.lo, s.cols[j].cost
	across, down := s.save(byRow, i, j), s.save(byColumn, j, i)
	s.record(step{kind: solveRowStep, row: i, col: j, pivot: pivot.value, sides: s.rows[i].sides, bounds: s.cols[j].bounds, terms: across})
	s.record(step{kind: solveColumnStep, row: i, pivot: pivot.value, cost: cost, terms: down})
	s.shiftCosts(i, cost/pivot.value)
	s.removeRow(i)
	s.removeColumn(j)
	for _, target := range down {
		factor := target.value / pivot.value
		s.rows[target.index].shifted += math.Abs(factor) * s.rows[i].shifted
		s.shiftRow(target.index, factor*side)
		for _, t := range across {
			s.addEntry(target.index, t.index, -factor*t.value)
		}
	}
}

func (s *state) addEntry(i, j int32, value float64) {
	e := s.find(i, j)
	switch {
	case value == 0: // it underflowed
	case e == none:
		s.a.insert(i, j, value)
	case math.Abs(s.a.entries[e].value+value) <= cancelled*math.Abs(value):
		s.a.remove(e)
		s.touchRow(i)
		s.touchColumn(j)
	default:
		s.a.entries[e].value += value
	}
}

// undoSolveRow finds x from its equation.
func (v *vectors) undoSolveRow(st *step) {
	x := (v.datum(st.sides.lo) - dot(st.terms, v.x)) / st.pivot
	v.x[st.col] = v.limits(st.bounds).nearest(x)
}

// undoSolveColumn finds the equation's dual from c - a'y = 0.
func (v *vectors) undoSolveColumn(st *step) {
	v.y[st.row] = (v.datum(st.cost) - dot(st.terms, v.y)) / st.pivot
}
