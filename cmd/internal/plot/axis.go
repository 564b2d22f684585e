package plot

import (
	"math"
	"strconv"
	"strings"
)

// Axis says how a coordinate is shown. By default it spans the data.
type Axis struct {
	Label    string
	Log      bool
	Whole    bool    // puts ticks at whole numbers only
	Zero     bool    // extends the span to 0
	Min, Max float64 // if Min < Max, the span; points outside it are left out
}

const (
	mostTicks = 7
	// Linear axes leave out larger values, so that no span overflows.
	largestLinear = 1e300
	// A span below this share of its ends is drawn as a constant.
	smallestSpan = 1e-6
)

// scale maps the span from low to high, in decades on a log axis, to pixels.
type scale struct {
	log       bool
	low, high float64
	from, to  float64
	ticks     []tick
}

type tick struct {
	at    float64
	label string
}

// measure returns a value in the units of the span, or NaN if it has no place.
func (s *scale) measure(v float64) float64 {
	if s.log {
		v = math.Log10(v)
	}
	if !(math.Abs(v) <= largestLinear) {
		return math.NaN()
	}
	return v
}

func (s *scale) place(at float64) float64 {
	return s.from + (at-s.low)/(s.high-s.low)*(s.to-s.from)
}

// pixel returns the place of a value, or NaN if it is outside the span.
func (s *scale) pixel(v float64) float64 {
	at, slack := s.measure(v), smallestSpan*(s.high-s.low)
	if !(at >= s.low-slack && at <= s.high+slack) {
		return math.NaN()
	}
	return s.place(at)
}

// centre puts the middle of the span at a pixel, with so many pixels to a unit.
func (s *scale) centre(pixel, unit float64) {
	half := unit * (s.high - s.low) / 2
	s.from, s.to = pixel-half, pixel+half
}

// fit finds the span and the ticks. With round, a span from the data ends at ticks.
func (a Axis) fit(series []Series, coordinate func(Point) float64, round bool) scale {
	s := scale{log: a.Log, low: math.Inf(1), high: math.Inf(-1)}
	if a.Zero {
		s.low, s.high = 0, 0
	}
	for _, one := range series {
		for _, p := range one.Points {
			if at := s.measure(coordinate(p)); finite(at) {
				s.low, s.high = min(s.low, at), max(s.high, at)
			}
		}
	}
	if a.Min < a.Max {
		s.low, s.high, round = s.measure(a.Min), s.measure(a.Max), false
	}
	if size := max(math.Abs(s.low), math.Abs(s.high)); !finite(size) || size < 1/largestLinear {
		s.low, s.high = 0, 1
	} else if s.high-s.low < smallestSpan*size {
		s.low, s.high = s.low-size/8, s.high+size/8
	}
	step := roundStep((s.high - s.low) / mostTicks)
	if a.Log || a.Whole {
		step = max(step, 1)
	}
	if round {
		s.low, s.high = math.Floor(s.low/step+smallestSpan)*step, math.Ceil(s.high/step-smallestSpan)*step
		s.high = max(s.high, s.low+step)
	}
	for k := math.Ceil(s.low/step - smallestSpan); k <= s.high/step+smallestSpan; k++ {
		s.ticks = append(s.ticks, tick{k * step, s.label(k * step)})
	}
	return s
}

// roundStep returns the first of 1, 2, 5, 10 and so on, at any power of ten, that is at least x.
func roundStep(x float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(x)))
	for _, m := range [...]float64{1, 2, 5} {
		if m*decade >= x*(1-smallestSpan) {
			return m * decade
		}
	}
	return 10 * decade
}

func (s *scale) label(at float64) string {
	switch {
	case s.log && (at < 0 || at > 3):
		return "1e" + strconv.Itoa(int(at))
	case s.log:
		at = math.Pow(10, at)
	case at == 0:
		return "0" // never -0
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(at, 'g', 6, 64))
}
