package presolve

import "math"

// dropImpliedBounds takes from each variable with two bounds the one farther
// from zero if a row implies it, which saves the solver a slack and its
// multiplier. It comes last, since the other rules thrive on bounds. There is
// nothing to undo.
func (s *state) dropImpliedBounds() {
	for j := range int32(len(s.cols)) {
		c := &s.cols[j]
		if c.gone || !finite(c.bounds.lo) || !finite(c.bounds.hi) {
			continue
		}
		if far := math.Copysign(1, c.bounds.lo+c.bounds.hi); s.boundImplied(j, far) {
			c.bounds = c.bounds.opened(far)
			s.changes++
		}
	}
}
