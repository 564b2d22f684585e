package recast

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// multiplier is a variable of the dual, with the sign that its coefficients get.
type multiplier struct {
	index int
	sign  float64
}

// Dual returns the dual of a maximisation, which is a minimisation:
//
//	minimise    Constant + sum_i y_i bound_i + sum_j w_j bound_j + sum_l <F_l0, S_l>
//	subject to  (A'y)_j + w_j - sum_l <F_lj, S_l> - Cost_j  in the dual cone of x_j
//	            sum_i y_i A_ik - C_k  PSD
//
// where a multiplier of an upper bound is positive and one of a lower bound negative.
func Dual(p *conic.Problem) (*conic.Problem, error) {
	e := &Editor{Problem: conic.Problem{Name: p.Name, Constant: p.Constant, RowCones: p.VarCones}}
	ofRow := e.rowMultipliers(p)
	inCone := members(p.VarCones, p.Vars())
	for j, c := range p.Cost {
		lower, upper := p.Lower[j], p.Upper[j]
		switch { // the multiplier of a bound at zero is the row's slack
		case inCone[j]:
			e.AddRow(c, math.Inf(1))
		case lower == 0:
			e.AddRow(c, math.Inf(1))
			lower = math.Inf(-1)
		case upper == 0:
			e.AddRow(math.Inf(-1), c)
			upper = math.Inf(1)
		default:
			e.AddRow(c, c)
		}
		for _, w := range e.multipliers(lower, upper) {
			e.Set(j, w.index, w.sign)
		}
		index, values := p.A.Col(j)
		for k, i := range index {
			for _, y := range ofRow[i] {
				e.Set(j, y.index, y.sign*values[k])
			}
		}
	}
	for _, b := range p.LMIs {
		e.Matrices = append(e.Matrices, mapTerms(b, 1, func(j int) []multiplier { return []multiplier{{j, -1}} }))
	}
	for _, b := range p.Matrices {
		e.LMIs = append(e.LMIs, mapTerms(b, -1, func(i int) []multiplier { return ofRow[i] }))
	}
	return e.Finish()
}

// rowMultipliers adds the dual variables of p's rows, and returns each row's.
func (e *Editor) rowMultipliers(p *conic.Problem) [][]multiplier {
	ofRow := make([][]multiplier, p.Rows())
	for _, cone := range p.RowCones {
		e.VarCones = append(e.VarCones, conic.Cone{Start: e.Vars(), Size: cone.Size, Rotated: cone.Rotated})
		for i := cone.Start; i < cone.Start+cone.Size; i++ {
			ofRow[i] = []multiplier{{e.AddVar(-p.RowLower[i], math.Inf(-1), math.Inf(1)), -1}}
		}
	}
	for i := range ofRow {
		if ofRow[i] == nil {
			ofRow[i] = e.multipliers(p.RowLower[i], p.RowUpper[i])
		}
	}
	return ofRow
}

// multipliers adds a free variable for an equation, and otherwise a nonnegative
// one for each finite bound.
func (e *Editor) multipliers(lower, upper float64) (added []multiplier) {
	if lower == upper {
		return []multiplier{{e.AddVar(upper, math.Inf(-1), math.Inf(1)), 1}}
	}
	if !math.IsInf(lower, 0) {
		added = append(added, multiplier{e.AddVar(-lower, 0, math.Inf(1)), -1})
	}
	if !math.IsInf(upper, 0) {
		added = append(added, multiplier{e.AddVar(upper, 0, math.Inf(1)), 1})
	}
	return added
}

// mapTerms returns b with its fixed terms times fixedSign, and every other term
// moved to the images of its index.
func mapTerms(b conic.Block, fixedSign float64, images func(index int) []multiplier) conic.Block {
	terms, fixed := make([]conic.Term, 0, len(b.Terms)), []multiplier{{conic.Fixed, fixedSign}}
	for _, t := range b.Terms {
		targets := fixed
		if t.Index != conic.Fixed {
			targets = images(int(t.Index))
		}
		for _, m := range targets {
			terms = append(terms, conic.Term{Index: int32(m.index), Row: t.Row, Col: t.Col, Value: m.sign * t.Value})
		}
	}
	b.Terms = terms
	return b
}

// members marks which of n variables or rows lie in one of the cones.
func members(cones []conic.Cone, n int) []bool {
	in := make([]bool, n)
	for _, cone := range cones {
		for k := 0; k < cone.Size; k++ {
			in[cone.Start+k] = true
		}
	}
	return in
}
