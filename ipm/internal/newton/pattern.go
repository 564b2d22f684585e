package newton

import (
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
)

// A pattern describes the default method's S, r_d and dS in one symmetric
// block. These are sums of multiples of C, the A_i and the identity, so they lie
// in the union of those patterns. One dense constraint a a' of rank one, as in
// graph partitioning, is kept apart: a matrix is then sparse plus weight a a'.
type pattern struct {
	sparse bool       // whether it is sparse enough to use
	matrix mat.Sparse // both triangles
	source []int      // the packed coordinate of each entry

	outer, image []float64 // a, or empty, and scratch of its length
	weight       float64
	probe        int     // a coordinate at which only a a' has an entry,
	probeValue   float64 // and that entry

	left, right mat.Dense // of the product being sampled
}

// blockData is where a block of order n has data: its part of c and of the
// starts of A's columns.
type blockData struct {
	n      int
	c      []float64
	starts []int
}

// find sets the pattern. factor is the a of the longest constraint, if that has rank one.
func (p *pattern) find(data blockData, factor []entry) {
	n := data.n
	p.sparse, p.outer, p.probeValue = false, p.outer[:0], 0
	if n < lanczosOrder {
		return
	}
	limit := sparseShare * float64(n) * float64(n)
	if float64(len(factor))*float64(len(factor)) > limit {
		p.outer, p.image = resized(p.outer, n), resized(p.image, n)
		clear(p.outer)
		for _, e := range factor {
			p.outer[e.p] = e.value
		}
	}
	m := &p.matrix
	m.Rows, m.Cols, m.Start = n, n, resized(m.Start, n+2)
	clear(m.Start)
	// Counts go two places up, so that filling leaves the starts in place.
	p.eachEntry(data, func(i, j, _ int) { m.Start[j+2]++ })
	for j := range n {
		m.Start[j+2] += m.Start[j+1]
	}
	count := m.Start[n+1]
	if p.sparse = float64(count) <= limit; !p.sparse {
		return
	}
	m.Index, m.Values, p.source = resized(m.Index, count), resized(m.Values, count), resized(p.source, count)
	p.eachEntry(data, func(i, j, k int) {
		m.Index[m.Start[j+1]], p.source[m.Start[j+1]] = i, k
		m.Start[j+1]++
	})
	m.Start = m.Start[:n+1]
	if p.probeValue == 0 {
		p.outer = p.outer[:0]
	}
}

// eachEntry visits the pattern's entries (i, j) with their packed coordinate k,
// those of each column j by rising i. It also chooses the probe.
func (p *pattern) eachEntry(data blockData, visit func(i, j, k int)) {
	k := 0
	for j := range data.n {
		visit(j, j, k)
		k++
		for i := j + 1; i < data.n; i, k = i+1, k+1 {
			constraints, own := data.starts[k+1]-data.starts[k], 0.0
			if p.hasOuter() {
				own = p.outer[i] * p.outer[j] * math.Sqrt2
			}
			switch {
			case data.c[k] != 0 || constraints > 1 || constraints == 1 && own == 0:
				visit(i, j, k)
				visit(j, i, k)
			case math.Abs(own) > math.Abs(p.probeValue):
				p.probe, p.probeValue = k, own
			}
		}
	}
}

func (p *pattern) hasOuter() bool { return len(p.outer) > 0 }

// load takes a packed dual matrix.
func (p *pattern) load(u []float64) {
	m, hasOuter := &p.matrix, p.hasOuter()
	if hasOuter {
		p.weight = u[p.probe] / p.probeValue
	}
	for j := range m.Cols {
		for k := m.Start[j]; k < m.Start[j+1]; k++ {
			m.Values[k] = u[p.source[k]]
			if m.Index[k] != j {
				m.Values[k] *= 1 / math.Sqrt2
			}
			if hasOuter {
				m.Values[k] -= p.weight * p.outer[m.Index[k]] * p.outer[j]
			}
		}
	}
}

// multiply sets dst to left times the loaded matrix. p.image must be left a.
func (p *pattern) multiply(dst, left mat.Dense, w *mat.Workspace) {
	w.MulSparse(dst, left, &p.matrix)
	if n := len(p.outer); n > 0 {
		w.Mul(dst, p.weight, denseIn(p.image, n, 1).Plain(), denseIn(p.outer, 1, n).Plain(), 1)
	}
}

// apply sets dst to the loaded matrix times x.
func (p *pattern) apply(dst, x []float64) {
	p.matrix.MulTransVec(dst, 1, x, 0)
	if p.hasOuter() {
		mat.Axpy(dst, p.weight*mat.Dot(p.outer, x), p.outer)
	}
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
