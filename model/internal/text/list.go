package text

import (
	"fmt"
	"sort"
)

// Cell is a coefficient of a sparse matrix, as a file gives it.
type Cell struct {
	Row, Col int32
	Value    float64
}

// Term is an entry of matrix Index in a block, as a file gives it.
type Term struct {
	Block, Index, Row, Col int32
	Value                  float64
}

// A list's chunks double in size from the first to the largest.
const firstChunk, largestChunk = 64, 1 << 11

// list collects a file's coefficients and their line numbers. It grows by
// chunks, so nothing is copied, and nothing is allocated on a file's promise.
type list[T Cell | Term] struct {
	full  [][]T
	last  []T
	count int
	// Lines are kept as runs: the items from a run's first lie on consecutive
	// lines, perLine of them on each.
	runs            []run
	perLine         int
	nextLine, taken int // the line that continues the run, and its items so far
}

type run struct{ first, line int }

func (l *list[T]) add(s *Scanner, item T) {
	if len(l.last) == cap(l.last) && !l.extend(s) {
		return
	}
	if s.number != l.nextLine {
		l.runs = append(Room(l.runs, 1), run{l.count, s.number})
		l.nextLine, l.taken = s.number, 0
	}
	if l.taken++; l.taken >= l.perLine {
		l.nextLine, l.taken = l.nextLine+1, 0
	}
	l.last = append(l.last, item)
	l.count++
}

func (l *list[T]) extend(s *Scanner) bool {
	size := min(max(2*cap(l.last), firstChunk), largestChunk)
	if !s.Reserve("the problem so far", float64(entryCost*size)) {
		return false
	}
	l.full, l.last = append(l.full, l.last), make([]T, 0, size)
	return true
}

// chunks returns all items, in order.
func (l *list[T]) chunks() [][]T { return append(l.full, l.last) }

// repeat fails at the second item that matches, and names the line of the first.
func (l *list[T]) repeat(s *Scanner, what string, matches func(T) bool) {
	var lines []int
	at := 0
	for _, chunk := range l.chunks() {
		for _, item := range chunk {
			if len(lines) < 2 && matches(item) {
				r := l.runs[sort.Search(len(l.runs), func(k int) bool { return l.runs[k].first > at })-1]
				lines = append(lines, r.line+(at-r.first)/max(l.perLine, 1))
			}
			at++
		}
	}
	s.FailAt(lines[1], fmt.Sprintf("%s is given twice, first on line %d", what, lines[0]))
}
