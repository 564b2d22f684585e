package newton

import (
	"math"

	"github.com/symcone/symcone/jordan"
)

// orthantCone has H = diag(x/s). It is the fast twin of a scaledCone on an
// orthant: it takes no square roots.
type orthantCone struct {
	nt                 jordan.Scaling // made when first asked for
	x, s               []float64
	xInverse, sInverse []float64
	weight, eliminated []float64 // its part of the columns'
}

func (c *orthantCone) scaling() jordan.Scaling {
	if c.nt == nil {
		c.nt = jordan.Orthant(len(c.weight)).NewScaling(nil)
	}
	return c.nt
}

func (c *orthantCone) scale(x, s []float64, nt bool) bool {
	c.x, c.s = x, s
	for j, xj := range x {
		c.xInverse[j], c.sInverse[j] = 1/xj, 1/s[j]
		c.weight[j] = xj * c.sInverse[j]
		if !(xj > 0 && c.weight[j] > 0 && c.weight[j] <= math.MaxFloat64) {
			return false
		}
	}
	return !nt || c.scaling().Update(x, s)
}

func (c *orthantCone) weigh(dst, u []float64) {
	dst, u = dst[:len(c.eliminated)], u[:len(c.eliminated)]
	for j, h := range c.eliminated {
		dst[j] = h * u[j]
	}
}

func (c *orthantCone) target(dst []float64, mu float64, dx, ds []float64) {
	for j, x := range c.x {
		dst[j] = (mu-dx[j]*ds[j])*c.sInverse[j] - x
	}
}

func (c *orthantCone) maxSteps(dx, ds []float64, _ float64) (primal, dual float64) {
	return stepTo(smallestProduct(dx, c.xInverse)), stepTo(smallestProduct(ds, c.sInverse))
}

func smallestProduct(a, b []float64) float64 {
	smallest := 0.0
	b = b[:len(a)]
	for j, v := range a {
		if p := v * b[j]; p < smallest {
			smallest = p
		}
	}
	return smallest
}

func (c *orthantCone) recentre(target, dx, ds []float64, primal, dual float64, band Band) {
	for j, x := range c.x {
		target[j] += band.Shift((x+primal*dx[j])*(c.s[j]+dual*ds[j])) * c.sInverse[j]
	}
}
