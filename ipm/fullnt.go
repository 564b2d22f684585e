package ipm

import (
	"cmp"
	"fmt"
	"math"
)

// FullNT is the infeasible method with full Nesterov-Todd steps of Kheirfam
// (2013). Both its steps have p = e - v, from the kernel (t-1)^2/2, and its
// proximity is |e - v|. It is proved for semidefinite programs.
type FullNT struct {
	// Theta in (0, 1) is the share of mu and of the residuals that each main
	// iteration removes. The default is the theorem's 3/(20r), for rank r.
	Theta float64
	// Adaptive makes each iteration search for the largest theta that leaves a
	// proximity of at most 1/2, as the theorem's does.
	Adaptive bool
	// Tau in (0, 1/2] is the proximity that centring restores. The default is 1/8.
	Tau float64
	// Xi gives the start x = s = Xi e. The proof needs x + s <= Xi e at some
	// solution. By default the method chooses it, and enlarges it as needed.
	Xi float64
	// Eps, if positive, replaces the tolerance by the paper's stop test:
	// max(<x,s>, |r_p|, |r_d|) <= Eps.
	Eps float64
}

// Run implements [Method].
func (m FullNT) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	r, tau := float64(max(e.StartInfeasible(m.Xi), 1)), cmp.Or(m.Tau, 1.0/8)
	f := fullStep{engine: e, theta: m.Theta, adaptive: m.Adaptive, safe: 3 / (20 * r), reach: 0.5}
	p := func(t float64) float64 { return 1 - t }
	rules := Rules{Proximity: func(v []float64) float64 { return norm(v, p) }, Threshold: tau, Eps: m.Eps, MaxIterations: f.stepLimit()}
	if tau <= 1.0/8 {
		rules.Rate = f.rate(1 + mostCentrings(tau)) // Theorem 17: 160r/3
	}
	e.Follow(rules)
	if e.options.Check {
		e.checkLemmas(fullNTLemmas(tau))
	}
	for !e.Stops(gap(e)) {
		f.feasibilityStep(func(_, t float64) float64 { return p(t) })
		f.centre(tau, p)
	}
	return nil
}

// mostCentrings bounds the centring steps from a proximity of 1/2 to tau.
func mostCentrings(tau float64) float64 { return math.Ceil(math.Log(2*tau) / math.Log(0.8)) }

// Validate returns an error for a parameter that is out of range.
func (m FullNT) Validate() error {
	var tau error
	if !(m.Tau >= 0 && m.Tau <= 0.5) {
		tau = fmt.Errorf("tau is %v, but must be above 0 and at most 0.5", m.Tau)
	}
	return ofMethod("FullNT", validateFullStep(m.Theta, m.Adaptive, m.Xi, m.Eps), tau)
}
