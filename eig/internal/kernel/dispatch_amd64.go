//go:build !purego

package kernel

import "github.com/symcone/symcone/internal/cpu"

func mul(y []float64, a *Symmetric, x []float64, first, last int) {
	switch cpu.Active {
	case cpu.AVX512:
		mulAVX512(&y[0], &a.Data[0], &x[0], a.Order, a.Stride, first, last)
	case cpu.AVX2:
		mulAVX2(&y[0], &a.Data[0], &x[0], a.Order, a.Stride, first, last)
	default:
		mulPlain(y, a, x, first, last)
	}
}

func updateMul(y []float64, a *Symmetric, x, v, w []float64, first, last int) {
	switch cpu.Active {
	case cpu.AVX512:
		updateMulAVX512(&y[0], &a.Data[0], &x[0], a.Order, a.Stride, first, last, &v[0], &w[0])
	case cpu.AVX2:
		updateMulAVX2(&y[0], &a.Data[0], &x[0], a.Order, a.Stride, first, last, &v[0], &w[0])
	default:
		updateMulPlain(y, a, x, v, w, first, last)
	}
}

// The other kernels work on short vectors or wait for the divider, so AVX2 serves them all.

func reflect(z []float64, stride, cols int, v []float64, tau float64) {
	if cpu.Active < cpu.AVX2 {
		reflectPlain(z, stride, cols, v, tau)
		return
	}
	reflectAVX2(&z[0], stride, cols, &v[0], len(v), tau)
}

func rotate(z []float64, stride, rows int, rotations []Rotation) {
	if cpu.Active < cpu.AVX2 {
		rotatePlain(z, stride, rows, rotations)
		return
	}
	rotateAVX2(&z[0], stride, rows, &rotations[0], len(rotations))
}

// whole returns how many of n entries go to a vector kernel. The rest go to the plain one.
func whole(n int) int {
	if cpu.Active < cpu.AVX2 {
		return 0
	}
	return n &^ (Lanes - 1)
}

func secular(sums *Sums, d, w []float64, origin, offset float64) {
	n := whole(len(d))
	if n > 0 {
		secularAVX2(sums, &d[0], &w[0], n, origin, offset)
	} else {
		*sums = Sums{}
	}
	secularPlain(sums, d[n:], w[n:], origin, offset)
}

func residue(d, origins, offsets []float64, pole float64) float64 {
	n := whole(len(d))
	product := residuePlain(d[n:], origins[n:], offsets[n:], pole)
	if n > 0 {
		product *= residueAVX2(&d[0], &origins[0], &offsets[0], n, pole)
	}
	return product
}

func quotients(dst, z, d []float64, origin, offset float64) float64 {
	n := whole(len(d))
	squares := quotientsPlain(dst[n:], z[n:], d[n:], origin, offset)
	if n > 0 {
		squares += quotientsAVX2(&dst[0], &z[0], &d[0], n, origin, offset)
	}
	return squares
}

//go:noescape
func mulAVX512(y, a, x *float64, order, stride, first, last int)

//go:noescape
func mulAVX2(y, a, x *float64, order, stride, first, last int)

//go:noescape
func updateMulAVX512(y, a, x *float64, order, stride, first, last int, v, w *float64)

//go:noescape
func updateMulAVX2(y, a, x *float64, order, stride, first, last int, v, w *float64)

//go:noescape
func reflectAVX2(z *float64, stride, cols int, v *float64, rows int, tau float64)

//go:noescape
func rotateAVX2(z *float64, stride, rows int, rotations *Rotation, count int)

//go:noescape
func secularAVX2(sums *Sums, d, w *float64, n int, origin, offset float64)

//go:noescape
func residueAVX2(d, origins, offsets *float64, n int, pole float64) float64

//go:noescape
func quotientsAVX2(dst, z, d *float64, n int, origin, offset float64) float64
