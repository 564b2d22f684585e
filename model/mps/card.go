package mps

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/symcone/symcone/model/internal/text"
)

// card is a line of COLUMNS, RHS, RANGES or BOUNDS.
type card struct {
	kind  []byte // the type of a bound
	owner []byte // the column, or the set, which may be empty
	pairs [2]pair
	count int // of pairs
}

// pair is a row with its value, or in BOUNDS a column with its value if any.
type pair struct {
	name, number []byte
	index        int // of name
	value        float64
}

// card reads the current line. It is in the fixed form if it is valid so, and
// otherwise in the free form. The two differ only if a name holds a blank.
func (f *reader) card() {
	var c card
	switch {
	case f.crowded() && f.fixed(&c), f.free(&c) && f.resolve(&c), f.fixed(&c), f.commented(&c):
		f.apply(&c)
	case !f.marker():
		f.explain()
	}
}

// fixedFields are the offsets of the six fields of the fixed form. The numbers
// may run on into the gaps after them.
var fixedFields = [6]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 38}, {39, 47}, {49, 80}}

// nameStarts has a bit for each offset at which a second word of a name can begin.
const nameStarts uint64 = 0x3f<<6 | 0x3f<<16 | 0x3f<<41

// crowded reports whether two words may lie within one name of the fixed form.
func (f *reader) crowded() bool {
	for k := 1; k < f.Len(); k++ {
		if at := f.Column(k); nameStarts>>uint(at)&1 != 0 && at-f.Column(k-1) < 8 {
			return true
		}
	}
	return false
}

// cut returns the fields of the current line, if it has the fixed layout. Its
// columns are bytes, or with characters set the characters of UTF-8.
func (f *reader) cut(characters bool) (fields [6][]byte, ok bool) {
	line, column := f.Line(), 0
	take := func(to int) []byte {
		size := min(to-column, len(line))
		if characters {
			for size = 0; column < to && size < len(line); column++ {
				_, n := utf8.DecodeRune(line[size:])
				size += n
			}
		}
		piece := line[:size]
		line, column = line[size:], to
		return trim(piece)
	}
	for k, field := range fixedFields {
		if len(take(field.from)) > 0 {
			return fields, false
		}
		if fields[k] = take(field.to); bytes.IndexByte(fields[k], '\t') >= 0 {
			return fields, false
		}
	}
	return fields, len(trim(line)) == 0
}

// layout returns the fields of the current line, if it has the fixed layout.
func (f *reader) layout() ([6][]byte, bool) {
	if fields, ok := f.cut(false); ok || !multibyte(f.Line()) {
		return fields, ok
	}
	return f.cut(true)
}

func multibyte(line []byte) bool { return utf8.RuneCount(line) < len(line) }

// fixed reports whether the current line is a valid card of the fixed form.
func (f *reader) fixed(c *card) bool {
	fields, ok := f.cut(false)
	if ok && f.arrange(c, fields) && f.resolve(c) {
		return true
	}
	if !multibyte(f.Line()) {
		return false
	}
	fields, ok = f.cut(true)
	return ok && f.arrange(c, fields) && f.resolve(c)
}

// arrange makes a card of the fixed fields, and reports whether the right ones are there.
func (f *reader) arrange(c *card, fields [6][]byte) bool {
	*c = card{kind: fields[0], owner: fields[1], count: 1}
	c.pairs[0].name, c.pairs[0].number, c.pairs[1].name, c.pairs[1].number = fields[2], fields[3], fields[4], fields[5]
	if len(fields[4])+len(fields[5]) > 0 {
		c.count = 2
	}
	if f.section == bounds {
		return c.count == 1 && len(fields[2]) > 0 && (len(fields[3]) > 0 || !needsValue(c.kind))
	}
	return len(c.kind) == 0 && (len(c.owner) > 0 || f.section != columns) &&
		len(fields[2]) > 0 && len(fields[3]) > 0 && (len(fields[4]) > 0) == (len(fields[5]) > 0)
}

