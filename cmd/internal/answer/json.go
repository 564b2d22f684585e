package answer

import (
	"io"
	"math"
	"strconv"

	"github.com/symcone/symcone/cmd/internal/escape"
)

// chunk is how many bytes are gathered for one write.
const chunk = 64 << 10

// stream gathers output. The first failure of a write sticks.
type stream struct {
	sink io.Writer
	b    []byte
	err  error
}

// spill writes what has been gathered, if that is a chunk or more.
func (s *stream) spill() {
	if len(s.b) >= chunk {
		s.flush()
	}
}

func (s *stream) flush() error {
	if s.err == nil {
		_, s.err = s.sink.Write(s.b)
	}
	s.b = s.b[:0]
	return s.err
}

// appendFloat appends the fewest digits that read back as v, and no sign of a zero.
func appendFloat(b []byte, v float64) []byte {
	if v == 0 {
		return append(b, '0')
	}
	return strconv.AppendFloat(b, v, 'g', -1, 64)
}

// encoder writes JSON as a stream. It is used in place of encoding/json, which
// has no null for NaN, holds a whole document in memory, and takes longer to
// start than a small problem to solve.
type encoder struct {
	stream
	depth  int
	follow bool // a comma is due before the next value or key
	lines  bool // each key of the outermost object begins a line
}

// next prepares for a value or a key.
func (e *encoder) next() {
	if e.spill(); e.follow {
		e.b = append(e.b, ',')
	}
	e.follow = true
}

func (e *encoder) key(name string) *encoder {
	if e.next(); e.lines && e.depth == 1 {
		e.b = append(e.b, "\n "...)
	}
	e.b, e.follow = append(escape.AppendJSON(e.b, name), ':'), false
	return e
}

// open begins an object or an array, by its bracket.
func (e *encoder) open(bracket byte) {
	e.next()
	e.b, e.depth, e.follow = append(e.b, bracket), e.depth+1, false
}

func (e *encoder) close(bracket byte) {
	if e.depth--; e.lines && e.depth == 0 {
		e.b = append(e.b, '\n')
	}
	if e.b, e.follow = append(e.b, bracket), true; e.depth == 0 {
		e.b = append(e.b, '\n')
	}
}

func (e *encoder) null() {
	e.next()
	e.b = append(e.b, "null"...)
}

func (e *encoder) boolean(v bool) {
	e.next()
	e.b = strconv.AppendBool(e.b, v)
}

func (e *encoder) integer(n int64) {
	e.next()
	e.b = strconv.AppendInt(e.b, n, 10)
}

// number writes v, or null if it is not finite.
func (e *encoder) number(v float64) {
	if math.IsNaN(v - v) {
		e.null()
		return
	}
	e.next()
	e.b = appendFloat(e.b, v)
}

func (e *encoder) text(s string) {
	e.next()
	e.b = escape.AppendJSON(e.b, s)
}

// array writes n elements, by calling element for each.
func (e *encoder) array(n int, element func(k int)) {
	e.open('[')
	for k := 0; k < n; k++ {
		element(k)
	}
	e.close(']')
}

// optional writes an array if it is present, and otherwise null.
func (e *encoder) optional(present bool, n int, element func(k int)) {
	if present {
		e.array(n, element)
	} else {
		e.null()
	}
}
