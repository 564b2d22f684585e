// Package format reads a problem in any of the formats SDPA, MPS and CBF, and
// writes it in a chosen one. The format is told from the content, so a file's
// name may be missing or wrong.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/cbf"
	"github.com/symcone/symcone/model/internal/text"
	"github.com/symcone/symcone/model/mps"
	"github.com/symcone/symcone/model/sdpa"
)

// Format is a format of problem files.
type Format string

// The formats.
const (
	SDPA Format = "sdpa" // sparse SDPA
	MPS  Format = "mps"  // fixed or free MPS
	CBF  Format = "cbf"  // the Conic Benchmark Format
)

// File is a problem that has been read.
type File struct {
	Model    *model.Model
	Format   Format
	Warnings []model.Warning
}

// ByName returns the format that a file's name suggests, in any case and before
// any ".gz", or "" if it suggests none.
func ByName(name string) Format {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) {
	case ".dat-s", ".sdpa":
		return SDPA
	case ".mps":
		return MPS
	case ".cbf":
		return CBF
	}
	return ""
}

// Read reads a problem in any format, which may be compressed with gzip. A fault
// in the file is a [*model.FileError].
func Read(r io.Reader, o model.ReadOptions) (*File, error) {
	s := text.Open(r, o.MaxMemory)
	f := &File{Format: detect(s)}
	var err error
	switch f.Format {
	case SDPA:
		f.Model, f.Warnings, err = sdpa.Read(s, o)
	case MPS:
		f.Model, f.Warnings, err = mps.Read(s, o)
	case CBF:
		f.Model, f.Warnings, err = cbf.Read(s, o)
	default:
		err = s.Err()
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// ReadFile is [Read] of the named file. Its errors name the file.
func ReadFile(name string, o model.ReadOptions) (*File, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	f, err := Read(file, o)
	if path := (*os.PathError)(nil); err != nil && !errors.As(err, &path) {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return f, err
}

// Write writes m in this format. It refuses what the format cannot hold, before
// it writes anything, and warns of what it has to state in another way.
func (f Format) Write(w io.Writer, m *model.Model) ([]model.Warning, error) {
	switch f {
	case SDPA:
		return sdpa.Write(w, m)
	case MPS:
		return mps.Write(w, m)
	case CBF:
		return cbf.Write(w, m)
	}
	return nil, fmt.Errorf("the format %q is unknown: the formats are %s, %s and %s", string(f), SDPA, MPS, CBF)
}

// detect tells the format by the first line after the opening comments, and leaves
// that line to be read again. If it cannot, it makes the scanner fail.
func detect(s *text.Scanner) Format {
	if s.Next() {
		word := s.Field(0)
		number := bytes.TrimLeft(word, "{(+-")
		var f Format
		switch {
		case text.Is(word, "VER"):
			f = CBF
		case text.Find(word, "NAME", "ROWS", "OBJSENSE", "OBJSENS", "OBJNAME") >= 0:
			f = MPS
		case len(number) > 0 && number[0]-'0' <= 9:
			f = SDPA
		case s.First() == '\\' || text.Find(bytes.TrimRight(word, ":"), "MIN", "MAX", "MINIMIZE", "MAXIMIZE") >= 0:
			s.Fail("this looks like the LP format, which is not supported: save the problem as MPS")
			return ""
		default:
			s.Misshapen("the start of a problem: a number (SDPA), NAME or ROWS (MPS), or VER (CBF)")
			return ""
		}
		s.Back()
		return f
	}
	s.Fail("the file holds no problem: it is empty, or all comments")
	return ""
}
