package ipm

import (
	"cmp"
	"errors"
	"math"
)

// LogKernel is the feasible method of Guemmaz, Djeffal and Bounibane (2022). It
// multiplies mu by 1 - theta, and takes damped steps along p = -psi'(v) until
// its proximity, the barrier Phi(v) = Tr psi(v), is at most tau again. It is
// proved for semidefinite programs, with a [LogPowerKernel].
type LogKernel struct {
	// Kernel is psi, which should grow without bound towards 0. The default is
	// LogPowerKernel{Q: 2, S: 1}; PowerKernel(1) is the classical one.
	Kernel Kernel
	// SmallUpdate changes the defaults of Theta and Tau from 1/2 and the rank r,
	// a large update, to 1/(2 sqrt(r)) and 1.
	SmallUpdate bool
	// Theta is in (0, 1), and Tau is positive. The theorem needs Tau >= 1.
	Theta, Tau float64
	// Step is SearchStep, a line search on the barrier; TheoryStep, which is
	// 1/psi''(rho(2 delta)); or, for a LogPowerKernel, PrintedStep.
	Step StepRule
	// Eps, if positive, replaces the tolerance by the paper's stop test
	// r mu <= Eps, and on the embedding |r_p| and |r_d| must be within it too.
	Eps float64
}

// Run implements [Method].
func (m LogKernel) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	rank, err := e.StartFeasible()
	if err != nil {
		return err
	}
	r, psi := float64(max(rank, 1)), m.kernel()
	theta, tau := cmp.Or(m.Theta, 0.5), cmp.Or(m.Tau, r)
	if m.SmallUpdate {
		theta, tau = cmp.Or(m.Theta, 0.5/math.Sqrt(r)), cmp.Or(m.Tau, 1)
	}
	phi := func(v []float64) float64 { return barrier(psi, v) }
	e.Follow(Rules{Proximity: phi, Threshold: tau, Eps: m.Eps, Rate: m.rate(r, theta, tau)})
	if _, papers := psi.(LogPowerKernel); e.options.Check && (papers || psi == Kernel(PowerKernel(1))) {
		e.checkLemmas(logKernelLemmas(psi, tau))
	}
	var d Direction
	for !e.Stops(r * e.Mu()) {
		e.ReduceMu(theta)
		for e.Proximity() > tau && !e.Done() {
			e.Newton(&d, 0, func(t float64) float64 { return -psi.Derivative(t) })
			if alpha, lower := m.stepLength(e, psi, &d); !lower || !e.Take(Centring, 0, d.Times(alpha)) {
				e.Stall("the damped step does not lower the barrier")
			}
		}
	}
	return nil
}

// stepLength returns the step along d, and whether it lowers the barrier.
func (m LogKernel) stepLength(e *Engine, psi Kernel, d *Direction) (alpha float64, lower bool) {
	phi := func(alpha float64) float64 { return e.Try(0, d.Times(alpha)) }
	delta := norm(e.V(), psi.Derivative) / 2
	if m.Step == PrintedStep {
		q, s := psi.(LogPowerKernel).parameters()
		alpha = 1 / psi.SecondDerivative(math.Pow(4*delta+2, -1/(s*q)))
	} else {
		alpha = 1 / psi.SecondDerivative(rho(psi, 2*delta))
	}
	if m.Step != SearchStep {
		return alpha, phi(alpha) < e.Proximity()
	}
	alpha, value := minimise(alpha, phi)
	return alpha, value < e.Proximity()
}

// rate is the constant of the bound (4.3), with the smaller of the paper's two
// bounds on the barrier after an update of mu.
func (m LogKernel) rate(r, theta, tau float64) float64 {
	psi, papers := m.kernel().(LogPowerKernel)
	if !papers || tau < 1 || m.Step == PrintedStep {
		return 0
	}
	q, s := psi.parameters()
	large := (theta*r + 2*tau + 2*math.Sqrt(2*tau*r)) / 2
	small := (6 + q*(s+1)) / 8 * square(theta*math.Sqrt(r)+math.Sqrt(2*tau))
	phi := min(large, small) / (1 - theta)
	return 8 * math.Sqrt2 * q * (s + 8) * (1 + 4*q*s) / (s*q + 1) * math.Pow(phi, (s*q+1)/(2*s*q)) / theta
}

func (m LogKernel) kernel() Kernel { return kernelOr(m.Kernel, LogPowerKernel{}) }

// Validate returns an error for a parameter that is out of range.
func (m LogKernel) Validate() error {
	var step error
	if _, papers := m.kernel().(LogPowerKernel); m.Step == PrintedStep && !papers {
		step = errors.New("the printed step is only for the paper's kernel")
	} else if m.Step < SearchStep || m.Step > PrintedStep {
		step = errors.New("the step must be SearchStep, TheoryStep or PrintedStep")
	}
	return ofMethod("LogKernel", below("theta", m.Theta, 1), positive("tau", m.Tau), positive("eps", m.Eps), validateKernel(m.kernel()), step)
}
