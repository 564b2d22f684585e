package presolve

// emptyRow drops a row without entries that zero falls short of by a harmless
// amount at most. Its dual is 0. A row that zero satisfies with room to spare
// is redundant, and one that it clearly violates is infeasible.
func (s *state) emptyRow(i int32, shortfall, size float64) {
	if shortfall <= harmless*(1+size) {
		s.removeRow(i)
	}
}
