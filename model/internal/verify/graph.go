package verify

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// graph holds the sizes of a problem's coefficients, between nodes: the things
// that can be scaled on their own without changing the problem. A node is a
// scalar, a whole cone, a matrix, or an entry of a diagonal matrix.
type graph struct {
	constraints, variables nodes
	links                  []link
}

// nodes numbers one side of the graph.
type nodes struct {
	scalar []int // the node of each row or variable
	blocks []conic.Block
	first  []int // each block's first node
	count  int
}

type link struct {
	constraint, variable int
	size                 float64
}

func newGraph(p *conic.Problem) *graph {
	g := &graph{constraints: newNodes(p.Rows(), p.RowCones, p.LMIs), variables: newNodes(p.Vars(), p.VarCones, p.Matrices)}
	g.links = make([]link, 0, len(p.A.Values))
	add := func(constraint, variable int, value float64) {
		if value != 0 {
			g.links = append(g.links, link{constraint, variable, math.Abs(value)})
		}
	}
	for j, variable := range g.variables.scalar {
		rows, values := p.A.Col(j)
		for k, i := range rows {
			add(g.constraints.scalar[i], variable, values[k])
		}
	}
	for k, b := range p.Matrices {
		for _, t := range b.Terms {
			if t.Index != conic.Fixed {
				add(g.constraints.scalar[t.Index], g.variables.ofEntry(k, int(t.Row)), t.Value)
			}
		}
	}
	for k, b := range p.LMIs {
		for _, t := range b.Terms {
			if t.Index != conic.Fixed {
				add(g.constraints.ofEntry(k, int(t.Row)), g.variables.scalar[t.Index], t.Value)
			}
		}
	}
	return g
}

func newNodes(scalars int, cones []conic.Cone, blocks []conic.Block) nodes {
	n := nodes{scalar: make([]int, scalars), blocks: blocks, first: make([]int, len(blocks)), count: scalars}
	for i := range n.scalar {
		n.scalar[i] = i
	}
	for _, c := range cones {
		for i := range c.Size {
			n.scalar[c.Start+i] = c.Start
		}
	}
	for k, b := range blocks {
		n.first[k] = n.count
		n.count = n.ofEntry(k, b.Order-1) + 1
	}
	return n
}

// ofEntry returns the node of an entry of block k: any one, unless it is diagonal.
func (n *nodes) ofEntry(k, entry int) int {
	if n.blocks[k].Kind == conic.Diagonal {
		return n.first[k] + entry
	}
	return n.first[k]
}

// each visits every number of one side of a point, with its node.
func (n *nodes) each(scalars []float64, matrices [][]float64, visit func(node int, value *float64)) {
	for i := range scalars {
		visit(n.scalar[i], &scalars[i])
	}
	for k, matrix := range matrices {
		for place := range matrix {
			visit(n.ofEntry(k, place), &matrix[place])
		}
	}
}
