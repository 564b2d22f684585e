package cbf

import (
	"github.com/symcone/symcone/model/internal/conic"
)

// axis is what an index of a coefficient counts.
type axis int

// The axes, in the order of axisNames.
const (
	variableAxis axis = iota
	rowAxis
	matrixAxis
	lmiAxis
	entryRowAxis // in the matrix that an earlier index has named
	entryColAxis
)

var axisNames = [...]string{"VAR index", "CON index", "PSDVAR index", "PSDCON index", "matrix row", "matrix column"}

// axes are the indices that precede the value, in each section of coefficients.
var axes = [sections][]axis{
	objectiveF:    {matrixAxis, entryRowAxis, entryColAxis},
	objectiveA:    {variableAxis},
	rowsF:         {rowAxis, matrixAxis, entryRowAxis, entryColAxis},
	rowsA:         {rowAxis, variableAxis},
	rowsB:         {rowAxis},
	inequalitiesH: {lmiAxis, variableAxis, entryRowAxis, entryColAxis},
	inequalitiesD: {lmiAxis, entryRowAxis, entryColAxis},
}

// coordinates reads a section of coefficients.
func (f *reader) coordinates() {
	var at [4]int
	indices, shape := at[:len(axes[f.current])], ""
	for _, a := range axes[f.current] {
		shape += "a " + axisNames[a] + ", "
	}
	shape += "and a value"
	for k, count := 0, f.count(); k < count; k++ {
		value, plain := f.NextRecord(indices)
		if plain && !f.inRange(indices) {
			plain = false
			f.Back()
		}
		if !plain {
			if !f.item(k, count, len(indices)+1, shape) || !f.parseIndices(indices) {
				return
			}
			value = f.Float(f.Field(len(indices)))
		}
		switch f.current {
		case rowsA:
			f.a.Add(f.Scanner, at[0], at[1], value)
		case rowsB:
			f.b.Add(f.Scanner, at[0], 0, value)
		case objectiveA:
			f.c.Add(f.Scanner, at[0], 0, value)
		case objectiveF:
			f.matrices.Add(f.Scanner, at[0], conic.Fixed, at[1], at[2], value)
		case rowsF:
			f.matrices.Add(f.Scanner, at[1], at[0], at[2], at[3], value)
		case inequalitiesH:
			f.lmis.Add(f.Scanner, at[0], at[1], at[2], at[3], value)
		case inequalitiesD:
			f.lmis.Add(f.Scanner, at[0], conic.Fixed, at[1], at[2], value)
		}
	}
}

// length returns how many values an index has, after the given valid ones of its line.
func (f *reader) length(a axis, earlier []int) int {
	switch {
	case a == variableAxis:
		return f.variables.size
	case a == rowAxis:
		return f.rows.size
	case a == matrixAxis:
		return len(f.problem.Matrices)
	case a == lmiAxis:
		return len(f.problem.LMIs)
	case f.current == objectiveF:
		return f.problem.Matrices[earlier[0]].Order
	case f.current == rowsF:
		return f.problem.Matrices[earlier[1]].Order
	}
	return f.problem.LMIs[earlier[0]].Order
}

func (f *reader) inRange(indices []int) bool {
	for k, a := range axes[f.current] {
		if indices[k] >= f.length(a, indices) {
			return false
		}
	}
	return true
}

// parseIndices parses the indices of the current line, or fails with the cause.
func (f *reader) parseIndices(indices []int) bool {
	for k, a := range axes[f.current] {
		if indices[k] = f.Int(f.Field(k), axisNames[a], 0, f.length(a, indices)-1); f.Err() != nil {
			return false
		}
	}
	return true
}

// integerSection reads the section INT.
func (f *reader) integerSection() {
	for k, n := 0, f.count(); f.item(k, n, 1, "a "+axisNames[variableAxis]); k++ {
		f.Integers("the section INT", f.relax)
		f.Int(f.Field(0), axisNames[variableAxis], 0, f.variables.size-1)
	}
}
