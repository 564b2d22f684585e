package presolve

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// dominatedColumn deals with a column whose reduced cost c - a'y has one sign
// for every dual feasible y, so that its variable may as well go to one bound.
// It reports whether the column is dealt with.
func (s *state) dominatedColumn(j int32) bool {
	return s.pushColumn(j, -1) || s.pushColumn(j, +1)
}

// pushColumn moves x_j all the way in the given direction, if every row either
// gains by that or can be mended by a singleton column at no net loss.
func (s *state) pushColumn(j int32, direction float64) bool {
	c := &s.cols[j]
	gain, size, mended := -direction*c.cost, math.Abs(c.cost)+c.shifted, false
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		mender, ok := s.mender(e, direction)
		if !ok {
			return false
		}
		if mender != nil {
			saving := direction * e.value / mender.value * s.cols[mender.col].cost
			gain, size, mended = gain+saving, size+math.Abs(saving), true
		}
	}
	gain = settle(gain, size)
	switch bound := c.bounds.end(direction); {
	case !(gain >= 0):
		return false
	case finite(bound):
		return s.fixAtBound(j, direction, gain)
	case isDecisive(gain, size):
		s.proveRay(j, direction)
		return true
	}
	return gain == 0 && !mended && s.absorbRows(j)
}

// fixAtBound fixes x_j at its finite bound in the given direction, unless the
// bound is huge and nothing is gained there. It reports whether it did.
func (s *state) fixAtBound(j int32, direction, gain float64) bool {
	bounds := s.cols[j].bounds
	bound := bounds.end(direction)
	if gain == 0 && math.Abs(bound) > maxOffset {
		return false
	}
	s.fix(j, bound, bounds.opened(-direction).multipliers())
	return true
}

// mender tells whether e's row lets e's variable move without end in the given
// direction. It does if the row has no side that way, or if it has a singleton
// column, whose entry is returned, that can make up for the move without end.
func (s *state) mender(e *entry, direction float64) (mender *entry, ok bool) {
	r := &s.rows[e.row]
	if r.locked {
		return nil, false
	}
	push := direction * e.value
	k := *r.menderSlot(push)
	if k != none && k != e.col && s.a.cols[k].length == 1 {
		mender = s.a.inCol(k)
		if mender.row != e.row || finite(s.cols[k].bounds.end(-push*mender.value)) {
			mender = nil
		}
	}
	if finite(r.sides.end(push)) {
		return mender, mender != nil
	}
	return nil, true
}

// menderSlot holds the column that can undo a push of the row's activity.
func (r *row) menderSlot(push float64) *int32 {
	if push > 0 {
		return &r.floor
	}
	return &r.ceiling
}

// offerMender notes the singleton column of e as a mender of its row, for each
// direction in which it has no bound and is the cheapest.
func (s *state) offerMender(e *entry) {
	c := &s.cols[e.col]
	for _, push := range [...]float64{-1, +1} {
		if finite(c.bounds.end(-push*e.value)) || !finite(s.rows[e.row].sides.end(push)) {
			continue
		}
		rival, _ := s.mender(&entry{row: e.row, col: none, value: 1}, push)
		// Only a strictly better price wins, or two NaNs would displace each other for ever.
		if rival != nil && !(push*c.cost/e.value > push*s.cols[rival.col].cost/rival.value) {
			continue
		}
		*s.rows[e.row].menderSlot(push) = e.col
		if s.mayRead(e.row) {
			s.touchColumnsOf(e.row)
		}
	}
}

// proveRay gives the move of x_j and its menders as a ray.
func (s *state) proveRay(j int32, direction float64) {
	v := s.prove(conic.DualInfeasible)
	v.x[j] = direction
	for e := s.a.inCol(j); e != nil; e = s.a.at(e.down) {
		if mender, _ := s.mender(e, direction); mender != nil {
			v.x[mender.col] = -direction * e.value / mender.value
		}
	}
}

// absorbRows removes a column without cost that can satisfy all its rows by
// going far enough, and those rows. It acts as the slack of each in turn.
func (s *state) absorbRows(j int32) bool {
	bounds := s.cols[j].bounds
	for e := s.a.inCol(j); e != nil; e = s.a.inCol(j) {
		s.recordSlack(e, 0)
		s.removeRow(e.row)
	}
	s.fix(j, bounds.nearest(0), interval{})
	return true
}
