package newton

import "slices"

// rowView lists the columns' entries row by row.
type rowView struct {
	start   []int
	entries []rowEntry
}

// A rowEntry is at a place of a column that goes on until end.
type rowEntry struct{ column, place, end int32 }

func newRowView(c *columns) *rowView {
	v := &rowView{start: make([]int, c.Rows+2), entries: make([]rowEntry, len(c.Index))}
	for _, i := range c.Index {
		v.start[i+2]++
	}
	for i := range c.Rows {
		v.start[i+2] += v.start[i+1]
	}
	for j := range c.Cols {
		start, end := c.Start[j], c.Start[j+1]
		for k, i := range c.Index[start:end] {
			next := &v.start[i+1]
			v.entries[*next] = rowEntry{int32(j), int32(start + k), int32(end)}
			*next++
		}
	}
	v.start = v.start[:c.Rows+1]
	return v
}

func (v *rowView) row(i int) []rowEntry { return v.entries[v.start[i]:v.start[i+1]] }

// drop takes out the entries of the columns whose mark is not 0.
func (v *rowView) drop(marks []int) {
	kept, from := 0, 0
	for i := 1; i < len(v.start); i++ {
		row := slices.DeleteFunc(v.entries[from:v.start[i]], func(e rowEntry) bool { return marks[e.column] != 0 })
		kept += copy(v.entries[kept:], row)
		from, v.start[i] = v.start[i], kept
	}
}

// addTermsGo adds to a column of the Schur complement's lower triangle the terms
// product_j B_j B_j' of the columns B_j that have an entry in that row.
func (c *columns) addTermsGo(column []float64, row []rowEntry) {
	for _, e := range row {
		values := c.Values[e.place:e.end]
		factor := values[0] * c.product[e.column]
		for k, i := range c.Index[e.place:e.end][:len(values)] {
			column[i] += factor * values[k]
		}
	}
}
