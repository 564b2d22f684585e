package mat

import (
	"fmt"

	"github.com/symcone/symcone/mat/internal/kernel"
)

// SolveLeft sets B = T^-1 B, where T is l.Lower() or l.Lower().T().
func (w *Workspace) SolveLeft(t Operand, b Dense) {
	t.checkTriangle(b.Rows)
	b.check()
	// T^-1 B is the transpose of B' T^-T.
	s := triangularSolve{x: b.T(), t: t.T()}
	s.run(w)
}

// SolveRight sets B = B T^-1, where T is l.Lower() or l.Lower().T().
func (w *Workspace) SolveRight(b Dense, t Operand) {
	t.checkTriangle(b.Cols)
	b.check()
	s := triangularSolve{x: b.Plain(), t: t}
	s.run(w)
}

func (o *Operand) checkTriangle(order int) {
	if o.form != triangular || o.d.Rows != order {
		panic(fmt.Sprintf("mat: this solve needs a triangular operand of order %d", order))
	}
	o.d.check()
}

// A triangularSolve sets X = X T^-1. It finds the columns of X in rising order
// if T is upper triangular, and in falling order if it is lower. Rows are
// independent, which is how the work is shared.
type triangularSolve struct {
	x, t  Operand
	tasks int // the shares that the rows are cut into
}

func (s *triangularSolve) run(w *Workspace) {
	m, n := s.x.shape()
	tasks := w.tasksFor(float64(m) * float64(n) * float64(n+2*kernel.MaxTileRows) / 2)
	switch {
	case m == 0 || n == 0:
	case tasks > 1 && (n <= solveOrder || m >= tasks*solveRows):
		shared := &w.team().solve
		*shared = *s
		shared.tasks = min(ceilDiv(m, kernel.MaxTileCols), tasks*ceilDiv(m, tasks*tallRows))
		w.Run(shared.tasks, shared)
		*shared = triangularSolve{}
	case n > solveOrder:
		s.halve(w)
	default:
		s.solveDirectly(w)
	}
}

// Do solves for the i-th share of the rows.
func (s *triangularSolve) Do(i int, worker *Workspace) {
	const unit = kernel.MaxTileCols
	m, _ := s.x.shape()
	edge := func(i int) int { return min(m, int(int64(ceilDiv(m, unit))*int64(i)/int64(s.tasks))*unit) }
	share := triangularSolve{x: s.x.T().columns(span{edge(i), edge(i + 1)}).T(), t: s.t}
	share.run(worker)
}

// halve solves with the two diagonal blocks of T in turn, and between them
// subtracts the first half's part from the second: X2 -= X1 T12.
func (s *triangularSolve) halve(w *Workspace) {
	n := s.t.d.Rows
	mid := roundUp(n/2, kernel.MaxTileRows)
	x1, x2 := s.x.columns(span{0, mid}), s.x.columns(span{mid, n})
	t1, t2, coupling := s.t, s.t, Operand{d: s.t.d.View(mid, 0, n-mid, mid), transposed: s.t.transposed}
	t1.d, t2.d = s.t.d.View(0, 0, mid, mid), s.t.d.View(mid, mid, n-mid, n-mid)
	if !s.t.transposed {
		x1, x2, t1, t2 = x2, x1, t2, t1
	}
	(&triangularSolve{x: x1, t: t1}).run(w)
	if w.Interrupted() {
		return
	}
	if s.x.transposed {
		w.Mul(x2.d, -1, coupling.T(), x1.T(), 1)
	} else {
		w.Mul(x2.d, -1, x1, coupling, 1)
	}
	(&triangularSolve{x: x2, t: t2}).run(w)
}

// columns returns some columns of a general operand.
func (o Operand) columns(s span) Operand {
	if o.transposed {
		return o.d.View(s.from, 0, s.len(), o.d.Cols).T()
	}
	return o.d.View(0, s.from, o.d.Rows, s.len()).Plain()
}

// solveDirectly works in place if X lies well, and otherwise on a packed copy
// of a few rows at a time.
func (s *triangularSolve) solveDirectly(w *Workspace) {
	d := &s.x.d
	m, n := s.x.shape()
	if !s.x.transposed && (n <= fewColumns || d.near()) {
		substitute(d.Data, m, d.Stride, &s.t)
		return
	}
	stride := min(solveRows, roundUp(m, kernel.MaxTileCols))
	packed := w.scratch(stride * n)
	for i := 0; i < m; i += stride {
		rows := span{0, m}.piece(i, stride)
		d.extract(packed, stride, rows, span{0, n}, s.x.transposed)
		substitute(packed, rows.len(), stride, &s.t)
		s.unpack(rows, packed, stride)
	}
}

// unpack writes rows of X back from their packed copy.
func (s *triangularSolve) unpack(rows span, packed []float64, stride int) {
	d, all := &s.x.d, span{0, s.t.d.Rows}
	source := Dense{rows.len(), all.len(), stride, packed}
	if !s.x.transposed {
		source.extract(d.Data[rows.from:], d.Stride, span{0, rows.len()}, all, false)
		return
	}
	// A few columns at a time stay in the cache, whatever their stride.
	for i := 0; i < rows.len(); i += transposeCols {
		source.extract(d.Data[(rows.from+i)*d.Stride:], d.Stride, all, span{0, rows.len()}.piece(i, transposeCols), true)
	}
}

// substitute sets X = X T^-1 a few columns at a time: a product subtracts what
// the known columns contribute, and a small substitution finishes them.
func substitute(x []float64, rows, stride int, t *Operand) {
	var tile kernel.Tile
	var sub kernel.Substitution
	n := t.d.Rows
	down, across := t.strides()
	height, width, _ := kernel.TileShape()
	tile.AStride, tile.CStride, tile.BDown, tile.BAcross = stride, stride, down, across
	tile.Alpha, tile.Beta, tile.Diagonal, tile.Ahead = -1, 1, kernel.Whole, x
	sub.X, sub.U, sub.Rows = x, t.d.Data, rows
	for done := 0; done < n; done += width {
		count := min(width, n-done)
		first, known, start, step := done, 0, done, 1
		if !t.transposed {
			first, known, start, step = n-done-count, n-done, n-done-1, -1
		}
		if done > 0 {
			tile.B, tile.Cols, tile.Depth = t.d.Data[known*down+first*across:], count, done
			for i := 0; i < rows; i += height {
				tile.A, tile.C, tile.Rows = x[i+known*stride:], x[i+first*stride:], min(height, rows-i)
				tile.Multiply()
			}
		}
		sub.Cols, sub.XAt, sub.XStride = count, start*stride, step*stride
		sub.UAt, sub.UDown, sub.UAcross = start*(down+across), step*down, step*across
		sub.Run()
	}
}
