package mps

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symcone/symcone/model/internal/text"
)

// infinity is the magnitude from which a bound or a right side is infinite.
const infinity = 1e20

func limit(v float64) float64 {
	if math.Abs(v) >= infinity {
		return v * math.Inf(1)
	}
	return v
}

// row reads a line of ROWS.
func (f *reader) row() {
	if f.Len() > 2 && f.Field(2)[0] == '$' && f.Column(2) >= fixedFields[2].from {
		f.Keep(2)
	}
	rowName := f.Field(f.Len() - 1)
	if f.Len() != 2 {
		fields, ok := f.layout()
		if rowName = fields[1]; !ok || !bytes.Equal(fields[0], f.Field(0)) || len(rowName) == 0 || len(bytes.Join(fields[2:], nil)) > 0 {
			f.Misshapen("a row's type and name")
			return
		}
	}
	kind := text.Find(f.Field(0), "N", "E", "L", "G")
	if kind < 0 {
		f.Fail(fmt.Sprintf("a row's type is N, E, L or G, not %s", text.Quote(f.Field(0))))
		return
	}
	index, added := f.rows.Add(rowName)
	if !added {
		f.Fail(fmt.Sprintf("the row %s is declared twice", text.Quote(rowName)))
	}
	f.Reserve("the problem so far", float64(text.ScalarCost+2*len(rowName)))
	f.place = append(text.Room(f.place, 1), -1)
	switch wanted := f.problem.ObjectiveName; {
	case kind > 0:
		f.place[index] = int32(len(f.kinds))
		f.kinds = append(text.Room(f.kinds, 1), "NELG"[kind])
	case f.objective < 0 && (wanted == "" || wanted == text.String(rowName)):
		f.objective, f.problem.ObjectiveName = index, text.String(rowName)
	default:
		f.ignored.add(f.Number(), "N row", rowName)
	}
}

// marker reports whether the current line marks integer columns, and obeys it.
func (f *reader) marker() bool {
	n := f.Len()
	if f.section != columns || n < 3 || !text.Is(bytes.Trim(f.Field(n-2), `'"`), "MARKER") {
		return false
	}
	switch text.Find(bytes.Trim(f.Field(n-1), `'"`), "INTORG", "INTEND") {
	case 0:
		f.Integers("the marker INTORG", f.relax)
	case -1:
		f.Fail(fmt.Sprintf("the marker %s is not supported", text.Quote(f.Field(n-1))))
	}
	return true
}

// apply enters a valid card.
func (f *reader) apply(c *card) {
	switch {
	case f.section == columns:
		f.coefficients(c)
	case !f.inFirstSet(c.owner):
		f.ignored.add(f.Number(), keywords[f.section]+" set", c.owner)
	case f.section == bounds:
		f.bound(c.kind, c.pairs[0])
	case f.section == rightSides:
		f.rowValues(&f.rightSide, c, "right side")
	default:
		f.rowValues(&f.width, c, "range")
	}
}

func (f *reader) coefficients(c *card) {
	p := &f.problem
	if f.column < 0 || !bytes.Equal(c.owner, f.columns.Name(f.column)) {
		var added bool
		if f.column, added = f.columns.Add(c.owner); added {
			f.Reserve("the problem so far", float64(text.ScalarCost+2*len(c.owner)))
			p.Cost = append(text.Room(p.Cost, 1), math.NaN())
		}
	}
	for k := range c.pairs[:c.count] {
		index, value := c.pairs[k].index, c.pairs[k].value
		if row := f.place[index]; row >= 0 {
			f.cells.Add(f.Scanner, int(row), f.column, value)
		} else if index == f.objective {
			if !math.IsNaN(p.Cost[f.column]) {
				f.Fail(fmt.Sprintf("the cost of column %s is given twice", text.Quote(c.owner)))
			}
			p.Cost[f.column] = value
		}
	}
}

