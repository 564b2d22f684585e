package eig

import (
	"math/bits"

	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

// pageFloats is the length above which the runtime aligns every allocation to a page. Below it,
// sizes that are powers of two are aligned to themselves. Only speed depends on this.
const pageFloats = 4096

// A buffer is scratch memory that grows on demand and begins on a cache line. Its contents are
// arbitrary.
type buffer []float64

func (b *buffer) floats(n int) []float64 {
	if len(*b) < n {
		b.grow(n)
	}
	return (*b)[:n]
}

func (b *buffer) grow(n int) {
	if n < pageFloats {
		n = 1 << bits.Len(uint(n-1))
	}
	*b = make(buffer, n)
}

func (b *buffer) dense(rows, cols int) mat.Dense {
	return mat.Dense{Rows: rows, Cols: cols, Stride: rows, Data: b.floats(rows * cols)}
}

// padded returns a square matrix with room below and beside it for whole blocks of the kernels.
func (b *buffer) padded(n int) mat.Dense {
	order := roundUp(n, kernel.Block)
	stride := order
	if stride%128 == 0 {
		stride += kernel.Block // or neighbouring columns would compete for the same cache sets
	}
	return mat.Dense{Rows: n, Cols: n, Stride: stride, Data: b.floats(stride * order)}
}

// paddedIdentity returns an identity matrix whose padding is zero.
func (s *Solver) paddedIdentity(n int) mat.Dense {
	z := s.basis.padded(n)
	clear(z.Data)
	for j := range n {
		z.Data[j*z.Stride+j] = 1
	}
	return z
}

// roundUp and roundDown round to a multiple of unit, a power of two.
func roundUp(n, unit int) int   { return (n + unit - 1) &^ (unit - 1) }
func roundDown(n, unit int) int { return n &^ (unit - 1) }

// gather copies the eigenpairs (d, z) to (values, vectors) in the given order.
func gather(values []float64, vectors mat.Dense, d []float64, z mat.Dense, order []int) {
	n := len(order)
	for j, from := range order {
		values[j] = d[from]
		copy(vectors.Data[j*vectors.Stride:][:n], z.Data[from*z.Stride:])
	}
}

// sortIndices orders indices by their values in d. Insertion suits lists that are short or
// nearly in order.
func sortIndices(indices []int, d []float64) {
	for i, index := range indices {
		for ; i > 0 && d[indices[i-1]] > d[index]; i-- {
			indices[i] = indices[i-1]
		}
		indices[i] = index
	}
}

// resize returns a slice of length n with arbitrary contents, in x's memory if that suffices.
func resize[T int | support](x []T, n int) []T {
	if cap(x) < n {
		return make([]T, n)
	}
	return x[:n]
}

func setIdentity(a mat.Dense) {
	for j := range a.Cols {
		column := a.Col(j)
		clear(column)
		column[j] = 1
	}
}

// sortPairs puts values in ascending order and moves the columns of each matrix along with them.
// Selection sort moves each column at most once.
func sortPairs(values []float64, matrices ...mat.Dense) {
	for i := range values {
		least := i
		for j := i + 1; j < len(values); j++ {
			if values[j] < values[least] {
				least = j
			}
		}
		if least == i {
			continue
		}
		values[i], values[least] = values[least], values[i]
		for _, m := range matrices {
			if m.Rows == 0 {
				continue
			}
			x, y := m.Col(i), m.Col(least)
			for k := range x {
				x[k], y[k] = y[k], x[k]
			}
		}
	}
}

// rotate replaces (x, y) by (c x + s y, c y - s x).
func rotate(x, y []float64, c, s float64) {
	for i := range x {
		x[i], y[i] = c*x[i]+s*y[i], c*y[i]-s*x[i]
	}
}
