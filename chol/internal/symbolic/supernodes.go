package symbolic

import "github.com/symcone/symcone/chol/internal/graph"

// What the parts of a supernode cost in one factorisation and the handful of
// solves that follow it, in units of the cost of a stored entry.
const (
	supernodeCost = 12   // loop set-up and mispredicted branches
	rowCost       = 1    // an indirect access in each solve
	scatterCost   = 0.25 // an entry of the update to later supernodes
	flopCost      = 0.01 // an operation in a dense kernel
)

// A supernode is a set of columns that are stored with the same rows.
type supernode struct {
	width, below int32   // its columns, and its rows below them
	waste        float32 // the cost of the zeros that it stores
}

// absorb returns s merged with a child, and whether that is worth while. The
// child's own waste counts against it, or else a chain would grow far beyond
// its best width, by steps that each look cheap.
func (s supernode) absorb(child supernode) (supernode, bool) {
	w, b := float64(child.width), float64(child.below)
	padded := float64(s.width + s.below)
	waste := float64(child.waste) + w*(padded-b)*(1+flopCost*(w+padded+b))
	saving := supernodeCost + rowCost*b + scatterCost*b*b/2
	return supernode{s.width + child.width, s.below, s.waste + float32(waste)}, waste < saving
}

// A partition groups the columns of a tree into supernodes, each known by its
// last column.
type partition struct {
	*tree
	free  int32       // the columns from here on keep their places
	up    []int32     // disjoint sets: leads from a column to its supernode
	nodes []supernode // valid at last columns
}

func newPartition(t *tree, free int) *partition {
	n := len(t.order)
	p := &partition{tree: t, free: int32(free), up: graph.Identity(n), nodes: make([]supernode, n)}
	for j, c := range t.count {
		p.nodes[j] = supernode{width: 1, below: c - 1}
	}
	p.mergeExact()
	p.mergeRelaxed()
	return p
}

// mergeExact joins each column to its parent if that stores no zero.
func (p *partition) mergeExact() {
	for j := range int32(len(p.up)) {
		k := p.parent[j]
		if k == none || p.count[j] != p.count[k]+1 || p.nodes[k].width > 1 {
			continue
		}
		if k < p.free || j >= p.free && k == j+1 {
			p.up[j] = k
			p.nodes[k].width += p.nodes[j].width
		}
	}
}

// mergeRelaxed joins a supernode to its parent where the zeros that this stores
// cost less than it saves (Ashcraft and Grimes, 1989). Parents choose from the
// leaves up, each trying first the children that have the most rows.
func (p *partition) mergeRelaxed() {
	n := len(p.up)
	child, sibling := graph.Nones(n), make([]int32, n)
	byCount, _ := graph.GroupBy(p.count, n+1)
	for _, j := range byCount {
		if k := p.parent[j]; p.up[j] == j && k != none && k < p.free {
			k = find(p.up, k)
			sibling[j], child[k] = child[k], j
		}
	}
	for k := range p.free {
		for j := child[k]; j != none; j = sibling[j] {
			if merged, good := p.nodes[k].absorb(p.nodes[j]); good {
				p.up[j], p.nodes[k] = k, merged
			}
		}
	}
}

// arrange returns the supernodes in postorder, and the vertices in an order that
// makes each supernode's columns adjacent, those with positive pivots first.
func (p *partition) arrange(negative []bool) (nodes []supernode, order []int32) {
	n := len(p.up)
	count := 0
	for j, k := range p.up {
		if int32(j) == k {
			count++
		}
	}
	nodes, order = make([]supernode, 0, count), make([]int32, n)
	next := make([]int32, n) // where a supernode's next column goes
	placed := int32(0)
	for _, j := range p.post {
		if p.up[j] == j && j < p.free {
			nodes = append(nodes, p.nodes[j])
			next[j] = placed
			placed += p.nodes[j].width
		}
	}
	for _, sign := range [...]bool{false, true} {
		for j, v := range p.order[:p.free] {
			if (negative != nil && negative[v]) == sign {
				k := find(p.up, int32(j))
				order[next[k]] = v
				next[k]++
			}
		}
	}
	for j := p.free; int(j) < n; j++ {
		order[j] = p.order[j]
		if p.up[j] == j {
			nodes = append(nodes, p.nodes[j])
		}
	}
	return nodes, order
}
