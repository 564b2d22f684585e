package text

import (
	"sort"

	"github.com/symcone/symcone/mat"
)

// Cells collects the coefficients of a sparse matrix, in any order.
type Cells struct{ list list[Cell] }

// NewCells returns a collection for a format whose lines usually hold perLine
// coefficients.
func NewCells(perLine int) *Cells { return &Cells{list[Cell]{perLine: perLine}} }

// Add records a coefficient of the scanner's current line.
func (c *Cells) Add(s *Scanner, row, col int, value float64) {
	c.list.add(s, Cell{int32(row), int32(col), value})
}

// Matrix returns the matrix, without its zeros. If a position is given twice,
// it makes the scanner fail, with describe's words for the position.
func (c *Cells) Matrix(s *Scanner, rows, cols int, describe func(row, col int) string) *mat.Sparse {
	start, index, values := make([]int, cols+2), make([]int, c.list.count), make([]float64, c.list.count)
	clear(start) // a fresh page that is read before it is written faults twice
	for _, chunk := range c.list.chunks() {
		for _, cell := range chunk {
			start[cell.Col+2]++
		}
	}
	for j := 2; j < len(start); j++ {
		start[j] += start[j-1]
	}
	for _, chunk := range c.list.chunks() {
		for _, cell := range chunk {
			at := start[cell.Col+1]
			index[at], values[at], start[cell.Col+1] = int(cell.Row), cell.Value, at+1
		}
	}
	from, kept := 0, 0
	for j := 0; j < cols; j++ {
		to, previous := start[j+1], -1
		sortColumn(index[from:to], values[from:to])
		for at := from; at < to; at++ {
			if index[at] == previous {
				row, col := int32(previous), int32(j)
				c.list.repeat(s, describe(previous, j), func(cell Cell) bool { return cell.Row == row && cell.Col == col })
				return nil
			}
			if previous = index[at]; values[at] != 0 {
				index[kept], values[kept] = previous, values[at]
				kept++
			}
		}
		from, start[j+1] = to, kept
	}
	return &mat.Sparse{Rows: rows, Cols: cols, Start: start[:cols+1], Index: index[:kept], Values: values[:kept]}
}

// sortColumn sorts by insertion, since columns are short or nearly in order,
// and changes to a general sort if that takes too many moves.
func sortColumn(index []int, values []float64) {
	moves := 32 * len(index)
	for k := 1; k < len(index); k++ {
		if index[k-1] <= index[k] {
			continue
		}
		i, v, at := index[k], values[k], k
		for ; at > 0 && index[at-1] > i; at-- {
			index[at], values[at] = index[at-1], values[at-1]
		}
		index[at], values[at] = i, v
		if moves -= k - at; moves < 0 {
			sort.Sort(column{index, values})
			return
		}
	}
}

type column struct {
	index  []int
	values []float64
}

func (c column) Len() int           { return len(c.index) }
func (c column) Less(a, b int) bool { return c.index[a] < c.index[b] }
func (c column) Swap(a, b int) {
	c.index[a], c.index[b] = c.index[b], c.index[a]
	c.values[a], c.values[b] = c.values[b], c.values[a]
}
