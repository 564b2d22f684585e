package ipm

import (
	"cmp"
	"errors"
	"math"
)

const (
	// The search resolves the share of mu that a step removes, between these
	// two, to about a thousandth of its distance from 0 and from 1.
	smallestFall  = 1e-6
	largestFall   = 1 - 1e-7
	shareHalvings = 14
	// It tries alpha2 on this ladder, whose steps matter little.
	alpha2Growth  = 1.5
	longestAlpha2 = 30
	// A searched run needs some tens of steps.
	searchedSteps = 1000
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
		return searchedSteps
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

// search returns the lengths that lower mu most, of those that it finds in the
// neighbourhood, and at worst the theorem's. For each alpha2 from 1 upwards it
// bisects for the largest alpha1, while that gains. The paper stops at
// alpha2 = 1, but a longer step lifts the small eigenvalues that limit alpha1.
func (w *splitStep) search(p func(t float64) float64) (alpha1, alpha2 float64) {
	// As d_x and d_s are orthogonal, mu loses the share alpha1 fall - alpha2 rise.
	e := w.engine
	var fall, rise float64
	for _, t := range e.V() {
		change := t * p(t) / float64(len(e.V()))
		fall, rise = fall-min(change, 0), rise+max(change, 0)
	}
	alpha1, alpha2 = w.safe, 1
	best := max(alpha1*fall-rise, smallestFall)
	for long := 1.0; long <= longestAlpha2; long *= alpha2Growth {
		alpha1For := func(share float64) float64 { return (share + long*rise) / fall }
		fits := func(share float64) bool {
			return alpha1For(share) <= 1 && e.Try(0, w.negative.Times(alpha1For(share)), w.positive.Times(long)) <= w.threshold
		}
		if !fits(best) {
			break
		}
		best = largestShare(best, largestFall, shareHalvings, fits)
		if alpha1, alpha2 = alpha1For(best), long; rise == 0 {
			break
		}
	}
	return alpha1, alpha2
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
	return cmp.Or(below("tau", tau, 1), below("beta", beta, 1), positive("eps", eps))
}
