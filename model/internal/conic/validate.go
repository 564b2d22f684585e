package conic

import (
	"errors"
	"fmt"
	"math"
)

// Validate reports the first way in which p breaks the rules of [Problem].
// Repeated terms of a block are not looked for.
func (p *Problem) Validate() error {
	n, m := p.Vars(), p.Rows()
	switch {
	case p.A == nil || p.A.Rows != m || p.A.Cols != n:
		return fmt.Errorf("the matrix of coefficients is not %d by %d", m, n)
	case len(p.Lower) != n || len(p.Upper) != n || len(p.RowUpper) != m,
		p.VarNames != nil && len(p.VarNames) != n, p.RowNames != nil && len(p.RowNames) != m:
		return errors.New("the bounds or names do not match the numbers of variables and rows")
	case !finite(p.Constant):
		return fmt.Errorf("the objective's constant is %v", p.Constant)
	}
	for j, c := range p.Cost {
		if !finite(c) {
			return fmt.Errorf("the cost of %s is %v", p.VarLabel(j), c)
		}
	}
	for j := range p.Cost {
		if !validBounds(p.Lower[j], p.Upper[j]) {
			return fmt.Errorf("%s has the bounds [%v, %v]", p.VarLabel(j), p.Lower[j], p.Upper[j])
		}
	}
	for i := range p.RowLower {
		if !validBounds(p.RowLower[i], p.RowUpper[i]) {
			return fmt.Errorf("%s has the bounds [%v, %v]", p.RowLabel(i), p.RowLower[i], p.RowUpper[i])
		}
	}
	if err := p.A.Validate(); err != nil {
		return err
	}
	return errors.Join(
		validateCones("variables", p.VarCones, n, func(j int) bool { return !finite(p.Lower[j]) && !finite(p.Upper[j]) }),
		validateCones("rows", p.RowCones, m, func(i int) bool { return finite(p.RowLower[i]) && !finite(p.RowUpper[i]) }),
		validateBlocks("matrix variable", p.Matrices, m),
		validateBlocks("matrix inequality", p.LMIs, n))
}

// VarLabel names variable j for a message.
func (p *Problem) VarLabel(j int) string { return label("variable", p.VarNames, j) }

// RowLabel names row i for a message.
func (p *Problem) RowLabel(i int) string { return label("row", p.RowNames, i) }

func label(what string, names []string, i int) string {
	if i < len(names) && names[i] != "" {
		return fmt.Sprintf("%s %q", what, names[i])
	}
	return fmt.Sprintf("%s %d", what, i)
}

func finite(v float64) bool { return v-v == 0 }

func validBounds(lower, upper float64) bool { return lower < math.Inf(1) && upper > math.Inf(-1) }

func validateCones(what string, cones []Cone, count int, boundsFit func(int) bool) error {
	end := 0
	for k, c := range cones {
		if c.Start < end || c.Size < 1 || c.Rotated && c.Size < 2 || c.Size > count-c.Start {
			return fmt.Errorf("cone %d on the %s is too small, overlaps another or is out of range", k, what)
		}
		end = c.Start + c.Size
		for i := c.Start; i < end; i++ {
			if !boundsFit(i) {
				return fmt.Errorf("cone %d on the %s has bounds on its member %d", k, what, i-c.Start)
			}
		}
	}
	return nil
}

func validateBlocks(what string, blocks []Block, indices int) error {
	for k, b := range blocks {
		if b.Order < 1 {
			return fmt.Errorf("%s %d has order %d", what, k, b.Order)
		}
		for _, t := range b.Terms {
			inside := t.Index >= Fixed && int(t.Index) < indices && 0 <= t.Col && t.Col <= t.Row && int(t.Row) < b.Order
			if !inside || b.Kind == Diagonal && t.Row != t.Col || t.Imag && (b.Kind != Hermitian || t.Row == t.Col) {
				return fmt.Errorf("%s %d has no place for entry (%d, %d) of its matrix %d", what, k, t.Row, t.Col, t.Index)
			}
			if !finite(t.Value) {
				return fmt.Errorf("%s %d has %v at entry (%d, %d)", what, k, t.Value, t.Row, t.Col)
			}
		}
	}
	return nil
}
