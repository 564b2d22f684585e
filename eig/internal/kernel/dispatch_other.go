//go:build !amd64 || purego

package kernel

func mul(y []float64, a *Symmetric, x []float64, first, last int) {
	mulPlain(y, a, x, first, last)
}

func updateMul(y []float64, a *Symmetric, x, v, w []float64, first, last int) {
	updateMulPlain(y, a, x, v, w, first, last)
}

func reflect(z []float64, stride, cols int, v []float64, tau float64) {
	reflectPlain(z, stride, cols, v, tau)
}

func rotate(z []float64, stride, rows int, rotations []Rotation) {
	rotatePlain(z, stride, rows, rotations)
}

func secular(sums *Sums, d, w []float64, origin, offset float64) {
	*sums = Sums{}
	secularPlain(sums, d, w, origin, offset)
}

func residue(d, origins, offsets []float64, pole float64) float64 {
	return residuePlain(d, origins, offsets, pole)
}

func quotients(dst, z, d []float64, origin, offset float64) float64 {
	return quotientsPlain(dst, z, d, origin, offset)
}
