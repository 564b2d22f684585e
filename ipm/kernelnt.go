package ipm

import (
	"cmp"
	"math"
)

// KernelNT is the infeasible method of Bouali and Kabbaj (2012). A kernel
// induces its feasibility step, which aims at the next mu; classical steps then
// centre, in the proximity |1/v - v|/2. The default kernel and constants are a
// reconstruction from the paper's prose, and carry no proof.
type KernelNT struct {
	// Kernel is psi. The default is PowerKernel(0.5).
	Kernel Kernel
	// Theta in (0, 1) is the share of mu and of the residuals that each main
	// iteration removes. The default is 1/(4r), for rank r.
	Theta float64
	// Adaptive makes each iteration search for the largest theta that leaves a
	// proximity of at most 1/sqrt(2), from where centring converges quadratically.
	Adaptive bool
	// Tau in (0, 1) is the proximity that centring restores. The default is 1/16.
	Tau float64
	// Xi and Eps are as for [FullNT].
	Xi, Eps float64
}

// Run implements [Method].
func (m KernelNT) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	r, tau, psi := float64(max(e.StartInfeasible(m.Xi), 1)), cmp.Or(m.Tau, 1.0/16), m.kernel()
	f := fullStep{engine: e, theta: m.Theta, adaptive: m.Adaptive, safe: 1 / (4 * r), reach: 1 / math.Sqrt2}
	proximity := func(v []float64) float64 { return norm(v, classicalCentring) / 2 }
	e.Follow(Rules{Proximity: proximity, Threshold: tau, Eps: m.Eps, MaxIterations: f.stepLimit()})
	for !e.Stops(gap(e)) {
		f.feasibilityStep(func(theta, t float64) float64 {
			root := math.Sqrt(1 - theta)
			return -root * psi.Derivative(t/root)
		})
		f.centre(tau, classicalCentring)
	}
	return nil
}

func (m KernelNT) kernel() Kernel { return kernelOr(m.Kernel, PowerKernel(0.5)) }

// Validate returns an error for a parameter that is out of range.
func (m KernelNT) Validate() error {
	return ofMethod("KernelNT", validateFullStep(m.Theta, m.Adaptive, m.Xi, m.Eps), below("tau", m.Tau, 1), validateKernel(m.kernel()))
}
