package symbolic

import (
	"math"

	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/chol/internal/mindegree"
)

// A vertex with more than denseFactor sqrt(n) neighbours would be eliminated
// late anyway, and make the ordering take quadratic time until then.
const denseFactor = 10

// bestTree orders the vertices 0 to free-1, and puts the others after them.
func bestTree(g graph.Graph, free int) *tree {
	n := g.Len()
	limit := int(denseFactor * math.Sqrt(float64(n)))
	sparse := make([]int32, 0, free)
	var late []int32
	for v := range int32(n) {
		if int(v) < free && len(g.Neighbours(v)) <= limit {
			sparse = append(sparse, v)
		} else {
			late = append(late, v)
		}
	}
	core := g
	if len(late) > 0 {
		core = g.Induced(sparse, make([]int32, n))
	}
	complete := func(order []int32) *tree {
		for k, v := range order {
			order[k] = sparse[v]
		}
		return newTree(g, append(order, late...))
	}
	return complete(mindegree.Order(core, core.Len(), mindegree.MeanFill))
}
