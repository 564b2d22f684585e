// Package graph holds the adjacency structure of a sparse symmetric matrix,
// which is all that orderings and symbolic analysis look at.
package graph

// MaxSize bounds the order and the entries of a pattern, so that 32-bit
// integers can index both triangles and leave the orderings room to work.
const MaxSize = 1 << 29

// A Graph is undirected and has no loops. Each edge is listed at both ends.
type Graph struct {
	Start    []int32 // vertex v's neighbours are Adjacent[Start[v]:Start[v+1]]
	Adjacent []int32
}

// FromLower returns the graph of the symmetric matrix whose lower triangle is
// given by compressed columns. If their rows rise, so do the neighbours.
func FromLower(start, index []int) Graph {
	n := len(start) - 1
	next := make([]int32, n+2) // next[v+1] is where v's next neighbour goes
	for j := range n {
		for _, i := range index[start[j]:start[j+1]] {
			if i != j {
				next[i+2]++
				next[j+2]++
			}
		}
	}
	Accumulate(next)
	adjacent := make([]int32, next[n+1])
	for j := range n {
		at := next[j+1]
		for _, i := range index[start[j]:start[j+1]] {
			if i != j {
				adjacent[at] = int32(i)
				at++
				adjacent[next[i+1]] = int32(j)
				next[i+1]++
			}
		}
		next[j+1] = at
	}
	return Graph{Start: next[:n+1], Adjacent: adjacent}
}

// Len returns the number of vertices.
func (g Graph) Len() int { return len(g.Start) - 1 }

// Neighbours returns the vertices adjacent to v.
func (g Graph) Neighbours(v int32) []int32 { return g.Adjacent[g.Start[v]:g.Start[v+1]] }

// Induced returns the subgraph on the given vertices, numbered in that order.
// The scratch local has a zero for each vertex of g, and is left so.
func (g Graph) Induced(vertices, local []int32) Graph {
	edges := int32(0)
	for k, v := range vertices {
		local[v] = int32(k) + 1
		edges += g.Start[v+1] - g.Start[v]
	}
	sub := Graph{Start: make([]int32, len(vertices)+1), Adjacent: make([]int32, 0, edges)}
	for k, v := range vertices {
		for _, u := range g.Neighbours(v) {
			if local[u] != 0 {
				sub.Adjacent = append(sub.Adjacent, local[u]-1)
			}
		}
		sub.Start[k+1] = int32(len(sub.Adjacent))
	}
	for _, v := range vertices {
		local[v] = 0
	}
	return sub
}
