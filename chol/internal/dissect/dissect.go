// Package dissect orders a sparse symmetric matrix by nested dissection (George,
// 1973). A separator is a set of vertices without which the graph falls in two
// parts. Eliminated last, it keeps all fill out from between the parts, which
// are ordered in the same way. Separators are found by the multilevel scheme of
// Karypis and Kumar (1998), and small parts are left to minimum degree.
package dissect

import (
	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/chol/internal/mindegree"
	"github.com/symcone/symcone/mat"
)

// Dissection stops at parts that are below either size. Deeper separators take
// as long to find as the first ones, and save almost nothing.
const (
	leafVertices = 200
	leafShare    = 64 // as a divisor of the graph's size
)

// A part is a range of the order whose vertices are known, but not yet their
// places within it.
type part []int32

// A dissection works on the parts of one depth side by side.
type dissection struct {
	graph    graph.Graph
	leafSize int
	parts    []part
	halves   []part // two for each part; empty if it is finished
	local    [][]int32
}

// Order returns an elimination order of g, which does not depend on w.
func Order(w *mat.Workspace, g graph.Graph) []int32 {
	order := graph.Identity(g.Len())
	d := &dissection{
		graph:    g,
		leafSize: max(leafVertices, g.Len()/leafShare),
		parts:    []part{order},
		local:    make([][]int32, max(w.Threads(), w.Worker()+1)),
	}
	for len(d.parts) > 0 {
		d.halves = make([]part, 2*len(d.parts))
		w.Run(len(d.parts), d)
		d.parts = d.parts[:0]
		for _, p := range d.halves {
			if len(p) > 0 {
				d.parts = append(d.parts, p)
			}
		}
	}
	return order
}

// Do splits or finishes part i.
func (d *dissection) Do(i int, w *mat.Workspace) {
	if d.local[w.Worker()] == nil {
		d.local[w.Worker()] = make([]int32, d.graph.Len())
	}
	p, local := d.parts[i], d.local[w.Worker()]
	if len(p) > d.leafSize {
		sides := separate(d.graph.Induced(p, local))
		bySide, start := graph.GroupBy(sides, 3)
		// A lopsided split gains little, and many would take quadratic time.
		const leastShare = 16
		if a, b := start[left+1], start[right+1]; int(min(a, b-a))*leastShare > len(p) {
			p.rearrange(bySide)
			d.halves[2*i], d.halves[2*i+1] = p[:a], p[a:b]
			return
		}
	}
	d.orderLeaf(p, local)
}

// orderLeaf uses minimum degree, which also sees the separators around p.
func (d *dissection) orderLeaf(p part, local []int32) {
	vertices := append([]int32(nil), p...)
	for _, v := range p {
		local[v] = 1
	}
	for _, v := range p {
		for _, u := range d.graph.Neighbours(v) {
			if local[u] == 0 {
				local[u] = 1
				vertices = append(vertices, u)
			}
		}
	}
	p.rearrange(mindegree.Order(d.graph.Induced(vertices, local), len(p)))
}

// rearrange puts p[from[k]] in place k, and uses up from.
func (p part) rearrange(from []int32) {
	for k, i := range from {
		from[k] = p[i]
	}
	copy(p, from)
}
