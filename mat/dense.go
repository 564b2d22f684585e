package mat

import (
	"fmt"
	"math/bits"
)

// Dense is a column-major matrix: entry (i, j) is Data[i+j*Stride]. It is a
// view, passed by value, and its copies share their entries.
type Dense struct {
	Rows, Cols, Stride int
	Data               []float64
}

// NewDense returns a zero matrix whose columns are contiguous: Stride is rows.
func NewDense(rows, cols int) Dense {
	return Dense{rows, cols, rows, make([]float64, rows*cols)}
}

// FromRows returns a new matrix with the given rows, which must be equally long.
func FromRows(rows [][]float64) Dense {
	if len(rows) == 0 {
		return Dense{}
	}
	d := NewDense(len(rows), len(rows[0]))
	for i, row := range rows {
		if len(row) != d.Cols {
			panic(fmt.Sprintf("mat: FromRows: row %d has %d entries, but row 0 has %d", i, len(row), d.Cols))
		}
		for j, v := range row {
			d.Set(i, j, v)
		}
	}
	return d
}

// At returns entry (i, j).
func (d Dense) At(i, j int) float64 { return d.Data[i+j*d.Stride] }

// Set makes v entry (i, j).
func (d Dense) Set(i, j int, v float64) { d.Data[i+j*d.Stride] = v }

// Col returns column j, which shares its entries with d.
func (d Dense) Col(j int) []float64 {
	if d.Rows == 0 {
		return nil
	}
	return d.Data[j*d.Stride:][:d.Rows]
}

// View returns the rows by cols part of d that begins at entry (i, j) and
// shares its entries with d.
func (d Dense) View(i, j, rows, cols int) Dense {
	if i|j|rows|cols|(d.Rows-i-rows)|(d.Cols-j-cols) < 0 {
		panic("mat: View reaches outside the matrix")
	}
	if rows == 0 || cols == 0 {
		return Dense{rows, cols, d.Stride, nil}
	}
	return Dense{rows, cols, d.Stride, d.Data[i+j*d.Stride:]}
}

// Zero sets every entry to 0.
func (d Dense) Zero() {
	if d.Stride == d.Rows {
		clear(d.Data[:d.Rows*d.Cols])
		return
	}
	for j := range d.Cols {
		clear(d.Col(j))
	}
}

// CopyFrom copies src, which must have the same shape, into d.
func (d Dense) CopyFrom(src Dense) {
	if d.Rows != src.Rows || d.Cols != src.Cols {
		panic(fmt.Sprintf("mat: CopyFrom: %dx%d into %dx%d", src.Rows, src.Cols, d.Rows, d.Cols))
	}
	if d.Stride == d.Rows && src.Stride == d.Rows {
		copy(d.Data[:d.Rows*d.Cols], src.Data[:d.Rows*d.Cols])
		return
	}
	for j := range d.Cols {
		copy(d.Col(j), src.Col(j))
	}
}

// CopyTransposed sets d to the transpose of src, which must not overlap it.
func (d Dense) CopyTransposed(src Dense) {
	if d.Rows != src.Cols || d.Cols != src.Rows {
		panic(fmt.Sprintf("mat: a %d by %d matrix is not the transpose of a %d by %d one", d.Rows, d.Cols, src.Rows, src.Cols))
	}
	d.check()
	src.check()
	src.extract(d.Data, d.Stride, span{0, d.Rows}, span{0, d.Cols}, true)
}

// Clone returns a copy of d with its own storage.
func (d Dense) Clone() Dense {
	c := NewDense(d.Rows, d.Cols)
	c.CopyFrom(d)
	return c
}

// MirrorLower copies the lower triangle of a square matrix onto the upper.
func (d Dense) MirrorLower() {
	if d.Rows != d.Cols {
		panic("mat: MirrorLower needs a square matrix")
	}
	d.check()
	d.mirror(span{0, d.Rows})
}

// mirror halves a diagonal block until it fits the cache.
func (d *Dense) mirror(s span) {
	if s.len() > mirrorOrder {
		mid := s.from + s.len()/2&^3
		d.mirror(span{s.from, mid})
		for j := mid; j < s.to; j += transposeCols {
			d.extract(d.Data[s.from+j*d.Stride:], d.Stride, span{s.from, mid}, s.piece(j, transposeCols), true)
		}
		d.mirror(span{mid, s.to})
		return
	}
	for j := s.from; j < s.to; j++ {
		for i := j + 1; i < s.to; i++ {
			d.Data[j+i*d.Stride] = d.Data[i+j*d.Stride]
		}
	}
}

func (d *Dense) empty() bool { return d.Rows == 0 || d.Cols == 0 }

// near reports whether d spans so little memory that its stride does no harm.
func (d *Dense) near() bool { return d.Stride*d.Cols <= nearSize }

// check panics unless all entries lie within Data. The kernels rely on it.
func (d *Dense) check() {
	high, last := bits.Mul(uint(d.Cols-1), uint(d.Stride))
	inside := high == 0 && uint(d.Rows) <= uint(len(d.Data)) && last <= uint(len(d.Data)-d.Rows)
	if !(inside && (d.Stride >= d.Rows || d.Cols == 1)) && !d.empty() {
		panic("mat: a matrix's Data or Stride is too small for its shape")
	}
}

// rescale multiplies d, or only its lower triangle, by beta, as a product does.
func (d *Dense) rescale(beta float64, lower bool) {
	for j := range d.Cols {
		col := d.Col(j)
		if lower {
			col = col[min(j, d.Rows):]
		}
		rescale(col, beta)
	}
}
