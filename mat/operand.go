package mat

import "github.com/symcone/symcone/mat/internal/kernel"

// A form says which entries of a Dense make up an operand.
type form uint8

const (
	general form = iota
	triangular
	symmetric
)

// An Operand is a Dense and a way to read it. Making one copies no entries.
type Operand struct {
	d          Dense
	form       form
	transposed bool
}

// Plain reads d as it is.
func (d Dense) Plain() Operand { return Operand{d: d} }

// T reads d transposed.
func (d Dense) T() Operand { return Operand{d: d, transposed: true} }

// Lower reads the square matrix d as lower triangular. Its upper triangle is
// ignored, and those zeros cost no arithmetic.
func (d Dense) Lower() Operand { return d.square(triangular) }

// Symmetric reads the square matrix d as symmetric, from its lower triangle.
func (d Dense) Symmetric() Operand { return d.square(symmetric) }

func (d Dense) square(f form) Operand {
	if d.Rows != d.Cols {
		panic("mat: a triangular or symmetric operand must be square")
	}
	return Operand{d: d, form: f}
}

// T returns the transpose of o, so that l.Lower().T() is upper triangular.
func (o Operand) T() Operand {
	o.transposed = !o.transposed && o.form != symmetric
	return o
}

func (o *Operand) shape() (rows, cols int) {
	if o.transposed {
		return o.d.Cols, o.d.Rows
	}
	return o.d.Rows, o.d.Cols
}

// strides returns the distances in Data between o's rows and between its columns.
func (o *Operand) strides() (down, across int) {
	if o.transposed {
		return o.d.Stride, 1
	}
	return 1, o.d.Stride
}

// support returns the columns, out of n, in which the given rows of o are not
// zero, taking a triangle to be upper or lower as told.
func (o *Operand) support(rows span, n int, upper bool) span {
	switch {
	case o.form != triangular:
		return span{0, n}
	case upper:
		return span{rows.from, n}
	}
	return span{0, rows.to}
}

// readableInPlace reports whether the general operand o, on the left of a
// product with the given number of columns, is best left unpacked.
func (o *Operand) readableInPlace(cols int) bool {
	return !o.transposed && (cols <= fewColumns || o.d.near())
}

// extract writes the given part of the stored matrix, or of its transpose, to
// dst by columns, with the zeros or mirrored entries that o's form implies.
func (o *Operand) extract(dst []float64, stride int, rows, cols span, transposed bool) {
	if o.form == symmetric {
		o.d.extractSymmetric(dst, stride, rows, cols)
		return
	}
	o.d.extract(dst, stride, rows, cols, transposed)
	if o.form == general {
		return
	}
	if transposed {
		for j := cols.from; j < min(cols.to, rows.to-1); j++ {
			clear(dst[(j-cols.from)*stride:][max(0, j+1-rows.from):rows.len()])
		}
		return
	}
	for j := max(cols.from, rows.from+1); j < cols.to; j++ {
		clear(dst[(j-cols.from)*stride:][:min(j, rows.to)-rows.from])
	}
}

func (d *Dense) extract(dst []float64, stride int, rows, cols span, transposed bool) {
	if rows.len() <= 0 || cols.len() <= 0 {
		return
	}
	var m kernel.Move
	m.Dst, m.DstStride, m.SrcStride = dst[:(cols.len()-1)*stride+rows.len()], stride, d.Stride
	if transposed {
		m.Src, m.Rows, m.Cols = d.Data[cols.from+rows.from*d.Stride:], cols.len(), rows.len()
		m.Transpose()
	} else {
		m.Src, m.Rows, m.Cols = d.Data[rows.from+cols.from*d.Stride:], rows.len(), cols.len()
		m.Copy()
	}
}

func (d *Dense) extractSymmetric(dst []float64, stride int, rows, cols span) {
	// From column split on, the part holds nothing below the diagonal.
	split := min(max(cols.from, rows.to-1), cols.to)
	d.extract(dst, stride, rows, span{cols.from, split}, false)
	if split < cols.to {
		d.extract(dst[(split-cols.from)*stride:], stride, rows, span{split, cols.to}, true)
	}
	for j := max(cols.from, rows.from+1); j < split; j++ {
		above, at := dst[(j-cols.from)*stride:][:j-rows.from], j+rows.from*d.Stride
		for i := range above {
			above[i] = d.Data[at]
			at += d.Stride
		}
	}
}
