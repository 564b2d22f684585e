package ipm

import (
	"errors"
	"math"
)

// splitStep is the step of the wide-neighbourhood methods.
type splitStep struct {
	engine             *Engine
	rule               StepRule
	safe               float64 // the theorem's alpha1, for alpha2 = 1
	threshold          float64
	negative, positive Direction
}

func (w *splitStep) stepLimit() int {
	if w.rule == SearchStep {
		return 1000
	}
	return defaultSteps
}

// step solves for the negative and the positive part of p(v), and moves along both.
func (w *splitStep) step(p func(t float64) float64) {
	e := w.engine
	e.Newton(&w.negative, 0, func(t float64) float64 { return min(p(t), 0) })
	e.Newton(&w.positive, 0, func(t float64) float64 { return max(p(t), 0) })
	alpha1, alpha2 := w.safe, 1.0
	if w.rule == SearchStep {
		alpha1, alpha2 = w.search(p)
	}
	if !e.Take(WideStep, 0, w.negative.Times(alpha1), w.positive.Times(alpha2)) {
		e.Stall("even the theorem's step leaves the cone")
	}
}

func (w *splitStep) search(p func(t float64) float64) (alpha1, alpha2 float64) {
	return largestShare(w.safe, 0.999, 14, func(a float64) bool {
		return w.engine.Try(0, w.negative.Times(a), w.positive.Times(1)) <= w.threshold
	}), 1
}

// shortfall returns |(level e - f(v))+| / level.
func shortfall(v []float64, level float64, f func(float64) float64) float64 {
	sum := 0.0
	for _, t := range v {
		if short := level - f(t); short > 0 {
			sum += short * short
		}
	}
	return math.Sqrt(sum) / level
}

func validateSplit(tau, beta float64, step StepRule, eps float64) error {
	if step != SearchStep && step != TheoryStep {
		return errors.New("the step must be SearchStep or TheoryStep")
	}
	return firstError(below("tau", tau, 1), below("beta", beta, 1), positive("eps", eps))
}
