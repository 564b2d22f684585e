package presolve

import "math"

// impliedBounds are the bounds of a variable once those that single rows imply
// are counted, with the rows that they come from, or none.
type impliedBounds struct {
	interval
	loFrom, hiFrom int32
}

// dropImpliedRows drops the inequalities that are redundant under the bounds
// that other rows imply. The rows that give those bounds stay, so the bounds
// need not be stated, and there is nothing to undo.
func (s *state) dropImpliedRows() {
	if !s.hasInequality() {
		return
	}
	bounds := make([]impliedBounds, len(s.cols))
	for j := range bounds {
		bounds[j] = impliedBounds{s.cols[j].bounds, none, none}
	}
	for i := range int32(len(s.rows)) {
		s.propagate(i, bounds)
	}
	needed := make([]bool, 1+len(s.rows)) // the first place is for none
	for _, b := range bounds {
		needed[1+b.loFrom], needed[1+b.hiFrom] = true, true
	}
	for i := range int32(len(s.rows)) {
		if !needed[1+i] && s.rows[i].inequality() && s.holdsWithin(i, bounds) {
			s.removeRow(i)
		}
	}
}

func (r *row) inequality() bool { return !r.gone && !r.locked && !r.sides.single() }

func (s *state) hasInequality() bool {
	for i := range s.rows {
		if s.rows[i].inequality() {
			return true
		}
	}
	return false
}

// propagate narrows bounds to what row i implies with the stated bounds.
func (s *state) propagate(i int32, bounds []impliedBounds) {
	r := &s.rows[i]
	useful := func() bool {
		return finite(r.sides.hi) && r.activity.least.infinite < 2 || finite(r.sides.lo) && r.activity.most.infinite < 2
	}
	if r.gone || r.locked || !useful() {
		return
	}
	// Terms are taken out of the sums, so the sides give way by their rounding.
	r.activity = s.activity(i, none)
	sides := interval{r.sides.lo - roundoff*r.activity.most.size, r.sides.hi + roundoff*r.activity.least.size}
	for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
		rest := r.activity.without(s.cols[e.col].bounds.times(e.value))
		implied, b := interval{sides.lo - rest.hi, sides.hi - rest.lo}.over(e.value), &bounds[e.col]
		if implied.lo > b.lo {
			b.lo, b.loFrom = implied.lo, i
		}
		if implied.hi < b.hi {
			b.hi, b.hiFrom = implied.hi, i
		}
	}
}

// holdsWithin reports whether row i holds for all values within the bounds.
func (s *state) holdsWithin(i int32, bounds []impliedBounds) bool {
	var sum interval
	sides := s.rows[i].sides
	for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
		term := bounds[e.col].times(e.value)
		sum = interval{sum.lo + term.lo, sum.hi + term.hi}
		if math.IsInf(sum.lo, -1) && finite(sides.lo) || math.IsInf(sum.hi, 1) && finite(sides.hi) {
			return false
		}
	}
	return sides.lo <= sum.lo && sum.hi <= sides.hi
}
