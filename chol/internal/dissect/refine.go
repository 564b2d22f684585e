package dissect

const (
	// No move gives a side more than this share of the weight. Uneven sides
	// often allow much lighter separators.
	maxShare = 0.7
	// A pass gives up after moving the whole separator this many layers without
	// a gain, or after maxIdleMoves. Flattening a bulge takes many level moves.
	idleLayers   = 3
	maxIdleMoves = 2000
	// Passes beyond these gain too little.
	maxPasses = 12
)

// A refiner improves splits in the manner of Fiduccia and Mattheyses (1982). A
// move takes a vertex from the separator to one side, and pulls its neighbours
// on the other side into the separator.
type refiner struct {
	pull    []int32 // the weight that moving each vertex of the separator would pull in
	heap    gainHeap
	changed []int32 // the vertices in the order in which they changed side
}

// refine pushes the separator to and fro until neither way improves it.
func (r *refiner) refine(s *split) {
	to := int32(left)
	if s.weights[right] < s.weights[left] {
		to = right
	}
	for pass := 0; pass < maxPasses && (r.pass(s, to) || pass == 0); pass++ {
		to = left + right - to
	}
}

// pass makes the best move towards one side again and again, even at a loss,
// and then returns to the best split that it saw. It reports whether that is new.
func (r *refiner) pass(s *split, to int32) bool {
	from := left + right - to
	r.heap, r.changed = r.heap[:0], r.changed[:0]
	for _, v := range s.boundary {
		r.pull[v] = 0
		for _, u := range s.Neighbours(v) {
			if s.side[u] == from {
				r.pull[v] += s.weight[u]
			}
		}
		r.offer(s, v)
	}
	best, kept := cost(s.weights), 0
	patience := min(maxIdleMoves, idleLayers*len(s.boundary))
	for idle := 0; idle < patience && len(r.heap) > 0; {
		v := r.heap.pop()
		if s.side[v] != separator {
			continue // an older offer, of a smaller gain
		}
		if float64(s.weights[to]+s.weight[v]) > maxShare*float64(s.total) {
			break
		}
		s.move(v, to)
		r.changed = append(r.changed, v)
		for _, u := range s.Neighbours(v) {
			if s.side[u] == from {
				r.pullIn(s, u)
			}
		}
		idle++
		if c := cost(s.weights); c < best {
			best, kept, idle = c, len(r.changed), 0
		}
	}
	r.keep(s, kept, from)
	return kept > 0
}

func (r *refiner) offer(s *split, v int32) { r.heap.push(v, s.weight[v]-r.pull[v]) }

// pullIn moves u to the separator, which makes its neighbours there cheaper to move.
func (r *refiner) pullIn(s *split, u int32) {
	from := s.side[u]
	s.move(u, separator)
	r.changed = append(r.changed, u)
	r.pull[u] = 0
	for _, v := range s.Neighbours(u) {
		switch s.side[v] {
		case from:
			r.pull[u] += s.weight[v]
		case separator:
			r.pull[v] -= s.weight[u]
			r.offer(s, v)
		}
	}
	r.offer(s, u)
}

// keep undoes all but the first changes of a pass, and renews the boundary.
func (r *refiner) keep(s *split, kept int, from int32) {
	for k := len(r.changed) - 1; k >= kept; k-- {
		if v := r.changed[k]; s.side[v] == separator {
			s.move(v, from)
		} else {
			s.move(v, separator)
		}
	}
	// A vertex that changed and is in the separator changed once, to enter it.
	boundary := s.boundary[:0]
	for _, list := range [...][]int32{s.boundary, r.changed[:kept]} {
		for _, v := range list {
			if s.side[v] == separator {
				boundary = append(boundary, v)
			}
		}
	}
	s.boundary = boundary
}

// A gainHeap is a binary heap that yields a vertex of greatest gain. An item
// has the gain in its upper half and the vertex in its lower.
type gainHeap []int64

func (h *gainHeap) push(v, gain int32) {
	item := int64(gain)<<32 | int64(v)
	*h = append(*h, item)
	items := *h
	i := len(items) - 1
	for ; i > 0 && items[(i-1)/2] < item; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = item
}

func (h *gainHeap) pop() int32 {
	items := *h
	n := len(items) - 1
	top, item := items[0], items[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && items[child+1] > items[child] {
			child++
		}
		if items[child] <= item {
			break
		}
		items[i], i = items[child], child
	}
	items[i], *h = item, items[:n]
	return int32(top)
}
