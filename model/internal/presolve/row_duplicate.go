package presolve

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// duplicateRows merges row k, which is ratio times row i, into row i.
func (s *state) duplicateRows(i, k int32, ratio float64) {
	kept := &s.rows[i]
	old, other := kept.sides, s.rows[k].sides.over(ratio)
	shifted := kept.shifted + s.rows[k].shifted/math.Abs(ratio)
	for _, direction := range [...]float64{-1, +1} {
		// How far the sides of k lie beyond those of i.
		side := old.end(direction)
		gap, size := direction*(other.end(-direction)-side), math.Abs(side)+shifted
		if !finite(gap) || gap <= roundoff*size {
			continue
		}
		if isDecisive(gap, size) && isDecisive(gap*math.Abs(ratio), size*math.Abs(ratio)) {
			v := s.prove(conic.PrimalInfeasible)
			v.y[i], v.y[k] = -direction, direction/ratio
		}
		return
	}
	if sides := old.narrowed(other); sides != old {
		s.record(step{kind: mergeRowsStep, row: i, other: k, pivot: ratio, sides: gained(old, sides).multipliers()})
		kept.sides, kept.shifted = sides, shifted
		s.touchRow(i)
	}
	s.removeRow(k)
}

// undoMergeRows hands the dual to the row that the side it belongs to came from.
func (v *vectors) undoMergeRows(st *step) {
	y := st.sides.nearest(v.y[st.row])
	v.y[st.row] -= y
	v.y[st.other] = y / st.pivot
}
