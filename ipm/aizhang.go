package ipm

import "cmp"

// AiZhang is the feasible method of Ai and Zhang (2005), as Kheirfam (2020)
// compares it with [Wide]. Its neighbourhood is
//
//	|(tau e - v^2)+| <= beta tau,  with mu = <x,s>/r
//
// and it splits p = tau/v - v. Its proximity is the left side above over tau.
type AiZhang struct {
	// Tau and Beta are in (0, 1). The defaults are 1/4 and 1/2.
	Tau, Beta float64
	// Step and Eps are as for [Wide].
	Step StepRule
	Eps  float64
}

// Run implements [Method].
func (m AiZhang) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	rank, err := e.StartFeasible()
	if err != nil {
		return err
	}
	r, tau, beta := float64(max(rank, 1)), cmp.Or(m.Tau, 0.25), cmp.Or(m.Beta, 0.5)
	w := splitStep{engine: e, rule: m.Step, safe: provedWideStep(tau, beta, r), threshold: beta}
	proximity := func(v []float64) float64 { return shortfall(v, tau, square) }
	e.Follow(Rules{Proximity: proximity, Threshold: beta, FollowGap: true, Eps: m.Eps, MaxIterations: w.stepLimit()})
	for !e.Stops(e.Mu()) {
		w.step(func(t float64) float64 { return tau/t - t })
	}
	return nil
}

// Validate returns an error for a parameter that is out of range.
func (m AiZhang) Validate() error {
	return ofMethod("AiZhang", validateSplit(m.Tau, m.Beta, m.Step, m.Eps))
}
