package newton

import (
	"math"

	"github.com/symcone/symcone/jordan"
)

// orthantCone has H = diag(x/s). It is the fast twin of a scaledCone on an
// orthant: it takes no square roots. Each loop goes on where its kernel ends.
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
	j, interior := scaleOrthant(c)
	for ; j < len(x) && interior; j++ {
		c.xInverse[j], c.sInverse[j] = 1/x[j], 1/s[j]
		c.weight[j] = x[j] * c.sInverse[j]
		interior = x[j] > 0 && c.weight[j] > 0 && c.weight[j] <= math.MaxFloat64
	}
	return interior && (!nt || c.scaling().Update(x, s))
}

func (c *orthantCone) weigh(dst, u []float64) {
	for j := weighOrthant(c, dst, u); j < len(dst); j++ {
		dst[j] = c.eliminated[j] * u[j]
	}
}

func (c *orthantCone) target(dst []float64, mu float64, dx, ds []float64) {
	for j := targetOrthant(c, dst, mu, dx, ds); j < len(dst); j++ {
		dst[j] = (mu-dx[j]*ds[j])*c.sInverse[j] - c.x[j]
	}
}

func (c *orthantCone) maxSteps(dx, ds []float64, _ float64) (primal, dual float64) {
	return stepTo(smallestProduct(dx, c.xInverse)), stepTo(smallestProduct(ds, c.sInverse))
}

func smallestProduct(a, b []float64) float64 {
	j, smallest := smallestProducts(a, b)
	for ; j < len(a); j++ {
		if p := a[j] * b[j]; p < smallest {
			smallest = p
		}
	}
	return smallest
}

func (c *orthantCone) recentre(target, dx, ds []float64, primal, dual float64, band Band) {
	for j := recentreOrthant(c, target, dx, ds, primal, dual, band); j < len(target); j++ {
		target[j] += band.Shift((c.x[j]+primal*dx[j])*(c.s[j]+dual*ds[j])) * c.sInverse[j]
	}
}
