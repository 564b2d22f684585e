package presolve

import "math"

// interval is a closed range whose ends may be infinite.
type interval struct{ lo, hi float64 }

func wholeLine() interval { return interval{math.Inf(-1), math.Inf(1)} }

func finite(v float64) bool { return v-v == 0 }

func (v interval) single() bool { return v.lo == v.hi }

func (v interval) free() bool { return !finite(v.lo) && !finite(v.hi) }

// end returns the end that lies in the given direction.
func (v interval) end(direction float64) float64 {
	if direction > 0 {
		return v.hi
	}
	return v.lo
}

// opened returns v without its end in the given direction.
func (v interval) opened(direction float64) interval {
	if direction > 0 {
		return interval{v.lo, math.Inf(1)}
	}
	return interval{math.Inf(-1), v.hi}
}

// times returns {a x : x in v}, for a nonzero a.
func (v interval) times(a float64) interval {
	if a > 0 {
		return interval{a * v.lo, a * v.hi}
	}
	return interval{a * v.hi, a * v.lo}
}

// over returns {x / a : x in v}, for a nonzero a.
func (v interval) over(a float64) interval {
	if a > 0 {
		return interval{v.lo / a, v.hi / a}
	}
	return interval{v.hi / a, v.lo / a}
}

// minus returns {x - y : x in v, y in w}.
func (v interval) minus(w interval) interval {
	return interval{difference(v.lo, w.hi), difference(v.hi, w.lo)}
}

// nearest returns the point of v that is nearest to x.
func (v interval) nearest(x float64) float64 {
	if x < v.lo {
		return v.lo
	}
	if x > v.hi {
		return v.hi
	}
	return x
}

// narrowed returns the part of v that is in w, or the end of v that is nearest
// to w if there is none. Ends that differ by rounding alone become one.
func (v interval) narrowed(w interval) interval {
	n := interval{v.nearest(w.lo), v.nearest(w.hi)}
	switch {
	case difference(n.hi, n.lo) != 0:
		return n
	case n.lo == v.lo:
		return interval{n.lo, n.lo}
	}
	return interval{n.hi, n.hi}
}

// recession returns the directions in which v has no end.
func (v interval) recession() interval {
	if finite(v.lo) {
		v.lo = 0
	}
	if finite(v.hi) {
		v.hi = 0
	}
	return v
}

// multipliers returns the signs that a multiplier of the constraint "in v" may
// have: positive with a lower end, negative with an upper one.
func (v interval) multipliers() interval {
	var m interval
	if finite(v.lo) {
		m.hi = math.Inf(1)
	}
	if finite(v.hi) {
		m.lo = math.Inf(-1)
	}
	return m
}

// difference returns a - b, or 0 if that is only the rounding error of a.
func difference(a, b float64) float64 { return settle(a-b, math.Abs(a)) }

// settle returns sum, or 0 if it is only the rounding error of terms of the
// given size.
func settle(sum, size float64) float64 {
	if math.Abs(sum) < roundoff*size {
		return 0
	}
	return sum
}
