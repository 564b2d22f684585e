package plot

import "math"

// mostSpans is about one span for two pixels of a chart. It is even.
const mostSpans = 160

// Envelope keeps a sequence of any length in a bounded size. It cuts the
// sequence into equal spans and keeps the lowest and the highest point of each,
// so that no peak is lost. The zero value is empty.
type Envelope struct {
	spans       []span
	doublings   int // each span holds 2^doublings points
	count       int
	first, last Point
}

type span struct{ low, high Point }

func (s span) join(t span) span {
	if t.low.Y < s.low.Y || math.IsNaN(s.low.Y) {
		s.low = t.low
	}
	if t.high.Y > s.high.Y || math.IsNaN(s.high.Y) {
		s.high = t.high
	}
	return s
}

// Add appends a point, whose x must not be below the last one's.
func (e *Envelope) Add(x, y float64) {
	if e.last = (Point{x, y}); e.count == 0 {
		e.first = e.last
	}
	if e.count>>e.doublings == mostSpans {
		for k := range mostSpans / 2 {
			e.spans[k] = e.spans[2*k].join(e.spans[2*k+1])
		}
		e.spans = e.spans[:mostSpans/2]
		e.doublings++
	}
	if k, s := e.count>>e.doublings, (span{e.last, e.last}); k < len(e.spans) {
		e.spans[k] = e.spans[k].join(s)
	} else {
		e.spans = append(e.spans, s)
	}
	e.count++
}

// Thinned reports whether any point may have been left out.
func (e *Envelope) Thinned() bool { return e.doublings > 1 }

// Points returns the points that are kept, in order, with the first and the last.
func (e *Envelope) Points() []Point {
	if e.count == 0 {
		return nil
	}
	points := []Point{e.first}
	add := func(p Point) {
		if p != points[len(points)-1] {
			points = append(points, p)
		}
	}
	for _, s := range e.spans {
		if s.high.X < s.low.X {
			s.low, s.high = s.high, s.low
		}
		add(s.low)
		add(s.high)
	}
	add(e.last)
	return points
}
