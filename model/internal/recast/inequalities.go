package recast

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// Unfold turns every matrix variable into a variable for each entry of its
// triangle, under an inequality. It returns p itself if there is none.
func Unfold(p *conic.Problem) (*conic.Problem, error) {
	if len(p.Matrices) == 0 {
		return p, nil
	}
	e := Edit(p)
	e.Matrices, e.LMIs = nil, slices.Clip(e.LMIs)
	for _, b := range p.Matrices {
		first, lmi := e.addEntries(b, math.Inf(-1)), conic.Block{Kind: b.Kind, Order: b.Order}
		for col := 0; col < b.Order; col++ {
			for row := col; row < b.Order && (row == col || b.Kind != conic.Diagonal); row++ {
				t := conic.NewTerm(0, row, col, 1)
				t.Index = int32(first + b.Place(t))
				lmi.Terms = append(lmi.Terms, t)
			}
		}
		e.LMIs = append(e.LMIs, lmi)
	}
	return e.Finish()
}

// affine is the function values'x[index] - bound.
type affine struct {
	index  []int
	values []float64
	bound  float64
}

// put makes scale*z the entry (row, col) of b.
func (z affine) put(b *conic.Block, row, col int, scale float64) {
	if z.bound != 0 {
		b.Terms = append(b.Terms, conic.NewTerm(conic.Fixed, row, col, -scale*z.bound))
	}
	for k, j := range z.index {
		b.Terms = append(b.Terms, conic.NewTerm(j, row, col, scale*z.values[k]))
	}
}

// Inequalities states every constraint of a problem without matrix variables as
// a linear matrix inequality: its own come first, then one for each cone, then a
// diagonal one for the bounds of rows and variables.
func Inequalities(p *conic.Problem) []conic.Block {
	rows, one := p.A.Transpose(), []float64{1}
	row := func(i int, bound float64) affine {
		index, values := rows.Col(i)
		return affine{index, values, bound}
	}
	variable := func(j int, bound float64) affine { return affine{[]int{j}, one, bound} }

	blocks := slices.Clone(p.LMIs)
	for _, cone := range p.RowCones {
		blocks = append(blocks, arrow(cone, func(i int) affine { return row(i, p.RowLower[i]) }))
	}
	for _, cone := range p.VarCones {
		blocks = append(blocks, arrow(cone, func(j int) affine { return variable(j, 0) }))
	}
	diagonal := conic.Block{Kind: conic.Diagonal}
	bound := func(z affine, sign float64) {
		if !math.IsInf(z.bound, 0) {
			z.put(&diagonal, diagonal.Order, diagonal.Order, sign)
			diagonal.Order++
		}
	}
	for i, inCone := range members(p.RowCones, p.Rows()) {
		if !inCone {
			bound(row(i, p.RowLower[i]), 1)
			bound(row(i, p.RowUpper[i]), -1)
		}
	}
	for j := range p.Cost {
		bound(variable(j, p.Lower[j]), 1)
		bound(variable(j, p.Upper[j]), -1)
	}
	if diagonal.Order > 0 {
		blocks = append(blocks, diagonal)
	}
	return blocks
}

// arrow returns the inequality that holds exactly when z lies in the cone:
//
//	[ z_0  w'    ]                    [ 2 z_0  w'    ]
//	[ w    z_0 I ]   or, if rotated,  [ w      z_1 I ]
//
// where w is the rest of z.
func arrow(cone conic.Cone, member func(int) affine) conic.Block {
	head, corner, least := 1, 1.0, 1
	if cone.Rotated {
		head, corner, least = 2, 2, 2
	}
	b := conic.Block{Kind: conic.Symmetric, Order: max(1+cone.Size-head, least)}
	member(cone.Start).put(&b, 0, 0, corner)
	for k := 1; k < b.Order; k++ {
		member(cone.Start+head-1).put(&b, k, k, 1)
		if at := head + k - 1; at < cone.Size {
			member(cone.Start+at).put(&b, k, 0, 1)
		}
	}
	return b
}
