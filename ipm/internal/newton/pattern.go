package newton

import (
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
)

// A pattern is the union of the patterns of C, the A_i and the identity in one
// symmetric block. The default method's S, r_d and dS never leave it.
type pattern struct {
	sparse bool       // whether it is sparse enough to use
	matrix mat.Sparse // both triangles
	source []int      // the packed coordinate of each entry

	left, right mat.Dense // of the product being sampled
}

// find sets the pattern of a block of order n from its part of c and of A's
// column starts.
func (p *pattern) find(n int, c []float64, starts []int) {
	p.sparse = false
	if n < lanczosOrder {
		return
	}
	m := &p.matrix
	m.Rows, m.Cols, m.Start = n, n, resized(m.Start, n+2)
	clear(m.Start)
	// Counts go two places up, so that filling leaves the starts in place.
	eachEntry(n, c, starts, func(i, j, _ int) { m.Start[j+2]++ })
	for j := range n {
		m.Start[j+2] += m.Start[j+1]
	}
	count := m.Start[n+1]
	if p.sparse = float64(count) <= sparseShare*float64(n)*float64(n); !p.sparse {
		return
	}
	m.Index, m.Values, p.source = resized(m.Index, count), resized(m.Values, count), resized(p.source, count)
	eachEntry(n, c, starts, func(i, j, k int) {
		m.Index[m.Start[j+1]], p.source[m.Start[j+1]] = i, k
		m.Start[j+1]++
	})
	m.Start = m.Start[:n+1]
}

// eachEntry visits the pattern's entries (i, j) with their packed coordinate k,
// those of each column j by rising i.
func eachEntry(n int, c []float64, starts []int, visit func(i, j, k int)) {
	k := 0
	for j := range n {
		visit(j, j, k)
		k++
		for i := j + 1; i < n; i, k = i+1, k+1 {
			if c[k] != 0 || starts[k+1] > starts[k] {
				visit(i, j, k)
				visit(j, i, k)
			}
		}
	}
}

// load returns the packed matrix u, which must lie in the pattern.
func (p *pattern) load(u []float64) *mat.Sparse {
	m := &p.matrix
	for j := range m.Cols {
		for k := m.Start[j]; k < m.Start[j+1]; k++ {
			m.Values[k] = u[p.source[k]]
			if m.Index[k] != j {
				m.Values[k] *= 1 / math.Sqrt2
			}
		}
	}
	return m
}

// sampleWidth is the number of columns that one task samples.
const sampleWidth = 64

// sample adds to dst the pattern's entries of the symmetric part of left' right.
func (p *pattern) sample(dst []float64, left, right mat.Dense, w *mat.Workspace) {
	p.left, p.right = left, right
	w.Run((left.Cols+sampleWidth-1)/sampleWidth, p)
	m := &p.matrix
	for j := range m.Cols {
		for k := m.Start[j]; k < m.Start[j+1]; k++ {
			if m.Index[k] != j {
				m.Values[k] *= 1 / math.Sqrt2
			}
			dst[p.source[k]] += m.Values[k]
		}
	}
}

// Do samples one run of columns.
func (p *pattern) Do(i int, _ *mat.Workspace) {
	m := &p.matrix
	for j := i * sampleWidth; j < min((i+1)*sampleWidth, m.Cols); j++ {
		rows, values := m.Col(j)
		for k, row := range rows {
			values[k] = mat.Dot(p.left.Col(row), p.right.Col(j))
		}
	}
}

// resized returns a slice of length n, in s's memory if that is large enough.
func resized[T int | float64](s []T, n int) []T {
	return slices.Grow(s[:0], n)[:n]
}
