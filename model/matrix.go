package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/symcone/symcone/mat"
)

// Matrix is a real or complex matrix of expressions. It never changes, and its
// zeros cost nothing.
type Matrix struct {
	rows, cols int
	entries    []entry // by column, then by row
	err        error   // a misuse that it came from
}

type entry struct {
	row, col int
	re, im   Expr
}

func (e entry) adjoint() entry { return entry{e.col, e.row, e.re, e.im.Scale(-1)} }

func (e entry) isZero() bool { return e.re == Expr{} && e.im == Expr{} }

func byPosition(a, b entry) int {
	if a.col != b.col {
		return cmp.Compare(a.col, b.col)
	}
	return cmp.Compare(a.row, b.row)
}

// collect sorts entries, and sums those at one position, in place.
func collect(entries []entry) []entry {
	slices.SortFunc(entries, byPosition)
	sums := entries[:0]
	var re, im []Expr
	for k, e := range entries {
		re, im = append(re, e.re), append(im, e.im)
		if k+1 < len(entries) && byPosition(e, entries[k+1]) == 0 {
			continue
		}
		if len(re) > 1 {
			e.re, e.im = Sum(re...), Sum(im...)
		}
		if !e.isZero() {
			sums = append(sums, e)
		}
		re, im = re[:0], im[:0]
	}
	return sums
}

// MatrixOf returns the real matrix with the given rows.
func MatrixOf(rows ...Vector) Matrix {
	a := Matrix{rows: len(rows)}
	for i, row := range rows {
		if a.cols = len(rows[0]); len(row) != a.cols {
			return Matrix{err: fmt.Errorf("a matrix has rows of lengths %d and %d", a.cols, len(row))}
		}
		for j, e := range row {
			a.entries = append(a.entries, entry{row: i, col: j, re: e})
		}
	}
	a.entries = collect(a.entries)
	return a
}

// ConstMatrix returns a copy of a real matrix.
func ConstMatrix(d mat.Dense) Matrix {
	empty := d.Rows == 0 || d.Cols == 0
	if d.Rows < 0 || d.Cols < 0 || !empty && (d.Stride < d.Rows || len(d.Data) < d.Rows || (len(d.Data)-d.Rows)/d.Stride < d.Cols-1) {
		return Matrix{err: fmt.Errorf("a %d by %d matrix has a stride of %d and %d numbers", d.Rows, d.Cols, d.Stride, len(d.Data))}
	}
	nonzeros := 0
	for j := 0; j < d.Cols && !empty; j++ {
		for _, v := range d.Col(j) {
			if v != 0 {
				nonzeros++
			}
		}
	}
	a := Matrix{rows: d.Rows, cols: d.Cols, entries: make([]entry, 0, nonzeros)}
	for j := 0; j < d.Cols && !empty; j++ {
		for i, v := range d.Col(j) {
			if v != 0 {
				a.entries = append(a.entries, entry{row: i, col: j, re: Const(v)})
			}
		}
	}
	return a
}

// SparseMatrix returns a copy of a sparse real matrix.
func SparseMatrix(s *mat.Sparse) Matrix {
	if s == nil {
		return Matrix{err: errors.New("a sparse matrix is nil")}
	}
	if err := s.Validate(); err != nil {
		return Matrix{err: err}
	}
	if len(s.Values) != len(s.Index) {
		return Matrix{err: errors.New("a sparse matrix has no values")}
	}
	a := Matrix{rows: s.Rows, cols: s.Cols, entries: make([]entry, 0, len(s.Values))}
	for j := range s.Cols {
		rows, values := s.Col(j)
		for k, i := range rows {
			a.entries = append(a.entries, entry{row: i, col: j, re: Const(values[k])})
		}
	}
	return a
}

// Complex returns re + i*im.
func Complex(re, im Matrix) Matrix {
	return re.Add(im.mapped(func(e entry) entry { return entry{e.row, e.col, e.im.Scale(-1), e.re} }))
}

// Identity returns the identity matrix of order n.
func Identity(n int) Matrix {
	if n < 0 || n > mostEntries {
		return Matrix{err: fmt.Errorf("an identity matrix has order %d", n)}
	}
	a := Matrix{rows: n, cols: n, entries: make([]entry, n)}
	for i := range n {
		a.entries[i] = entry{row: i, col: i, re: Const(1)}
	}
	return a
}

// BlockMatrix returns the matrix with the given rows of blocks.
func BlockMatrix(blocks [][]Matrix) Matrix {
	var a Matrix
	for r, row := range blocks {
		height, width := 0, 0
		for _, b := range row {
			if b.err != nil {
				return b
			}
			if height = row[0].rows; b.rows != height {
				return Matrix{err: fmt.Errorf("row %d of a block matrix has blocks of heights %d and %d", r, height, b.rows)}
			}
			for _, e := range b.entries {
				a.entries = append(a.entries, entry{a.rows + e.row, width + e.col, e.re, e.im})
			}
			width += b.cols
		}
		if r > 0 && width != a.cols {
			return Matrix{err: fmt.Errorf("a block matrix has rows of widths %d and %d", a.cols, width)}
		}
		a.rows, a.cols = a.rows+height, width
	}
	a.entries = collect(a.entries)
	return a
}

// Size returns the numbers of rows and columns.
func (a Matrix) Size() (rows, cols int) { return a.rows, a.cols }

// search returns the place of the first entry that is not before (i, j).
func (a Matrix) search(i, j int) (int, bool) {
	return slices.BinarySearchFunc(a.entries, entry{row: i, col: j}, byPosition)
}

// find returns entry (i, j), which is spoiled if there is no such entry.
func (a Matrix) find(i, j int) entry {
	err := a.err
	if err == nil && (i < 0 || i >= a.rows || j < 0 || j >= a.cols) {
		err = fmt.Errorf("a %d by %d matrix has no entry (%d, %d)", a.rows, a.cols, i, j)
	}
	if err != nil {
		return entry{i, j, spoiled(err), spoiled(err)}
	}
	if k, found := a.search(i, j); found {
		return a.entries[k]
	}
	return entry{row: i, col: j}
}

// At returns the real part of entry (i, j).
func (a Matrix) At(i, j int) Expr { return a.find(i, j).re }

// ImagAt returns the imaginary part of entry (i, j).
func (a Matrix) ImagAt(i, j int) Expr { return a.find(i, j).im }

// Entries lists the real and imaginary parts that are not the constant 0, by
// columns. Their [Norm] is the Frobenius norm.
func (a Matrix) Entries() Vector {
	if a.err != nil {
		return spoiledVector(1, a.err)
	}
	v := make(Vector, 0, len(a.entries))
	for _, e := range a.entries {
		for _, part := range [2]Expr{e.re, e.im} {
			if part != (Expr{}) {
				v = append(v, part)
			}
		}
	}
	return v
}
