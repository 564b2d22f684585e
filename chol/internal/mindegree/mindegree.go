// Package mindegree orders a sparse symmetric matrix greedily, by the
// approximate minimum degree algorithm of Amestoy, Davis and Duff (1996). It
// turns their degrees into estimates of fill, as Rothberg and Eisenstat (1998)
// and Ng and Raghavan (1999) do.
//
// Eliminating a vertex makes a clique of its neighbours. The quotient graph
// keeps that clique as one node, an element, and so never outgrows the matrix.
// The vertices not yet eliminated are its variables. Variables with the same
// neighbours merge into one, whose weight counts them.
//
// A graph that is small or dense is kept explicitly instead, with the same scores.
package mindegree

import "github.com/symcone/symcone/chol/internal/graph"

// score estimates twice the growth in edges if a variable is eliminated: the
// pairs of its neighbours, less those within a clique that some are known to
// form, less the edges that leave with the vertices merged into it.
func score(weight, degree, clique int32) float64 {
	d, c := float64(degree), float64(clique)
	return max(0, d*(d-1)-c*(c-1)-2*d*float64(weight-1))
}

// A node is a variable until it is eliminated, and then an element.
type node struct {
	// A variable lists its elements and then the variables adjacent to it;
	// an element lists its hubs and then its other variables. The first part
	// has length leading. A node that is gone has length 0.
	start, length, leading int32

	weight  int32 // vertices in a variable, negated while it is in the front; else 0
	degree  int32 // a bound on the weight of a variable's neighbours; the weight of an element's variables
	outside int32 // the weight of an element's variables outside the front, if its stamp is current; a hub's index
	stamp   int32
	sibling int32 // the next in the ring of vertices that are eliminated together
}

type quotient struct {
	nodes     []node
	lists     []int32 // holds every node's list; its spare capacity takes new ones
	free      int32   // the vertices from here on are never eliminated
	remaining int32   // the weight of all variables
	clock     int32   // the last stamp given out
	queue     queue
	hubs      []hub
	hubLength int

	front     []int32 // the variables adjacent to the pivot, hubs apart
	frontHubs []int32
	hashes    []uint32
	chain     []int32 // links the places in the front that share a slot
	slots     []int32
}

// Order returns an elimination order of the vertices 0 to free-1. The other
// vertices are taken to come later, but count in the degrees.
func Order(g graph.Graph, free int) []int32 {
	if n := int64(g.Len()); n*n/64 <= wordsPerEdge*int64(len(g.Adjacent)) {
		return newExplicit(g, free).order()
	}
	return newQuotient(g, free).order()
}

// wordsPerEdge is the most that an explicit graph may take, for each end of an edge.
const wordsPerEdge = 3

func (q *quotient) order() []int32 {
	order := q.eliminateQueued(make([]int32, 0, q.free))
	q.wakeHubs()
	return q.eliminateQueued(order)
}

// eliminateQueued empties the queue, and appends its vertices to the order.
func (q *quotient) eliminateQueued(order []int32) []int32 {
	for p := q.queue.pop(); p != graph.None; p = q.queue.pop() {
		q.eliminate(p)
		order = append(order, p)
		for v := q.nodes[p].sibling; v != p; v = q.nodes[v].sibling {
			order = append(order, v)
		}
	}
	return order
}

func newQuotient(g graph.Graph, free int) *quotient {
	n, edges := g.Len(), len(g.Adjacent)
	q := &quotient{
		nodes:     make([]node, n),
		lists:     append(make([]int32, 0, edges+edges/4+n), g.Adjacent...),
		free:      int32(free),
		remaining: int32(n),
		hubLength: hubLength(g),
	}
	q.queue.links = make([]link, free)
	for v := range int32(n) {
		degree := g.Start[v+1] - g.Start[v]
		q.nodes[v] = node{start: g.Start[v], length: degree, weight: 1, degree: degree, sibling: v}
		if int(degree) > q.hubLength {
			q.putToSleep(v)
		} else if v < q.free {
			q.queue.push(v, score(1, degree, 0))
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
