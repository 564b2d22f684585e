package model

import (
	"cmp"
	"fmt"
	"slices"
)

// mapped returns a with f applied to each entry.
func (a Matrix) mapped(f func(entry) entry) Matrix {
	a.entries = slices.Clone(a.entries)
	for k, e := range a.entries {
		a.entries[k] = f(e)
	}
	return a
}

// conform returns the error, if any, of an operation whose operands' sizes fit or not.
func conform(a, b Matrix, fit bool, operation string) error {
	err := cmp.Or(a.err, b.err)
	if err == nil && !fit {
		return fmt.Errorf("a %d by %d matrix and a %d by %d matrix have no %s", a.rows, a.cols, b.rows, b.cols, operation)
	}
	return err
}

func (a Matrix) sameSize(b Matrix) bool { return a.rows == b.rows && a.cols == b.cols }

// Add returns the sum of a and the others. It takes time for all their nonzeros,
// so a long sum is best given in one call.
func (a Matrix) Add(others ...Matrix) Matrix {
	columns, most := a.appendColumns(nil), len(a.entries)
	for _, b := range others {
		if err := conform(a, b, a.sameSize(b), "sum"); err != nil {
			return Matrix{err: err}
		}
		columns, most = b.appendColumns(columns), max(most, len(b.entries))
	}
	// A column at a time, since all operands together may be far larger than their sum.
	slices.SortStableFunc(columns, func(x, y []entry) int { return cmp.Compare(x[0].col, y[0].col) })
	a.entries = make([]entry, 0, most)
	var column []entry
	for k, part := range columns {
		if column = append(column, part...); k+1 == len(columns) || columns[k+1][0].col != part[0].col {
			a.entries, column = append(a.entries, collect(column)...), column[:0]
		}
	}
	return a
}

// appendColumns appends the entries of each column of a that has any.
func (a Matrix) appendColumns(columns [][]entry) [][]entry {
	start := 0
	for k, e := range a.entries {
		if k+1 == len(a.entries) || a.entries[k+1].col != e.col {
			columns, start = append(columns, a.entries[start:k+1]), k+1
		}
	}
	return columns
}

// Sub returns a - b.
func (a Matrix) Sub(b Matrix) Matrix { return a.Add(b.Scale(-1)) }

// Scale returns factor * a.
func (a Matrix) Scale(factor float64) Matrix { return a.Times(Const(factor)) }

// Times returns factor * a. One of the two must be constant.
func (a Matrix) Times(factor Expr) Matrix {
	return a.mapped(func(e entry) entry { return entry{e.row, e.col, e.re.times(factor), e.im.times(factor)} })
}

// T returns the transpose, conjugated if a is complex.
func (a Matrix) T() Matrix {
	t := a.mapped(entry.adjoint)
	t.rows, t.cols = a.cols, a.rows
	slices.SortFunc(t.entries, byPosition)
	return t
}

// Mul returns the matrix product ab. One of the two must be constant.
func (a Matrix) Mul(b Matrix) Matrix {
	if err := conform(a, b, a.cols == b.rows, "product"); err != nil {
		return Matrix{err: err}
	}
	product := Matrix{rows: a.rows, cols: b.cols}
	var column []entry
	for n, y := range b.entries {
		first, _ := a.search(0, y.row)
		for _, x := range a.entries[first:] {
			if x.col != y.row {
				break
			}
			e := entry{row: x.row, col: y.col, re: x.re.times(y.re)}
			if x.im != (Expr{}) || y.im != (Expr{}) {
				e.re, e.im = e.re.Sub(x.im.times(y.im)), x.re.times(y.im).Add(x.im.times(y.re))
			}
			column = append(column, e)
		}
		if n+1 == len(b.entries) || b.entries[n+1].col != y.col {
			product.entries, column = append(product.entries, collect(column)...), column[:0]
		}
	}
	return product
}

// MulVec returns the product av of a real matrix. One of the two must be constant.
func (a Matrix) MulVec(v Vector) Vector {
	if err := conform(a, Matrix{rows: len(v), cols: 1}, a.cols == len(v), "product"); err != nil {
		return spoiledVector(a.rows, err)
	}
	terms := make([][]Expr, a.rows)
	for _, e := range a.entries {
		if e.im != (Expr{}) {
			return spoiledVector(a.rows, errComplex)
		}
		terms[e.row] = append(terms[e.row], e.re.times(v[e.col]))
	}
	product := make(Vector, a.rows)
	for i := range product {
		product[i] = sumInPlace(terms[i])
	}
	return product
}

// Trace returns the real part of the trace.
func (a Matrix) Trace() Expr {
	if a.err == nil && a.rows != a.cols {
		return spoiled(fmt.Errorf("a %d by %d matrix has no trace", a.rows, a.cols))
	}
	return Identity(a.rows).Dot(a)
}

// Dot returns the real part of the trace of a.T() times b, which for real
// matrices is the sum of the products of their entries. One must be constant.
func (a Matrix) Dot(b Matrix) Expr {
	if err := conform(a, b, a.sameSize(b), "inner product"); err != nil {
		return spoiled(err)
	}
	if len(a.entries) > len(b.entries) {
		a, b = b, a
	}
	var terms []Expr
	for _, x := range a.entries {
		y := b.find(x.row, x.col)
		terms = append(terms, x.re.times(y.re), x.im.times(y.im))
	}
	return sumInPlace(terms)
}
