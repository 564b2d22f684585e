package eig

import (
	"math"

	"github.com/symcone/symcone/eig/internal/kernel"
)

const (
	// maxSecularSteps bounds the search for one root. It usually takes three or four.
	maxSecularSteps = 400

	// The search converges quadratically, so after a relative step this small, the next would
	// be lost in rounding.
	finalStep = 0x1p-27
)

// secularRoot returns root j, counted from the left, of
//
//	f(x) = 1 + sum of w_i / (d_i - x),
//
// for rising poles d and positive weights w. It lies between d_j and d_{j+1}, or beyond the last
// pole. It is returned as the nearer pole plus an offset, so that its distance to every pole is
// known to high relative accuracy.
//
// Each step replaces the poles on either side by the nearest one, with the weight that keeps the
// slope, and solves that model exactly: the "middle way" of Li (1993). A bracket guards it.
func secularRoot(d, w []float64, j int) (origin, offset float64) {
	if len(d) == 1 {
		return d[0], w[0]
	}
	if j == len(d)-1 {
		return outerRoot(d, w)
	}
	var sums kernel.Sums
	gap := d[j+1] - d[j]
	kernel.Secular(&sums, d, w, d[j], gap/2)
	f := 1 + sums.Left + sums.Right
	rest := f + 2*(w[j]-w[j+1])/gap // f without its two nearest poles
	near, far, b := j, j+1, bracket{0, gap / 2}
	if f < 0 {
		near, far, b, gap = j+1, j, bracket{-gap / 2, 0}, -gap
	}
	origin, offset = d[near], b.confine(twoPoleRoot(rest, w[near], w[far], gap, 1))
	for range maxSecularSteps {
		kernel.Secular(&sums, d, w, origin, offset)
		nearSlope, farSlope := sums.LeftSlope, sums.RightSlope
		if gap < 0 {
			nearSlope, farSlope = farSlope, nearSlope
		}
		f = 1 + sums.Left + sums.Right
		next := modelRoot(f, nearSlope, farSlope, offset, gap, 1)
		if b.advance(&offset, next, f, 1+sums.Right-sums.Left) {
			break
		}
	}
	return origin, offset
}

// outerRoot is secularRoot beyond the last pole, where the model's poles are the last two.
func outerRoot(d, w []float64) (origin, offset float64) {
	last := len(d) - 1
	origin, gap := d[last], d[last-1]-d[last]
	for _, weight := range w {
		offset += weight
	}
	b := bracket{0, 2 * offset}
	for range maxSecularSteps {
		var sums kernel.Sums
		kernel.Secular(&sums, d[:last], w, origin, offset)
		term := w[last] / offset
		f := 1 + sums.Left - term
		next := modelRoot(f, term/offset, sums.LeftSlope, offset, gap, -1)
		if b.advance(&offset, next, f, 1+term-sums.Left) {
			break
		}
	}
	return origin, offset
}

// modelRoot fits poles at 0 and gap to the value f and the two parts of its slope at x.
func modelRoot(f, nearSlope, farSlope, x, gap, branch float64) float64 {
	near, far := nearSlope*x, farSlope*(gap-x)
	return twoPoleRoot(f+near-far, near*x, far*(gap-x), gap, branch)
}

// twoPoleRoot solves c - near/x + far/(gap - x) = 0. Branch 1 is the root between the poles, and
// branch -1 the other.
func twoPoleRoot(c, near, far, gap, branch float64) float64 {
	// The equation is c x^2 - b x + near gap = 0.
	b, u := c*gap+far+near, c*gap+far-near
	root := branch * math.Sqrt(u*u+4*near*far)
	if b*branch > 0 {
		return 2 * near * gap / (b + root)
	}
	return (b - root) / (2 * c)
}

// A bracket holds the root of a rising function. One end may be the pole at 0.
type bracket struct{ low, high float64 }

// confine returns x if it is in the bracket and not the pole, and otherwise the midpoint.
func (b *bracket) confine(x float64) float64 {
	if b.low <= x && x <= b.high && x != 0 {
		return x
	}
	return (b.low + b.high) / 2
}

// advance moves x, where the function is f, towards next, and reports whether it is now the root.
// The magnitudes of f's terms add up to size.
func (b *bracket) advance(x *float64, next, f, size float64) bool {
	if math.Abs(f) <= 2*epsilon*size {
		return true
	}
	if math.Abs(next-*x) <= finalStep*math.Abs(*x) {
		*x = next
		return true
	}
	if f < 0 {
		b.low = *x
	} else {
		b.high = *x
	}
	*x = b.confine(next)
	return b.high-b.low <= 2*epsilon*math.Abs(*x)
}
