package mindegree

import (
	"math/bits"

	"github.com/symcone/symcone/chol/internal/graph"
)

// explicit is the elimination graph itself, a bit for each pair of vertices. While
// that is small it is faster than the quotient graph, and its degrees are exact.
type explicit struct {
	words    int      // in a row
	rows     []uint64 // each vertex's neighbours and itself, eliminated ones too
	left     []uint64 // the vertices not yet eliminated
	leaders  []uint64 // those of them that have not merged into another
	vertices []vertex
	free     int32
	queue    queue

	clique []word  // the pivot's neighbours
	front  []int32 // the leaders among them
	slots  []int32
}

// A vertex is a leader until it merges into another with the same row.
type vertex struct {
	own, row tally // of itself with its followers, and of its row
	sibling  int32 // the next in the ring of vertices that are eliminated together
}

// A tally describes a set of vertices that are left. Its hash is the sum of theirs.
type tally struct {
	size int32
	hash uint64
}

func (t tally) plus(u tally) tally  { return tally{t.size + u.size, t.hash + u.hash} }
func (t tally) minus(u tally) tally { return tally{t.size - u.size, t.hash - u.hash} }

// A word is some bits of a row. Their hash is their value times the factor.
type word struct {
	at           int
	bits, factor uint64
}

func wordFactor(at int) uint64 {
	h := uint64(at+1) * golden
	return (h^h>>29)*golden | 1
}

const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio

func bitOf(v int32) (at int, bit uint64) { return int(v >> 6), 1 << (v & 63) }

func newExplicit(g graph.Graph, free int) *explicit {
	n := g.Len()
	words := (n + 63) / 64
	store := make([]uint64, (n+2)*words)
	x := &explicit{words: words, left: store[:words], leaders: store[words : 2*words], rows: store[2*words:],
		vertices: make([]vertex, n), free: int32(free)}
	x.queue.links = make([]link, free)
	for v := range int32(n) {
		at, bit := bitOf(v)
		x.left[at] |= bit
		x.vertices[v] = vertex{own: tally{1, bit * wordFactor(at)}, sibling: v}
	}
	copy(x.leaders, x.left)
	for v := range int32(n) {
		row, sum := x.row(v), x.vertices[v].own
		at, bit := bitOf(v)
		row[at] = bit
		for _, u := range g.Neighbours(v) {
			at, bit := bitOf(u)
			row[at] |= bit
			sum = sum.plus(x.vertices[u].own)
		}
		x.vertices[v].row = sum
		x.push(v, 1)
	}
	return x
}

func (x *explicit) row(v int32) []uint64 { return x.rows[int(v)*x.words:][:x.words] }

// push queues a leader that is in a clique of the given size.
func (x *explicit) push(i, clique int32) {
	if v := &x.vertices[i]; i < x.free {
		x.queue.push(i, score(v.own.size, v.row.size-v.own.size, clique-v.own.size))
	}
}

func (x *explicit) order() []int32 {
	order := make([]int32, 0, x.free)
	for p := x.queue.pop(); p != graph.None; p = x.queue.pop() {
		order = x.eliminate(order, p)
	}
	return order
}

// eliminate appends to the order p's vertices, and those of each leader that has
// no neighbour outside p's row.
func (x *explicit) eliminate(order []int32, p int32) []int32 {
	order = x.retire(order, p)
	x.fill(p)
	size, gone, front := x.vertices[p].row.size, x.vertices[p].own, x.front[:0]
	for _, i := range x.front {
		if v := &x.vertices[i]; v.row.size == size && i < x.free {
			order, gone = x.retire(order, i), gone.plus(v.own)
		} else {
			front = append(front, i)
		}
	}
	x.front = front
	x.mergeTwins()
	for _, i := range x.front {
		x.vertices[i].row = x.vertices[i].row.minus(gone)
		x.push(i, size-gone.size)
	}
	return order
}

// retire appends a leader and its followers to the order.
func (x *explicit) retire(order []int32, leader int32) []int32 {
	for v := leader; ; {
		at, bit := bitOf(v)
		x.left[at] &^= bit
		order = append(order, v)
		if v = x.vertices[v].sibling; v == leader {
			return order
		}
	}
}

// fill makes a clique of p's neighbours, and takes them off the queue.
func (x *explicit) fill(p int32) {
	x.clique, x.front = x.clique[:0], x.front[:0]
	for at, all := range x.row(p) {
		if all &= x.left[at]; all != 0 {
			x.clique = append(x.clique, word{at, all, wordFactor(at)})
			for rest := all & x.leaders[at]; rest != 0; rest &= rest - 1 {
				x.front = append(x.front, int32(64*at+bits.TrailingZeros64(rest)))
			}
		}
	}
	for _, i := range x.front {
		x.vertices[i].row = x.vertices[i].row.plus(unite(x.row(i), x.clique))
		if i < x.free {
			x.queue.remove(i)
		}
	}
}

// unite adds some words to a row, and returns the tally of what was new.
func unite(row []uint64, words []word) tally {
	size, hash := 0, uint64(0)
	for _, w := range words {
		added := w.bits &^ row[w.at]
		row[w.at] |= added
		size, hash = size+bits.OnesCount64(added), hash+added*w.factor
	}
	return tally{int32(size), hash}
}

// mergeTwins merges the leaders of the front that have the same row.
func (x *explicit) mergeTwins() {
	digits := bits.Len(uint(len(x.front))) + 1
	x.slots = append(x.slots[:0], make([]int32, 1<<digits)...) // a leader plus 1
	front := x.front[:0]
	for _, i := range x.front {
		v := &x.vertices[i]
		slot := v.row.hash * golden >> (64 - digits)
		for x.slots[slot] != 0 && !x.twins(x.slots[slot]-1, i) {
			slot = (slot + 1) & (1<<digits - 1)
		}
		if x.slots[slot] == 0 {
			x.slots[slot], front = i+1, append(front, i)
			continue
		}
		u := &x.vertices[x.slots[slot]-1]
		u.own, u.sibling, v.sibling = u.own.plus(v.own), v.sibling, u.sibling
		at, bit := bitOf(i)
		x.leaders[at] &^= bit
	}
	x.front = front
}

func (x *explicit) twins(i, j int32) bool {
	if x.vertices[i].row != x.vertices[j].row || (i < x.free) != (j < x.free) {
		return false
	}
	other := x.row(j)
	for at, all := range x.row(i) {
		if (all^other[at])&x.left[at] != 0 {
			return false
		}
	}
	return true
}
