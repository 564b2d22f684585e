package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// FuzzWideLemmas tests the lemmas of Kheirfam (2020), with mu = 1.
func FuzzWideLemmas(f *testing.F) { target(f, 150, wideLemmas) }

type wide struct {
	*scaledStep
	tau, beta, alpha1, alpha2 float64
}

// shortfall returns |(sqrt(tau mu) e - v)+| / sqrt(tau mu), with mu = |v|^2/r.
func shortfall(values []float64, tau float64) float64 {
	level := math.Sqrt(tau * mat.Dot(values, values) / float64(len(values)))
	return distance(values, func(t float64) float64 { return max(level-t, 0) }) / level
}

// widePoint returns eigenvalues with |v|^2 = r and |(e - (v/sqrt(tau))^power)+| <= radius.
func widePoint(s *fuzz.Source, rank int, tau, radius, power float64) (values []float64) {
	low := s.Int(0, rank-1)
	if low > 0 {
		values = mapped(direction(s, low, radius*share(s)), func(t float64) float64 { return math.Sqrt(tau) * math.Pow(1-math.Abs(t), 1/power) })
	}
	spare := float64(rank) - mat.Dot(values, values) - tau*float64(rank-low)
	for _, t := range direction(s, rank-low, math.Sqrt(spare)) {
		values = append(values, math.Sqrt(tau+t*t))
	}
	turn := s.Int(0, rank-1)
	return slices.Concat(values[turn:], values[:turn])
}

func wideLemmas(s *fuzz.Source, c *claims) {
	cones, w := s.Cones(s.Int(1, 6)), wide{tau: share(s), beta: 0.99 * share(s)}
	c.lemma("2020 Lemma 3.1", shortfall(widePoint(s, cones.Rank(), w.tau, w.beta, 2), w.tau), math.Sqrt(w.beta))
	if s.Int(0, 2) > 0 {
		w.tau, w.beta = share(s)/19, share(s)/19
	}
	w.scaledStep = newScaledStep(s, c, cones, widePoint(s, cones.Rank(), w.tau, math.Sqrt(w.beta), 1))
	w.pointLemmas(c)

	w.alpha1, w.alpha2 = share(s), []float64{1, share(s)}[s.Int(0, 1)]
	if s.Int(0, 2) > 0 {
		w.alpha1 = w.provedStep()
	}
	w.split(s, w.rightSide, 0)
	w.stepLemmas(c)

	// G = Q_g is positive definite, its root is Q_(g^1/2), and its condition is that of g squared.
	condition := powerOfTen(s, 0, 3)
	root := jordan.Apply(cones, math.Sqrt, s.Interior(cones, condition))
	left, right := jordan.Quadratic(cones, jordan.Inverse(cones, root), w.dx), jordan.Quadratic(cones, root, w.ds)
	c.lemma("2020 Lemma 4.7, with its factor", mat.Norm(w.dx)*mat.Norm(w.ds), condition*(mat.Dot(left, left)+mat.Dot(right, right))/2)
}

func (w wide) provedStep() float64 { return w.alpha2 * math.Sqrt(w.beta*w.tau/(2*w.rank())) }

func (w wide) rightSide(t float64) float64 {
	p := 2 * (math.Sqrt(w.tau) - t)
	return w.alpha1*min(p, 0) + w.alpha2*max(p, 0)
}

func (w wide) pointLemmas(c *claims) {
	a, e, root := w.cones, jordan.Identity(w.cones), math.Sqrt(w.beta)
	squared := jordan.Multiply(a, w.v, w.v)
	c.lemma("2020 Lemma 4.3 (i)", jordan.Trace(a, jordan.NegativePart(a, plus(times(w.tau, e), -1, squared))), -(1-w.tau)*w.rank())
	ratio := jordan.Multiply(a, w.v, jordan.Inverse(a, plus(w.v, math.Sqrt(w.tau), e)))
	c.lemma("2020 Lemma 4.3 (ii)", (1-root)/(2-root), jordan.MinEigenvalue(a, ratio))
	// On the frame of v, (L_x L_s)^-1/2 multiplies by the inverse of v.
	gap, inverse := plus(times(math.Sqrt(w.tau), w.v), -1, squared), jordan.Inverse(a, w.v)
	c.lemma("2020 Lemma 4.6 (i)", square(mat.Norm(jordan.Multiply(a, inverse, jordan.PositivePart(a, gap)))), w.beta*w.tau)
	c.lemma("2020 Lemma 4.6 (ii)", square(mat.Norm(jordan.Multiply(a, inverse, jordan.NegativePart(a, gap)))), w.rank())
}

func (w wide) stepLemmas(c *claims) {
	a, root := w.cones, math.Sqrt(w.beta)
	product := jordan.Multiply(a, plus(w.v, 1, w.dx), plus(w.v, 1, w.ds))
	h := mapped(w.values, func(t float64) float64 { return t*t + t*w.rightSide(t) })
	mu := jordan.Trace(a, product) / w.rank()
	c.lemma("2020 (4.1)", mat.Norm(plus(product, -1, plus(w.compose(h), 1, w.product()))), 0)
	c.lemma("2020 Proposition 4.1", math.Abs(jordan.Trace(a, w.product())), 0)
	c.lemma("2020 Lemma 4.2", 1-2*w.alpha1, mu)
	c.lemma("2020 Lemma 4.4", mu, 1-2*w.alpha1*(1-root)*(1-w.tau)/(2-root)+2*w.alpha2*w.tau*root/math.Sqrt(w.rank()))
	if w.alpha1 != w.provedStep() {
		return
	}
	c.lemma("2020 Lemma 4.8", mat.Norm(w.product()), 3*w.alpha2*w.alpha2*w.beta*w.tau)
	if max(w.tau, w.beta) > 1.0/19 { // the bound of Algorithm 1
		return
	}
	c.lemma("2020 Corollary 4.5", mu, 1-w.alpha1/6)
	if w.alpha2 != 1 {
		return
	}
	c.lemma("2020 Lemma 4.9", distance(h, func(t float64) float64 { return max(w.tau*mu-t, 0) }), w.beta*w.tau*mu)
	c.lemma("2020 Lemma 4.10", (1-4*w.beta)*w.tau, jordan.MinEigenvalue(a, product))
	if next, inside := w.next(1); c.holds("2020 Lemma 4.11, interior", inside) {
		c.lemma("2020 Lemma 4.11", shortfall(next, w.tau), root)
	}
}
