package cbf

import (
	"io"
	"math"
	"slices"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/recast"
	"github.com/symcone/symcone/model/internal/text"
)

// Write writes a problem. Its variables and rows keep their order. What the
// format has no cone for follows them as further rows, with a warning: bounds
// other than zero, the upper side of a range, and diagonal blocks. Complex
// matrices are refused, before anything is written.
func Write(w io.Writer, m *model.Model) ([]model.Warning, error) {
	given, err := recast.Problem(m, "CBF")
	if err != nil {
		return nil, err
	}
	linear, err := recast.Linearize(given, func(b conic.Block) bool { return b.Kind == conic.Diagonal })
	if err != nil {
		return nil, err
	}
	p, err := oneSided(linear)
	if err != nil {
		return nil, err
	}
	var notes recast.Notes
	notes.AddIf(recast.Named(given), "CBF has no names, so they are left out")
	notes.AddIf(linear != given, "diagonal blocks are written as further rows or variables")
	notes.AddIf(p.Rows() > linear.Rows(), "bounds other than zero, and the upper sides of ranges, are written as further rows")

	out := writer{text.NewWriter(w)}
	out.Word(keywords[version]).End().Ints(1).End()
	if out.begin(sense); p.Maximize {
		out.Word("MAX").End()
	} else {
		out.Word("MIN").End()
	}
	out.orders(matrixVariables, p.Matrices)
	out.domains(variables, p.Lower, p.Upper, p.VarCones)
	out.orders(inequalities, p.LMIs)
	out.domains(rows, p.RowLower, p.RowUpper, p.RowCones)
	out.coordinates(p)
	return notes, out.Flush()
}

// oneSided returns a problem whose variables have no bounds but zero, and whose
// rows are equations or have at most one bound.
func oneSided(p *conic.Problem) (*conic.Problem, error) {
	e, rows := recast.Edit(p), p.A.Transpose()
	upperRow := make([]int, p.Rows()) // the row that takes over an upper side, or 0
	for i, lower := range p.RowLower {
		if upper := p.RowUpper[i]; finite(lower) && finite(upper) && lower != upper {
			upperRow[i], e.RowUpper[i] = e.AddRow(math.Inf(-1), upper), math.Inf(1)
			index, values := rows.Col(i)
			for k, j := range index {
				e.Set(upperRow[i], j, values[k])
			}
		}
	}
	e.Matrices = slices.Clone(p.Matrices)
	for k, b := range p.Matrices {
		terms := slices.Clip(b.Terms)
		for _, t := range b.Terms {
			if t.Index != conic.Fixed && upperRow[t.Index] != 0 {
				t.Index = int32(upperRow[t.Index])
				terms = append(terms, t)
			}
		}
		e.Matrices[k].Terms = terms
	}
	for j, lower := range p.Lower {
		upper := p.Upper[j]
		if lower == upper && lower != 0 {
			e.Set(e.AddRow(lower, upper), j, 1)
			e.Lower[j], e.Upper[j] = math.Inf(-1), math.Inf(1)
			continue
		}
		if finite(lower) && lower != 0 {
			e.Set(e.AddRow(lower, math.Inf(1)), j, 1)
			e.Lower[j] = math.Inf(-1)
		}
		if finite(upper) && upper != 0 {
			e.Set(e.AddRow(math.Inf(-1), upper), j, 1)
			e.Upper[j] = math.Inf(1)
		}
	}
	return e.Finish()
}

func finite(v float64) bool { return !math.IsInf(v, 0) }

type writer struct{ *text.Writer }

func (w writer) begin(section int) *text.Writer { return w.End().Word(keywords[section]).End() }

// counted begins a section of n lines, unless it is empty.
func (w writer) counted(section, n int) {
	if n > 0 {
		w.begin(section).Ints(n).End()
	}
}

func (w writer) orders(section int, blocks []conic.Block) {
	w.counted(section, len(blocks))
	for _, b := range blocks {
		w.Ints(b.Order).End()
	}
}

func (w writer) domains(section int, lower, upper []float64, cones []conic.Cone) {
	var runs []domain
	for i := 0; i < len(lower); {
		run := domain{free, 1}
		switch {
		case len(cones) > 0 && cones[0].Start == i:
			if run = (domain{quadratic, cones[0].Size}); cones[0].Rotated {
				run.cone = rotated
			}
			cones = cones[1:]
		case lower[i] == upper[i]:
			run.cone = zero
		case finite(lower[i]):
			run.cone = nonnegative
		case finite(upper[i]):
			run.cone = nonpositive
		}
		if last := len(runs) - 1; last >= 0 && run.cone < quadratic && runs[last].cone == run.cone {
			runs[last].size++
		} else {
			runs = append(runs, run)
		}
		i += run.size
	}
	if len(runs) > 0 {
		w.begin(section).Ints(len(lower), len(runs)).End()
	}
	for _, run := range runs {
		w.Word(coneNames[run.cone]).Ints(run.size).End()
	}
}

func (w writer) coordinates(p *conic.Problem) {
	w.terms(objectiveF, p.Matrices)
	w.vector(objectiveA, p.Cost)
	if p.Constant != 0 {
		w.begin(objectiveB).Float(p.Constant).End()
	}
	w.terms(rowsF, p.Matrices)
	w.counted(rowsA, len(p.A.Values))
	for j := range p.Cost {
		index, values := p.A.Col(j)
		for k, i := range index {
			w.Ints(i, j).Float(values[k]).End()
		}
	}
	b := make([]float64, p.Rows())
	for i := range b {
		if finite(p.RowLower[i]) {
			b[i] = -p.RowLower[i]
		} else if finite(p.RowUpper[i]) {
			b[i] = -p.RowUpper[i]
		}
	}
	w.vector(rowsB, b)
	w.terms(inequalitiesH, p.LMIs)
	w.terms(inequalitiesD, p.LMIs)
}

func (w writer) vector(section int, v []float64) {
	nonzeros := 0
	for _, value := range v {
		if value != 0 {
			nonzeros++
		}
	}
	w.counted(section, nonzeros)
	for i, value := range v {
		if value != 0 {
			w.Ints(i).Float(value).End()
		}
	}
}

// terms writes those terms of the blocks that belong in the section.
func (w writer) terms(section int, blocks []conic.Block) {
	each := func(visit func(block int, t conic.Term)) {
		for k, b := range blocks {
			for _, t := range b.Terms {
				if (t.Index == conic.Fixed) == (section == objectiveF || section == inequalitiesD) {
					visit(k, t)
				}
			}
		}
	}
	count := 0
	each(func(int, conic.Term) { count++ })
	w.counted(section, count)
	each(func(block int, t conic.Term) {
		switch section {
		case rowsF:
			w.Ints(int(t.Index), block)
		case inequalitiesH:
			w.Ints(block, int(t.Index))
		default:
			w.Ints(block)
		}
		w.Ints(int(t.Row), int(t.Col)).Float(t.Value).End()
	})
}
