package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// secondOrderScaling is W = Q_(w^1/2). Write w = sqrt 2 eta b, where
// b0^2 - |b1|^2 = 1. Then W is eta times a hyperbolic rotation:
//
//	W = eta [ b0   b1'                   ]
//	        [ b1   I + b1 b1' / (1 + b0) ]
//
// and the inverse has 1/eta and -b1 in their places.
type secondOrderScaling struct {
	axisFrame            // of lambda
	values    [2]float64 // of lambda, the smaller first
	point     []float64  // w
	unit      []float64  // b
	eta       float64    // sqrt(det w)
}

// NewScaling returns the scaling W = Q_(w^1/2), which takes O(n) time and
// memory. It has the further methods
//
//	Point() []float64
//	PointEigenvalues() (large, small float64)
//
// which return the Nesterov-Todd point w, in memory that Update overwrites, and
// its eigenvalues. The small one keeps its relative accuracy, which it would
// lose if it were computed from w. With J = diag(1, -I), W'W = w w' - large small J.
func (n SecondOrder) NewScaling(*mat.Workspace) Scaling {
	data := make([]float64, 3*n-1)
	return &secondOrderScaling{point: data[:n:n], unit: data[n : 2*n], axisFrame: data[2*n:]}
}

func (c *secondOrderScaling) Point() []float64       { return c.point }
func (c *secondOrderScaling) Eigenvalues() []float64 { return c.values[:] }

func (c *secondOrderScaling) PointEigenvalues() (large, small float64) {
	stretch := c.unit[0] + norm(c.unit[1:])
	return c.eta * stretch, c.eta / stretch
}

// hyperbolic describes an interior point as size (cosh t, sinh t u), with u a
// unit vector.
type hyperbolic struct {
	size, inverse float64 // sqrt(x0^2 - |x1|^2) and its reciprocal
	cosh, sinh    float64
}

func toHyperbolic(x []float64) (h hyperbolic, interior bool) {
	radius := norm(x[1:])
	low, high := x[0]-radius, x[0]+radius
	if product := low * high; product > safeMin && product < safeMax && low > 0 {
		h.size = math.Sqrt(product)
	} else {
		h.size = math.Sqrt(low) * math.Sqrt(high)
	}
	h.inverse = 1 / h.size
	h.cosh, h.sinh = x[0]*h.inverse, radius*h.inverse
	return h, positive(h.inverse)
}

// scaledAngle returns cosh t and sinh t of the scaled point of x and s, for which
// cosh 2t = x's / (p.size q.size). That dot product cancels as the pair nears
// complementarity, so it is rewritten as a sum of squares: for angles a, b and
// directions u, v,
//
//	sinh^2 t = sinh^2((a - b)/2) + sinh a sinh b |u + v|^2 / 4.
func scaledAngle(x, s []float64, p, q hyperbolic) (cosh, sinh float64) {
	expA, expB := p.cosh+p.sinh, q.cosh+q.sinh
	square := (expA - expB) * (expA - expB) / (4 * expA * expB)
	if both := p.sinh * q.sinh; both > safeMin {
		square += squaredDistance(q.sinh, p.inverse, x[1:], -p.sinh, q.inverse, s[1:]) / (4 * both)
	}
	return math.Sqrt(1 + square), math.Sqrt(square)
}

// squaredDistance returns |a (f x) - b (g y)|^2, where f and g bring x and y to
// a scale at which nothing overflows.
func squaredDistance(a, f float64, x []float64, b, g float64, y []float64) float64 {
	y = y[:len(x)]
	sum := 0.0
	for i, v := range x {
		d := a*(f*v) - b*(g*y[i])
		sum += d * d
	}
	return sum
}

// pair sets values to the eigenvalues of the scaled point of x and s, and
// returns the cosh of its angle.
func (c *secondOrderScaling) pair(values, x, s []float64) (p, q hyperbolic, cosh float64, ok bool) {
	checkLen(values, 2)
	checkLen(x, len(c.point))
	checkLen(s, len(c.point))
	p, okX := toHyperbolic(x)
	q, okS := toHyperbolic(s)
	if !okX || !okS {
		return p, q, 0, false
	}
	cosh, sinh := scaledAngle(x, s, p, q)
	mean := math.Sqrt(p.size) * math.Sqrt(q.size) * sqrtHalf
	values[0], values[1] = mean/(cosh+sinh), mean*(cosh+sinh)
	return p, q, cosh, positive(values[0]) && positive(values[1])
}

