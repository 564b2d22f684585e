// Package recast restates a problem for a file format that cannot hold it as it
// is. Every restatement has the same optimal value, and leaves its argument alone.
package recast

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
)

// Problem returns the problem of a model that is to be written in the named
// format. No format has complex numbers.
func Problem(m *model.Model, format string) (*conic.Problem, error) {
	if m == nil {
		return nil, errors.New("the model is nil")
	}
	p, err := (*conic.Handle)(m).Problem()
	if err != nil {
		return nil, err
	}
	complex := func(b conic.Block) bool { return b.Kind == conic.Hermitian }
	if slices.ContainsFunc(p.Matrices, complex) || slices.ContainsFunc(p.LMIs, complex) {
		return nil, fmt.Errorf("%s cannot hold complex Hermitian matrices", format)
	}
	return p, nil
}

// Notes are a writer's warnings.
type Notes []model.Warning

// AddIf adds a warning if the condition holds.
func (n *Notes) AddIf(condition bool, message string) {
	if condition {
		*n = append(*n, model.Warning{Message: message})
	}
}

// Named reports whether any variable, row or block of p has a name.
func Named(p *conic.Problem) bool {
	named := func(s string) bool { return s != "" }
	namedBlock := func(b conic.Block) bool { return b.Name != "" }
	return slices.ContainsFunc(p.VarNames, named) || slices.ContainsFunc(p.RowNames, named) ||
		slices.ContainsFunc(p.Matrices, namedBlock) || slices.ContainsFunc(p.LMIs, namedBlock)
}

// Editor extends a copy of a problem with variables, rows and coefficients.
type Editor struct {
	conic.Problem
	entries []mat.Entry
}

// Edit returns an editor of p.
func Edit(p *conic.Problem) *Editor {
	e := &Editor{Problem: *p, entries: make([]mat.Entry, 0, len(p.A.Values))}
	for _, v := range []*[]float64{&e.Cost, &e.Lower, &e.Upper, &e.RowLower, &e.RowUpper} {
		*v = slices.Clone(*v)
	}
	e.VarNames, e.RowNames = slices.Clip(e.VarNames), slices.Clip(e.RowNames)
	for j := range p.Cost {
		index, values := p.A.Col(j)
		for k, i := range index {
			e.Set(i, j, values[k])
		}
	}
	return e
}

// AddVar adds a variable, and returns its index.
func (e *Editor) AddVar(cost, lower, upper float64) int {
	e.Cost, e.Lower, e.Upper = append(e.Cost, cost), append(e.Lower, lower), append(e.Upper, upper)
	if e.VarNames != nil {
		e.VarNames = append(e.VarNames, "")
	}
	return e.Vars() - 1
}

// AddRow adds a row, and returns its index.
func (e *Editor) AddRow(lower, upper float64) int {
	e.RowLower, e.RowUpper = append(e.RowLower, lower), append(e.RowUpper, upper)
	if e.RowNames != nil {
		e.RowNames = append(e.RowNames, "")
	}
	return e.Rows() - 1
}

// Set adds the coefficient of variable j in row i.
func (e *Editor) Set(i, j int, value float64) {
	e.entries = append(e.entries, mat.Entry{Row: i, Col: j, Value: value})
}

// Finish returns the problem. It fails if a coefficient has overflowed.
func (e *Editor) Finish() (p *conic.Problem, err error) {
	if e.A, err = mat.NewSparse(e.Rows(), e.Vars(), e.entries); err != nil {
		return nil, err
	}
	return &e.Problem, e.Validate()
}

// Linear reports whether a block's matrices have nothing off the diagonal, so
// that it stands for nonnegative scalars.
func Linear(b conic.Block) bool {
	return !slices.ContainsFunc(b.Terms, func(t conic.Term) bool { return t.Row != t.Col })
}

// Linearize turns the diagonal of each chosen matrix variable into variables,
// and that of each chosen inequality into rows. Chosen blocks must be [Linear].
// It returns p itself if none is chosen.
func Linearize(p *conic.Problem, chosen func(conic.Block) bool) (*conic.Problem, error) {
	if !slices.ContainsFunc(p.Matrices, chosen) && !slices.ContainsFunc(p.LMIs, chosen) {
		return p, nil
	}
	e := Edit(p)
	e.Matrices, e.LMIs = nil, nil
	for _, b := range p.Matrices {
		if chosen(b) {
			b.Kind = conic.Diagonal
			e.addEntries(b, 0)
		} else {
			e.Matrices = append(e.Matrices, b)
		}
	}
	for _, b := range p.LMIs {
		if !chosen(b) {
			e.LMIs = append(e.LMIs, b)
			continue
		}
		first := e.Rows()
		for k := 0; k < b.Order; k++ {
			e.AddRow(0, math.Inf(1))
		}
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				e.RowLower[first+int(t.Row)] = -t.Value
			} else {
				e.Set(first+int(t.Row), int(t.Index), t.Value)
			}
		}
	}
	return e.Finish()
}

// addEntries adds a variable for each packed entry of a matrix variable, with
// its cost and coefficients, and returns the index of the first.
func (e *Editor) addEntries(b conic.Block, lower float64) int {
	first := e.Vars()
	for k := 0; k < b.Dim(); k++ {
		e.AddVar(0, lower, math.Inf(1))
	}
	for _, t := range b.Terms {
		if j := first + b.Place(t); t.Index == conic.Fixed {
			e.Cost[j] = t.Weight() * t.Value
		} else {
			e.Set(int(t.Index), j, t.Weight()*t.Value)
		}
	}
	return first
}
