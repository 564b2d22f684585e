package ipm

import (
	"cmp"
	"math"
)

// Wide is the feasible method of Kheirfam (2020), in the wide neighbourhood
//
//	|(sqrt(tau) e - v)+| <= sqrt(beta tau),  with mu = <x,s>/r
//
// It splits p = 2(sqrt(tau) e - v) into its negative and positive parts, and
// steps alpha1 along the first and alpha2 along the second. Its proximity is
// the left side above over sqrt(tau). It is proved for every symmetric cone.
type Wide struct {
	// Tau and Beta are in (0, 1). The default of each is 1/19, the largest that
	// the theorem allows.
	Tau, Beta float64
	// Step is TheoryStep, alpha1 = sqrt(beta tau/(2r)) and alpha2 = 1, or
	// SearchStep, which lowers mu as far as the neighbourhood allows.
	Step StepRule
	// Eps, if positive, replaces the tolerance by the paper's stop test
	// mu <= Eps, and on the embedding |r_p| and |r_d| must be within it too.
	Eps float64
}

const wideLimit = 1.0 / 19

// Run implements [Method].
func (m Wide) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	rank, err := e.StartFeasible()
	if err != nil {
		return err
	}
	r, tau, beta := float64(max(rank, 1)), cmp.Or(m.Tau, wideLimit), cmp.Or(m.Beta, wideLimit)
	root := math.Sqrt(tau)
	w := splitStep{engine: e, rule: m.Step, safe: provedWideStep(tau, beta, r), threshold: math.Sqrt(beta)}
	proximity := func(v []float64) float64 { return shortfall(v, root, func(t float64) float64 { return t }) }
	rules := Rules{Proximity: proximity, Threshold: w.threshold, FollowGap: true, Eps: m.Eps, MaxIterations: w.stepLimit()}
	if tau <= wideLimit && beta <= wideLimit {
		rules.Rate = 6 / w.safe // Theorem 4.12
	}
	e.Follow(rules)
	if e.options.Check {
		e.checkLemmas(wideLemmas(tau, beta))
	}
	for !e.Stops(e.Mu()) {
		w.step(func(t float64) float64 { return 2 * (root - t) })
	}
	return nil
}

func provedWideStep(tau, beta, rank float64) float64 { return math.Sqrt(beta * tau / (2 * rank)) }

// Validate returns an error for a parameter that is out of range.
func (m Wide) Validate() error { return ofMethod("Wide", validateSplit(m.Tau, m.Beta, m.Step, m.Eps)) }
