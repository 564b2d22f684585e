package sdpa

import (
	"fmt"

	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// entryFields is the length of an entry's line.
const entryFields = 5

// entry is a line of the file's body, counted from 1 as it is there.
type entry struct {
	matrix, block, i, j int
	value               float64
}

func (f *reader) entries() {
	lastMatrix, read := 0, 0
	for {
		e, ok := f.plainEntry()
		if !ok {
			if !f.nextBlanked() {
				break
			}
			if e = f.anyEntry(read == 0); f.Err() != nil {
				return
			}
		}
		if e.matrix == 0 {
			e.value = -e.value
		}
		f.terms.Add(f.Scanner, e.block-1, e.matrix-1, e.i-1, e.j-1, e.value)
		lastMatrix, read = max(lastMatrix, e.matrix), read+1
	}
	// The format has no end mark, so this is the only sign of a missing end.
	for k, cost := range f.problem.Cost[lastMatrix:] {
		if cost != 0 && f.Err() == nil {
			f.Warn(f.Number(), fmt.Sprintf("matrix %d has a cost, but neither it nor a later one has entries: the file may be cut off", lastMatrix+k+1))
			return
		}
	}
}

// plainEntry takes the next line if it is a valid entry without punctuation.
func (f *reader) plainEntry() (e entry, ok bool) {
	var indices [entryFields - 1]int
	value, ok := f.NextRecord(indices[:])
	if !ok {
		return e, false
	}
	e = entry{indices[0], indices[1], indices[2], indices[3], value}
	if e.matrix <= len(f.problem.Cost) && 1 <= e.block && e.block <= len(f.problem.LMIs) {
		b := &f.problem.LMIs[e.block-1]
		if min(e.i, e.j) >= 1 && max(e.i, e.j) <= b.Order && (e.i == e.j || b.Kind != conic.Diagonal) {
			return e, true
		}
	}
	f.Back()
	return e, false
}

// anyEntry parses the current line, or fails with the cause.
func (f *reader) anyEntry(first bool) (e entry) {
	if f.Len() > entryFields {
		if c := f.Field(entryFields)[0]; c == '*' || c == '"' || c == '#' {
			f.Keep(entryFields)
		}
	}
	switch {
	case first && f.looksDense():
		f.Fail("this looks like the dense SDPA format, which is not supported: save the problem in the sparse one (.dat-s)")
		return e
	case f.Len() > entryFields && f.decimalComma:
		f.Fail(fmt.Sprintf("an entry has %d numbers, but this one has %d%s", entryFields, f.Len(), f.commaHint()))
		return e
	case !f.Expect(entryFields, "an entry: matrix, block, row, column and value"):
		return e
	}
	e.matrix = f.Int(f.Field(0), "matrix number", 0, len(f.problem.Cost))
	e.block = f.Int(f.Field(1), "block number", 1, len(f.problem.LMIs))
	if f.Err() != nil {
		return e
	}
	b := f.problem.LMIs[e.block-1]
	e.i, e.j, e.value = f.Int(f.Field(2), "row", 1, b.Order), f.Int(f.Field(3), "column", 1, b.Order), f.Float(f.Field(4))
	if b.Kind == conic.Diagonal && e.i != e.j {
		f.Fail(fmt.Sprintf("entry (%d, %d) is off the diagonal, but block %d is declared diagonal", e.i, e.j, e.block))
	}
	return e
}

// looksLikeEntry reports whether a line of five numbers begins with four indices.
func (f *reader) looksLikeEntry() bool {
	for k := 0; k < entryFields-1; k++ {
		if n, ok := text.Digits(f.Field(k)); !ok || n == 0 && k > 0 {
			return false
		}
	}
	return true
}

// looksDense reports whether the first line of the body holds rows of a matrix.
func (f *reader) looksDense() bool {
	if len(f.problem.LMIs) == 0 || f.Unfinished() || f.Len() == entryFields && f.looksLikeEntry() {
		return false
	}
	order := f.problem.LMIs[0].Order
	return f.braces || !f.decimalComma && f.numbers() == f.Len() && (f.Len() == order || f.Len() == order*order)
}