// free makes a card of the line's words, and reports whether their number fits.
func (f *reader) free(c *card) bool {
	n := f.Len()
	if f.section == bounds {
		return f.freeBound(c)
	}
	named := n & 1 // an even number of words has no set's name
	if n < 2 || n > 5 || named == 0 && f.section == columns {
		return false
	}
	c.kind, c.owner, c.count = nil, f.Field(0)[:named*len(f.Field(0))], n/2
	for k := 0; k < c.count; k++ {
		c.pairs[k].name, c.pairs[k].number = f.Field(named+2*k), f.Field(named+2*k+1)
	}
	return true
}

func (f *reader) freeBound(c *card) bool {
	n := f.Len()
	*c = card{kind: f.Field(0), count: 1}
	if n < 2 || n > 4 || n == 2 && needsValue(c.kind) {
		return false
	}
	// Three words are a set and a column, or else a column and a value.
	at := 1
	if n == 4 || n == 3 && !needsValue(c.kind) && (f.columns.Find(f.Field(2)) >= 0 || f.columns.Find(f.Field(1)) < 0) {
		c.owner, at = f.Field(1), 2
	}
	if c.pairs[0].name = f.Field(at); at+1 < n {
		c.pairs[0].number = f.Field(at + 1)
	}
	return true
}

// commented reports whether the line is a valid card up to a word that begins with $.
func (f *reader) commented(c *card) bool {
	for k := f.Len() - 1; k >= 2; k-- {
		if k <= 5 && f.Field(k)[0] == '$' {
			f.Keep(k)
			if f.free(c) && f.resolve(c) {
				return true
			}
		}
	}
	f.Resplit()
	return false
}

// names returns the table that the current section's pairs refer to.
func (f *reader) names() *text.Names {
	if f.section == bounds {
		return f.columns
	}
	return f.rows
}

// resolve looks up a card's names and parses its numbers, and reports whether all are valid.
func (f *reader) resolve(c *card) bool {
	for k := range c.pairs[:c.count] {
		p := &c.pairs[k]
		if p.index = f.names().Find(p.name); p.index < 0 || !f.parse(p) {
			return false
		}
	}
	return true
}

// parse sets a pair's value. Only limits may be infinite.
func (f *reader) parse(p *pair) (ok bool) {
	if p.value, ok = text.Float(p.number); ok || len(p.number) == 0 {
		return true
	}
	p.value, ok = text.Infinity(p.number)
	return ok && f.section != columns && (f.section == bounds || p.index != f.objective)
}

// explain fails with the reason why the current line is no valid card.
func (f *reader) explain() {
	var c card
	if fields, ok := f.layout(); !(ok && f.arrange(&c, fields)) && !f.free(&c) || f.Unfinished() {
		switch f.section {
		case columns:
			f.Misshapen("a column, then one or two rows, each with a value")
		case bounds:
			f.Misshapen("a type of bound, an optional set, a column and a value")
		default:
			f.Misshapen("an optional set, then one or two rows, each with a value")
		}
		return
	}
	for _, p := range c.pairs[:c.count] {
		switch p.index = f.names().Find(p.name); {
		case p.index >= 0 && !f.parse(&p):
			f.Fail(text.WhyNoNumber(p.number))
		case p.index < 0 && f.section != columns && f.names().Find(p.number) >= 0 && !f.parse(&p):
			f.Fail(fmt.Sprintf("%s has no value", text.Quote(p.number)))
		case p.index < 0 && f.section == bounds:
			f.Fail(fmt.Sprintf("the column %s is not in COLUMNS", text.Quote(p.name)))
		case p.index < 0:
			f.Fail(fmt.Sprintf("the row %s is not in ROWS", text.Quote(p.name)))
		}
	}
}

// trim drops the blanks at both ends.
func trim(b []byte) []byte {
	for len(b) > 0 && text.Blank(b[0]) {
		b = b[1:]
	}
	for len(b) > 0 && text.Blank(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return b
}
