package dissect

import "github.com/symcone/symcone/chol/internal/graph"

// The sides on which a vertex can lie. No edge joins left and right.
const (
	left = iota
	right
	separator
)

// A level this small is split directly: from several seeds, since each try is
// cheap, and the best is often much better than the first.
const (
	coarsest = 60
	seeds    = 6
)

// A split gives each vertex of a level a side.
type split struct {
	*level
	side     []int32
	weights  [3]int32 // of the sides
	boundary []int32  // the separator's vertices
}

// separate returns the side of each vertex of g.
func separate(g graph.Graph) []int32 {
	r := &refiner{pull: make([]int32, g.Len())}
	return finestLevel(g).split(r).side
}

// split finds a separator of a coarser level, and improves it on this one.
func (l *level) split(r *refiner) *split {
	n := int32(l.Len())
	if n <= coarsest {
		return l.splitDirectly(r)
	}
	pair, pairs := l.match(2 * (l.total/coarsest + 1))
	if pairs > n-n/8 { // stars and isolated vertices do not coarsen
		return l.splitDirectly(r)
	}
	coarse := l.contract(pair, pairs).split(r)
	s := &split{level: l, side: pair, weights: coarse.weights}
	for v, p := range pair {
		if s.side[v] = coarse.side[p]; s.side[v] == separator {
			s.boundary = append(s.boundary, int32(v))
		}
	}
	r.refine(s)
	return s
}

// splitDirectly keeps the best of the splits that grow from a few seeds.
func (l *level) splitDirectly(r *refiner) *split {
	var best *split
	for k := range seeds {
		s := l.grow(int32(k * (l.Len() / seeds)))
		r.refine(s)
		if best == nil || cost(s.weights) < cost(best.weights) {
			best = s
		}
	}
	return best
}

// grow searches breadth first from the seed until the left side is as heavy as
// the right. The search's queue is the separator.
func (l *level) grow(seed int32) *split {
	s := &split{level: l, side: make([]int32, l.Len())}
	for v := range s.side {
		s.side[v] = right
	}
	s.weights[right] = l.total
	reach := func(v int32) {
		if s.side[v] == right {
			s.move(v, separator)
			s.boundary = append(s.boundary, v)
		}
	}
	for s.weights[left] < s.weights[right] {
		for ; len(s.boundary) == 0; seed = (seed + 1) % int32(l.Len()) {
			reach(seed)
		}
		v := s.boundary[0]
		s.boundary = s.boundary[1:]
		s.move(v, left)
		for _, u := range l.Neighbours(v) {
			reach(u)
		}
	}
	return s
}

func (s *split) move(v, to int32) {
	s.weights[s.side[v]] -= s.weight[v]
	s.weights[to] += s.weight[v]
	s.side[v] = to
}

// cost rates the weights of a split: a light separator is good, and so are
// sides of like weight.
func cost(weights [3]int32) float64 {
	a, b := float64(weights[left]), float64(weights[right])
	return (float64(weights[separator]) + 1) / ((a + 1) * (b + 1))
}
