package mindegree

import (
	"math"
	"math/bits"
	"slices"

	"github.com/symcone/symcone/chol/internal/graph"
)

// eliminate turns the variable p into an element.
func (q *quotient) eliminate(p int32) {
	pivot := &q.nodes[p]
	q.remaining -= pivot.weight
	pivot.weight = 0
	q.gatherFront(pivot)
	q.measureElements()
	q.updateFront(p)
	q.mergeTwins()
	q.rescoreFront(pivot)
	pivot.leading = int32(len(q.frontHubs))
	q.front = slices.Insert(q.front, 0, q.frontHubs...)
	q.store(pivot, q.front)
	q.tellHubs(p)
}

// gatherFront collects the pivot's neighbours. Its elements lie wholly within
// the new one, which absorbs them.
func (q *quotient) gatherFront(pivot *node) {
	q.front, q.frontHubs = q.front[:0], q.frontHubs[:0]
	list := q.list(pivot)
	q.addToFront(list[pivot.leading:])
	for _, e := range list[:pivot.leading] {
		element := &q.nodes[e]
		q.addToFront(q.list(element))
		if element.length > pivot.length { // keep the larger space for the new list
			pivot.start, pivot.length = element.start, element.length
		}
		element.length = 0
	}
}

func (q *quotient) addToFront(variables []int32) {
	for _, i := range variables {
		if v := &q.nodes[i]; v.weight > 0 {
			v.weight = -v.weight
			if v.leading == asleep {
				q.frontHubs = append(q.frontHubs, i)
				continue
			}
			q.front = append(q.front, i)
			if i < q.free {
				q.queue.remove(i)
			}
		}
	}
}

// newStamp returns a stamp that no node bears.
func (q *quotient) newStamp() int32 {
	if q.clock == math.MaxInt32 {
		for i := range q.nodes {
			q.nodes[i].stamp = 0
		}
		q.clock = 0
	}
	q.clock++
	return q.clock
}

// measureElements finds how much of each element that meets the front lies
// outside it.
func (q *quotient) measureElements() {
	nodes, stamp := q.nodes, q.newStamp()
	for _, i := range q.front {
		v := &nodes[i]
		weight := -v.weight
		for _, e := range q.lists[v.start : v.start+v.leading] {
			element := &nodes[e]
			outside := element.outside
			if element.stamp != stamp {
				outside = element.degree
				if len(q.frontHubs) > 0 {
					outside -= q.hubsInFront(element)
				}
			}
			element.stamp, element.outside = stamp, outside-weight
		}
	}
}

// updateFront makes p an element of each variable in the front, drops from its
// list what p makes redundant, and bounds its degree outside the front. A
// variable with no neighbour outside is eliminated along with p.
func (q *quotient) updateFront(p int32) {
	nodes, front := q.nodes, q.front[:0]
	q.hashes = q.hashes[:0]
	for _, i := range q.front {
		v := &nodes[i]
		list := q.list(v)
		kept, degree, hash := 0, int64(0), uint32(0)
		for _, e := range list[:v.leading] {
			if element := &nodes[e]; element.length > 0 && element.outside > 0 {
				list[kept] = e
				kept++
				degree += int64(element.outside)
				hash += uint32(e)
			} else {
				element.length = 0
			}
		}
		elements := kept
		for _, j := range list[v.leading:] {
			if weight := nodes[j].weight; weight > 0 {
				list[kept] = j
				kept++
				degree += int64(weight)
				hash += uint32(j)
			}
		}
		if kept == 0 && i < q.free {
			q.remaining += v.weight
			q.join(p, i)
			continue
		}
		// There is room, for the list has lost p or an element of p.
		list[kept] = list[elements]
		list[elements] = p
		v.leading, v.length = int32(elements+1), int32(kept+1)
		v.degree = int32(min(int64(v.degree), degree))
		front = append(front, i)
		q.hashes = append(q.hashes, hash)
	}
	q.front = front
}

// join retires the variable j, whose vertices will be eliminated with i's.
func (q *quotient) join(i, j int32) {
	u, v := &q.nodes[i], &q.nodes[j]
	u.sibling, v.sibling = v.sibling, u.sibling
	v.weight, v.length = 0, 0
}

// mergeTwins merges the variables of the front that have the same list.
func (q *quotient) mergeTwins() {
	size := 2 << bits.Len(uint(len(q.front)))
	q.slots = slices.Grow(q.slots[:0], size)[:size]
	q.chain = slices.Grow(q.chain[:0], size)[:size]
	clear(q.slots) // a slot holds its latest place in the front, plus 1
	for k, i := range q.front {
		slot := &q.slots[q.hashes[k]&uint32(size-1)]
		at := *slot - 1
		for at != graph.None && (q.hashes[at] != q.hashes[k] || !q.twins(q.front[at], i)) {
			at = q.chain[at]
		}
		if at == graph.None {
			q.chain[k], *slot = *slot-1, int32(k)+1
			continue
		}
		q.nodes[q.front[at]].weight += q.nodes[i].weight
		q.join(q.front[at], i)
	}
}

func (q *quotient) twins(i, j int32) bool {
	u, v := &q.nodes[i], &q.nodes[j]
	if u.length != v.length || (i < q.free) != (j < q.free) {
		return false
	}
	stamp := q.newStamp()
	for _, k := range q.list(u) {
		q.nodes[k].stamp = stamp
	}
	for _, k := range q.list(v) {
		if q.nodes[k].stamp != stamp {
			return false
		}
	}
	return true
}

// rescoreFront adds the new element to its variables' degrees, and queues them.
func (q *quotient) rescoreFront(pivot *node) {
	for _, i := range q.frontHubs {
		q.nodes[i].weight = 1
	}
	front, total := q.front[:0], int32(len(q.frontHubs))
	for _, i := range q.front {
		if v := &q.nodes[i]; v.weight != 0 {
			v.weight = -v.weight
			total += v.weight
			front = append(front, i)
		}
	}
	q.front, pivot.degree = front, total
	for _, i := range front {
		v := &q.nodes[i]
		v.degree = min(v.degree+total, q.remaining) - v.weight
		if i < q.free {
			q.queue.push(i, score(v.weight, v.degree, total-v.weight))
		}
	}
}
