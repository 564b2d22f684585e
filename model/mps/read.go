// Package mps reads and writes linear programs in the MPS format.
//
// The fixed and the free form are told apart line by line, without an option.
// The first N row is the objective, and minus its right side is the objective's
// constant. The model's variables are the file's columns, and its rows are the
// file's E, L and G rows, in their order and with their names.
package mps

import (
	"fmt"
	"io"
	"strings"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// Read reads a problem, which may be compressed with gzip. A fault in the file
// is a [*model.FileError].
func Read(r io.Reader, o model.ReadOptions) (*model.Model, []model.Warning, error) {
	f := reader{Scanner: text.Open(r, o.MaxMemory), relax: o.Relax, section: noSection,
		rows: text.NewNames(), columns: text.NewNames(), cells: text.NewCells(2), objective: -1, column: -1}
	for f.section != end && f.next() {
		if !f.header() {
			f.data()
		}
	}
	if f.section != end {
		f.Fail("the file ends without ENDATA: it is cut off")
	}
	f.trailer()
	if f.Err() == nil {
		f.assemble()
	}
	return f.Finish(&f.problem)
}

// section is a part of the file.
type section int

// The sections, in the order of keywords.
const (
	noSection section = iota - 1
	name
	sense
	objectiveName
	rows
	columns
	rightSides
	ranges
	bounds
	end
)

var keywords = [...]string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}

type reader struct {
	*text.Scanner
	relax   bool
	section section
	seen    [len(keywords)]int // the line of each section's keyword, or 0
	awaited bool               // OBJSENSE or OBJNAME still lacks its value
	problem conic.Problem

	// rows has the N rows too. place gives each its row of the model, or -1.
	rows      *text.Names
	place     []int32
	kinds     []byte // of the model's rows
	objective int    // in rows, or -1

	columns *text.Names
	column  int // of the last line, or -1
	cells   *text.Cells

	// Costs, right sides and ranges are NaN until they are given.
	rightSide, width []float64 // for each of rows
	bounded          []uint16  // for each column, a bit for each type of bound given
	negativeUppers   []mention
	firstSet         [len(keywords)]string
	ignored          ignored
}

// next moves to the next line that is not a comment.
func (f *reader) next() bool {
	for f.Next() {
		// An indented star may begin a name, unless it stands alone.
		if f.First() != '*' || f.Column(0) > 0 && len(f.Field(0)) > 1 && f.section > rows && f.starredName() {
			return true
		}
	}
	return false
}

// starredName reports whether a line that begins with a star reads as data.
func (f *reader) starredName() bool {
	var c card
	return f.section != bounds && f.section != end && (f.fixed(&c) || f.free(&c) && f.resolve(&c))
}

// header reports whether the current line begins a section, and begins it.
func (f *reader) header() bool {
	if f.Column(0) > 0 && f.Len() > 1 && f.section >= rows {
		return false
	}
	word := f.Field(0)
	s := section(text.Find(word, keywords[:]...))
	switch {
	case text.Is(word, "OBJSENS"):
		s = sense
	case s == noSection:
		return f.unsupported()
	}
	// In the free form data may begin in the first column, with any name.
	if f.Len() > 2 && f.section >= columns {
		return false
	}
	switch {
	case f.awaited:
		f.Fail(fmt.Sprintf("%s has no value", keywords[f.section]))
	case f.seen[s] != 0:
		f.Fail(fmt.Sprintf("the section %s is given twice, first on line %d", keywords[s], f.seen[s]))
	case s > rows && f.seen[rows] == 0, s == objectiveName && f.seen[rows] != 0:
		f.Fail(fmt.Sprintf("the section %s is on the wrong side of ROWS, or ROWS is missing", keywords[s]))
	case s == columns && f.seen[bounds] != 0:
		f.Fail("the section COLUMNS must come before BOUNDS")
	}
	f.section, f.seen[s], f.awaited = s, f.Number(), s == sense || s == objectiveName
	if f.Len() > 1 {
		f.argument(f.Line()[f.Column(1):])
	}
	return true
}

// argument takes the value of the current section, on its line or the next.
func (f *reader) argument(value []byte) {
	value = trim(value)
	switch f.section {
	case name:
		f.problem.Name = text.String(value)
		if n := f.Len(); n > 2 && string(f.Field(n-1)) == "FREE" { // a mark of the form
			f.problem.Name = text.String(trim(f.Line()[f.Column(1):f.Column(n-1)]))
		}
	case sense:
		which := text.Find(value, "MIN", "MINIMIZE", "MINIMISE", "MAX", "MAXIMIZE", "MAXIMISE")
		if f.problem.Maximize = which >= 3; which < 0 {
			f.Fail(fmt.Sprintf("OBJSENSE must be MIN, MINIMIZE, MAX or MAXIMIZE, not %s", text.Quote(value)))
		}
	case objectiveName:
		f.problem.ObjectiveName = text.String(value)
	default:
		if value[0] != '*' && value[0] != '$' {
			f.Warn(f.Number(), fmt.Sprintf("the text %s after %s is ignored", text.Quote(value), keywords[f.section]))
		}
	}
	f.awaited = false
}

// unsupported fails if the current line begins a section that cannot be solved
// or is unknown, and reports whether it does.
func (f *reader) unsupported() bool {
	word, what := f.Field(0), ""
	switch {
	case f.Len() > 2 && !text.Is(word, "CSECTION"):
		return false
	case text.Find(word, "QUADOBJ", "QUADS", "QMATRIX", "QSECTION", "QCMATRIX", "HESSIAN") >= 0:
		what = "quadratic terms are"
	case text.Is(word, "CSECTION"):
		what = "cones in MPS files are"
	case text.Find(word, "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS") >= 0:
		what = "the constraints of integer programming are"
	case f.Len() == 1 && f.Column(0) == 0 && !f.awaited && f.section != end && !f.Unfinished():
		return !f.Fail(fmt.Sprintf("the section %s is unknown", text.Quote(word)))
	default:
		return false
	}
	return !f.Fail(fmt.Sprintf("the section %s: %s not supported", strings.ToUpper(string(word)), what))
}

func (f *reader) data() {
	switch {
	case f.awaited:
		f.argument(f.Line())
	case f.section < rows:
		f.Misshapen("a section's keyword, such as NAME or ROWS")
	case f.section == rows:
		f.row()
	default:
		f.card()
	}
}

// trailer reads what follows ENDATA, where some programs put quadratic terms.
func (f *reader) trailer() {
	first := 0
	for f.next() {
		if first == 0 {
			first = f.Number()
		}
		if f.Column(0) == 0 {
			f.unsupported()
		}
	}
	if first != 0 {
		f.Warn(first, "the text after ENDATA is ignored")
	}
}