// inFirstSet reports whether a card counts. One without a set's name always does.
func (f *reader) inFirstSet(set []byte) bool {
	first := &f.firstSet[f.section]
	if *first == "" {
		*first = string(set)
	}
	return len(set) == 0 || *first == string(set)
}

// rowValues enters the right sides or the ranges of a card.
func (f *reader) rowValues(store *[]float64, c *card, what string) {
	if *store == nil {
		*store = text.Filled(f.rows.Len(), math.NaN())
	}
	values := *store
	for _, p := range c.pairs[:c.count] {
		if !math.IsNaN(values[p.index]) {
			f.Fail(fmt.Sprintf("the %s of row %s is given twice", what, text.Quote(p.name)))
		}
		values[p.index] = p.value
		if row := f.place[p.index]; row >= 0 {
			if lower, upper := f.rowBounds(p.index); !(lower < math.Inf(1) && upper > math.Inf(-1)) {
				f.Fail(fmt.Sprintf("no number meets the %c row %s, since its right side is infinite (%g or more)", f.kinds[row], text.Quote(p.name), infinity))
			}
		} else if p.index == f.objective && f.section == ranges {
			f.Warn(f.Number(), "the range of the objective row is ignored")
		}
	}
}

// given returns values[index], and whether the file gave it.
func given(values []float64, index int) (float64, bool) {
	if values == nil || math.IsNaN(values[index]) {
		return 0, false
	}
	return values[index], true
}

// rowBounds returns the bounds of an E, L or G row.
func (f *reader) rowBounds(index int) (lower, upper float64) {
	b, _ := given(f.rightSide, index)
	r, ranged := given(f.width, index)
	b, kind, width := limit(b), f.kinds[f.place[index]], limit(math.Abs(r))
	switch {
	case !ranged && kind == 'G':
		return b, math.Inf(1)
	case !ranged && kind == 'L':
		return math.Inf(-1), b
	case kind == 'G' || kind == 'E' && r >= 0:
		return b, limit(b + width)
	}
	return limit(b - width), b
}

// assemble completes the problem once the whole file is read.
func (f *reader) assemble() {
	p, m := &f.problem, len(f.kinds)
	if f.objective < 0 && p.ObjectiveName != "" {
		f.FailAt(f.seen[objectiveName], fmt.Sprintf("OBJNAME names %q, which is no N row", p.ObjectiveName))
	}
	f.ignored.warn(f.Scanner)
	p.VarNames, p.RowNames = f.columns.Strings(), f.rows.Strings()
	p.RowLower, p.RowUpper = make([]float64, m), make([]float64, m)
	for index, row := range f.place {
		if row >= 0 {
			p.RowNames[row] = p.RowNames[index]
			p.RowLower[row], p.RowUpper[row] = f.rowBounds(index)
		}
	}
	p.RowNames = p.RowNames[:m]
	for j := range p.Cost {
		p.Cost[j], _ = given(p.Cost, j)
	}
	if f.objective >= 0 {
		b, _ := given(f.rightSide, f.objective)
		p.Constant = 0 - b
	}
	f.finishBounds()
	p.A = f.cells.Matrix(f.Scanner, m, len(p.Cost), func(i, j int) string {
		return fmt.Sprintf("the coefficient of column %s in row %s", text.Quote(f.columns.Name(j)), text.Quote([]byte(p.RowNames[i])))
	})
}

// ignored collects the N rows and sets that do not count, for one warning.
type ignored struct {
	line  int
	items []string
	more  bool
}

func (g *ignored) add(line int, what string, name []byte) {
	const mostItems = 5
	if g.line == 0 {
		g.line = line
	}
	if g.more {
		return
	}
	if item := what + " " + text.Quote(name); !slices.Contains(g.items, item) {
		if g.more = len(g.items) == mostItems; g.more {
			item = "and others"
		}
		g.items = append(g.items, item)
	}
}

func (g *ignored) warn(s *text.Scanner) {
	if g.line != 0 {
		s.Warn(g.line, fmt.Sprintf("only one N row and the first set of each section count; ignored: %s", strings.Join(g.items, ", ")))
	}
}
