package presolve

// singletonRow turns a row with one entry into bounds on its variable.
func (s *state) singletonRow(i int32) {
	if e := s.a.inRow(i); !s.cols[e.col].locked {
		s.tighten(e)
		s.removeRow(i)
	}
}

// tighten gives e's variable the bounds that e's row implies.
func (s *state) tighten(e *entry) {
	old := s.cols[e.col].bounds
	bounds := old.narrowed(s.implied(e))
	if bounds == old {
		return
	}
	s.record(step{
		kind: tightenStep, row: e.row, col: e.col, pivot: e.value,
		bounds: gained(old, bounds).multipliers(), terms: s.save(byRow, e.row, e.col),
	})
	s.setBounds(e.col, bounds)
}

// gained returns the ends of narrow that wide does not have.
func gained(wide, narrow interval) interval {
	if narrow.lo == wide.lo {
		narrow = narrow.opened(-1)
	}
	if narrow.hi == wide.hi {
		narrow = narrow.opened(+1)
	}
	return narrow
}

// undoTighten hands the multiplier of a bound that came from the row to the row
// and to the bounds of its other variables.
func (v *vectors) undoTighten(st *step) {
	z := st.bounds.nearest(v.z[st.col])
	y := z / st.pivot
	v.z[st.col] -= z
	v.y[st.row] += y
	for _, t := range st.terms {
		v.z[t.index] -= t.value * y
	}
}
