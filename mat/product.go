package mat

import "github.com/symcone/symcone/mat/internal/kernel"

// A product is C = alpha A B + beta C, blocked after Goto and van de Geijn
// (2008): a block of A is packed to stay in the level-2 cache, and the whole of
// B passes it, a narrow panel at a time. Unlike theirs, B is packed only panel
// by panel, if at all, so threads share no buffer and never wait for each other.
//
// Tiles lie on a grid that starts at C's corner, and the blocks of terms depend
// on depth alone, so how C is shared out does not change any rounding.
type product struct {
	c           Dense
	a, b        Operand
	alpha, beta float64
	depth       int  // the columns of A
	lower       bool // only the lower triangle of C is wanted
}

// A span is the indices from, ..., to-1.
type span struct{ from, to int }

func (s span) len() int { return s.to - s.from }

func (s span) meet(t span) span { return span{max(s.from, t.from), min(s.to, t.to)} }

// piece returns the part of s that starts at from and has up to size indices.
func (s span) piece(from, size int) span { return span{from, min(from+size, s.to)} }

// evenSize returns the size, a multiple of unit, that cuts n > 0 into the fewest
// pieces of at most about limit, as evenly as it can.
func evenSize(n, limit, unit int) int {
	if n > limit {
		n = ceilDiv(n, ceilDiv(n, limit))
	}
	return roundUp(n, unit)
}

func roundUp(n, unit int) int { return ceilDiv(n, unit) * unit }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// termsOfRows returns the columns in which the given rows of A are not zero.
func (p *product) termsOfRows(rows span) span {
	return p.a.support(rows, p.depth, p.a.transposed)
}

// termsOfCols returns the rows in which the given columns of B are not zero.
func (p *product) termsOfCols(cols span) span {
	return p.b.support(cols, p.depth, !p.b.transposed)
}

// A block is the part of a product that one block of A takes part in.
type block struct {
	*product
	rows, terms span
	packedA     []float64 // tile after tile, each by columns; nil if A is read in place
	packedB     []float64 // room for one panel; nil if B is read in place
}

// compute does the product for one region of C, on the calling goroutine.
func (p *product) compute(w *Workspace, r region) {
	depth := evenSize(p.depth, blockDepth, 1)
	height := evenSize(r.rows.len(), blockSize/max(depth, blockDepth/4), kernel.MaxTileRows)
	sizeA, sizeB := height*depth, kernel.MaxTileCols*depth
	if p.a.form == general && p.a.readableInPlace(r.cols.len()) {
		sizeA = 0
	}
	if p.b.form == general && (!p.b.transposed || p.b.d.near() || height <= fewRows) {
		sizeB = 0
	}
	buffer := w.scratch(sizeA + sizeB)
	b := block{product: p, packedA: buffer[:sizeA], packedB: buffer[sizeA:]}
	_, width, _ := kernel.TileShape()
	for i := r.rows.from; i < r.rows.to; i += height {
		b.rows = r.rows.piece(i, height)
		cols := r.cols
		if p.lower {
			cols.to = min(cols.to, b.rows.to)
		}
		for k := 0; k < p.depth && cols.len() > 0; k += depth {
			if (k > 0 || i > r.rows.from) && w.Interrupted() {
				return
			}
			b.terms = span{0, p.depth}.piece(k, depth)
			if k > 0 && b.terms.meet(p.termsOfRows(b.rows)).meet(p.termsOfCols(cols)).len() <= 0 {
				continue
			}
			if sizeA > 0 {
				b.packA(cols)
			}
			for j := cols.from; j < cols.to; j += width {
				b.multiplyPanel(r.cols.piece(j, width))
			}
		}
	}
}

// packA packs what the given columns of C need of the block of A.
func (b *block) packA(cols span) {
	height, _, _ := kernel.TileShape()
	needed := b.terms.meet(b.termsOfCols(cols))
	for i := b.rows.from; i < b.rows.to; i += height {
		rows := b.rows.piece(i, height)
		if terms := needed.meet(b.termsOfRows(rows)); terms.len() > 0 && !(b.lower && rows.to <= cols.from) {
			b.a.extract(b.packedA[b.packedAt(i, terms.from, height):], height, rows, terms, b.a.transposed)
		}
	}
}

// packedAt returns the place in packedA of entry (i, k), where i begins a tile.
func (b *block) packedAt(i, k, height int) int {
	return (i-b.rows.from)*b.terms.len() + (k-b.terms.from)*height
}

// panel returns the given part of B, with its strides.
func (b *block) panel(terms, cols span) (data []float64, down, across int) {
	switch {
	case len(b.packedB) == 0:
		down, across = b.b.strides()
		return b.b.d.Data[terms.from*down+cols.from*across:], down, across
	case b.b.transposed || b.b.form == symmetric:
		b.b.extract(b.packedB, cols.len(), cols, terms, false)
		return b.packedB, cols.len(), 1
	}
	b.b.extract(b.packedB, terms.len(), terms, cols, false)
	return b.packedB, 1, terms.len()
}

// multiplyPanel adds the block's terms to a column of tiles of C.
func (b *block) multiplyPanel(cols span) {
	var t kernel.Tile
	var panel []float64
	ofCols := b.termsOfCols(cols)
	inPanel := b.terms.meet(ofCols).meet(b.termsOfRows(b.rows))
	if inPanel.len() > 0 {
		panel, t.BDown, t.BAcross = b.panel(inPanel, cols)
	} else if b.terms.from > 0 {
		return
	}
	t.Cols, t.CStride, t.Alpha, t.Diagonal = cols.len(), b.c.Stride, b.alpha, kernel.Whole
	height, _, lanes := kernel.TileShape()
	for i, count := b.rows.from, 0; i < b.rows.to; i += height {
		rows, first := b.rows.piece(i, height), i
		if b.lower {
			if rows.to <= cols.from {
				continue
			}
			first += max(0, cols.from-i) &^ (lanes - 1)
			t.Diagonal = cols.from - first
		}
		// Beta applies with a tile's first terms, or in the first block if it has none.
		all := ofCols.meet(b.termsOfRows(rows))
		terms := all.meet(b.terms)
		t.Depth, t.Beta = max(0, terms.len()), b.beta
		if t.Depth > 0 {
			if terms.from > all.from {
				t.Beta = 1
			}
			t.B = panel[(terms.from-inPanel.from)*t.BDown:]
			if len(b.packedA) > 0 {
				t.A, t.AStride = b.packedA[b.packedAt(i, terms.from, height)+first-i:], height
			} else {
				t.A, t.AStride = b.a.d.Data[first+terms.from*b.a.d.Stride:], b.a.d.Stride
			}
			t.Ahead, t.AheadStep = b.ahead(terms.from, cols, count)
			count++
		} else if all.len() > 0 || b.terms.from > 0 {
			continue
		}
		t.C, t.Rows = b.c.Data[first+cols.from*t.CStride:], rows.to-first
		t.Multiply()
	}
}

// ahead returns the line of B, from row k on, that a panel's n-th tile should
// fetch so that the next panel is in the cache when its turn comes.
func (b *block) ahead(k int, cols span, n int) (data []float64, step int) {
	d := &b.b.d
	at, step := k+(cols.to+n)*d.Stride, 1
	if b.b.transposed || b.b.form == symmetric && k < cols.to {
		// A row of the panel lies in at most two cache lines.
		at, step = cols.to+(1-n)*(cols.len()-1)+k*d.Stride, d.Stride
		n *= kernel.MaxTileCols / 2
	}
	if n >= cols.len() || at >= len(d.Data) {
		return d.Data, 0
	}
	return d.Data[at:], step
}
