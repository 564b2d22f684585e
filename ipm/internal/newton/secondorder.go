package newton

import (
	"math"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// secondOrderCone writes H = Q_w as a diagonal and two terms of rank one. If
// the NT point w has the eigenvalues l1 >= l2 and the frame c1, c2, then
//
//	Q_w = l1 l2 I + p p' - m m',  p = sqrt(l1 (l1-l2)) c1,  m = sqrt(l2 (l1-l2)) c2
//
// So the cone adds to the Schur complement its own columns of A, and two more,
// Ap and Am. The matrix l1 l2 I - m m' is positive definite, which lets these
// two stand in the border of a quasi-definite matrix.
type secondOrderCone struct {
	scaledCone
	point              ntPoint
	plus, minus        []float64
	weight, eliminated []float64 // of its own columns, then of Ap and Am
}

type ntPoint interface {
	Point() []float64
	PointEigenvalues() (large, small float64)
}

func (c *secondOrderCone) scale(x, s []float64, _ bool) bool {
	if !c.nt.Update(x, s) {
		return false
	}
	w := c.point.Point()
	large, small := c.point.PointEigenvalues()
	// With t = |w_1|, l1 - l2 = sqrt(2) t, and the frame is (1, ±w_1/t)/sqrt(2).
	t := length(w[1:])
	p, m := math.Sqrt(large*t/math.Sqrt2), math.Sqrt(small*t/math.Sqrt2)
	c.plus[0], c.minus[0] = p, m
	if t > 0 {
		p, m = p/t, m/t
	}
	for j := 1; j < len(w); j++ {
		c.plus[j], c.minus[j] = p*w[j], -m*w[j]
	}
	for j := range w {
		c.weight[j] = large * small
	}
	c.weight[len(w)], c.weight[len(w)+1] = 1, -1
	return true
}

func length(x []float64) float64 { return math.Sqrt(mat.Dot(x, x)) }

func (c *secondOrderCone) weigh(dst, u []float64) {
	n := len(u)
	plus, minus, h := c.plus[:n], c.minus[:n], c.eliminated[:n+2]
	var p, m float64
	for j, v := range u {
		p += plus[j] * v
		m += minus[j] * v
	}
	p, m = p*h[n], m*h[n+1]
	for j, v := range u {
		dst[j] = h[j]*v + m*minus[j] + p*plus[j]
	}
}

// recentre shifts the two eigenvalues of (lambda + primal d_x) o (lambda + dual d_s).
func (c *secondOrderCone) recentre(target, dx, ds []float64, primal, dual float64, band Band) {
	algebra, n := jordan.SecondOrder(len(dx)), len(dx)
	u, v := c.scaled(dx, ds)
	product := c.scratch.u[n : 2*n]
	c.nt.Compose(product, c.nt.Eigenvalues())
	for j, lambda := range product {
		u[j], v[j] = lambda+primal*u[j], lambda+dual*v[j]
	}
	algebra.Multiply(product, u, v)
	t := length(product[1:])
	large, small := band.Shift((product[0]+t)/math.Sqrt2), band.Shift((product[0]-t)/math.Sqrt2)
	if large == 0 && small == 0 {
		return
	}
	if t > 0 {
		mat.Scale(product, (large-small)/(math.Sqrt2*t))
	}
	product[0] = (large + small) / math.Sqrt2
	algebra.Identity(v)
	c.nt.Divide(u, product, v)
	c.nt.UnscalePrimal(u, u)
	mat.Axpy(target, 1, u)
}
