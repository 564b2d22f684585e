package mps

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/recast"
	"github.com/symcone/symcone/model/internal/text"
)

// The widths of the fixed form's fields.
const nameWidth, numberWidth = 8, 12

// noLimit is the right side of a row that has no bound.
const noLimit = 1e30

// Write writes a linear program: in the fixed form if every name and number fits
// it exactly, and otherwise in the free form, where a blank in a name becomes an
// underscore. Missing names are made up. Cones and matrices with entries off the
// diagonal are refused, before anything is written.
func Write(w io.Writer, m *model.Model) ([]model.Warning, error) {
	given, err := recast.Problem(m, "MPS")
	if err != nil {
		return nil, err
	}
	p, err := recast.Linearize(given, recast.Linear)
	if err != nil {
		return nil, err
	}
	if err := holdable(p); err != nil {
		return nil, fmt.Errorf("MPS cannot hold %w", err)
	}
	// A dry run finds whether the fixed form will do.
	f := writer{Writer: text.NewWriter(io.Discard), problem: p, fixed: true}
	f.label()
	f.sections()
	f = writer{Writer: text.NewWriter(w), problem: p, fixed: !f.overflow}
	renamed := f.label()
	f.sections()

	var notes recast.Notes
	notes.AddIf(p != given, "diagonal matrices are written as further rows or columns")
	notes.AddIf(renamed > 0, fmt.Sprintf("names that MPS cannot hold, or that are repeated, are changed: %d in all", renamed))
	notes.AddIf(p.Maximize, "the section OBJSENSE says to maximise, which some programs, such as Clp, must be told again")
	return notes, f.Flush()
}

// holdable returns what in p the format has no words for.
func holdable(p *conic.Problem) error {
	switch {
	case len(p.Matrices) > 0:
		return errors.New("semidefinite matrix variables")
	case len(p.LMIs) > 0:
		return errors.New("linear matrix inequalities")
	case len(p.VarCones)+len(p.RowCones) > 0:
		return errors.New("second-order cones")
	}
	huge := func(v ...float64) bool { return slices.ContainsFunc(v, func(v float64) bool { return limit(v) != v }) }
	for j := range p.Cost {
		if huge(p.Lower[j], p.Upper[j]) {
			return fmt.Errorf("the bounds of %s: it reads %g or more as infinite", p.VarLabel(j), infinity)
		}
	}
	for i, lower := range p.RowLower {
		if upper := p.RowUpper[i]; huge(lower, upper, upper-lower) {
			return fmt.Errorf("the bounds of %s: it reads %g or more as infinite", p.RowLabel(i), infinity)
		} else if lower > upper {
			return fmt.Errorf("%s, whose lower bound is above its upper bound", p.RowLabel(i))
		}
	}
	return nil
}

type writer struct {
	*text.Writer
	problem         *conic.Problem
	fixed, overflow bool     // overflow: something did not fit the fixed form
	rows, columns   []string // the objective is the last of the rows
	pending         section  // its keyword is written with its first card
	line            []byte
}

func (f *writer) sections() {
	p, objective := f.problem, f.rows[f.problem.Rows()]
	f.Word("NAME         ").Word(f.title())
	if !f.fixed {
		f.Word("FREE")
	}
	if f.End(); p.Maximize {
		f.Word("OBJSENSE").End().Word("    MAX").End()
	}
	f.begin(rows)
	f.card("N", objective, "", math.NaN())
	for i := range p.RowLower {
		kind, _, _ := rowCard(p.RowLower[i], p.RowUpper[i])
		f.card(kind, f.rows[i], "", math.NaN())
	}
	f.begin(columns)
	for j, c := range p.Cost {
		index, values := p.A.Col(j)
		if c != 0 || len(index) == 0 {
			f.card("", f.columns[j], objective, c)
		}
		for k, i := range index {
			f.card("", f.columns[j], f.rows[i], values[k])
		}
	}
	if f.begin(rightSides); p.Constant != 0 {
		f.card("", "RHS", objective, -p.Constant)
	}
	for i := range p.RowLower {
		if _, b, _ := rowCard(p.RowLower[i], p.RowUpper[i]); b != 0 {
			f.card("", "RHS", f.rows[i], b)
		}
	}
	f.pending = ranges
	for i := range p.RowLower {
		if _, _, width := rowCard(p.RowLower[i], p.RowUpper[i]); width != 0 {
			f.card("", "RANGE", f.rows[i], width)
		}
	}
	f.pending = bounds
	for j := range p.Cost {
		f.bounds(f.columns[j], p.Lower[j], p.Upper[j])
	}
	f.begin(end)
}

