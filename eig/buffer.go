package eig

import "github.com/symcone/symcone/mat"

// A buffer is scratch memory that grows on demand. Its contents are arbitrary.
type buffer []float64

func (b *buffer) floats(n int) []float64 {
	*b = resize(*b, n)
	return *b
}

func (b *buffer) dense(rows, cols int) mat.Dense {
	return mat.Dense{Rows: rows, Cols: cols, Stride: max(rows, 1), Data: b.floats(rows * cols)}
}

// resize returns a slice of length n with arbitrary contents, in x's memory if that suffices.
func resize[T float64 | int](x []T, n int) []T {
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
