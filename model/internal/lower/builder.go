package lower

import (
	"math"
	"slices"
	"sort"

	"github.com/symcone/symcone/mat"
)

// builder makes a sparse matrix without a list of its entries: it sees them
// twice, to count and then to store.
type builder struct {
	next    []int // the count of each column, and then its next free place
	index   []int
	values  []float64
	storing bool
}

func (b *builder) put(row, col int, value float64) {
	if value == 0 {
		return
	}
	if b.storing {
		b.index[b.next[col]], b.values[b.next[col]] = row, value
	}
	b.next[col]++
}

func (b *builder) putColumn(a *mat.Sparse, col int) {
	rows, values := a.Col(col)
	for k, row := range rows {
		b.put(row, col, values[k])
	}
}

// build returns the matrix whose entries emit puts, in any order.
func build(rows, cols int, emit func(*builder)) *mat.Sparse {
	start := make([]int, cols+1)
	b := &builder{next: start[1:]} // each column's end becomes the next one's start
	emit(b)
	total := 0
	for j, count := range b.next {
		b.next[j] = total
		total += count
	}
	b.index, b.values, b.storing = make([]int, total), make([]float64, total), true
	emit(b)
	a := &mat.Sparse{Rows: rows, Cols: cols, Start: start, Index: b.index, Values: b.values}
	var c column
	for j := range cols {
		if start[j+1]-start[j] > 1 {
			if c.rows, c.values = a.Col(j); !slices.IsSorted(c.rows) {
				sort.Sort(&c)
			}
		}
	}
	return a
}

// column is a column's entries, to be sorted by row or consumed in order.
type column struct {
	rows   []int
	values []float64
}

func (c *column) Len() int           { return len(c.rows) }
func (c *column) Less(i, j int) bool { return c.rows[i] < c.rows[j] }
func (c *column) Swap(i, j int) {
	c.rows[i], c.rows[j] = c.rows[j], c.rows[i]
	c.values[i], c.values[j] = c.values[j], c.values[i]
}

func (c *column) nextRow() int {
	if len(c.rows) == 0 {
		return math.MaxInt
	}
	return c.rows[0]
}

// pop removes and returns the first entry if it is in the given row.
func (c *column) pop(row int) (value float64) {
	if c.nextRow() == row {
		value, c.rows, c.values = c.values[0], c.rows[1:], c.values[1:]
	}
	return value
}
