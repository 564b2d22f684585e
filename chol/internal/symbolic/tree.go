// Package symbolic finds the shape of a sparse Cholesky factor from the graph of
// the matrix: the order of elimination, its tree, and the dense panels in which
// the factor is stored. It never touches a number.
package symbolic

import "github.com/symcone/symcone/chol/internal/graph"

const none = graph.None

// A tree is the elimination tree of an ordering. Column k of the factor L
// eliminates vertex order[k].
type tree struct {
	order  []int32
	parent []int32 // the first row below the diagonal in each column, or none
	count  []int32 // the entries in each column, the diagonal included
	post   []int32 // the columns in postorder
	flops  float64
}

func newTree(g graph.Graph, order []int32) *tree {
	t := &tree{order: order}
	m := &permutedGraph{graph: g, order: order, column: graph.Inverse(order), list: make([]int32, len(order))}
	t.findParents(m)
	t.findPostorder()
	t.countColumns(m)
	t.flops = sumOfSquares(t.count)
	return t
}

func sumOfSquares(counts []int32) (sum float64) {
	for _, c := range counts {
		sum += float64(c) * float64(c)
	}
	return sum
}

// findParents is the algorithm of Liu (1986): an entry (k, j) makes k an
// ancestor of j, and so the parent of the root that j has so far.
func (t *tree) findParents(m *permutedGraph) {
	n := len(t.order)
	parent, shortcut := make([]int32, n), make([]int32, n)
	for k := range int32(n) {
		parent[k], shortcut[k] = none, k
		for _, j := range m.earlier(k) {
			for j < k {
				up := shortcut[j]
				shortcut[j] = k
				if up == j {
					parent[j] = k
					break
				}
				j = up
			}
		}
	}
	t.parent = parent
}

// findPostorder gives each subtree a range of its size, the root at its end.
func (t *tree) findPostorder() {
	n := len(t.parent)
	room := make([]int32, n) // first a subtree's size, then the end of its unused range
	for j, p := range t.parent {
		room[j]++
		if p != none {
			room[p] += room[j]
		}
	}
	t.post = make([]int32, n)
	forest := int32(n)
	for j := n - 1; j >= 0; j-- {
		end := &forest
		if p := t.parent[j]; p != none {
			end = &room[p]
		}
		size := room[j]
		room[j] = *end - 1
		t.post[room[j]] = int32(j)
		*end -= size
	}
}

// countColumns follows Gilbert, Ng and Peyton (1994). Row i of L is the union of
// the tree's paths from the entries of row i of the matrix up to i. Put +1 at
// each entry, -1 where its path meets that of the entry before it in postorder,
// and -1 above i: then the sum over j's subtree is 1 if row i reaches column j,
// and 0 if not.
func (t *tree) countColumns(m *permutedGraph) {
	n := len(t.order)
	count := make([]int32, n)
	previous := graph.Nones(n)  // each row's latest entry
	merged := graph.Identity(n) // leads from a finished column to its lowest unfinished ancestor
	for _, j := range t.post {
		if previous[j] == none {
			count[j]++ // row j is only its diagonal
		}
		rows := m.later(j)
		count[j] += int32(len(rows))
		for _, i := range rows {
			if previous[i] != none {
				count[find(merged, previous[i])]--
			}
			previous[i] = j
		}
		if p := t.parent[j]; p != none {
			merged[j] = p
			count[p] += count[j] - 1
		}
	}
	t.count = count
}

// find returns the root of j in a forest of disjoint sets, and halves the path.
func find(up []int32, j int32) int32 {
	for up[j] != j {
		up[j] = up[up[j]]
		j = up[j]
	}
	return j
}

// A permutedGraph lists neighbours by their columns. Whether a neighbour comes
// earlier or later is unpredictable, so it selects them by a sign bit, without a
// branch. Each list is valid until the next.
type permutedGraph struct {
	graph               graph.Graph
	order, column, list []int32
}

func (m *permutedGraph) earlier(k int32) []int32 { return m.neighbours(k, 0) }
func (m *permutedGraph) later(k int32) []int32   { return m.neighbours(k, 1) }

func (m *permutedGraph) neighbours(k int32, later uint32) []int32 {
	list, column, n := m.list, m.column, uint32(0)
	for _, v := range m.graph.Neighbours(m.order[k]) {
		j := column[v]
		list[n] = j
		n += uint32(j-k)>>31 ^ later
	}
	return list[:n]
}
