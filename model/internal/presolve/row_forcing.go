package presolve

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// forcingRow deals with a row that the bounds of its variables let just reach a
// side, which fixes them all, or not reach it, which is infeasible. It reports
// whether the row is of either kind, and so closed to other rules.
func (s *state) forcingRow(i int32) bool {
	r := &s.rows[i]
	return s.forceSide(i, &r.activity.least, -1) || s.forceSide(i, &r.activity.most, +1)
}

// forceSide compares the end of the activity in the given direction with the
// side that it must reach: the lower side for +1, the upper for -1.
func (s *state) forceSide(i int32, end *extreme, direction float64) bool {
	side := s.rows[i].sides.end(-direction)
	if end.infinite > 0 || !finite(side) {
		return false
	}
	shortfall := direction * (side - end.sum)
	size := math.Abs(side) + end.size + s.rows[i].shifted
	switch {
	case shortfall < -roundoff*size:
		return false
	case isDecisive(shortfall, size):
		v := s.prove(conic.PrimalInfeasible)
		v.y[i] = direction
		for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
			v.z[e.col] = -direction * e.value
		}
	case s.a.rows[i].length == 0:
		s.emptyRow(i, shortfall, size)
	case shortfall <= roundoff*size:
		return s.force(i, direction, size)
	}
	return true
}

// force fixes each variable of row i at the bound that moves the row in the
// given direction. It declines if a variable's whole range is lost in the
// rounding of the row, which then says nothing about it.
func (s *state) force(i int32, direction, size float64) bool {
	for e := s.a.inRow(i); e != nil; e = s.a.at(e.right) {
		term := s.cols[e.col].bounds.times(e.value)
		if !term.single() && term.hi-term.lo < decisive*size {
			return false
		}
	}
	terms := s.save(byRow, i, none)
	s.record(step{kind: forceStep, row: i, pivot: direction, terms: terms})
	s.removeRow(i)
	for _, t := range terms {
		s.fix(t.index, s.cols[t.index].bounds.end(direction*t.value), wholeLine())
	}
	return true
}

// undoForce gives the row the least dual that makes the sign of every reduced
// cost suit the bound at which its variable was fixed.
func (v *vectors) undoForce(st *step) {
	direction, y := st.pivot, 0.0
	for _, t := range st.terms {
		y = max(y, direction*v.z[t.index]/t.value)
	}
	v.y[st.row] = direction * y
	for _, t := range st.terms {
		v.z[t.index] = direction * t.value * (direction*v.z[t.index]/t.value - y)
	}
}
