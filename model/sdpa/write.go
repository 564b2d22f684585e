package sdpa

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/recast"
	"github.com/symcone/symcone/model/internal/text"
)

// Write writes a problem with the same optimal value as m. The format has only
// free variables under matrix inequalities, so anything else is restated, with a
// warning: rows and bounds as a diagonal block, a second-order cone as an arrow
// matrix, a matrix variable as its entries, and a maximisation as its dual.
// Complex matrices are refused, before anything is written.
func Write(w io.Writer, m *model.Model) ([]model.Warning, error) {
	p, err := recast.Problem(m, "SDPA")
	if err != nil {
		return nil, err
	}
	var notes recast.Notes
	notes.AddIf(recast.Named(p), "SDPA has no names, so they are left out")
	if p, err = restate(p, &notes); err != nil {
		return nil, err
	}
	notes.AddIf(len(p.RowCones)+len(p.VarCones) > 0, "each second-order cone is written as an arrow matrix")
	blocks := recast.Inequalities(p)
	notes.AddIf(len(blocks) > len(p.LMIs)+len(p.RowCones)+len(p.VarCones),
		"rows and bounds are written as a diagonal block, an equation as two inequalities")
	entries := sorted(blocks)
	if slices.ContainsFunc(entries, func(e entry) bool { return math.IsInf(e.value, 0) }) {
		return nil, errors.New("SDPA cannot hold the problem: a coefficient of a rotated cone overflows when it is doubled")
	}

	out := text.NewWriter(w)
	out.Ints(p.Vars()).End().Ints(len(blocks)).End()
	for _, b := range blocks {
		if b.Kind == conic.Diagonal {
			b.Order = -b.Order
		}
		out.Ints(b.Order)
	}
	out.End()
	for _, c := range p.Cost {
		out.Float(c)
	}
	out.End()
	for _, e := range entries {
		out.Ints(e.matrix, e.block, e.i, e.j).Float(e.value).End()
	}
	return notes, out.Flush()
}

// restate returns a minimisation without a constant and matrix variables.
func restate(p *conic.Problem, notes *recast.Notes) (_ *conic.Problem, err error) {
	if p.Maximize {
		notes.AddIf(true, "SDPA minimises, so the dual problem is written: its optimal value is the same, and primal and dual change places")
		if p, err = recast.Dual(p); err != nil {
			return nil, err
		}
	}
	notes.AddIf(len(p.Matrices) > 0, "each entry of a matrix variable is written as a variable")
	if p, err = recast.Unfold(p); err != nil {
		return nil, err
	}
	idle := idleVariables(p)
	if p.Constant == 0 && len(idle) == 0 {
		return p, nil
	}
	e := recast.Edit(p)
	notes.AddIf(len(idle) > 0, "a free variable that occurs nowhere gets the bounds -1 and 1, since CSDP refuses an empty matrix")
	for _, j := range idle {
		e.Lower[j], e.Upper[j] = -1, 1
	}
	if p.Constant != 0 {
		notes.AddIf(true, "the objective's constant is written as the lower bound of one more variable")
		e.AddVar(1, p.Constant, math.Inf(1))
	}
	return e.Finish()
}

// idleVariables returns the free variables of a linear program that have no
// cost and no coefficient. A problem with inequalities is left as it is.
func idleVariables(p *conic.Problem) (idle []int) {
	if len(p.LMIs)+len(p.VarCones) > 0 {
		return nil
	}
	for j, c := range p.Cost {
		if index, _ := p.A.Col(j); c == 0 && len(index) == 0 && math.IsInf(p.Lower[j], 0) && math.IsInf(p.Upper[j], 0) {
			idle = append(idle, j)
		}
	}
	return idle
}

// sorted returns the blocks' entries in the upper triangle, in the usual order.
func sorted(blocks []conic.Block) []entry {
	count := 0
	for _, b := range blocks {
		count += len(b.Terms)
	}
	entries := make([]entry, 0, count)
	for k, b := range blocks {
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				t.Value = -t.Value
			}
			if t.Value != 0 {
				entries = append(entries, entry{int(t.Index) + 1, k + 1, int(t.Col) + 1, int(t.Row) + 1, t.Value})
			}
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(a.matrix-b.matrix, a.block-b.block, a.i-b.i, a.j-b.j) })
	return entries
}
