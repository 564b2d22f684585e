package presolve

// fixedColumn removes column j if its bounds are equal, and reports whether so.
func (s *state) fixedColumn(j int32) bool {
	bounds := s.cols[j].bounds
	if bounds.single() {
		s.fix(j, bounds.lo, wholeLine())
	}
	return bounds.single()
}

// fix removes column j at the given value. The caller knows that its reduced
// cost is within signs at every dual feasible point.
func (s *state) fix(j int32, value float64, signs interval) {
	cost := s.cols[j].cost
	s.record(step{kind: fixStep, col: j, pivot: value, cost: cost, bounds: signs, terms: s.save(byColumn, j, none)})
	s.constant += cost * value
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		s.shiftRow(e.row, e.value*value)
	}
	s.removeColumn(j)
}

// undoFix restores the value, with z = c - a'y. If the residuals of other
// columns give z the wrong sign, it stays a residual: as the multiplier of a
// far bound it would spoil the gap.
func (v *vectors) undoFix(st *step) {
	v.x[st.col] = v.datum(st.pivot)
	v.z[st.col] = st.bounds.nearest(v.datum(st.cost) - dot(st.terms, v.y))
}
