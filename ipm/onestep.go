package ipm

import (
	"cmp"
	"errors"
	"math"
	"reflect"
)

// OneStep is the infeasible method of Kheirfam (2017). It takes one full Newton
// step an iteration and never centres. Its direction comes from a
// transformation of the central path, and its proximity is |e - v^2|. It is
// proved for linear programs, with the default transformation.
type OneStep struct {
	// Transformation is psi. The default is RatioTransformation{}.
	Transformation Transformation
	// Theta in (0, 1) is the share of mu and of the residuals that each
	// iteration removes. The default is the theorem's 1/(10 sqrt(2) r), for rank r.
	Theta float64
	// Adaptive makes each iteration search for the largest theta that leaves a
	// proximity of at most Tau.
	Adaptive bool
	// Tau in (0, 1) is the proximity to stay within. The default is 1/4.
	Tau float64
	// Xi and Eps are as for [FullNT], with r mu for <x,s> in the stop test.
	Xi, Eps float64
}

// Run implements [Method].
func (m OneStep) Run(e *Engine) error {
	if err := m.Validate(); err != nil {
		return err
	}
	r, tau, psi := float64(max(e.StartInfeasible(m.Xi), 1)), cmp.Or(m.Tau, 0.25), m.transformation()
	f := fullStep{engine: e, theta: m.Theta, adaptive: m.Adaptive, safe: 1 / (10 * math.Sqrt2 * r), reach: tau}
	proximity := func(v []float64) float64 { return norm(v, func(t float64) float64 { return 1 - t*t }) }
	rules := Rules{Proximity: proximity, Threshold: tau, Eps: m.Eps, MaxIterations: f.stepLimit()}
	_, papers := psi.(RatioTransformation)
	if papers && tau == 0.25 {
		rules.Rate = f.rate(1) // Theorem 4.5: 10 sqrt(2) r
	}
	e.Follow(rules)
	if papers && e.options.Check {
		e.checkLemmas(oneStepLemmas)
	}
	centre := psi.Value(1)
	for !e.Stops(r * e.Mu()) {
		f.feasibilityStep(func(_, t float64) float64 { return (centre - psi.Value(t*t)) / (t * psi.Derivative(t*t)) })
	}
	return nil
}

func (m OneStep) transformation() Transformation {
	if _, pointer := m.Transformation.(*RatioTransformation); pointer || m.Transformation == nil || isNilPointer(reflect.ValueOf(m.Transformation)) {
		return RatioTransformation{}
	}
	return m.Transformation
}

// Validate returns an error for a parameter that is out of range.
func (m OneStep) Validate() error {
	var rising error
	if psi := m.transformation(); !(psi.Derivative(1) > 0 && isFinite(psi.Derivative(1)+psi.Value(1))) {
		rising = errors.New("a transformation must be finite and have psi' > 0")
	}
	return ofMethod("OneStep", validateFullStep(m.Theta, m.Adaptive, m.Xi, m.Eps), below("tau", m.Tau, 1), rising)
}
