// Package kernel holds the inner loops of the eigensolvers. Each has a plain Go version, which
// defines it, and a vector version that is used where the processor allows.
package kernel

const (
	// Block is the order of the diagonal blocks that a Symmetric stores in full.
	Block = 8
	// Lanes is the number of rows, or of columns, that the other kernels take at once.
	Lanes = 4
)

// A Symmetric is a column-major matrix whose order is a multiple of Block. It is stored in its
// lower triangle and in the whole of each diagonal block, so that every column begins and ends
// with a whole vector.
type Symmetric struct {
	Order, Stride int
	Data          []float64
}

// mulPlain adds to y the part of Ax that is stored in columns first to last-1.
func mulPlain(y []float64, a *Symmetric, x []float64, first, last int) {
	for j := first; j < last; j++ {
		top := j &^ (Block - 1)
		column := a.Data[j*a.Stride:][top:a.Order]
		xs, ys := x[top:][:len(column)], y[top:][:len(column)]
		xj, mirrored := x[j], 0.0
		for i, aij := range column[:Block] {
			ys[i] += aij * xj
		}
		for i := Block; i < len(column); i++ {
			ys[i] += column[i] * xj
			mirrored += column[i] * xs[i]
		}
		y[j] += mirrored
	}
}

// updateMulPlain subtracts vw' + wv' from columns first to last-1, and then does mulPlain.
func updateMulPlain(y []float64, a *Symmetric, x, v, w []float64, first, last int) {
	for j := first; j < last; j++ {
		top := j &^ (Block - 1)
		column := a.Data[j*a.Stride:][top:a.Order]
		vs, ws := v[top:][:len(column)], w[top:][:len(column)]
		vj, wj := v[j], w[j]
		for i := range column {
			column[i] -= vs[i]*wj + ws[i]*vj
		}
		mulPlain(y, a, x, j, j+1)
	}
}

// reflectPlain multiplies cols columns of z, each as long as v, by I - tau vv'.
func reflectPlain(z []float64, stride, cols int, v []float64, tau float64) {
	for j := range cols {
		column := z[j*stride:][:len(v)]
		dot := 0.0
		for i, vi := range v {
			dot += vi * column[i]
		}
		dot *= tau
		for i, vi := range v {
			column[i] -= dot * vi
		}
	}
}

// A Rotation replaces (x, y) by (C x + S y, C y - S x).
type Rotation struct{ C, S float64 }

// rotatePlain applies rotation k to columns k and k+1 of z, for each k in turn.
func rotatePlain(z []float64, stride, rows int, rotations []Rotation) {
	for k, r := range rotations {
		x, y := z[k*stride:][:rows], z[(k+1)*stride:][:rows]
		for i := range x {
			x[i], y[i] = r.C*x[i]+r.S*y[i], r.C*y[i]-r.S*x[i]
		}
	}
}

// Sums holds the sums of w_i / (d_i - x) over the poles d_i on each side of x, and their
// derivatives in x.
type Sums struct{ Left, Right, LeftSlope, RightSlope float64 }

// secularPlain adds the terms at x = origin + offset to sums. The weights must be positive.
func secularPlain(sums *Sums, d, w []float64, origin, offset float64) {
	for i, di := range d {
		inverse := 1 / (di - origin - offset)
		if term := w[i] * inverse; term < 0 {
			sums.Left += term
			sums.LeftSlope += term * inverse
		} else {
			sums.Right += term
			sums.RightSlope += term * inverse
		}
	}
}

// residuePlain returns the product of all (origins[j] + offsets[j] - pole), divided by that of
// the (d[j] - pole) that are not zero.
func residuePlain(d, origins, offsets []float64, pole float64) float64 {
	product := 1.0
	for j, dj := range d {
		gap := dj - pole
		if gap == 0 {
			gap = 1
		}
		product *= (origins[j] - pole + offsets[j]) / gap
	}
	return product
}

// quotientsPlain sets dst[i] = z[i] / (d[i] - origin - offset) and returns their sum of squares.
func quotientsPlain(dst, z, d []float64, origin, offset float64) (squares float64) {
	for i, di := range d {
		dst[i] = z[i] / (di - origin - offset)
		squares += dst[i] * dst[i]
	}
	return squares
}
