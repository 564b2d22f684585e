package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/symcone/symcone/ipm"
)

const (
	// Problem files shrink by less than this factor under gzip, and repetitions
	// of a few lines by more.
	likelyExpansion = 100
	// expansionCost is the memory charged for each byte of text beyond that.
	expansionCost = 64
	// deepestGzip allows for a file that was compressed again on its way.
	deepestGzip = 2
)

// Open returns a scanner of the text in r, which may be compressed with gzip,
// and encoded as UTF-8, UTF-16 or Latin-1, after its opening comments.
// maxMemory <= 0 means the default.
func Open(r io.Reader, maxMemory int64) *Scanner {
	if s, ok := r.(*Scanner); ok {
		return s
	}
	s := &Scanner{limit: maxMemory, fields: make([]span, 0, padding/2)}
	if s.limit <= 0 {
		s.limit = ipm.DefaultMaxMemory
	}
	s.file.source = r
	var err error
	if s.source, err = decode(&s.file, &s.file, s.limit, 0); err != nil {
		s.failReading(err)
	}
	s.skipOpeningComments()
	return s
}

// skipOpeningComments passes those of any format, since they come before the format is known.
func (s *Scanner) skipOpeningComments() {
	for s.Next() {
		if c := s.First(); c != '*' && c != '"' && c != '#' {
			s.Back()
			return
		}
	}
}

// failReading records a failure to get text, and returns false. Unless the
// caller's reader has failed, it is a fault of the file, in its next line.
func (s *Scanner) failReading(err error) bool {
	if s.file.failure != nil {
		s.err = s.file.failure
	}
	return s.refuse(s.number+1, err)
}

// decode tells the encoding of r by its first bytes, and undoes it.
func decode(r io.Reader, file *counter, limit int64, depth int) (io.Reader, error) {
	head := make([]byte, 8)
	n, err := io.ReadFull(r, head)
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF || file.failure != nil {
		return nil, err
	}
	head = head[:n]
	begins := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	after := func(skip int) io.Reader { return io.MultiReader(bytes.NewReader(head[skip:]), r) }
	for _, other := range [...]struct{ mark, what string }{
		{"PK\x03\x04", "a zip archive: unpack it"},
		{"BZh91AY", "compressed with bzip2: unpack it, or use gzip"},
		{"\xfd7zXZ", "compressed with xz: unpack it, or use gzip"},
		{"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it, or use gzip"},
		{"\xff\xfe\x00\x00", "in UTF-32: save it as UTF-8"},
		{"\x00\x00\xfe\xff", "in UTF-32: save it as UTF-8"},
		{"MATLAB 5", "MATLAB data: save the problem as SDPA, MPS or CBF"},
	} {
		if begins(other.mark) {
			return nil, errors.New("the file is " + other.what)
		}
	}
	switch {
	case begins("\x1f\x8b") && depth < deepestGzip:
		z, err := gzip.NewReader(after(0))
		if err != nil {
			return nil, gzipError(err)
		}
		return decode(&expansion{counter{source: z}, file, limit}, file, limit, depth+1)
	case begins("\xef\xbb\xbf"):
		return after(3), nil
	case begins("\xff\xfe"), begins("\xfe\xff"):
		return &utf16Reader{source: bufio.NewReader(after(2)), bigEndian: head[0] == 0xfe}, nil
	case n >= 4 && (head[0] == 0) != (head[1] == 0) && (head[2] == 0) == (head[0] == 0) && (head[3] == 0) == (head[1] == 0):
		return &utf16Reader{source: bufio.NewReader(after(0)), bigEndian: head[0] == 0}, nil
	}
	return after(0), nil
}

// counter counts the bytes that are read through it, and keeps any failure.
type counter struct {
	source  io.Reader
	count   int64
	failure error
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	if c.count += int64(n); err != nil && err != io.EOF {
		c.failure = err
	}
	return n, err
}

// expansion is a gzip stream, which fails when its text outgrows the limit.
type expansion struct {
	text  counter
	file  *counter
	limit int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.text.Read(p)
	if need := max(e.text.count, expansionCost*(e.text.count-likelyExpansion*e.file.count)); need > e.limit {
		what := fmt.Sprintf("a gzip stream that grows from %d to more than %d bytes", e.file.count, e.text.count)
		return 0, &ipm.MemoryError{What: what, Need: 2 * float64(need), Limit: float64(e.limit)}
	}
	if err != nil && err != io.EOF {
		return 0, gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	var memory *ipm.MemoryError
	switch {
	case errors.As(err, &memory):
		return err
	case err == io.ErrUnexpectedEOF:
		return errors.New("the gzip stream is cut off")
	}
	return fmt.Errorf("the gzip stream cannot be read: %w", err)
}

// utf16Reader turns UTF-16 into UTF-8.
type utf16Reader struct {
	source    *bufio.Reader
	bigEndian bool
	store     [utf8.UTFMax]byte
	pending   []byte // what is left of a character, in store
}

func (u *utf16Reader) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if len(u.pending) == 0 {
			r, err := u.unit()
			if err == nil && utf16.IsSurrogate(r) {
				var low rune
				low, err = u.unit()
				if r = utf16.DecodeRune(r, low); r == utf8.RuneError && (err == nil || err == io.EOF) {
					err = errors.New("the UTF-16 text is damaged: it has half of a surrogate pair")
				}
			}
			if err != nil {
				return n, err
			}
			u.pending = utf8.AppendRune(u.store[:0], r)
		}
		copied := copy(p[n:], u.pending)
		n, u.pending = n+copied, u.pending[copied:]
	}
	return n, nil
}

func (u *utf16Reader) unit() (rune, error) {
	first, err := u.source.ReadByte()
	if err != nil {
		return 0, err
	}
	second, err := u.source.ReadByte()
	if err == io.EOF {
		err = errors.New("the UTF-16 text is cut off within a character")
	}
	if u.bigEndian {
		first, second = second, first
	}
	return rune(first) | rune(second)<<8, err
}

// String returns b as UTF-8. Bytes that are not UTF-8 are taken for Latin-1.
func String(b []byte) string {
	if utf8.Valid(b) {
		return string(b)
	}
	out := make([]byte, 0, 2*len(b))
	for _, c := range b {
		out = utf8.AppendRune(out, rune(c))
	}
	return string(out)
}
