// Package mindegree orders a sparse symmetric matrix greedily, by the
// approximate minimum degree algorithm of Amestoy, Davis and Duff (1996), or by
// the approximate fill scores of Rothberg and Eisenstat (1998).
//
// Eliminating a vertex makes a clique of its neighbours. The quotient graph
// keeps that clique as one node, an element, and so never outgrows the matrix.
// The vertices not yet eliminated are its variables. Variables with the same
// neighbours merge into one, whose weight counts them.
package mindegree

import "github.com/symcone/symcone/chol/internal/graph"

// A Rule says which variable is eliminated next.
type Rule int

const (
	// Degree takes the variable with the fewest neighbours.
	Degree Rule = iota
	// MeanFill takes the variable that adds the fewest entries for each
	// vertex that it stands for.
	MeanFill
)

// score rates a variable with the given weight and degree, of whose neighbours
// clique are known to be adjacent to each other already.
func (r Rule) score(weight, degree, clique int32) float64 {
	d, c := float64(degree), float64(clique)
	if r == Degree {
		return d
	}
	return (d - c) * (d + c - 1) / float64(weight)
}

// A node is a variable until it is eliminated, and then an element.
type node struct {
	// A variable lists its elements and then the variables adjacent to it;
	// an element lists its variables. A node that is gone has length 0.
	start, length, elements int32

	weight  int32 // vertices in a variable, negated while it is in the front; else 0
	degree  int32 // a bound on the weight of a variable's neighbours; the weight of an element's variables
	outside int32 // the weight of an element's variables outside the front, if its stamp is current
	stamp   int32
	sibling int32 // the next in the ring of vertices that are eliminated together
}

type quotient struct {
	rule      Rule
	nodes     []node
	lists     []int32 // holds every node's list; its spare capacity takes new ones
	free      int32   // the vertices from here on are never eliminated
	remaining int32   // the weight of all variables
	clock     int32   // the last stamp given out
	queue     queue

	front  []int32 // the variables adjacent to the pivot
	hashes []uint32
	chain  []int32 // links the places in the front that share a slot
	slots  []int32
}

// Order returns an elimination order of the vertices 0 to free-1. The other
// vertices are taken to come later, but count in the degrees.
func Order(g graph.Graph, free int, rule Rule) []int32 {
	q := newQuotient(g, free, rule)
	order := make([]int32, 0, free)
	for p := q.queue.pop(); p != graph.None; p = q.queue.pop() {
		q.eliminate(p)
		order = append(order, p)
		for v := q.nodes[p].sibling; v != p; v = q.nodes[v].sibling {
			order = append(order, v)
		}
	}
	return order
}

func newQuotient(g graph.Graph, free int, rule Rule) *quotient {
	n, edges := g.Len(), len(g.Adjacent)
	q := &quotient{
		rule:      rule,
		nodes:     make([]node, n),
		lists:     append(make([]int32, 0, edges+edges/4+n), g.Adjacent...),
		free:      int32(free),
		remaining: int32(n),
	}
	q.queue.links = make([]link, free)
	for v := range int32(n) {
		degree := g.Start[v+1] - g.Start[v]
		q.nodes[v] = node{start: g.Start[v], length: degree, weight: 1, degree: degree, sibling: v}
		if v < q.free {
			q.queue.push(v, rule.score(1, degree, 0))
		}
	}
	return q
}

func (q *quotient) list(v *node) []int32 { return q.lists[v.start : v.start+v.length] }

// store gives node v a copy of list, in place of its old one if that is as long.
func (q *quotient) store(v *node, list []int32) {
	if int(v.length) >= len(list) {
		v.length = int32(copy(q.list(v), list))
		return
	}
	if len(q.lists)+len(list) > cap(q.lists) {
		v.length = 0
		q.compact(len(list))
	}
	v.start, v.length = int32(len(q.lists)), int32(len(list))
	q.lists = append(q.lists, list...)
}

// compact moves the lists in use to new storage, with room for extra entries
// and enough more to pay for the move.
func (q *quotient) compact(extra int) {
	used := extra
	for i := range q.nodes {
		used += int(q.nodes[i].length)
	}
	lists := make([]int32, 0, used+used/4+len(q.nodes))
	for i := range q.nodes {
		v := &q.nodes[i]
		list := q.list(v)
		v.start = int32(len(lists))
		lists = append(lists, list...)
	}
	q.lists = lists
}
