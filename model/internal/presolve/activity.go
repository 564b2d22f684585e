package presolve

import "math"

// activity is the range of a sum of terms a x, with each x within its bounds.
type activity struct{ least, most extreme }

// extreme is one end of an activity.
type extreme struct {
	sum, size float64 // of the finite terms, and of their magnitudes
	infinite  int32   // number of the others
}

func (x *extreme) add(term float64) {
	if finite(term) {
		x.sum += term
		x.size += math.Abs(term)
	} else {
		x.infinite++
	}
}

// without returns the end with one term less: unbounded if it has no value.
func (x *extreme) without(term, unbounded float64) float64 {
	switch {
	case x.infinite == 0:
		return x.sum - term
	case x.infinite == 1 && !finite(term):
		return x.sum
	}
	return unbounded
}

// without returns the range of the sum less a term that has the given range.
func (a *activity) without(term interval) interval {
	return interval{a.least.without(term.lo, math.Inf(-1)), a.most.without(term.hi, math.Inf(1))}
}

// activity returns that of row i, leaving out column skip. It stops early once
// no single term could make either end finite.
func (s *state) activity(i, skip int32) activity {
	var a activity
	for e := s.a.inRow(i); e != nil && (a.least.infinite < 2 || a.most.infinite < 2); e = s.a.at(e.right) {
		if e.col != skip {
			term := s.cols[e.col].bounds.times(e.value)
			a.least.add(term.lo)
			a.most.add(term.hi)
		}
	}
	return a
}

// implied returns the bounds that e's row and the bounds of its other variables
// put on e's variable. It sums the row afresh, since taking a huge term out of
// a sum leaves no digits.
func (s *state) implied(e *entry) interval {
	rest := s.activity(e.row, e.col)
	return s.rows[e.row].sides.minus(rest.without(interval{})).over(e.value)
}

// covers reports whether the implied bound in the given direction is at least
// as tight as the stated one.
func covers(implied, stated interval, direction float64) bool {
	bound := stated.end(direction)
	return !finite(bound) || direction*difference(bound, implied.end(direction)) >= 0
}

// boundImplied reports whether the bound of column j in the given direction is
// missing, or follows from a row. The activities from the last inspections
// suggest the row, and a fresh sum confirms it.
func (s *state) boundImplied(j int32, direction float64) bool {
	bounds := s.cols[j].bounds
	if !finite(bounds.end(direction)) {
		return true
	}
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		r := &s.rows[e.row]
		if r.locked || !finite(r.sides.end(direction*e.value)) {
			continue
		}
		guess := r.sides.minus(r.activity.without(bounds.times(e.value))).over(e.value)
		if covers(guess, bounds, direction) && s.mayRead(e.row) && covers(s.implied(e), bounds, direction) {
			return true
		}
	}
	return false
}

// stablePivot reports whether e's row may be solved for e's variable.
func (s *state) stablePivot(e *entry) bool {
	return s.holdsShare(e, minPivot) && math.Abs(s.rows[e.row].sides.lo) <= maxOffset*math.Abs(e.value)
}

// holdsShare reports whether e is at least a share of every entry of its row.
func (s *state) holdsShare(e *entry, share float64) bool {
	for o := s.a.inRow(e.row); o != nil; o = s.a.at(o.right) {
		if math.Abs(e.value) < share*math.Abs(o.value) {
			return false
		}
	}
	return true
}
