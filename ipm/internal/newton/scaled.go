package newton

import "github.com/symcone/symcone/jordan"

// The functions here give the Nesterov-Todd scaled space of the whole cone,
// W s = W^-T x = lambda, after Scale with nt set. They leave the free part of a
// vector alone.

// eachScaling visits each block's scaling, with the range of its coordinates
// and that of its eigenvalues.
func (s *System) eachScaling(visit func(nt jordan.Scaling, start, end, first, last int)) {
	first := 0
	for i, c := range s.cones {
		last := first + s.form.Blocks[i].Algebra.Rank()
		visit(c.scaling(), c.start, c.end, first, last)
		first = last
	}
}

// Eigenvalues sets values to those of lambda.
func (s *System) Eigenvalues(values []float64) {
	s.eachScaling(func(nt jordan.Scaling, _, _, first, last int) {
		copy(values[first:last], nt.Eigenvalues())
	})
}

// Trial sets values to the eigenvalues that lambda would have at another point,
// and reports whether that point is interior.
func (s *System) Trial(values, x, slack []float64) bool {
	interior := true
	s.eachScaling(func(nt jordan.Scaling, start, end, first, last int) {
		interior = interior && nt.Trial(values[first:last], x[start:end], slack[start:end])
	})
	return interior
}

// Compose sets dst to the element with lambda's frame and the given eigenvalues.
func (s *System) Compose(dst, values []float64) {
	s.eachScaling(func(nt jordan.Scaling, start, end, first, last int) {
		nt.Compose(dst[start:end], values[first:last])
	})
}

// Unscale replaces u by W'u.
func (s *System) Unscale(u []float64) {
	s.eachScaling(func(nt jordan.Scaling, start, end, _, _ int) {
		nt.UnscalePrimal(u[start:end], u[start:end])
	})
}

// ScaleDirection sets primal = W^-T dx and dual = W ds.
func (s *System) ScaleDirection(primal, dual, dx, ds []float64) {
	s.eachScaling(func(nt jordan.Scaling, start, end, _, _ int) {
		nt.ScalePrimal(primal[start:end], dx[start:end])
		nt.ScaleDual(dual[start:end], ds[start:end])
	})
}
