package ipm

import (
	"cmp"
	"math"

	"github.com/symcone/symcone/mat"
)

const (
	// The search for theta ends once it has used nearReach of the room that
	// there is, or after thetaTries.
	nearReach    = 0.99
	thetaTries   = 12
	largestTheta = 0.99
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
	last     float64 // the adaptive theta of the last step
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
	e, theta := f.engine, cmp.Or(f.theta, f.safe)
	try := func(theta float64) float64 {
		e.Newton(&f.d, theta, func(t float64) float64 { return p(theta, t) })
		return e.Try(theta, f.d.Times(1))
	}
	var proximity float64
	if f.adaptive {
		theta, proximity = f.adapt(try)
	} else {
		proximity = try(theta)
	}
	switch {
	case f.proved() && !(proximity <= f.reach):
		e.Restart("rounding has spoilt the feasibility step")
	case !e.Take(Feasibility, theta, f.d.Times(1)):
		e.Restart("theta is too large for a full step to stay in the cone")
	}
}

// adapt searches for the largest theta whose proximity is within reach, down to
// the default. It starts at the last one, which mostly serves again, and its
// last try is of the theta that it returns.
func (f *fullStep) adapt(try func(theta float64) float64) (theta, proximity float64) {
	low, high := f.safe, largestTheta
	theta = max(f.last, low)
	for range thetaTries {
		if proximity = try(theta); proximity <= f.reach {
			low = theta
		} else {
			high = theta
		}
		if theta == low && (proximity >= nearReach*f.reach || low >= nearReach*high) {
			f.last = theta
			return theta, proximity
		}
		// The proximity is roughly proportional to theta, until it turns steeply up.
		if theta *= (1 + nearReach) / 2 * f.reach / proximity; !(low < theta && theta < high) {
			theta = math.Sqrt(low * high)
		}
	}
	f.last = low
	return low, try(low)
}

// centre takes full steps with eta = 0 and the right side p(v) while the
// proximity is above tau.
func (f *fullStep) centre(tau float64, p func(t float64) float64) {
	e := f.engine
	for steps := 0; e.Proximity() > tau && !e.Done(); steps++ {
		e.Newton(&f.d, 0, p)
		if steps == maxCentrings || !e.Take(Centring, 0, f.d.Times(1)) {
			e.Restart("full centring steps do not converge from here")
		}
	}
}

// gap returns <x,s>.
func gap(e *Engine) float64 { return e.Mu() * mat.Dot(e.V(), e.V()) }
