package newton

import "github.com/symcone/symcone/jordan"

// The functions here give the Nesterov-Todd scaled space of the whole cone,
// after Scale with nt set. They leave the free part of a vector alone.

// EachScaling visits each block's scaling, with the range of its coordinates
// and that of its eigenvalues, until visit returns false. It reports whether
// all blocks were visited.
func (s *System) EachScaling(visit func(nt jordan.Scaling, start, end, first, last int) bool) bool {
	first := 0
	for i, c := range s.cones {
		last := first + s.form.Blocks[i].Algebra.Rank()
		if !visit(c.scaling(), c.start, c.end, first, last) {
			return false
		}
		first = last
	}
	return true
}
