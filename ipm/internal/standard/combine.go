package standard

import "github.com/symcone/symcone/mat"

// passLength is the entries, of a vector or of A, that one thread takes at a
// time: some tens of microseconds.
const passLength = 1 << 15

// A combination is dst = alpha x + beta y, in pieces that threads share.
type combination struct {
	dst, x, y   []float64
	alpha, beta float64
}

// Do does one piece.
func (c *combination) Do(i int, _ *mat.Workspace) {
	from, to := i*passLength, min((i+1)*passLength, len(c.dst))
	mat.Combine(c.dst[from:to], c.alpha, c.x[from:to], c.beta, c.y[from:to])
}

// Combine sets dst = alpha x + beta y.
func (f *Form) Combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	if len(dst) < 2*passLength {
		mat.Combine(dst, alpha, x, beta, y)
		return
	}
	f.combination = combination{dst, x, y, alpha, beta}
	f.workspace.Run((len(dst)-1)/passLength+1, &f.combination)
}
