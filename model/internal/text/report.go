package text

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
)

// The least memory, in bytes, that reading and solving take for each part of a
// problem. The solver makes its own, closer estimate later.
const (
	ScalarCost = 400 // a variable or a row: its data, and some forty vectors
	BlockCost  = 512 // a matrix of any order
	entryCost  = 64  // a coefficient: as read, sorted, and in standard form
	lineCost   = 16  // a byte of a line: the growing buffer and the fields
)

// mostWarnings keeps a file with a quirk on every line from flooding its reader.
const mostWarnings = 20

// Err returns the first failure, or nil.
func (s *Scanner) Err() error { return s.err }

// Fail records a failure on the current line, and returns false.
func (s *Scanner) Fail(cause string) bool { return s.FailAt(s.number, cause) }

// FailAt records a failure on the given line, and returns false.
func (s *Scanner) FailAt(line int, cause string) bool { return s.refuse(line, errors.New(cause)) }

func (s *Scanner) refuse(line int, cause error) bool {
	if s.err == nil {
		s.err = &model.FileError{Line: max(line, 1), Err: cause}
	}
	return false
}

// Expect reports whether the current line has n fields, and fails if not. shape
// says what they are.
func (s *Scanner) Expect(n int, shape string) bool {
	return len(s.fields) == n || s.Misshapen(shape)
}

// Misshapen fails because the current line does not hold what shape describes.
func (s *Scanner) Misshapen(shape string) bool {
	hint := ""
	if s.unfinished {
		hint = ": the file may be cut off"
	}
	if strings.Contains(String(s.Line()), "\u00a0") {
		hint = ": it has a no-break space"
	}
	return s.Fail(fmt.Sprintf("expected %s, but the line is %s%s", shape, Quote(s.Line()), hint))
}

// Warn records a warning about the given line.
func (s *Scanner) Warn(line int, message string) {
	switch n := len(s.warnings); {
	case n < mostWarnings:
		s.warnings = append(s.warnings, model.Warning{Line: line, Message: message})
	case n == mostWarnings:
		s.warnings = append(s.warnings, model.Warning{Line: line, Message: "further warnings are left out"})
	}
}

// Integers fails, or with relax warns, because what marks integer variables.
func (s *Scanner) Integers(what string, relax bool) {
	if !relax {
		s.refuse(s.number, fmt.Errorf("%s: %w", what, model.ErrInteger))
	} else if !s.relaxed {
		s.relaxed = true
		s.Warn(s.number, fmt.Sprintf("%s: integrality is ignored, here and in the rest of the file", what))
	}
}

// Reserve counts bytes against the limit on memory, and fails if they pass it.
func (s *Scanner) Reserve(what string, bytes float64) bool {
	ok := s.fits(s.number, what, bytes)
	s.reserved += bytes
	return ok
}

func (s *Scanner) fits(line int, what string, bytes float64) bool {
	need := s.reserved + bytes
	return need <= float64(s.limit) || s.refuse(line, &ipm.MemoryError{What: what, Need: need, Limit: float64(s.limit)})
}

// Size parses a declared size of at least low, and reserves linear*size +
// square*size^2 bytes for it. what is a phrase with a verb %s for the size.
func (s *Scanner) Size(b []byte, what string, low int, linear, square float64) int {
	if n, ok := Float(b); ok && n > 0 {
		bytes := min(n*(linear+n*square), 1e300)
		if s.reserved+bytes > float64(s.limit) {
			s.Reserve(fmt.Sprintf(what, b[:min(len(b), longestQuote)]), bytes)
			return low
		}
		s.reserved += bytes
	}
	return s.Int(b, "size", low, MaxCount)
}

// Order parses the order of a symmetric matrix, and reserves its memory: at the
// least, a triangle of its value and one of its dual.
func (s *Scanner) Order(b []byte) int {
	return s.Size(b, "a matrix of order %s", 1, BlockCost, 8)
}

// Finish returns what a reader returns: the model of p, or the first failure.
func (s *Scanner) Finish(p *conic.Problem) (*model.Model, []model.Warning, error) {
	if s.err != nil {
		return nil, s.warnings, s.err
	}
	return (*model.Model)(conic.NewHandle(p)), s.warnings, nil
}

// longestQuote is how many bytes of a file's text a message shows.
const longestQuote = 80

// Quote returns a piece of a file as a message can show it.
func Quote(b []byte) string {
	if len(b) <= longestQuote {
		return strconv.Quote(String(b))
	}
	end := longestQuote
	for end > longestQuote-3 && b[end]&0xc0 == 0x80 { // do not split a character
		end--
	}
	return strconv.Quote(String(b[:end])) + "..."
}
