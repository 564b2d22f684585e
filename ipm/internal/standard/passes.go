package standard

import "github.com/symcone/symcone/mat"

// passLength is the entries, of a vector or of A, that one thread takes at a
// time: some tens of microseconds.
const passLength = 1 << 15

// A pass is a loop over a long vector or over A, in pieces that the form's
// threads share. No sum spans two pieces.
type pass struct {
	piece          func(p *pass, from, to int)
	length, pieces int
	a              *mat.Sparse
	dst, x, y      []float64
	alpha, beta    float64
}

// Do does one piece.
func (p *pass) Do(i int, _ *mat.Workspace) {
	size := (p.length + p.pieces - 1) / p.pieces
	p.piece(p, min(i*size, p.length), min((i+1)*size, p.length))
}

func (f *Form) run(p pass, work int) {
	f.pass, f.pass.length, f.pass.pieces = p, len(p.dst), max(1, work/passLength)
	f.Workspace.Run(f.pass.pieces, &f.pass)
}

// Combine sets dst = alpha x + beta y.
func (f *Form) Combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	f.run(pass{dst: dst, x: x, y: y, alpha: alpha, beta: beta, piece: func(p *pass, from, to int) {
		mat.Combine(p.dst[from:to], p.alpha, p.x[from:to], p.beta, p.y[from:to])
	}}, len(dst))
}

// Apply sets dst = alpha A x + beta dst.
func (f *Form) Apply(dst []float64, alpha float64, x []float64, beta float64) {
	f.gather(f.ByRow, dst, alpha, x, beta)
}

// AddAdjoint adds alpha A'y to dst. Going by columns can be shared, but wastes
// time on a small problem, and on a matrix's many empty columns.
func (f *Form) AddAdjoint(dst []float64, alpha float64, y []float64) {
	if entries := len(f.A.Values); entries >= 2*passLength && entries >= 3*f.Dim {
		f.gather(f.A, dst, alpha, y, 1)
	} else {
		f.ByRow.MulVec(dst, alpha, y, 1)
	}
}

// gather sets dst = alpha a'x + beta dst.
func (f *Form) gather(a *mat.Sparse, dst []float64, alpha float64, x []float64, beta float64) {
	f.run(pass{a: a, dst: dst, x: x, alpha: alpha, beta: beta, piece: func(p *pass, from, to int) {
		part := *p.a
		part.Cols, part.Start = to-from, part.Start[from:to+1]
		part.MulTransVec(p.dst[from:to], p.alpha, p.x, p.beta)
	}}, len(a.Values))
}
