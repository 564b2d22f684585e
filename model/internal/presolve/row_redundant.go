package presolve

import "math"

// redundantRow drops the sides of row i that the bounds of its variables imply,
// and the row if that leaves none. It reports whether the row is gone. There is
// nothing to undo: a dropped side has the multiplier 0.
func (s *state) redundantRow(i int32) bool {
	r := &s.rows[i]
	sides := r.sides
	if r.activity.least.within(sides.lo, -1) {
		sides = sides.opened(-1)
	}
	if r.activity.most.within(sides.hi, +1) {
		sides = sides.opened(+1)
	}
	if sides.free() {
		s.removeRow(i)
		return true
	}
	if sides != r.sides && !r.sides.single() {
		r.sides = sides
		s.changes++
		s.touchColumnsOf(i)
	}
	return false
}

// within reports whether the end x, which lies in the given direction, does not
// pass the side. The margin ignores the size of x's terms, which may be huge
// bounds that no solution comes near.
func (x *extreme) within(side, direction float64) bool {
	return x.infinite == 0 && direction*(x.sum-side) <= roundoff*math.Abs(side)
}
