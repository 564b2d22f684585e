package mindegree

import (
	"math"
	"math/bits"

	"github.com/symcone/symcone/chol/internal/graph"
)

const (
	// Scores are estimates, so the queue tells them apart only by their
	// leading binary digits, and needs few buckets whatever their range.
	scoreDigits = 5
	buckets     = 64 << scoreDigits // scores are below 2^63
)

// A queue yields a variable of least score in constant time, the newest first.
type queue struct {
	links    []link
	head     [buckets]int32 // valid where occupied
	occupied [buckets / 64]uint64
}

type link struct{ previous, next, bucket int32 }

func (q *queue) push(v int32, score float64) {
	b := int32((math.Float64bits(score+1) - math.Float64bits(1)) >> (52 - scoreDigits))
	next := int32(graph.None)
	if bit := uint64(1) << (b & 63); q.occupied[b>>6]&bit == 0 {
		q.occupied[b>>6] |= bit
	} else {
		next = q.head[b]
		q.links[next].previous = v
	}
	q.links[v] = link{graph.None, next, b}
	q.head[b] = v
}

func (q *queue) remove(v int32) {
	l := q.links[v]
	if l.next != graph.None {
		q.links[l.next].previous = l.previous
	}
	switch {
	case l.previous != graph.None:
		q.links[l.previous].next = l.next
	case l.next != graph.None:
		q.head[l.bucket] = l.next
	default:
		q.occupied[l.bucket>>6] &^= 1 << (l.bucket & 63)
	}
}

// pop removes and returns a variable of least score, or None.
func (q *queue) pop() int32 {
	for i, word := range &q.occupied {
		if word != 0 {
			v := q.head[i<<6+bits.TrailingZeros64(word)]
			q.remove(v)
			return v
		}
	}
	return graph.None
}
