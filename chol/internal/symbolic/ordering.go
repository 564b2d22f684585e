package symbolic

import (
	"math"

	"github.com/symcone/symcone/chol/internal/dissect"
	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/chol/internal/mindegree"
	"github.com/symcone/symcone/mat"
)

const (
	// A vertex with more than denseFactor sqrt(n) neighbours, and denseShare of
	// all, would be eliminated late anyway, and says little about the others.
	denseFactor = 10
	denseShare  = 0.1

	// A band with no larger share of zeros than this is as good as any ordering.
	bandSlack = 0.05

	// Nested dissection takes about as long as this many flops of a
	// factorisation, for each vertex and for each end of an edge.
	dissectionPerVertex = 120_000
	dissectionPerEdge   = 15_000
	// Where it wins, it saves about a third of each of some 25 factorisations.
	dissectionSaving = 25.0 / 3
)

// bestTree orders the vertices 0 to free-1, and puts the others after them.
func bestTree(w *mat.Workspace, g graph.Graph, free int) *tree {
	n := g.Len()
	limit := int(max(denseFactor*math.Sqrt(float64(n)), denseShare*float64(n)))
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
	if isFullBand(core) {
		return complete(graph.Identity(core.Len()))
	}
	best := complete(mindegree.Order(core, core.Len()))
	price := dissectionPerVertex*float64(core.Len()) + dissectionPerEdge*float64(len(core.Adjacent))
	if dissectionSaving*sumOfSquares(best.count[:core.Len()]) > price {
		if t := complete(dissect.Order(w, core)); t.flops < best.flops {
			return t
		}
	}
	return best
}

// isFullBand reports whether the rows have few zeros between their first entries
// and the diagonal, which is where all the fill of the given order lies. The
// neighbours of each vertex must rise.
func isFullBand(g graph.Graph) bool {
	envelope := int64(0)
	for v := range int32(g.Len()) {
		if row := g.Neighbours(v); len(row) > 0 && row[0] < v {
			envelope += int64(v - row[0])
		}
	}
	return float64(envelope) <= (1+bandSlack)*float64(len(g.Adjacent)/2)
}
