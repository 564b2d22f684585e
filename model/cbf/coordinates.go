package cbf

import (
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// coordinates reads a section of coefficients.
func (f *reader) coordinates() {
	p, n := &f.problem, f.count()
	const entry = "the entry's row, column and value"
	switch f.current {
	case objectiveA:
		for k := 0; f.item(k, n, 2, "a variable and its cost"); k++ {
			f.c.Add(f.Scanner, f.variable(0), 0, f.value(1))
		}
	case rowsA:
		for k := 0; f.item(k, n, 3, "a row, a variable and a value"); k++ {
			f.a.Add(f.Scanner, f.row(0), f.variable(1), f.value(2))
		}
	case rowsB:
		for k := 0; f.item(k, n, 2, "a row and its constant"); k++ {
			f.b.Add(f.Scanner, f.row(0), 0, f.value(1))
		}
	case objectiveF:
		for k := 0; f.item(k, n, 4, "a matrix variable, then "+entry); k++ {
			f.term(&f.matrices, p.Matrices, "PSDVAR index", 0, conic.Fixed)
		}
	case rowsF:
		for k := 0; f.item(k, n, 5, "a row, a matrix variable, then "+entry); k++ {
			f.term(&f.matrices, p.Matrices, "PSDVAR index", 1, f.row(0))
		}
	case inequalitiesH:
		for k := 0; f.item(k, n, 5, "a matrix inequality, a variable, then "+entry); k++ {
			f.term(&f.lmis, p.LMIs, "PSDCON index", 0, f.variable(1))
		}
	case inequalitiesD:
		for k := 0; f.item(k, n, 4, "a matrix inequality, then "+entry); k++ {
			f.term(&f.lmis, p.LMIs, "PSDCON index", 0, conic.Fixed)
		}
	}
}

func (f *reader) variable(field int) int {
	return f.Int(f.Field(field), "VAR index", 0, f.variables.size-1)
}

func (f *reader) row(field int) int { return f.Int(f.Field(field), "CON index", 0, f.rows.size-1) }

func (f *reader) value(field int) float64 { return f.Float(f.Field(field)) }

// term records an entry of matrix index, in the block that the given field
// names. The line ends with the entry's row, column and value.
func (f *reader) term(terms *text.Terms, blocks []conic.Block, what string, field, index int) {
	block := f.Int(f.Field(field), what, 0, len(blocks)-1)
	if f.Err() != nil {
		return
	}
	last, at := blocks[block].Order-1, f.Len()-3
	i, j := f.Int(f.Field(at), "matrix row", 0, last), f.Int(f.Field(at+1), "matrix column", 0, last)
	terms.Add(f.Scanner, block, index, i, j, f.value(at+2))
}
