package text

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// Terms collects the entries of the symmetric matrices of some blocks, in any
// order and from either triangle.
type Terms struct{ list list[Term] }

// Add records an entry of the scanner's current line.
func (t *Terms) Add(s *Scanner, block, index, i, j int, value float64) {
	t.list.add(s, Term{int32(block), int32(index), int32(max(i, j)), int32(min(i, j)), value})
}

// Distribute gives each block its nonzero terms. If a position is given twice,
// it makes the scanner fail, with describe's words for the position.
func (t *Terms) Distribute(s *Scanner, blocks []conic.Block, describe func(Term) string) {
	counts, zeros := make([]int, len(blocks)), false
	for _, chunk := range t.list.chunks() {
		for _, e := range chunk {
			counts[e.Block]++
			zeros = zeros || e.Value == 0
		}
	}
	store := make([]conic.Term, t.list.count)
	for k, n := range counts {
		blocks[k].Terms, store = store[:0:n], store[n:]
	}
	for _, chunk := range t.list.chunks() {
		for _, e := range chunk {
			terms := &blocks[e.Block].Terms
			*terms = append(*terms, conic.Term{Index: e.Index, Row: e.Row, Col: e.Col, Value: e.Value})
		}
	}
	for k := range blocks {
		terms := blocks[k].Terms
		if at := firstRepeat(terms); at >= 0 {
			place := Term{Block: int32(k), Index: terms[at].Index, Row: terms[at].Row, Col: terms[at].Col}
			t.list.repeat(s, describe(place), func(e Term) bool { e.Value = 0; return e == place })
			return
		}
		if zeros {
			blocks[k].Terms = slices.DeleteFunc(terms, func(e conic.Term) bool { return e.Value == 0 })
		}
	}
}

// firstRepeat returns the first term whose position an earlier one has, or -1.
func firstRepeat(terms []conic.Term) int {
	if ordered(terms) {
		return -1
	}
	seen := make([]int32, 2<<bits.Len(uint(len(terms)))) // 1 + a term's number, or 0
	clear(seen)                                          // a fresh page that is read before it is written faults twice
	salt := rand.Uint64()
	for k, t := range terms {
		for at := mix(uint64(mix(uint64(t.Row)<<32^uint64(t.Col)^salt))<<32 ^ uint64(t.Index) ^ salt); ; at++ {
			slot := &seen[at&(len(seen)-1)]
			if *slot == 0 {
				*slot = int32(k + 1)
				break
			}
			if u := terms[*slot-1]; u.Index == t.Index && u.Row == t.Row && u.Col == t.Col {
				return k
			}
		}
	}
	return -1
}

// ordered reports whether the matrices follow each other, each one strictly by
// rows or by columns, as most files have them.
func ordered(terms []conic.Term) bool {
	byRows, byCols := true, true
	for k := 1; k < len(terms); k++ {
		a, b := &terms[k-1], &terms[k]
		if a.Index < b.Index {
			byRows, byCols = true, true
			continue
		}
		byRows = byRows && (a.Row < b.Row || a.Row == b.Row && a.Col < b.Col)
		byCols = byCols && (a.Col < b.Col || a.Col == b.Col && a.Row < b.Row)
		if a.Index > b.Index || !byRows && !byCols {
			return false
		}
	}
	return true
}