func (f *writer) begin(s section) {
	f.Word(keywords[s]).End()
	f.pending = noSection
}

// rowCard returns a row's type, right side and range, or 0 if it has none.
func rowCard(lower, upper float64) (kind string, b, width float64) {
	switch {
	case lower == upper:
		return "E", lower, 0
	case math.IsInf(lower, 0):
		return "L", min(upper, noLimit), 0
	case math.IsInf(upper, 0):
		return "G", lower, 0
	}
	// A reader rounds b + width, so look for the shortest width that gives the
	// other bound back. Failing that, only the larger bound's last bit changes.
	for digits := 0; digits <= 16; digits++ {
		width, _ = strconv.ParseFloat(strconv.FormatFloat(upper-lower, 'e', digits, 64), 64)
		exactUp, exactDown := lower+width == upper, upper-width == lower
		if exactUp && (!exactDown || shorter(lower, upper)) {
			return "G", lower, width
		} else if exactDown {
			return "L", upper, width
		}
	}
	if math.Abs(lower) < math.Abs(upper) {
		return "G", lower, width
	}
	return "L", upper, width
}

func shorter(a, b float64) bool {
	return len(text.AppendFloat(nil, a)) <= len(text.AppendFloat(nil, b))
}

func (f *writer) bounds(column string, lower, upper float64) {
	card := func(kind int, value float64) { f.card(boundTypes[kind], "BOUND", column, value) }
	switch {
	case lower == upper:
		card(fixedBound, lower)
	case math.IsInf(lower, 0) && math.IsInf(upper, 0):
		card(freeBound, math.NaN())
	default:
		if math.IsInf(lower, 0) {
			card(minusInfinity, math.NaN())
		}
		if !math.IsInf(upper, 0) {
			card(upperBound, upper)
		}
		// A zero must be stated, and last, or a negative upper bound takes it away.
		if !math.IsInf(lower, 0) && (lower != 0 || upper < 0) {
			card(lowerBound, lower)
		}
	}
}

// card writes a line of data. An empty name and a NaN value are left out.
func (f *writer) card(kind, owner, name string, value float64) {
	if f.pending != noSection {
		f.begin(f.pending)
	}
	f.line = f.line[:0]
	f.field(0, kind)
	f.field(1, owner)
	f.field(2, name)
	if !math.IsNaN(value) {
		f.pad(3)
		start := len(f.line)
		f.line = text.AppendFloat(f.line, value)
		if f.fixed && len(f.line)-start > numberWidth {
			f.line = append(f.line[:start], compact(value)...)
			f.overflow = f.overflow || len(f.line)-start > numberWidth
		}
	}
	f.Bytes(f.line).End()
}

func (f *writer) field(k int, word string) {
	if word != "" {
		f.pad(k)
		f.line = append(f.line, word...)
		f.overflow = f.overflow || len(word) > nameWidth
	}
}

// pad moves to field k of the fixed form. The free form has a single blank, so
// that none of its lines can be taken for fixed.
func (f *writer) pad(k int) {
	for f.line = append(f.line, ' '); f.fixed && len(f.line) < fixedFields[k].from; {
		f.line = append(f.line, ' ')
	}
}

// compact returns v in the fewest characters, as in .000012345678 or 1.2345678e-9.
func compact(v float64) []byte {
	plain, scientific := strconv.AppendFloat(nil, v, 'f', -1, 64), strconv.AppendFloat(nil, v, 'e', -1, 64)
	if math.Abs(v) < 1 {
		plain = bytes.Replace(plain, []byte("0."), []byte("."), 1)
	}
	for _, pair := range [][2]string{{"e+0", "e"}, {"e+", "e"}, {"e-0", "e-"}} {
		scientific = bytes.Replace(scientific, []byte(pair[0]), []byte(pair[1]), 1)
	}
	if len(scientific) < len(plain) {
		return scientific
	}
	return plain
}
