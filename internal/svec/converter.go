package svec

import "github.com/symcone/symcone/mat"

// sharedOrder is the order from which a pass over a matrix repays more threads.
const sharedOrder = 160

// Converter makes passes over large square matrices on all threads of a
// workspace, a strip of columns each. Beside a multiply such a pass has few
// flops, but memory makes it slow.
type Converter struct {
	Workspace *mat.Workspace

	pass          func(c *Converter, left, right int)
	dst, src      mat.Dense
	packed, other []float64
	alpha         float64
}

// Do does one strip.
func (c *Converter) Do(i int, _ *mat.Workspace) { c.pass(c, i*tile, min((i+1)*tile, c.dst.Rows)) }

func (c *Converter) run(dst mat.Dense, pass func(c *Converter, left, right int)) {
	if c.dst, c.pass = dst, pass; dst.Rows >= sharedOrder {
		c.Workspace.Run((dst.Rows+tile-1)/tile, c)
	} else {
		pass(c, 0, dst.Rows)
	}
}

// Unpack is the function of that name.
func (c *Converter) Unpack(dst mat.Dense, x []float64) {
	c.packed = x[:Len(order(dst, x))]
	c.run(dst, func(c *Converter, left, right int) { unpackColumns(c.dst, c.packed, left, right) })
}

// UnpackWhole fills both triangles of dst from x.
func (c *Converter) UnpackWhole(dst mat.Dense, x []float64) {
	c.packed = x[:Len(order(dst, x))]
	c.run(dst, func(c *Converter, left, right int) {
		unpackColumns(c.dst, c.packed, left, right)
		c.mirrorColumns(left, right)
	})
}

// Mirror copies the lower triangle of a onto the upper.
func (c *Converter) Mirror(a mat.Dense) { c.run(a, (*Converter).mirrorColumns) }

func (c *Converter) mirrorColumns(left, right int) {
	a, width := c.dst, right-left
	a.View(left, left, width, width).MirrorLower()
	if below := a.Rows - right; below > 0 {
		a.View(left, right, width, below).CopyTransposed(a.View(right, left, below, width))
	}
}

// Transpose sets dst to the transpose of src.
func (c *Converter) Transpose(dst, src mat.Dense) {
	c.src = src
	c.run(dst, func(c *Converter, left, right int) {
		n, width := c.dst.Rows, right-left
		c.dst.View(0, left, n, width).CopyTransposed(c.src.View(left, 0, width, n))
	})
}

// Subtract subtracts x from dst, both packed matrices of the size of like.
func (c *Converter) Subtract(dst []float64, like mat.Dense, x []float64) {
	c.packed, c.other = dst[:Len(order(like, dst))], x
	c.run(like, func(c *Converter, left, right int) {
		from, to := Index(c.dst.Rows, left, left), Index(c.dst.Rows, right, right)
		mat.Axpy(c.packed[from:to], -1, c.other[from:to])
	})
}

// PackSum is the function of that name.
func (c *Converter) PackSum(dst []float64, alpha float64, a mat.Dense) {
	c.packed, c.alpha = dst[:Len(order(a, dst))], alpha
	c.run(a, func(c *Converter, left, right int) { packSumColumns(c.packed, c.alpha, c.dst, left, right) })
}
