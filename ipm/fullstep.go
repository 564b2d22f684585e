package ipm

import (
	"math"

	"github.com/symcone/symcone/mat"
)

const (
	// The adaptive theta is found by thetaHalvings bisections, below largestTheta.
	thetaHalvings = 8
	largestTheta  = 0.99
	// Full centring steps converge at least linearly, or not at all.
	maxCentrings = 200
)

// fullStep has the two kinds of step of the infeasible full-step methods.
type fullStep struct {
	engine   *Engine
	theta    float64 // the caller's, or 0
	adaptive bool
	safe     float64 // the default theta, which keeps the proximity
	reach    float64 // within reach if xi is large enough
	d        Direction
}

// proved reports whether theta is one that the method's theorem covers.
func (f *fullStep) proved() bool { return f.theta <= f.safe }

// rate returns the theorem's constant, for so many Newton steps an update of mu.
func (f *fullStep) rate(steps float64) float64 {
	switch {
	case !f.proved():
		return 0
	case f.theta == 0:
		return steps / f.safe
	}
	return steps / f.theta
}

// stepLimit lets the default theta bring mu down as far as it can go.
func (f *fullStep) stepLimit() int {
	return int(min(max(defaultSteps, -math.Log(smallestMuShare)/f.safe), math.MaxInt32))
}

// feasibilityStep takes a full step with eta = theta and the right side
// p(theta, v), and multiplies mu and nu by 1 - theta. If that fails it restarts
// or stalls the run.
func (f *fullStep) feasibilityStep(p func(theta, t float64) float64) {
	e, theta := f.engine, f.theta
	aim := func(theta float64) Move {
		e.Newton(&f.d, theta, func(t float64) float64 { return p(theta, t) })
		return f.d.Times(1)
	}
	if theta == 0 {
		theta = f.safe
	}
	if f.adaptive {
		theta = largestShare(f.safe, largestTheta, thetaHalvings, func(theta float64) bool {
			return e.Try(theta, aim(theta)) <= f.reach
		})
	}
	switch move := aim(theta); {
	case !f.proved():
		if !e.Take(Feasibility, theta, move) {
			e.Restart("a full feasibility step left the cone: theta is too large")
		}
	case !(e.Try(theta, move) <= f.reach) || !e.Take(Feasibility, theta, move):
		e.Restart("a full feasibility step ended too far from the central path, even at the default theta")
	}
}

// centre takes full steps with eta = 0 and the right side p(v) while the
// proximity is above tau.
func (f *fullStep) centre(tau float64, p func(t float64) float64) {
	e := f.engine
	for steps := 0; e.Proximity() > tau && !e.Done(); steps++ {
		e.Newton(&f.d, 0, p)
		if steps == maxCentrings || !e.Take(Centring, 0, f.d.Times(1)) {
			e.Restart("full centring steps did not return to the central path")
		}
	}
}

// gap returns <x,s>.
func gap(e *Engine) float64 { return e.Mu() * mat.Dot(e.V(), e.V()) }
