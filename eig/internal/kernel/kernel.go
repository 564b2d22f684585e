package kernel

// Mul adds to y the part of Ax that is stored in columns first to last-1, which touches no row
// above first's block. Both bounds must be multiples of Lanes.
func (a *Symmetric) Mul(y, x []float64, first, last int) {
	if a.check(first, last, min(len(y), len(x))) {
		mul(y, a, x, first, last)
	}
}

// UpdateMul subtracts vw' + wv' from columns first to last-1 and then does Mul, in one pass.
func (a *Symmetric) UpdateMul(y, x, v, w []float64, first, last int) {
	if a.check(first, last, min(len(y), len(x), len(v), len(w))) {
		updateMul(y, a, x, v, w, first, last)
	}
}

// check guards the assembly against a misshapen operand, and reports whether there is any work.
func (a *Symmetric) check(first, last, length int) bool {
	require(a.Order%Block == 0 && (first|last)%Lanes == 0 && first >= 0 && last <= a.Order &&
		length >= a.Order && len(a.Data) >= (last-1)*a.Stride+a.Order)
	return first < last
}

// Reflect multiplies cols columns of z by I - tau vv'. Their length is that of v, a positive
// multiple of Lanes.
func Reflect(z []float64, stride, cols int, v []float64, tau float64) {
	require(cols > 0 && len(v) > 0 && len(v)%Lanes == 0 && len(z) >= (cols-1)*stride+len(v))
	reflect(z, stride, cols, v, tau)
}

// Rotate applies rotation k to columns k and k+1 of z, for each k in turn. There must be at
// least one, and rows must be a positive multiple of Lanes.
func Rotate(z []float64, stride, rows int, rotations []Rotation) {
	require(len(rotations) > 0 && rows > 0 && rows%Lanes == 0 && len(z) >= len(rotations)*stride+rows)
	rotate(z, stride, rows, rotations)
}

// Secular sets sums for the poles d and positive weights w at x = origin + offset. It forms each
// d[i] - x as (d[i] - origin) - offset, which is accurate if origin is the pole nearest to x.
func Secular(sums *Sums, d, w []float64, origin, offset float64) {
	secular(sums, d, w[:len(d)], origin, offset)
}

// Residue returns the product of all (origins[j] + offsets[j] - pole), divided by that of the
// (d[j] - pole) that are not zero.
func Residue(d, origins, offsets []float64, pole float64) float64 {
	return residue(d, origins[:len(d)], offsets[:len(d)], pole)
}

// Quotients sets dst[i] = z[i] / (d[i] - origin - offset) and returns their sum of squares.
func Quotients(dst, z, d []float64, origin, offset float64) float64 {
	return quotients(dst[:len(d)], z[:len(d)], d, origin, offset)
}

func require(ok bool) {
	if !ok {
		panic("eig: misshapen operand of a kernel")
	}
}