func (c *secondOrderScaling) Trial(values, x, s []float64) bool {
	_, _, _, ok := c.pair(values, x, s)
	return ok
}

func (c *secondOrderScaling) Update(x, s []float64) bool {
	p, q, cosh, ok := c.pair(c.values[:], x, s)
	if !ok {
		return false
	}
	// b = (x/p.size + J s/q.size) / (2 cosh).
	c.eta = math.Sqrt(p.size) * math.Sqrt(q.inverse)
	b, half := c.unit, 0.5/cosh
	b[0] = (p.cosh + q.cosh) * half
	combine(b[1:], half*p.inverse, x[1:], -half*q.inverse, s[1:])
	scale(c.point, math.Sqrt2*c.eta, b)

	// The axis of lambda = W s, in a form symmetric in x and s.
	combine(c.axisFrame, (cosh+q.cosh)*p.inverse, x[1:], (cosh+p.cosh)*q.inverse, s[1:])
	c.normalize()
	return true
}

// rotate sets dst to factor times the hyperbolic rotation of v by (b0, sign b1).
func (c *secondOrderScaling) rotate(dst, v []float64, factor, sign float64) {
	b := c.unit
	checkLen(dst, len(b))
	checkLen(v, len(b))
	v0, along := v[0], sign*dot(b[1:], v[1:])
	dst[0] = factor * (b[0]*v0 + along)
	combine(dst[1:], factor, v[1:], sign*factor*(v0+along/(1+b[0])), b[1:])
}

func (c *secondOrderScaling) ScalePrimal(dst, x []float64)   { c.rotate(dst, x, 1/c.eta, -1) }
func (c *secondOrderScaling) ScaleDual(dst, s []float64)     { c.rotate(dst, s, c.eta, 1) }
func (c *secondOrderScaling) UnscalePrimal(dst, u []float64) { c.rotate(dst, u, c.eta, 1) }

// Divide uses that L_lambda multiplies each idempotent by its eigenvalue, and
// whatever is orthogonal to both by the mean of the two.
func (c *secondOrderScaling) Divide(dst, u, v []float64) {
	SecondOrder(len(c.point)).Multiply(dst, u, v)
	along := dot(c.axisFrame, dst[1:])
	low, high := (dst[0]-along)/(2*c.values[0]), (dst[0]+along)/(2*c.values[1])
	inverseMean := 2 / (c.values[0] + c.values[1])
	dst[0] = high + low
	combine(dst[1:], inverseMean, dst[1:], high-low-along*inverseMean, c.axisFrame)
}

func (c *secondOrderScaling) MaxStep(d []float64) float64 {
	checkLen(d, len(c.point))
	// lambda = size (cosh t, sinh t u), and stretch = exp t.
	stretch := math.Sqrt(c.values[1] / c.values[0])
	size := math.Sqrt2 * stretch * c.values[0]
	smallest, magnitude := c.smallestRelative(d, stretch, 1)
	if magnitude > safeMin && magnitude < safeMax {
		return size * stepToBoundary(smallest)
	}
	factor := rescue
	if magnitude > 1 {
		factor = 1 / rescue
	}
	smallest, _ = c.smallestRelative(d, stretch, factor)
	return size * (factor * stepToBoundary(smallest))
}

// smallestRelative returns the smaller eigenvalue of Q_(lambda^-1/2) (factor d)
// for a lambda of size 1. That element has the eigenvalues of the 2 by 2 matrix
// [low, across; across, high], where across is the length of the part of d that
// is orthogonal to the frame. magnitude is that of the squares involved.
func (c *secondOrderScaling) smallestRelative(d []float64, stretch, factor float64) (smallest, magnitude float64) {
	head, along := factor*d[0], factor*dot(c.axisFrame, d[1:])
	low, high := (head-along)*stretch, (head+along)/stretch
	acrossSquared := squaredDistance(1, factor, d[1:], along, 1, c.axisFrame)
	mean, gap := (high+low)/2, (high-low)/2
	radius := math.Sqrt(gap*gap + acrossSquared)
	magnitude = mean*mean + radius*radius
	if mean > 0 { // mean - radius would cancel
		return (low*high - acrossSquared) / (mean + radius), magnitude
	}
	return mean - radius, magnitude
}
