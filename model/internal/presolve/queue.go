package presolve

// queue holds the lines, rows or columns, that are due for inspection. A long
// line waits until enough changes have gathered to pay for reading it, so that
// a dense row costs no more than its entries do.
type queue struct {
	ring        []int32
	head, count int
	changes     []int32 // since the line's last inspection, or queued
}

// queued marks a line that is in the ring.
const queued = -1

// newQueue returns a queue that holds all of n lines.
func newQueue(n int) queue {
	q := queue{ring: make([]int32, n), changes: make([]int32, n), count: n}
	for i := range q.ring {
		q.ring[i], q.changes[i] = int32(i), queued
	}
	return q
}

func (q *queue) empty() bool { return q.count == 0 }

// touch notes a change to line i, which has the given length.
func (q *queue) touch(i, length int32) {
	if q.changes[i] == queued {
		return
	}
	q.changes[i]++
	if q.changes[i]*readsPerChange >= length {
		q.push(i)
	}
}

// flush queues every line that has changed at all.
func (q *queue) flush() {
	for i, changes := range q.changes {
		if changes > 0 {
			q.push(int32(i))
		}
	}
}

func (q *queue) push(i int32) {
	if q.changes[i] == queued {
		return
	}
	tail := q.head + q.count
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail], q.changes[i] = i, queued
	q.count++
}

func (q *queue) pop() int32 {
	i := q.ring[q.head]
	q.changes[i] = 0
	q.count--
	if q.head++; q.head == len(q.ring) {
		q.head = 0
	}
	return i
}
