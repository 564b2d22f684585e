package ipm

import (
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
)

// The lemmas that check mode tests, each under its own hypotheses.

func smallestOf(v []float64) float64 {
	if len(v) == 0 {
		return math.Inf(1)
	}
	return slices.Min(v)
}

// fullNTLemmas are those of Kheirfam (2013).
func fullNTLemmas(tau float64) func(*stepFacts, expectation) {
	halfway := false // whether the centring began with a proximity of at most 1/2
	return func(s *stepFacts, expect expectation) {
		sigma, theta := s.before, s.theta
		if s.kind == Feasibility {
			if w := s.squares / 2; sigma+w < 1 {
				limit := (sigma + w + theta*math.Sqrt(s.rank)) / (1 - theta + math.Sqrt((1-theta)*(1-sigma-w)))
				expect("Kheirfam 2013, Lemma 14: proximity after a feasibility step", s.after, limit)
			}
			halfway = s.after <= 0.5
			return
		}
		if sigma < 2*math.Sqrt2-2 {
			floor := math.Sqrt(1 - sigma - sigma*sigma/4)
			expect("Kheirfam 2013, Lemma 8: gap after a centring step", mat.Dot(s.v, s.v), (2*math.Sqrt2-1)*s.rank)
			expect("Kheirfam 2013, Lemma 9: smallest eigenvalue after a centring step", floor, smallestOf(s.v))
			expect("Kheirfam 2013, Lemma 10: proximity after a centring step", s.after, (sigma+math.Sqrt2/4*sigma*sigma)/(1+floor))
		}
		if sigma <= 0.5 {
			expect("Kheirfam 2013, Corollary 11: centring contracts by 4/5", s.after, 0.8*sigma)
		}
		if halfway {
			expect("Kheirfam 2013, (43): number of centring steps", float64(s.centrings), mostCentrings(tau))
		}
	}
}

// oneStepLemmas are those of Kheirfam (2017), for p = e - v^2.
func oneStepLemmas(s *stepFacts, expect expectation) {
	if delta, omega := s.before, s.squares/2; delta+omega < 1 {
		limit := (s.theta*math.Sqrt(s.rank) + delta*delta/(1+math.Sqrt(1-delta)) + omega) / (1 - s.theta)
		expect("Kheirfam 2017, Lemma 4.2: proximity after the step", s.after, limit)
	}
}

// wideLemmas are those of Kheirfam (2020).
func wideLemmas(tau, beta float64) func(*stepFacts, expectation) {
	return func(s *stepFacts, expect expectation) {
		if s.kind != WideStep {
			return
		}
		alpha1, alpha2, root := s.lengths[0], s.lengths[1], math.Sqrt(beta)
		expect("Kheirfam 2020, Lemma 4.11: the iterate stays in the neighbourhood", s.after, root)
		expect("Kheirfam 2020, Lemma 4.2: mu falls by at most 2 alpha1", 1-2*alpha1, s.muRatio)
		expect("Kheirfam 2020, Lemma 4.4: the fall of mu", s.muRatio, 1-2*alpha1*(1-root)*(1-tau)/(2-root)+2*alpha2*tau*root/math.Sqrt(s.rank))
		expect("Kheirfam 2020, Lemma 4.6: size of the directions", s.squares, 4*alpha1*alpha1*s.rank+4*alpha2*alpha2*beta*tau)
		if tau > wideLimit || beta > wideLimit {
			return
		}
		proved := provedWideStep(tau, beta, s.rank)
		expect("Kheirfam 2020, Corollary 4.5: mu falls by at least the theorem's share", s.muRatio, 1-proved/6)
		if alpha1 == proved && alpha2 == 1 {
			expect("Kheirfam 2020, Lemma 4.10: smallest eigenvalue", (1-4*beta)*tau, s.muRatio*square(smallestOf(s.v)))
		}
	}
}

// logKernelLemmas are those of Guemmaz, Djeffal and Bounibane (2022).
func logKernelLemmas(kernel Kernel, tau float64) func(*stepFacts, expectation) {
	return func(s *stepFacts, expect expectation) {
		if s.kind == "" {
			if s.before <= tau {
				limit := (s.theta*s.rank + 2*tau + 2*math.Sqrt(2*tau*s.rank)) / (2 * (1 - s.theta))
				expect("Guemmaz et al. 2022, Lemma 3.5: the barrier after an update of mu", s.after, limit)
			}
			return
		}
		alpha := s.lengths[0]
		delta := math.Sqrt(s.pSquared) / (2 * alpha)
		expect("Guemmaz et al. 2022, Lemma 4.1: delta^2 >= Phi/2", s.before/2, delta*delta)
		if longest := (rho(kernel, delta) - rho(kernel, 2*delta)) / (2 * delta); alpha <= longest {
			expect("Guemmaz et al. 2022, Lemma 4.8: the barrier falls by alpha delta^2", s.after, s.before-alpha*delta*delta)
		}
		expect("Guemmaz et al. 2022, Section 4.1: a damped step lowers the barrier", s.after, s.before)
	}
}
