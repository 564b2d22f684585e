package presolve

// emptyColumn fixes a variable that has no entries and no cost at the value
// nearest to zero, and reports whether j is one. With a cost it is dominated.
func (s *state) emptyColumn(j int32) bool {
	c := &s.cols[j]
	if s.a.cols[j].length > 0 || c.cost != 0 {
		return false
	}
	s.fix(j, c.bounds.nearest(0), interval{})
	return true
}
