package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// FuzzFullStepLemmas tests the lemmas of Kheirfam (2013) and (2017), on every cone.
func FuzzFullStepLemmas(f *testing.F) { target(f, 200, fullStepLemmas) }

func oneMinus(t float64) float64       { return 1 - t }
func oneMinusSquare(t float64) float64 { return 1 - t*t }

func fullStepLemmas(s *fuzz.Source, c *claims) {
	cones := s.Cones(s.Int(1, 6))
	deviation := mapped(direction(s, cones.Rank(), share(s)*[]float64{1, 2*math.Sqrt2 - 2, 0.5, 0.125}[s.Int(0, 3)]), oneMinus)
	excess := s.Uniform(-0.5, 1.5) * share(s)
	switch s.Int(0, 2) {
	case 0:
		t := newScaledStep(s, c, cones, deviation)
		t.split(s, oneMinus, 0)
		centring2013(c, t)
	case 1:
		t := newScaledStep(s, c, cones, deviation)
		t.split(s, oneMinus, excess)
		feasibility2013(c, t, share(s)*[]float64{1, 0.3 / math.Sqrt(t.rank())}[s.Int(0, 1)])
	default:
		t := newScaledStep(s, c, cones, mapped(deviation, math.Sqrt))
		t.split(s, oneMinusSquare, excess)
		oneStep2017(c, t, share(s))
	}
}

func centring2013(c *claims, t *scaledStep) {
	sigma := mat.Norm(plus(jordan.Identity(t.cones), -1, t.v))
	values, product := jordan.Eigenvalues(t.cones, t.v), t.product()
	largest := mat.MaxAbs(jordan.Eigenvalues(t.cones, product))
	c.lemma("2013 Lemma 3, spectral norm", largest, sigma*sigma/4)
	c.lemma("2013 Lemma 3, Frobenius norm", mat.Norm(product), math.Sqrt2/4*sigma*sigma)
	c.lemma("2013 Lemma 4", mat.MaxAbs(mapped(values, oneMinus)), sigma)
	next, inside := t.next(1)
	if jordan.MinEigenvalue(t.cones, plus(t.v, 1, product)) > lemmaRounding {
		c.holds("2013 Lemma 5", inside)
	}
	if largest+lemmaRounding < slices.Min(values) {
		c.holds("2013 Corollary 6", inside)
	}
	if sigma >= 2*math.Sqrt2-2 || !c.holds("2013 Lemma 7", inside) {
		return
	}
	floor := math.Sqrt(1 - sigma - sigma*sigma/4)
	c.lemma("2013 Lemma 8", mat.Dot(next, next), (2*math.Sqrt2-1)*t.rank())
	c.lemma("2013 Lemma 9", floor, slices.Min(next))
	c.lemma("2013 Lemma 10", distance(next, oneMinus), (sigma+math.Sqrt2/4*sigma*sigma)/(1+floor))
	if sigma <= 0.5 {
		c.lemma("2013 Corollary 11", distance(next, oneMinus), 0.8*sigma)
	}
}

func feasibility2013(c *claims, t *scaledStep, theta float64) {
	sigma, twiceWSquared := distance(t.values, oneMinus), t.squares()/2
	next, inside := t.next(1)
	if jordan.MinEigenvalue(t.cones, plus(t.v, 1, t.product())) <= lemmaRounding || !c.holds("2013 Lemma 13", inside) {
		return
	}
	after := distance(times(1/math.Sqrt(1-theta), next), oneMinus)
	if room := 1 - sigma - twiceWSquared; room > 0 {
		c.lemma("2013 Lemma 14", after, (sigma+twiceWSquared+theta*math.Sqrt(t.rank()))/(1-theta+math.Sqrt((1-theta)*room)))
	}
	if sigma <= 0.125 && twiceWSquared <= 0.25 && theta <= 0.3/math.Sqrt(t.rank()) {
		c.lemma("2013 (35)", after, 0.5)
	}
}

func oneStep2017(c *claims, t *scaledStep, theta float64) {
	delta := mat.Norm(plus(jordan.Identity(t.cones), -1, jordan.Multiply(t.cones, t.v, t.v)))
	values, omega := jordan.Eigenvalues(t.cones, t.v), t.squares()/2
	c.lemma("2017 Lemma 3.1, below", math.Sqrt(1-delta), slices.Min(values))
	c.lemma("2017 Lemma 3.1, above", slices.Max(values), math.Sqrt(1+delta))
	next, inside := t.next(1)
	if delta+omega < 1 && c.holds("2017 Lemma 4.1", inside) {
		limit := (theta*math.Sqrt(t.rank()) + delta*delta/(1+math.Sqrt(1-delta)) + omega) / (1 - theta)
		c.lemma("2017 Lemma 4.2", distance(times(1/math.Sqrt(1-theta), next), oneMinusSquare), limit)
	}
}
