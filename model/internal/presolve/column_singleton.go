package presolve

// singletonColumn removes a column with one entry, as the slack of its row. If
// the variable is free, or implied free, the row is then redundant.
//
// A variable with a cost is the slack only of an equation. An inequality becomes
// one if the cost drives the variable against it with no bound in the way.
func (s *state) singletonColumn(j int32) {
	e, c := s.a.inCol(j), &s.cols[j]
	r := &s.rows[e.row]
	if r.locked {
		return
	}
	if c.cost == 0 {
		if s.mayRead(e.row) {
			s.removeSlack(e)
		}
		return
	}
	downhill := -c.cost
	side := r.sides.end(downhill * e.value)
	if !finite(side) || !s.boundImplied(j, downhill) || !s.mayRead(e.row) || !s.holdsShare(e, minSlackPivot) {
		s.offerMender(e)
		return
	}
	c.bounds = c.bounds.opened(downhill)
	r.sides = interval{side, side}
	s.removeSlack(e)
}
