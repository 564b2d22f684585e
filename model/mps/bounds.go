package mps

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/model/internal/text"
)

// The types of bound, in the order of boundTypes. The first five need a value.
const (
	upperBound = iota
	lowerBound
	fixedBound
	upperInteger
	lowerInteger
	freeBound
	minusInfinity
	plusInfinity
	binary
	semicontinuous
)

var boundTypes = [...]string{"UP", "LO", "FX", "UI", "LI", "FR", "MI", "PL", "BV", "SC"}

// Sets of types, a bit for each.
const (
	setsBoth  = 1<<fixedBound | 1<<freeBound | 1<<binary
	setsLower = setsBoth | 1<<lowerBound | 1<<lowerInteger | 1<<minusInfinity
	setsUpper = setsBoth | 1<<upperBound | 1<<upperInteger | 1<<plusInfinity
	integral  = 1<<upperInteger | 1<<lowerInteger | 1<<binary
)

// mention is a column on a line.
type mention struct{ column, line int }

func needsValue(kind []byte) bool { return text.Find(kind, boundTypes[:freeBound]...) >= 0 }

// defaultBounds gives every column [0, +Inf), unless that has been done.
func (f *reader) defaultBounds() {
	if p := &f.problem; p.Lower == nil {
		p.Lower, p.Upper = text.Filled(len(p.Cost), 0), text.Filled(len(p.Cost), math.Inf(1))
		f.bounded = make([]uint16, len(p.Cost))
	}
}

// bound enters a line of BOUNDS.
func (f *reader) bound(word []byte, b pair) {
	f.defaultBounds()
	kind := text.Find(word, boundTypes[:]...)
	if kind < 0 {
		f.Fail(fmt.Sprintf("the type of bound %s is unknown", text.Quote(word)))
		return
	}
	j, bit := b.index, uint16(1)<<kind
	lower, upper := limit(b.value), limit(b.value)
	switch kind {
	case freeBound, minusInfinity, plusInfinity:
		lower, upper = math.Inf(-1), math.Inf(1)
	case binary:
		lower, upper = 0, 1
	case semicontinuous:
		f.Fail("the bound SC: semicontinuous variables are not supported")
	}
	if bit&integral != 0 {
		f.Integers("the bound "+boundTypes[kind], f.relax)
	}
	if f.bounded[j]&bit != 0 {
		f.Fail(fmt.Sprintf("the bound %s of column %s is given twice", boundTypes[kind], text.Quote(b.name)))
	}
	if bit&setsLower != 0 {
		f.replace(&f.problem.Lower[j], lower, math.Inf(1), f.bounded[j]&setsLower != 0, b.name)
	}
	if bit&setsUpper != 0 {
		f.replace(&f.problem.Upper[j], upper, math.Inf(-1), f.bounded[j]&setsUpper != 0, b.name)
		if upper < 0 && f.bounded[j]&setsLower == 0 && bit&setsLower == 0 {
			f.negativeUppers = append(f.negativeUppers, mention{j, f.Number()})
		}
	}
	f.bounded[j] |= bit
}

// replace sets one bound of a column, which may have been given before.
func (f *reader) replace(bound *float64, value, impossible float64, given bool, column []byte) {
	if value == impossible {
		f.Fail(fmt.Sprintf("no number meets this bound of column %s, since it is infinite (%g or more)", text.Quote(column), infinity))
	} else if given && *bound != value && !math.IsInf(*bound, 0) {
		f.Warn(f.Number(), fmt.Sprintf("this bound of column %s replaces the earlier one, %g", text.Quote(column), *bound))
	}
	*bound = value
}

// finishBounds frees from below the columns with a negative upper bound and no lower one.
func (f *reader) finishBounds() {
	f.defaultBounds()
	for _, m := range f.negativeUppers {
		if f.bounded[m.column]&setsLower == 0 && f.problem.Upper[m.column] < 0 {
			f.problem.Lower[m.column] = math.Inf(-1)
			f.Warn(m.line, fmt.Sprintf("column %s has a negative upper bound and no lower one, so its lower bound is minus infinity",
				text.Quote(f.columns.Name(m.column))))
		}
	}
}
