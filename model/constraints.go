package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// Row identifies a scalar constraint, for [Solution.Dual].
type Row struct {
	owner *Model
	index int
}

// Cone identifies a second-order cone constraint, for [Solution.ConeDual].
type Cone struct {
	owner       *Model
	start, size int
}

// LMI identifies a linear matrix inequality, for [Solution.MatrixDual].
type LMI struct {
	owner *Model
	index int
}

// Equal requires left = right. Both must be linear.
func (m *Model) Equal(name string, left, right Expr) Row {
	return m.Between(name, left.Sub(right), 0, 0)
}

// AtMost requires left <= right, with left convex and right concave.
func (m *Model) AtMost(name string, left, right Expr) Row {
	return m.Between(name, left.Sub(right), math.Inf(-1), 0)
}

// AtLeast requires left >= right, with left concave and right convex.
func (m *Model) AtLeast(name string, left, right Expr) Row {
	return m.Between(name, left.Sub(right), 0, math.Inf(1))
}

// Between requires lower <= e <= upper. Either bound may be infinite.
func (m *Model) Between(name string, e Expr, lower, upper float64) Row {
	shape := affine
	if math.IsInf(lower, -1) {
		shape = convex
	} else if math.IsInf(upper, 1) {
		shape = concave
	}
	f, err := m.flatten(e, shape)
	i := m.handle().AddRow(name, f.terms, lower-f.constant, upper-f.constant)
	if err != nil {
		m.fail(m.handle().Draft().RowLabel(i), "", err)
	}
	return Row{m, i}
}

// SecondOrder requires t >= |v|, for linear t and v. It differs from bounding a
// [Norm] in having a dual value for each expression.
func (m *Model) SecondOrder(name string, t Expr, v Vector) Cone {
	return m.cone(name, slices.Concat(Vector{t}, v), false)
}

// Rotated requires 2pq >= |v|^2 with p, q >= 0, for linear p, q and v.
func (m *Model) Rotated(name string, p, q Expr, v Vector) Cone {
	return m.cone(name, slices.Concat(Vector{p, q}, v), true)
}

func (m *Model) cone(name string, members Vector, rotated bool) Cone {
	flat, err := m.flattenAll(members)
	m.fail("cone", name, err)
	return m.addCone(name, flat, rotated)
}

func (m *Model) addCone(name string, members []linear, rotated bool) Cone {
	p := m.handle().Draft()
	c := conic.Cone{Start: p.Rows(), Size: len(members), Rotated: rotated}
	for k, f := range members {
		m.handle().AddRow(subscript(name, k), f.terms, 0-f.constant, math.Inf(1))
	}
	p.RowCones = append(p.RowCones, c)
	return Cone{m, c.Start, c.Size}
}

// PSD requires a symmetric or Hermitian matrix of linear expressions to be
// positive semidefinite.
func (m *Model) PSD(name string, a Matrix) LMI {
	b, err := m.block(a)
	m.fail("matrix inequality", name, err)
	b.Name = name
	p := m.handle().Draft()
	p.LMIs = append(p.LMIs, b)
	return LMI{m, len(p.LMIs) - 1}
}

// block returns the terms of a's lower triangle.
func (m *Model) block(a Matrix) (conic.Block, error) {
	b := conic.Block{Order: a.rows}
	if a.err != nil {
		return b, a.err
	}
	if a.rows != a.cols || a.rows == 0 {
		return b, fmt.Errorf("the matrix is %d by %d", a.rows, a.cols)
	}
	if a.rows > mostEntries {
		return b, fmt.Errorf("the matrix has order %d, above the limit of %d", a.rows, mostEntries)
	}
	var size, skew extent
	for _, e := range a.entries {
		mirror := a.find(e.col, e.row).adjoint()
		for k, pair := range [2][2]Expr{{e.re, mirror.re}, {e.im, mirror.im}} {
			if pair[0] != pair[1] {
				difference, err := m.flatten(pair[0].Sub(pair[1]), affine)
				if err != nil {
					return b, fmt.Errorf("entry (%d, %d): %w", e.row, e.col, err)
				}
				skew.include(difference)
			}
			if t := conic.EntryAt(e.row, e.col, k == 1); t.Row > t.Col || t.Row == t.Col && !t.Imag {
				f, err := m.flatten(pair[0], affine)
				if err != nil {
					return b, fmt.Errorf("entry (%d, %d): %w", e.row, e.col, err)
				}
				size.include(f)
				appendTerms(&b, t, f)
			}
		}
	}
	const rounding = 1e-10 // what long sums in different orders may differ by
	if skew.constant > rounding*size.constant || skew.coefficient > rounding*size.coefficient {
		return b, errors.New("the matrix is not symmetric, or not Hermitian")
	}
	return b, nil
}

// appendTerms makes f the entry of b at the place of t.
func appendTerms(b *conic.Block, t conic.Term, f linear) {
	for _, c := range append(f.terms, conic.Coefficient{Var: conic.Fixed, Value: f.constant}) {
		if t.Index, t.Value = int32(c.Var), c.Value; t.Value != 0 {
			b.Terms = append(b.Terms, t)
			if t.Imag {
				b.Kind = conic.Hermitian
			}
		}
	}
}

// extent is the largest constant and coefficient of some linear functions.
type extent struct{ constant, coefficient float64 }

func (x *extent) include(f linear) {
	x.constant = max(x.constant, math.Abs(f.constant))
	for _, c := range f.terms {
		x.coefficient = max(x.coefficient, math.Abs(c.Value))
	}
}
