package lower

import "github.com/symcone/symcone/model/internal/conic"

// split is the rewrite that replaces each block whose terms leave it block
// diagonal, up to a permutation, by its diagonal blocks. No data touch the
// entries between them, which can be zero on both the primal and the dual side.
type split struct {
	matrices, lmis []partition
	point          conic.Point
}

// partition is a block and its pieces. Those of order 1 make one diagonal piece.
type partition struct {
	whole   *conic.Block
	pieces  []conic.Block
	members [][]int // the rows of the whole that each piece has; nil if it is not split
}

func (f *Form) splitBlocks(p *conic.Problem) *conic.Problem {
	if len(p.Matrices)+len(p.LMIs) == 0 {
		return p
	}
	s, q := &split{}, *p
	s.matrices, q.Matrices = partitionAll(p.Matrices)
	s.lmis, q.LMIs = partitionAll(p.LMIs)
	f.rewrites = append(f.rewrites, s)
	return &q
}

func partitionAll(blocks []conic.Block) (parts []partition, pieces []conic.Block) {
	parts = make([]partition, len(blocks))
	for k := range blocks {
		parts[k] = partition{whole: &blocks[k], pieces: blocks[k : k+1]}
		if blocks[k].Kind != conic.Diagonal {
			parts[k].divide()
		}
		pieces = append(pieces, parts[k].pieces...)
	}
	return parts, pieces
}

// components returns the least row of each row's connected component in the
// graph of b's terms.
func components(b *conic.Block) []int {
	root := make([]int, b.Order)
	for i := range root {
		root[i] = i
	}
	find := func(i int) int {
		for root[i] != i {
			root[i] = root[root[i]]
			i = root[i]
		}
		return i
	}
	for _, t := range b.Terms {
		if t.Value != 0 {
			i, j := find(int(t.Row)), find(int(t.Col))
			root[max(i, j)] = min(i, j)
		}
	}
	for i := range root {
		root[i] = root[root[i]]
	}
	return root
}

func (p *partition) divide() {
	b := p.whole
	root, size := components(b), make([]int, b.Order)
	for _, r := range root {
		size[r]++
	}
	if size[0] == b.Order {
		return
	}
	p.pieces = nil
	piece, local, scalars := make([]int, b.Order), make([]int, b.Order), -1
	for i, r := range root {
		switch {
		case r < i:
			piece[i] = piece[r]
		case size[r] == 1 && scalars >= 0:
			piece[i] = scalars
		default:
			piece[i] = len(p.pieces)
			p.pieces, p.members = append(p.pieces, conic.Block{Kind: b.Kind}), append(p.members, nil)
			if size[r] == 1 {
				scalars, p.pieces[piece[i]].Kind = piece[i], conic.Diagonal
			}
		}
		k := piece[i]
		local[i] = p.pieces[k].Order
		p.pieces[k].Order++
		p.members[k] = append(p.members[k], i)
	}
	for _, t := range b.Terms {
		if t.Value != 0 {
			into := &p.pieces[piece[t.Row]]
			t.Row, t.Col = int32(local[t.Row]), int32(local[t.Col])
			into.Terms = append(into.Terms, t)
		}
	}
}

func (s *split) restore(q *conic.Point) *conic.Point {
	p := *q
	p.Matrices = join(&s.point.Matrices, s.matrices, q.Matrices)
	p.MatrixDuals = join(&s.point.MatrixDuals, s.matrices, q.MatrixDuals)
	p.Slacks = join(&s.point.Slacks, s.lmis, q.Slacks)
	p.LMIDuals = join(&s.point.LMIDuals, s.lmis, q.LMIDuals)
	return &p
}

// join assembles whole matrices from their pieces, in storage that it keeps.
func join(kept *[][]float64, parts []partition, pieces [][]float64) [][]float64 {
	if len(pieces) == 0 {
		return nil
	}
	if *kept == nil {
		*kept = make([][]float64, len(parts))
	}
	wholes := *kept
	for k, p := range parts {
		if p.members == nil {
			wholes[k] = pieces[0]
		} else if wholes[k] == nil {
			wholes[k] = make([]float64, p.whole.Dim())
		}
		for n, rows := range p.members {
			p.pieces[n].EachEntry(func(place int, t conic.Term) {
				t.Row, t.Col = int32(rows[t.Row]), int32(rows[t.Col])
				wholes[k][p.whole.Place(t)] = pieces[n][place]
			})
		}
		pieces = pieces[len(p.pieces):]
	}
	return wholes
}
