package standard

import (
	"github.com/symcone/symcone/mat"
)

const (
	// width lines are summed side by side.
	width = 4
	// A line of longLine entries or more fills all the lanes by itself.
	longLine = 24
)

// lanes holds the rows, or the columns, of a sparse matrix for products with
// vectors. A loop over a line of a few entries spends its time on guessing where
// it ends, so here lines of about one length go together, padded with zeros, as
// in the sliced format of Kreutzer et al. (2014).
type lanes struct {
	lines, span int // their number, and the length of each with its zeros
	index       [][width]int32
	values      [][width]float64
	bundles     []bundle
	pieces      []int // of bundles, that threads take; no line is in two
}

// A bundle is the lines that share the lanes from start to end. One with too few
// lines repeats its last.
type bundle struct {
	start, end int
	lines      [width]int32
	alone      bool // the lanes take turns along one long line
}

// newLanes lays out the lines that begin at the given offsets. It has no entries yet.
func newLanes(start []int, span int) *lanes {
	l := &lanes{lines: len(start) - 1, span: span, bundles: make([]bundle, 0, countBundles(start)), pieces: []int{0}}
	var short []int32
	for from, to := 0, 0; from < len(start)-1; from = to {
		var next [longLine + 1]int // where in short the lines of each length go
		for ; to < len(start)-1 && start[to]-start[from] < passLength; to++ {
			if n := start[to+1] - start[to]; n >= longLine {
				l.add((n+width-1)/width, true, int32(to))
			} else if n > 0 {
				next[n+1]++
			}
		}
		for n := range longLine {
			next[n+1] += next[n]
		}
		short = append(short[:0], make([]int32, next[longLine])...)
		for i := from; i < to; i++ {
			if n := start[i+1] - start[i]; 0 < n && n < longLine {
				short[next[n]] = int32(i)
				next[n]++
			}
		}
		for k := 0; k < len(short); k += width {
			lines := short[k:min(k+width, len(short))]
			longest := lines[len(lines)-1]
			l.add(start[longest+1]-start[longest], false, lines...)
		}
		l.pieces = append(l.pieces, len(l.bundles))
	}
	l.index, l.values = make([][width]int32, l.length()), make([][width]float64, l.length())
	return l
}

// countBundles returns a bound on their number.
func countBundles(start []int) int {
	quarters := 0
	for i := 1; i < len(start); i++ {
		if n := start[i] - start[i-1]; n >= longLine {
			quarters += width
		} else {
			quarters += min(n, 1)
		}
	}
	return quarters/width + start[len(start)-1]/passLength + 1
}

func (l *lanes) length() int {
	if len(l.bundles) == 0 {
		return 0
	}
	return l.bundles[len(l.bundles)-1].end
}

func (l *lanes) add(length int, alone bool, lines ...int32) {
	b := bundle{start: l.length(), end: l.length() + length, alone: alone}
	for k := range b.lines {
		b.lines[k] = lines[min(k, len(lines)-1)]
	}
	l.bundles = append(l.bundles, b)
}

// A cursor is the place of a line's next entry, counted across the lanes.
type cursor struct{ at, step int }

// eachLine gives each line that has entries its first cursor.
func (l *lanes) eachLine(visit func(line int32, c cursor)) {
	for i := range l.bundles {
		b := &l.bundles[i]
		if b.alone {
			visit(b.lines[0], cursor{width * b.start, 1})
			continue
		}
		for k, line := range b.lines {
			if k == 0 || line != b.lines[k-1] {
				visit(line, cursor{width*b.start + k, width})
			}
		}
	}
}

func (l *lanes) put(c *cursor, index int, value float64) {
	at, lane := uint(c.at)/width, uint(c.at)%width
	l.index[at][lane], l.values[at][lane] = int32(index), value
	c.at += c.step
}

// loadColumns takes the columns of a for its lines.
func (l *lanes) loadColumns(a *mat.Sparse) {
	l.eachLine(func(j int32, c cursor) {
		rows, values := a.Col(int(j))
		for k, i := range rows {
			l.put(&c, i, values[k])
		}
	})
}

// loadRows takes the rows of a for its lines. next is scratch, one for each.
func (l *lanes) loadRows(a *mat.Sparse, next []cursor) {
	l.eachLine(func(i int32, c cursor) { next[i] = c })
	for j := range a.Cols {
		rows, values := a.Col(j)
		for k, i := range rows {
			l.put(&next[i], j, values[k])
		}
	}
}
