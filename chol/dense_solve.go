package chol

import "github.com/symcone/symcone/mat"

const (
	// A triangle of up to solveBlock columns is solved with on one thread.
	solveBlock = 256
	// A thread takes this many entries of a matrix at a time: some microseconds.
	pieceEntries = 1 << 15
)

// A vectorProduct subtracts from y the product of x with a matrix, or with its
// transpose. That takes as long as reading the matrix, which threads do faster.
// Its pieces do not depend on their number.
type vectorProduct struct {
	a          mat.Dense
	transposed bool
	x, y       []float64
	size       int // of a piece of y
}

func (p *vectorProduct) subtract(w *mat.Workspace, y []float64, a mat.Dense, transposed bool, x []float64) {
	const unit = 8 // entries of y, which fill a cache line
	*p = vectorProduct{a, transposed, x, y, (pieceEntries/(len(x)+1)/unit + 1) * unit}
	if !transposed { // long columns stream best
		p.size = max(p.size, 4*solveBlock)
	}
	w.Run((len(y)+p.size-1)/p.size, p)
}

// Do does one piece.
func (p *vectorProduct) Do(i int, _ *mat.Workspace) {
	from := i * p.size
	y := p.y[from:min(from+p.size, len(p.y))]
	if p.transposed {
		mat.MulVec(y, -1, p.a.View(0, from, p.a.Rows, len(y)).T(), p.x, 1)
	} else {
		mat.MulVec(y, -1, p.a.View(from, 0, len(y), p.a.Cols).Plain(), p.x, 1)
	}
}

// solveForward sets x = L^-1 x.
func (p *vectorProduct) solveForward(w *mat.Workspace, l mat.Dense, x []float64) {
	for j, n := 0, len(x); j < n; j += solveBlock {
		end := min(j+solveBlock, n)
		mat.SolveVec(l.View(j, j, end-j, end-j).Lower(), x[j:end])
		p.subtract(w, x[end:], l.View(end, j, n-end, end-j), false, x[j:end])
	}
}

// solveBackward sets x = L^-T x.
func (p *vectorProduct) solveBackward(w *mat.Workspace, l mat.Dense, x []float64) {
	for end, n := len(x), len(x); end > 0; end -= solveBlock {
		j := max(end-solveBlock, 0)
		p.subtract(w, x[j:end], l.View(end, j, n-end, end-j), true, x[end:])
		mat.SolveVec(l.View(j, j, end-j, end-j).Lower().T(), x[j:end])
	}
}
