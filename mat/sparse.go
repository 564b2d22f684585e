package mat

import (
	"fmt"
	"slices"
)

// Sparse is a matrix in compressed columns. For p from Start[j] to
// Start[j+1]-1, column j holds Values[p] in row Index[p], and these rows rise.
type Sparse struct {
	Rows, Cols   int
	Start, Index []int
	Values       []float64
}

// An Entry is one element of a sparse matrix.
type Entry struct {
	Row, Col int
	Value    float64
}

// NewSparse builds a matrix from entries in any order, in linear time. It keeps
// zeros. A position that is repeated or out of range is an error.
func NewSparse(rows, cols int, entries []Entry) (*Sparse, error) {
	if rows < 0 || cols < 0 {
		return nil, fmt.Errorf("mat: negative size %dx%d", rows, cols)
	}
	s := emptySparse(rows, cols, len(entries))
	for p, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
			return nil, fmt.Errorf("mat: entry %d at (%d, %d) is outside a %dx%d matrix", p, e.Row, e.Col, rows, cols)
		}
		s.Start[e.Col+1]++
	}
	next := s.openColumns()
	for _, e := range entries {
		s.Index[next[e.Col]], s.Values[next[e.Col]] = e.Row, e.Value
		next[e.Col]++
	}
	for j := range cols {
		if !slices.IsSorted(s.Index[s.Start[j]:s.Start[j+1]]) {
			s = s.Transpose().Transpose() // transposing sorts
			break
		}
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	return s, nil
}

func emptySparse(rows, cols, entries int) *Sparse {
	return &Sparse{rows, cols, make([]int, cols+1), make([]int, entries), make([]float64, entries)}
}

// openColumns turns the column lengths in Start[1:] into offsets. It returns a
// slice in which the caller advances each column's next free place; once all
// columns are full, Start is right.
func (s *Sparse) openColumns() (next []int) {
	next = s.Start[1:]
	offset := 0
	for j, length := range next {
		next[j] = offset
		offset += length
	}
	return next
}

// Validate reports the first way in which s breaks the rules of its type. It
// does not look at the values themselves.
func (s *Sparse) Validate() error {
	switch {
	case s == nil:
		return fmt.Errorf("mat: the sparse matrix is nil")
	case s.Rows < 0 || s.Cols < 0:
		return fmt.Errorf("mat: negative size %dx%d", s.Rows, s.Cols)
	case len(s.Start)-1 != s.Cols:
		return fmt.Errorf("mat: Start has length %d, want one more than the %d columns", len(s.Start), s.Cols)
	case s.Start[0] != 0 || s.Start[s.Cols] != len(s.Index):
		return fmt.Errorf("mat: Start runs from %d to %d, want 0 to len(Index) = %d", s.Start[0], s.Start[s.Cols], len(s.Index))
	case len(s.Values) != len(s.Index):
		return fmt.Errorf("mat: Values has length %d, but Index has %d", len(s.Values), len(s.Index))
	}
	for j := range s.Cols {
		if s.Start[j] > s.Start[j+1] || s.Start[j+1] > len(s.Index) {
			return fmt.Errorf("mat: Start[%d] = %d is outside %d to %d", j+1, s.Start[j+1], s.Start[j], len(s.Index))
		}
		previous := -1
		for _, i := range s.Index[s.Start[j]:s.Start[j+1]] {
			switch {
			case i < 0 || i >= s.Rows:
				return fmt.Errorf("mat: entry (%d, %d) is outside a %dx%d matrix", i, j, s.Rows, s.Cols)
			case i == previous:
				return fmt.Errorf("mat: entry (%d, %d) is given twice", i, j)
			case i < previous:
				return fmt.Errorf("mat: column %d has row %d after row %d; rows must rise", j, i, previous)
			}
			previous = i
		}
	}
	return nil
}

// Col returns the rows and values of column j, which share storage with s.
func (s *Sparse) Col(j int) ([]int, []float64) {
	from, to := s.Start[j], s.Start[j+1]
	return s.Index[from:to], s.Values[from:to]
}

// Transpose returns the transpose of s as a new matrix.
func (s *Sparse) Transpose() *Sparse {
	t := emptySparse(s.Cols, s.Rows, len(s.Index))
	for _, i := range s.Index {
		t.Start[i+1]++
	}
	next := t.openColumns()
	for j := range s.Cols {
		index, values := s.Col(j)
		for p, i := range index {
			t.Index[next[i]], t.Values[next[i]] = j, values[p]
			next[i]++
		}
	}
	return t
}

// Dense returns s as a new dense matrix.
func (s *Sparse) Dense() Dense {
	d := NewDense(s.Rows, s.Cols)
	for j := range s.Cols {
		index, values := s.Col(j)
		for p, i := range index {
			d.Set(i, j, values[p])
		}
	}
	return d
}

// MulVec sets y = alpha S x + beta y. With beta 0 it does not read y.
func (s *Sparse) MulVec(y []float64, alpha float64, x []float64, beta float64) {
	checkMulVec(len(y), s.Rows, s.Cols, len(x))
	rescale(y, beta)
	for j, v := range x {
		v *= alpha
		index, values := s.Col(j)
		for p, i := range index {
			y[i] += values[p] * v
		}
	}
}

// MulTransVec sets y = alpha S' x + beta y. With beta 0 it does not read y.
func (s *Sparse) MulTransVec(y []float64, alpha float64, x []float64, beta float64) {
	checkMulVec(len(y), s.Cols, s.Rows, len(x))
	rescale(y, beta)
	for j := range y {
		sum := 0.0
		index, values := s.Col(j)
		for p, i := range index {
			sum += values[p] * x[i]
		}
		y[j] += alpha * sum
	}
}

func checkMulVec(result, rows, cols, length int) {
	if result != rows || cols != length {
		panic(fmt.Sprintf("mat: a %dx%d matrix times a vector of length %d into one of length %d", rows, cols, length, result))
	}
}
