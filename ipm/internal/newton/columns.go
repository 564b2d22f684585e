package newton

import (
	"slices"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// columns is the part of the Schur complement that is a sum of terms
// weight_j B_j B_j'. The B_j are A's columns, in the main rows, for the free
// variables, the orthants and the second-order cones; each second-order cone's
// are followed by its two extra columns.
type columns struct {
	mat.Sparse
	first  []int       // for each block, its first column
	extras []extraPair // for each second-order cone

	weight     []float64 // the term's factor in H
	eliminated []float64 // the same, but 0 for a flow
	product    []float64 // its factor in the factored matrix
}

// extraPair is the columns Ap and Am of a second-order cone, whose pattern is
// the union of the cone's own columns'.
type extraPair struct {
	own, column int       // the cone's first column, and that of Ap
	plus, minus []float64 // p and m
	place       []int     // in the union, of each entry of the cone's own columns
}

func newColumns(f *standard.Form) *columns {
	c := &columns{first: make([]int, len(f.Blocks))}
	count, entries, shapes := f.Free, f.A.Start[f.Free], 0
	for _, b := range f.Blocks {
		switch n, own := b.End-b.Start, f.A.Start[b.End]-f.A.Start[b.Start]; b.Algebra.(type) {
		case jordan.Orthant:
			count, entries = count+n, entries+own
		case jordan.SecondOrder:
			count, entries, shapes = count+n+2, entries+own+2*min(own, f.MainRows), shapes+2*n
		}
	}
	c.Rows, c.Cols = f.MainRows, count
	c.Start, c.Index = make([]int, 1, count+1), make([]int, 0, entries)
	c.appendOwn(f, 0, f.Free)
	shapeStore, place := make([]float64, shapes), make([]int, f.MainRows)
	for i, b := range f.Blocks {
		c.first[i] = len(c.Start) - 1
		switch n := b.End - b.Start; b.Algebra.(type) {
		case jordan.Orthant:
			c.appendOwn(f, b.Start, b.End)
		case jordan.SecondOrder:
			c.appendOwn(f, b.Start, b.End)
			c.appendExtras(extraPair{own: c.first[i], column: c.first[i] + n, plus: carve(&shapeStore, n), minus: carve(&shapeStore, n)}, place)
		}
	}
	c.Values = make([]float64, len(c.Index))
	c.weight, c.eliminated, c.product = make([]float64, count), make([]float64, count), make([]float64, count)
	return c
}

// carve takes the first n elements off a store.
func carve(store *[]float64, n int) []float64 {
	part := (*store)[:n:n]
	*store = (*store)[n:]
	return part
}

func (c *columns) appendOwn(f *standard.Form, start, end int) {
	for j := start; j < end; j++ {
		rows, _ := f.MainColumn(j)
		c.Index = append(c.Index, rows...)
		c.Start = append(c.Start, len(c.Index))
	}
}

// appendExtras adds the pair's pattern. place is scratch that is 0 before and after.
func (c *columns) appendExtras(pair extraPair, place []int) {
	own, start := c.Index[c.Start[pair.own]:], len(c.Index)
	for _, i := range own {
		if place[i] == 0 {
			place[i] = 1
			c.Index = append(c.Index, i)
		}
	}
	union := c.Index[start:]
	slices.Sort(union)
	for k, i := range union {
		place[i] = k
	}
	pair.place = make([]int, len(own))
	for k, i := range own {
		pair.place[k] = place[i]
	}
	for _, i := range union {
		place[i] = 0
	}
	c.Index = append(c.Index, union...)
	c.Start = append(c.Start, start+len(union), len(c.Index))
	c.extras = append(c.extras, pair)
}

// load copies A's values into the columns.
func (c *columns) load(f *standard.Form) {
	own := func(column, start, end int) {
		at := c.Start[column]
		for j := start; j < end; j++ {
			_, values := f.MainColumn(j)
			at += copy(c.Values[at:], values)
		}
	}
	own(0, 0, f.Free)
	for i, b := range f.Blocks {
		if !formsClique(b.Algebra) {
			own(c.first[i], b.Start, b.End)
		}
	}
}

// of returns the column of a coordinate in an orthant or a second-order cone.
func (c *columns) of(f *standard.Form, coordinate int) int {
	i, _ := slices.BinarySearchFunc(f.Blocks, coordinate, func(b standard.Block, j int) int { return b.End - 1 - j })
	return c.first[i] + coordinate - f.Blocks[i].Start
}

func (c *columns) length(j int) int { return c.Start[j+1] - c.Start[j] }

// updateExtras computes Ap and Am for the current scaling.
func (c *columns) updateExtras() {
	for i := range c.extras {
		pair := &c.extras[i]
		_, ap := c.Col(pair.column)
		_, am := c.Col(pair.column + 1)
		clear(ap)
		clear(am)
		place := pair.place
		for j, p := range pair.plus {
			_, values := c.Col(pair.own + j)
			m := pair.minus[j]
			for k, v := range values {
				ap[place[k]] += p * v
				am[place[k]] += m * v
			}
			place = place[len(values):]
		}
	}
}

// dot returns B_j'y.
func (c *columns) dot(j int, y []float64) float64 {
	rows, values := c.Col(j)
	sum := 0.0
	for k, i := range rows {
		sum += values[k] * y[i]
	}
	return sum
}

// addTo adds alpha B_j to y.
func (c *columns) addTo(y []float64, alpha float64, j int) {
	rows, values := c.Col(j)
	for k, i := range rows {
		y[i] += alpha * values[k]
	}
}
