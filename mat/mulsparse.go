package mat

import (
	"fmt"

	"github.com/symcone/symcone/mat/internal/kernel"
)

// MulSparse sets C = A B for a sparse B. It does not need the rows in B's
// columns to rise.
func (w *Workspace) MulSparse(c, a Dense, b *Sparse) {
	if a.Cols != b.Rows || c.Rows != a.Rows || c.Cols != b.Cols || len(b.Start) != b.Cols+1 || len(b.Values) != len(b.Index) {
		panic(fmt.Sprintf("mat: a %dx%d matrix times a sparse %dx%d one into a %dx%d one", a.Rows, a.Cols, b.Rows, b.Cols, c.Rows, c.Cols))
	}
	c.check()
	a.check()
	if c.empty() || a.empty() {
		c.Zero()
		return
	}
	p := sparseProduct{c: c, a: a, b: *b}
	tasks := w.tasksFor(sparseCost * float64(c.Rows) * float64(b.Start[b.Cols]-b.Start[0]+b.Cols))
	if tasks == 1 {
		p.compute(w, region{span{0, c.Rows}, span{0, c.Cols}})
		return
	}
	shared := &w.team().sparse
	*shared = p
	// Tasks take whole blocks of rows, and share the columns only if those are few.
	blocks := ceilDiv(c.Rows, sparseRows)
	shared.strips = 1
	if blocks < 4*tasks {
		shared.strips = min(tasks, c.Cols)
	}
	w.Run(blocks*shared.strips, shared)
	*shared = sparseProduct{}
}

// A sparseProduct works on a block of rows at a time, whose sums for a column
// fit the registers, and whose part of A stays in the cache.
type sparseProduct struct {
	c, a   Dense
	b      Sparse
	strips int // the tasks that share a block's columns
}

func (p *sparseProduct) Do(i int, worker *Workspace) {
	block, strip := i/p.strips, i%p.strips
	cols := span{p.c.Cols * strip / p.strips, p.c.Cols * (strip + 1) / p.strips}
	p.compute(worker, region{span{0, p.c.Rows}.piece(block*sparseRows, sparseRows), cols})
}

func (p *sparseProduct) compute(w *Workspace, r region) {
	var k kernel.SparseProduct
	k.Start, k.Index, k.Values = p.b.Start[r.cols.from:r.cols.to+1], p.b.Index, p.b.Values
	k.Depth, k.CStride = p.a.Cols, p.c.Stride
	uses := (k.Start[r.cols.len()] - k.Start[0]) / k.Depth
	pack := uses >= sparseUses && p.a.Stride > sparseRows && !p.a.near()
	for i := r.rows.from; i < r.rows.to && !(i > 0 && w.Interrupted()); i += sparseRows {
		rows := r.rows.piece(i, sparseRows)
		k.Rows, k.C = rows.len(), p.c.Data[i+r.cols.from*p.c.Stride:]
		k.A, k.AStride = p.a.Data[i:], p.a.Stride
		if pack {
			k.AStride = roundUp(k.Rows, kernel.MaxTileCols)
			k.A = w.scratch(k.AStride * k.Depth)
			p.a.extract(k.A, k.AStride, rows, span{0, k.Depth}, false)
		}
		if !k.Run() {
			panic("mat: MulSparse: the sparse matrix has an offset or a row out of range")
		}
	}
}
