package presolve

// doubletonEquation solves a x + b w = c for x, which hands its bounds to w and
// is substituted. Of the two, x is the one with the shorter column if it can be.
func (s *state) doubletonEquation(i int32) {
	x := s.a.inRow(i)
	w := s.a.at(x.right)
	if s.a.cols[x.col].length > s.a.cols[w.col].length {
		x, w = w, x
	}
	if !s.canSolveFor(x, w) {
		if x, w = w, x; !s.canSolveFor(x, w) {
			return
		}
	}
	s.tighten(w)
	s.substitute(*x)
}

func (s *state) canSolveFor(x, w *entry) bool {
	col := &s.cols[x.col]
	return !col.locked && (col.bounds.free() || !s.cols[w.col].locked) && s.searches > 0 && s.stablePivot(x)
}
