package ipm

import "math"

// largestFitting bisects [low, high] geometrically for the largest value that
// fits. It returns low, untested, if no other is found to.
func largestFitting(low, high float64, halvings int, fits func(float64) bool) float64 {
	for range halvings {
		if middle := math.Sqrt(low * high); fits(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// largestShare is largestFitting for a share between low and high < 1. It
// bisects the odds, so it resolves a share near 0 and one near 1 alike.
func largestShare(low, high float64, halvings int, fits func(float64) bool) float64 {
	best := low
	largestFitting(low/(1-low), high/(1-high), halvings, func(odds float64) bool {
		share := odds / (1 + odds)
		ok := fits(share)
		if ok {
			best = share
		}
		return ok
	})
	return best
}

// A line search doubles its step at most maxDoublings times, and then narrows
// the bracket by goldenSections, to about a hundredth.
const (
	maxDoublings   = 100
	goldenSections = 10
)

// minimise searches alpha > 0 for the least f, which may be +Inf beyond some
// alpha. It starts at a safe step, and returns none that is worse.
func minimise(safe float64, f func(alpha float64) float64) (alpha, value float64) {
	low, high := 0.0, 2*safe
	alpha, value = safe, f(safe)
	for range maxDoublings {
		next := f(high)
		if !(next < value) {
			break
		}
		low, alpha, value, high = alpha, high, next, 2*high
	}
	for range goldenSections {
		const section = 2 - math.Phi
		probe := alpha + section*(high-alpha)
		if alpha-low > high-alpha {
			probe = alpha - section*(alpha-low)
		}
		if next := f(probe); next < value {
			alpha, probe, value = probe, alpha, next
		}
		if probe < alpha {
			low = probe
		} else {
			high = probe
		}
	}
	return alpha, value
}
