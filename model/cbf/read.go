// Package cbf reads and writes the Conic Benchmark Format (Friberg 2016).
//
// It covers the cones F, L+, L-, L=, Q and QR on variables and rows, matrix
// variables (PSDVAR) and linear matrix inequalities (PSDCON). Other cones are
// refused by name. A file's row Ax + b in K becomes the model's row Ax, with -b
// as its bound.
package cbf

import (
	"fmt"
	"io"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// newestVersion is the last version of the format that is known to keep the
// meaning of the sections read here.
const newestVersion = 4

// Read reads a problem, which may be compressed with gzip. A fault in the file
// is a [*model.FileError].
func Read(r io.Reader, o model.ReadOptions) (*model.Model, []model.Warning, error) {
	f := reader{Scanner: text.Open(r, o.MaxMemory), relax: o.Relax, a: text.NewCells(1), c: text.NewCells(1), b: text.NewCells(1)}
	for f.next() {
		f.section()
	}
	if f.seen[version] == 0 {
		f.Fail("the file has no VER section: it is empty or cut off")
	} else if f.seen[sense] == 0 {
		f.Fail("the file has no OBJSENSE section")
	}
	if f.Err() == nil {
		f.assemble()
	}
	return f.Finish(&f.problem)
}

// The sections, in the order of keywords.
const (
	version = iota
	sense
	matrixVariables
	variables
	integers
	inequalities
	rows
	objectiveF
	objectiveA
	objectiveB
	rowsF
	rowsA
	rowsB
	inequalitiesH
	inequalitiesD
	sections
)

var keywords = [sections]string{"VER", "OBJSENSE", "PSDVAR", "VAR", "INT", "PSDCON", "CON",
	"OBJFCOORD", "OBJACOORD", "OBJBCOORD", "FCOORD", "ACOORD", "BCOORD", "HCOORD", "DCOORD"}

type reader struct {
	*text.Scanner
	relax   bool
	seen    [sections]int // the line of each section's keyword, or 0
	current int           // the section

	problem         conic.Problem
	variables, rows domains
	a, b, c         *text.Cells // b and c have one column
	matrices, lmis  text.Terms
}

// next moves to the next line that is not a comment.
func (f *reader) next() bool {
	for f.Next() {
		if f.First() != '#' {
			return true
		}
	}
	return false
}

// expect reports whether the current line has n fields before any comment.
func (f *reader) expect(n int, shape string) bool {
	if f.Len() > n && f.Field(n)[0] == '#' {
		f.Keep(n)
	}
	return f.Expect(n, shape)
}

// header moves to the line after the keyword, which has n fields.
func (f *reader) header(n int, shape string) bool {
	if !f.next() {
		return f.Fail(fmt.Sprintf("the file ends within %s: it is cut off", keywords[f.current]))
	}
	return f.expect(n, shape)
}

// count reads the number of lines in the section.
func (f *reader) count() int {
	if !f.header(1, "the number of lines that follow") {
		return 0
	}
	return f.Int(f.Field(0), "number of lines", 0, text.MaxCount)
}

// item moves to line k of the section's count, which has n fields.
func (f *reader) item(k, count, n int, shape string) bool {
	switch {
	case k == count:
		return false
	case !f.next():
		return f.Fail(fmt.Sprintf("%s declares %d lines, but the file ends after %d: it is cut off", keywords[f.current], count, k))
	case f.Len() == 1 && text.Find(f.Field(0), keywords[:]...) >= 0:
		return f.Fail(fmt.Sprintf("%s declares %d lines, but has only %d", keywords[f.current], count, k))
	}
	return f.Len() == n || f.expect(n, shape)
}

// keyword returns the section that the current line begins, or fails.
func (f *reader) keyword() (int, bool) {
	word := f.Field(0)
	section := text.Find(word, keywords[:]...)
	_, numeric := text.Float(word)
	switch {
	case section != version && f.seen[version] == 0:
		return 0, f.Fail(fmt.Sprintf("a CBF file begins with VER, not %s", text.Quote(word)))
	case text.Find(word, "POWCONES", "POW*CONES") >= 0:
		return 0, f.Fail(fmt.Sprintf("the section %s: power cones are not supported", word))
	case text.Is(word, "CHANGE"):
		return 0, f.Fail("the section CHANGE: a sequence of problems is not supported")
	case section < 0 && (numeric || f.Len() > 1 && text.Find(word, coneNames[:]...) >= 0):
		return 0, f.Fail(fmt.Sprintf("%s has more lines than it declares", keywords[f.current]))
	case section < 0:
		return 0, f.Fail(fmt.Sprintf("the section %s is unknown", text.Quote(word)))
	case f.seen[section] != 0:
		return 0, f.Fail(fmt.Sprintf("the section %s is given twice, first on line %d", keywords[section], f.seen[section]))
	}
	return section, f.expect(1, "a keyword alone on its line")
}

func (f *reader) section() {
	section, ok := f.keyword()
	if !ok {
		return
	}
	f.current, f.seen[section] = section, f.Number()
	switch section {
	case version:
		if f.header(1, "the version number") {
			f.Int(f.Field(0), "version", 1, newestVersion)
		}
	case sense:
		if f.header(1, "MIN or MAX") {
			which := text.Find(f.Field(0), "MIN", "MAX")
			if f.problem.Maximize = which == 1; which < 0 {
				f.Misshapen("MIN or MAX")
			}
		}
	case matrixVariables:
		f.problem.Matrices = f.orders()
	case inequalities:
		f.problem.LMIs = f.orders()
	case variables:
		f.variables = f.domains("a problem with %s variables")
	case rows:
		f.rows = f.domains("a problem with %s rows")
	case integers:
		f.integerSection()
	case objectiveB:
		if f.header(1, "the objective's constant") {
			f.problem.Constant = f.Float(f.Field(0))
		}
	default:
		f.coordinates()
	}
}

func (f *reader) orders() (blocks []conic.Block) {
	for k, n := 0, f.count(); f.item(k, n, 1, "the order of a matrix"); k++ {
		blocks = append(blocks, conic.Block{Kind: conic.Symmetric, Order: f.Order(f.Field(0))})
	}
	return blocks
}

// assemble builds the problem. Only now is memory taken for the declared sizes.
func (f *reader) assemble() {
	p, n, m := &f.problem, f.variables.size, f.rows.size
	p.A = f.a.Matrix(f.Scanner, m, n, func(i, j int) string {
		return fmt.Sprintf("the coefficient of variable %d in row %d", j, i)
	})
	p.Cost = f.vector(f.c, n, "the cost of variable %d")
	p.Lower, p.Upper, p.VarCones = f.variables.bounds(make([]float64, n), false)
	p.RowLower, p.RowUpper, p.RowCones = f.rows.bounds(f.vector(f.b, m, "the constant of row %d"), true)
	describe := func(t text.Term) string {
		return fmt.Sprintf("entry (%d, %d), or its mirror image, of this matrix", t.Row, t.Col)
	}
	f.matrices.Distribute(f.Scanner, p.Matrices, describe)
	f.lmis.Distribute(f.Scanner, p.LMIs, describe)
}

// vector returns the one column of cells.
func (f *reader) vector(cells *text.Cells, n int, element string) []float64 {
	v := make([]float64, n)
	if column := cells.Matrix(f.Scanner, n, 1, func(i, _ int) string { return fmt.Sprintf(element, i) }); column != nil {
		for k, i := range column.Index {
			v[i] = column.Values[k]
		}
	}
	return v
}
