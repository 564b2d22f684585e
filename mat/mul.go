package mat

import (
	"fmt"

	"github.com/symcone/symcone/mat/internal/kernel"
)

// Mul sets C = alpha A B + beta C. With beta 0, what C held does not matter.
func (w *Workspace) Mul(c Dense, alpha float64, a, b Operand, beta float64) {
	w.multiply(&c, alpha, &a, &b, beta, false)
}

// MulLower is Mul for the entries of C on and below its diagonal, and leaves
// the others alone. C need not be square.
func (w *Workspace) MulLower(c Dense, alpha float64, a, b Operand, beta float64) {
	w.multiply(&c, alpha, &a, &b, beta, true)
}

// RankK sets the lower triangle of C to that of alpha A A' + beta C.
func (w *Workspace) RankK(c Dense, alpha float64, a Operand, beta float64) {
	b := a.T()
	w.multiply(&c, alpha, &a, &b, beta, true)
}

func (w *Workspace) multiply(c *Dense, alpha float64, a, b *Operand, beta float64, lower bool) {
	m, k := a.shape()
	if rows, n := b.shape(); rows != k || m != c.Rows || n != c.Cols {
		panic(fmt.Sprintf("mat: a %dx%d matrix times a %dx%d one into a %dx%d one", m, k, rows, n, c.Rows, c.Cols))
	}
	if c.empty() {
		return
	}
	c.check()
	a.d.check()
	b.d.check()
	work := float64(m) * float64(c.Cols) * float64(k)
	switch {
	case k == 0:
		c.rescale(beta, lower)
	case work < 2*taskWork && k <= blockDepth && a.form == general && b.form == general && a.readableInPlace(c.Cols):
		multiplyInPlace(c, alpha, &a.d, b, beta, lower)
	case max(m, c.Cols, k) <= smallOrder:
		w.multiplyExpanded(c, alpha, a, b, beta, lower)
	default:
		p := product{c: *c, a: *a, b: *b, alpha: alpha, beta: beta, depth: k, lower: lower}
		p.run(w, work)
	}
}

// multiplyExpanded writes out operands whose structure is too small to exploit.
func (w *Workspace) multiplyExpanded(c *Dense, alpha float64, a, b *Operand, beta float64, lower bool) {
	m, k := a.shape()
	buffer := w.scratch(k * (m + c.Cols))
	if a.form != general || a.transposed {
		a.extract(buffer, m, span{0, m}, span{0, k}, a.transposed)
		a.d.Rows, a.d.Cols, a.d.Stride, a.d.Data = m, k, m, buffer
	}
	if b.form != general {
		b.extract(buffer[m*k:], k, span{0, k}, span{0, k}, false)
		b.d.Stride, b.d.Data = k, buffer[m*k:]
	}
	multiplyInPlace(c, alpha, &a.d, b, beta, lower)
}

// multiplyInPlace is the short way for small general products: it neither packs
// nor splits.
func multiplyInPlace(c *Dense, alpha float64, a *Dense, b *Operand, beta float64, lower bool) {
	var t kernel.Tile
	t.Depth, t.AStride, t.CStride, t.Alpha, t.Beta = a.Cols, a.Stride, c.Stride, alpha, beta
	t.BDown, t.BAcross = b.strides()
	t.Ahead, t.Diagonal = c.Data, kernel.Whole
	height, width, _ := kernel.TileShape()
	for j := 0; j < c.Cols; j += width {
		t.B, t.Cols = b.d.Data[j*t.BAcross:], min(width, c.Cols-j)
		i := 0
		if lower {
			i = j
		}
		for ; i < c.Rows; i += height {
			if lower {
				t.Diagonal = j - i
			}
			t.A, t.C, t.Rows = a.Data[i:], c.Data[i+j*c.Stride:], min(height, c.Rows-i)
			t.Multiply()
		}
	}
}
