package presolve

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// duplicateColumns deals with a column k that is ratio times column j. If its
// cost is too, x_j + ratio x_k is one variable: so the two halves of a free
// variable come together again. Otherwise one of them may dominate the other.
func (s *state) duplicateColumns(j, k int32, ratio float64) {
	kept, other := &s.cols[j], &s.cols[k]
	size := math.Abs(other.cost) + other.shifted + math.Abs(ratio)*(math.Abs(kept.cost)+kept.shifted)
	excess := settle(other.cost-ratio*kept.cost, size)
	if excess != 0 {
		if !s.trade(j, k, ratio, excess, size) {
			s.trade(k, j, 1/ratio, -excess/ratio, size/math.Abs(ratio))
		}
		return
	}
	if max(math.Abs(kept.bounds.nearest(0)), math.Abs(ratio*other.bounds.nearest(0))) > maxOffset {
		return
	}
	s.record(step{kind: mergeColumnsStep, col: j, other: k, pivot: ratio, bounds: kept.bounds, sides: other.bounds})
	s.setBounds(j, kept.bounds.minus(other.bounds.times(-ratio)))
	s.removeColumn(k)
}

// trade moves x_k downhill while x_j makes up for it, which gains |excess| a
// unit. If x_j can do so without end, x_k goes to its bound, or along a ray.
// It reports whether either happened.
func (s *state) trade(j, k int32, ratio, excess, size float64) bool {
	direction, gain := -math.Copysign(1, excess), math.Abs(excess)
	switch {
	case finite(s.cols[j].bounds.end(-direction * ratio)):
		return false
	case finite(s.cols[k].bounds.end(direction)):
		return s.fixAtBound(k, direction, gain)
	case isDecisive(gain, size):
		v := s.prove(conic.DualInfeasible)
		v.x[k], v.x[j] = direction, -direction*ratio
		return true
	}
	return false
}

// undoMergeColumns splits the sum, with x_k as near to zero as the bounds allow.
func (v *vectors) undoMergeColumns(st *step) {
	sum, kept, other := v.x[st.col], v.limits(st.bounds), v.limits(st.sides)
	allowed := interval{sum - kept.hi, sum - kept.lo}.over(st.pivot)
	v.x[st.other] = other.nearest(allowed.nearest(0))
	v.x[st.col] = kept.nearest(sum - st.pivot*v.x[st.other])
	v.z[st.other] = st.pivot * v.z[st.col]
}
