package presolve

// removeSlack removes the singleton column of e and widens its row's sides by
// the range of a x. If x has a cost, the row is an equation, through which the
// cost passes to its other variables.
func (s *state) removeSlack(e *entry) {
	i, j := e.row, e.col
	r, c := &s.rows[i], &s.cols[j]
	s.recordSlack(e, c.cost)
	s.shiftCosts(i, c.cost/e.value)
	r.sides = r.sides.minus(c.bounds.times(e.value))
	s.removeColumn(j)
	s.touchColumnsOf(i)
	s.rowQueue.push(i)
}

func (s *state) recordSlack(e *entry, cost float64) {
	s.record(step{
		kind: slackStep, row: e.row, col: e.col, pivot: e.value, cost: cost,
		bounds: s.cols[e.col].bounds, sides: s.rows[e.row].sides, terms: s.save(byRow, e.row, e.col),
	})
}

// undoSlack moves x as little as satisfies the row, and then its own bounds.
// The dual of the widened row is the multiplier of x's bounds as well.
func (v *vectors) undoSlack(st *step) {
	rest, sides := dot(st.terms, v.x), v.limits(st.sides)
	allowed := interval{sides.lo - rest, sides.hi - rest}.over(st.pivot)
	v.x[st.col] = v.limits(st.bounds).nearest(allowed.nearest(v.x[st.col]))
	v.z[st.col] = -st.pivot * v.y[st.row]
	v.y[st.row] += v.datum(st.cost) / st.pivot
}
