package standard

import "github.com/symcone/symcone/mat"

// Point is an iterate of the homogeneous embedding, or a direction in it.
// Without the embedding an iterate has Tau = 1 and Kappa = 0.
type Point struct {
	X, Y, S    []float64
	Tau, Kappa float64
}

// NewPoint returns a zero point of the form's size.
func (f *Form) NewPoint() Point {
	long := Vectors(f.workspace, 2, f.Dim)
	return Point{X: long[0], Y: make([]float64, f.Rows), S: long[1]}
}

// CopyFrom sets p = q.
func (p *Point) CopyFrom(q *Point) {
	copy(p.X, q.X)
	copy(p.Y, q.Y)
	copy(p.S, q.S)
	p.Tau, p.Kappa = q.Tau, q.Kappa
}

// Copy is CopyFrom on all threads, for two iterates.
func (f *Form) Copy(dst, src *Point) {
	f.Combine(dst.X, 1, src.X, 0, src.X)
	f.Support.Combine(dst.S, 1, src.S, 0, src.S)
	copy(dst.Y, src.Y)
	dst.Tau, dst.Kappa = src.Tau, src.Kappa
}

// Add adds alpha d to p.
func (p *Point) Add(alpha float64, d *Point) {
	mat.Axpy(p.X, alpha, d.X)
	mat.Axpy(p.Y, alpha, d.Y)
	mat.Axpy(p.S, alpha, d.S)
	p.Tau += alpha * d.Tau
	p.Kappa += alpha * d.Kappa
}

// Export writes p/divisor in the caller's units and layout.
func (f *Form) Export(x, y, s []float64, p *Point, divisor float64) {
	primal, dual := f.PrimalScale/divisor, f.DualScale/divisor
	var d, w, toX, toS float64 // which seldom change within a matrix
	for j, scale := range f.ColScale {
		if scale != d || f.Weight[j] != w {
			d, w = scale, f.Weight[j]
			toX, toS = primal*d/w, dual/(d*w)
		}
		x[j], s[j] = toX*p.X[j], toS*p.S[j]
	}
	for i, place := range f.place {
		y[i] = p.Y[place] * (dual * f.RowScale[place])
	}
}

// Import sets p to a point of the caller's, with Tau = 1 and Kappa = 0.
func (f *Form) Import(p *Point, x, y, s []float64) {
	for j, d := range f.ColScale {
		p.X[j] = x[j] * f.Weight[j] / (f.PrimalScale * d)
		p.S[j] = s[j] * f.Weight[j] * d / f.DualScale
	}
	for i, place := range f.place {
		p.Y[place] = y[i] / (f.DualScale * f.RowScale[place])
	}
	p.Tau, p.Kappa = 1, 0
}
