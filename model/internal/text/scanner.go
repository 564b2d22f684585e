// Package text is the layer under the readers and writers of problem files. It
// turns a file, however it was saved, into numbered lines of fields, and parses
// numbers and names without allocating.
package text

import (
	"bytes"
	"fmt"
	"io"

	"github.com/symcone/symcone/model"
)

const (
	// A file passes through one buffer, which starts small, since fresh memory
	// costs more than a small file's parsing, and grows while it fits the cache.
	firstBuffer, steadyBuffer = 8 << 10, 32 << 10
	// padding follows the text in the buffer, so that a short line can be loaded whole.
	padding = 64
	// longestLine keeps offsets within 32 bits.
	longestLine = 1 << 29
)

// span is the place of a field in the buffer.
type span struct{ from, to int32 }

// Scanner reads a file as lines of blank-separated fields. The first failure
// sticks: Next then returns false, and Err the failure.
type Scanner struct {
	file   counter   // as the caller gave it
	source io.Reader // its text
	buffer []byte
	// buffer[next:whole] holds whole lines, and buffer[whole:filled] the start
	// of one more.
	next, whole, filled int
	ended               bool // the source has no more
	unfinished          bool // its last line had no line end

	limit    int64   // bytes of memory that the caller allows
	reserved float64 // and how many of them the problem needs so far

	line     span
	fields   []span
	number   int
	relaxed  bool // Integers has warned
	err      error
	warnings []model.Warning
}

// Next moves to the next line that is not blank, and reports whether there is one.
func (s *Scanner) Next() bool {
	for s.err == nil && (s.next < s.whole || s.fill()) {
		s.number++
		s.split(s.next)
		if len(s.fields) > 0 {
			return true
		}
	}
	s.fields = s.fields[:0]
	return false
}

// Back makes Next return the current line once more.
func (s *Scanner) Back() {
	s.next = int(s.line.from)
	s.number--
}

// fill reads until the buffer holds a whole line, and reports whether it does.
func (s *Scanner) fill() bool {
	wasFull := s.filled == len(s.buffer)-padding
	s.filled = copy(s.buffer, s.buffer[s.whole:s.filled])
	s.next, s.whole, s.line = 0, 0, span{}
	if wasFull && len(s.buffer) < steadyBuffer {
		s.grow(4 * len(s.buffer))
	}
	for searched := 0; !s.ended; searched = max(s.filled-1, 0) {
		if s.filled >= len(s.buffer)-padding && !s.grow(2*len(s.buffer)) {
			return false
		}
		n, err := s.source.Read(s.buffer[s.filled : len(s.buffer)-padding])
		if err != nil && err != io.EOF {
			return s.failReading(err)
		}
		if zero := bytes.IndexByte(s.buffer[s.filled:s.filled+n], 0); zero >= 0 {
			line := s.number + 1 + bytes.Count(s.buffer[:s.filled+zero], []byte{'\n'})
			return s.FailAt(line, "a zero byte: the file is damaged, or is not text")
		}
		s.filled, s.ended = s.filled+n, err == io.EOF
		// A carriage return at the very end may be half of a line end.
		for at := s.filled - 1; at >= searched; at-- {
			if c := s.buffer[at]; c == '\n' || c == '\r' && at < s.filled-1 {
				s.whole = at + 1
				return true
			}
		}
	}
	if s.filled == 0 {
		return false
	}
	s.unfinished = s.buffer[s.filled-1] != '\r'
	s.buffer[s.filled] = '\n'
	s.filled++
	s.whole = s.filled
	return true
}

// grow enlarges the buffer, unless the line in it is beyond the limit.
func (s *Scanner) grow(size int) bool {
	if size > 2*steadyBuffer && !s.fits(s.number+1, "so long a line", lineCost*float64(size)) {
		return false
	}
	if size > longestLine {
		return s.FailAt(s.number+1, fmt.Sprintf("the line is longer than %d MB", longestLine>>20))
	}
	larger := make([]byte, max(size, firstBuffer))
	copy(larger, s.buffer[:s.filled])
	s.buffer = larger
	return true
}

// Read yields the text that Next has not passed yet. It makes a Scanner a
// reader that [Open] recognises, so one can be handed on.
func (s *Scanner) Read(p []byte) (int, error) {
	if s.next == s.whole && !s.fill() {
		if s.err != nil {
			return 0, s.err
		}
		return 0, io.EOF
	}
	n := copy(p, s.buffer[s.next:s.whole])
	s.next += n
	return n, nil
}

// Number returns the number of the current line, from 1.
func (s *Scanner) Number() int { return s.number }

// Line returns the current line, which is valid until Next, like its fields.
func (s *Scanner) Line() []byte { return s.buffer[s.line.from:s.line.to] }

// Len returns the number of fields in the current line.
func (s *Scanner) Len() int { return len(s.fields) }

// Field returns field i of the current line.
func (s *Scanner) Field(i int) []byte { return s.buffer[s.fields[i].from:s.fields[i].to] }

// Column returns the offset of field i in the current line.
func (s *Scanner) Column(i int) int { return int(s.fields[i].from - s.line.from) }

// First returns the first byte of the current line that is not blank.
func (s *Scanner) First() byte { return s.buffer[s.fields[0].from] }

// Keep drops all but the first n fields of the current line.
func (s *Scanner) Keep(n int) { s.fields = s.fields[:n] }

// Unfinished reports whether the file ends within the current line.
func (s *Scanner) Unfinished() bool { return s.unfinished }

// Resplit finds the fields again, after the caller has blanked bytes of Line.
func (s *Scanner) Resplit() { s.split(int(s.line.from)) }

// Is reports whether word is the upper-case keyword, in any case.
func Is(word []byte, keyword string) bool {
	if len(word) != len(keyword) {
		return false
	}
	for i, c := range word {
		if 'a' <= c && c <= 'z' {
			c -= 'a' - 'A'
		}
		if c != keyword[i] {
			return false
		}
	}
	return true
}

// Find returns the index of word among the upper-case keywords, or -1.
func Find(word []byte, keywords ...string) int {
	for i, keyword := range keywords {
		if Is(word, keyword) {
			return i
		}
	}
	return -1
}
