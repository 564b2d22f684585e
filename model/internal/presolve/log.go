package presolve

// log records what postsolve must undo. It grows by chunks, and never copies.
type log struct {
	steps [][]step
	terms []term // the chunk that lines are being saved in
}

// term is a saved entry of a row or of a column.
type term struct {
	index int32
	value float64
}

// step is one change to the problem. The function that logs a kind of step
// stands beside the one that undoes it, and sets the fields that it needs.
type step struct {
	kind          kind
	row, col      int32
	other         int32  // the second row or column of a pair
	terms         []term // a saved row or column
	pivot, cost   float64
	bounds, sides interval
}

type kind uint8

const (
	fixStep kind = iota
	forceStep
	tightenStep
	mergeRowsStep
	mergeColumnsStep
	slackStep
	solveRowStep
	solveColumnStep
)

// The first chunks are small, since most problems are. Later ones double up to
// a size at which the last one's waste does not matter.
const firstChunk, largestChunk = 32, 1 << 8

// record logs a step.
func (l *log) record(st step) {
	if n := len(l.steps); n == 0 || len(l.steps[n-1]) == cap(l.steps[n-1]) {
		size := firstChunk
		if n > 0 {
			size = min(2*cap(l.steps[n-1]), largestChunk)
		}
		l.steps = append(l.steps, make([]step, 0, size))
	}
	last := &l.steps[len(l.steps)-1]
	*last = append(*last, st)
}

// save returns a lasting copy of line i without its entry at place skip.
func (s *state) save(x axis, i, skip int32) []term {
	line := s.a.lines(x)[i]
	if n := int(line.length); len(s.terms)+n > cap(s.terms) {
		s.terms = make([]term, 0, max(n, min(2*cap(s.terms)+4*firstChunk, 4*largestChunk)))
	}
	start := len(s.terms)
	for e := s.a.at(line.first); e != nil; {
		place, next := e.along(x)
		if place != skip {
			s.terms = append(s.terms, term{place, e.value})
		}
		e = s.a.at(next)
	}
	return s.terms[start:]
}
