package dissect

import "github.com/symcone/symcone/chol/internal/graph"

// A level is a graph whose vertices and edges each stand for several of the
// original's, as many as their weights.
type level struct {
	graph.Graph
	weight     []int32
	edgeWeight []int32 // beside Adjacent; nil if all are 1
	total      int32   // of the vertices' weights
}

func finestLevel(g graph.Graph) *level {
	l := &level{Graph: g, weight: make([]int32, g.Len()), total: int32(g.Len())}
	for v := range l.weight {
		l.weight[v] = 1
	}
	return l
}

func (l *level) weightOfEdge(e int32) int32 {
	if l.edgeWeight == nil {
		return 1
	}
	return l.edgeWeight[e]
}

// match pairs each vertex with the free neighbour across its heaviest edge, so
// that the edges left over are light, unless the pair would outweigh the limit.
// It returns each vertex's pair, and the number of pairs.
func (l *level) match(limit int32) (pair []int32, pairs int32) {
	pair = graph.Nones(l.Len())
	for v := range int32(l.Len()) {
		if pair[v] != graph.None {
			continue
		}
		mate, heaviest := v, int32(0)
		for e := l.Start[v]; e < l.Start[v+1]; e++ {
			u := l.Adjacent[e]
			if w := l.weightOfEdge(e); w > heaviest && pair[u] == graph.None && l.weight[u]+l.weight[v] <= limit {
				mate, heaviest = u, w
			}
		}
		pair[v], pair[mate] = pairs, pairs
		pairs++
	}
	return pair, pairs
}

// contract returns the level that has a vertex for each group.
func (l *level) contract(group []int32, groups int32) *level {
	members, first := graph.GroupBy(group, int(groups))
	c := &level{weight: make([]int32, groups), total: l.total}
	c.Start = make([]int32, groups+1)
	adjacent, edgeWeight := make([]int32, len(l.Adjacent)), make([]int32, len(l.Adjacent))
	latest := graph.Nones(int(groups)) // the last edge made to each group
	edges := int32(0)
	for g := range groups {
		begin := edges
		for _, v := range members[first[g]:first[g+1]] {
			c.weight[g] += l.weight[v]
			for e := l.Start[v]; e < l.Start[v+1]; e++ {
				h := group[l.Adjacent[e]]
				if h == g {
					continue
				}
				if latest[h] < begin {
					latest[h], adjacent[edges] = edges, h
					edges++
				}
				edgeWeight[latest[h]] += l.weightOfEdge(e)
			}
		}
		c.Start[g+1] = edges
	}
	c.Adjacent, c.edgeWeight = adjacent[:edges], edgeWeight[:edges]
	return c
}
