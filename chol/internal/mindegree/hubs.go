package mindegree

import (
	"slices"

	"github.com/symcone/symcone/chol/internal/graph"
)

// asleep, as a node's leading, marks a hub.
const asleep = -1

// A hub is a variable with far more neighbours than most. To update its list
// whenever one of them goes would take quadratic time. So it sleeps: it counts
// in the degrees of others but is not queued, and its list is kept aside and
// pruned now and then. It wakes when that list is short, or the queue is empty.
type hub struct {
	vertex              int32
	elements, variables []int32
	unpruned            int // elements added since the last pruning
}

// hubLength returns the length of list above which a variable is a hub.
func hubLength(g graph.Graph) int {
	const (
		least     = 100 // shorter lists are cheap to update
		overshoot = 10  // times the mean
	)
	return max(least, overshoot*(len(g.Adjacent)/max(g.Len(), 1)+1))
}

func (q *quotient) putToSleep(i int32) {
	v := &q.nodes[i]
	v.outside = int32(len(q.hubs))
	q.hubs = append(q.hubs, hub{vertex: i, variables: slices.Clone(q.list(v))})
	v.length, v.leading = 0, asleep
}

// hubsInFront counts those of an element.
func (q *quotient) hubsInFront(element *node) (count int32) {
	for _, i := range q.list(element)[:element.leading] {
		if v := &q.nodes[i]; v.weight < 0 && v.leading == asleep {
			count++
		}
	}
	return count
}

// tellHubs adds the new element p to the hubs of the front.
func (q *quotient) tellHubs(p int32) {
	const pruneEvery = 8 // a step pays for pruning this many entries
	for _, i := range q.frontHubs {
		if i >= q.free {
			continue
		}
		h := &q.hubs[q.nodes[i].outside]
		h.elements = append(h.elements, p)
		if h.unpruned++; h.unpruned*pruneEvery >= len(h.elements)+len(h.variables) {
			q.review(h, q.hubLength)
		}
	}
}

// review prunes a hub's list, and wakes it if at most limit entries are left.
func (q *quotient) review(h *hub, limit int) {
	h.elements = slices.DeleteFunc(h.elements, func(e int32) bool { return q.nodes[e].length == 0 })
	h.variables = slices.DeleteFunc(h.variables, func(j int32) bool { return q.nodes[j].weight == 0 })
	h.unpruned = 0
	if len(h.elements)+len(h.variables) > limit {
		return
	}
	degree := int64(0)
	for _, e := range h.elements {
		degree += int64(q.nodes[e].degree - 1)
	}
	for _, j := range h.variables {
		degree += int64(q.nodes[j].weight)
	}
	v := &q.nodes[h.vertex]
	v.leading, v.degree = int32(len(h.elements)), int32(min(degree, int64(q.remaining-1)))
	q.store(v, append(h.elements, h.variables...))
	q.queue.push(h.vertex, score(1, v.degree, 0))
	h.elements, h.variables = nil, nil
}

// wakeHubs wakes all that may be eliminated.
func (q *quotient) wakeHubs() {
	for k := range q.hubs {
		if h := &q.hubs[k]; h.vertex < q.free && q.nodes[h.vertex].leading == asleep {
			q.review(h, graph.MaxSize)
		}
	}
}
