package newton

import (
	"math"

	"github.com/symcone/symcone/jordan"
)

// A cone is one block of variables as the Newton system sees it. Every vector
// argument is the block's own part.
type cone interface {
	// scale finds H at (x, s), and reports whether both are interior. With nt
	// set, H is the Nesterov-Todd scaling, and scaling() is brought up to date.
	scale(x, s []float64, nt bool) bool
	// weigh sets dst = H u, without the terms of H that are flows.
	weigh(dst, u []float64)
	// target sets dst = mu s^-1 - x - (the second-order term of dx and ds).
	target(dst []float64, mu float64, dx, ds []float64)
	// maxSteps returns the longest steps along dx and ds that stay in the cone.
	// They may fall short by the relative tolerance.
	maxSteps(dx, ds []float64, tolerance float64) (primal, dual float64)
	// scaling returns the block's Nesterov-Todd scaling.
	scaling() jordan.Scaling
}

// Band is the range in which a centrality corrector wants each product x_i s_i.
type Band struct{ Low, High float64 }

// Shift returns the change that moves a product into the band. A very large
// product is only nudged, since it does no harm (Gondzio 1996).
func (b Band) Shift(product float64) float64 {
	switch {
	case product < b.Low:
		return b.Low - product
	case product > 2*b.High:
		return -b.High
	case product > b.High:
		return b.High - product
	}
	return 0
}

// scaledCone is any cone, through its algebra's Nesterov-Todd scaling alone.
type scaledCone struct {
	nt      jordan.Scaling
	scratch *scratch
}

// scratch is shared by cones that never work at the same time.
type scratch struct{ u, v []float64 }

func (s *scratch) reserve(dim int) {
	if len(s.u) < dim {
		s.u, s.v = make([]float64, dim), make([]float64, dim)
	}
}

func (c *scaledCone) scaling() jordan.Scaling { return c.nt }

func (c *scaledCone) scale(x, s []float64, _ bool) bool { return c.nt.Update(x, s) }

func (c *scaledCone) weigh(dst, u []float64) {
	c.nt.ScaleDual(dst, u)
	c.nt.UnscalePrimal(dst, dst)
}

// scaled returns d_x = W^-T dx and d_s = W ds, in scratch.
func (c *scaledCone) scaled(dx, ds []float64) (u, v []float64) {
	u, v = c.scratch.u[:len(dx)], c.scratch.v[:len(ds)]
	c.nt.ScalePrimal(u, dx)
	c.nt.ScaleDual(v, ds)
	return u, v
}

// target is W'(mu/lambda - lambda - lambda \ (d_x o d_s)).
func (c *scaledCone) target(dst []float64, mu float64, dx, ds []float64) {
	u, v := c.scaled(dx, ds)
	c.nt.Divide(dst, u, v)
	lambda := c.nt.Eigenvalues()
	for i, l := range lambda {
		v[i] = mu/l - l
	}
	c.nt.Compose(u, v[:len(lambda)])
	for i, second := range dst {
		dst[i] = u[i] - second
	}
	c.nt.UnscalePrimal(dst, dst)
}

func (c *scaledCone) maxSteps(dx, ds []float64, _ float64) (primal, dual float64) {
	u, v := c.scaled(dx, ds)
	return c.nt.MaxStep(u), c.nt.MaxStep(v)
}

// stepTo returns the longest step from the identity along a direction whose
// smallest eigenvalue is given.
func stepTo(smallest float64) float64 {
	switch {
	case smallest < 0:
		return -1 / smallest
	case smallest >= 0:
		return math.Inf(1)
	}
	return 0 // NaN
}
