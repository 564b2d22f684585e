package chol

import (
	"math"
	"math/rand"
	"slices"

	"github.com/symcone/symcone/mat"
)

// cliquePattern returns the lower triangle in which each clique is dense, as in
// A A' when the cliques are the columns of A. It has the whole diagonal.
func cliquePattern(n int, cliques [][]int) *mat.Sparse {
	columns := make([][]int, n)
	for _, clique := range cliques {
		for _, j := range clique {
			for _, i := range clique {
				if i > j {
					columns[j] = append(columns[j], i)
				}
			}
		}
	}
	a := &mat.Sparse{Rows: n, Cols: n, Start: make([]int, n+1)}
	for j, rows := range columns {
		slices.Sort(rows)
		a.Index = append(append(a.Index, j), slices.Compact(rows)...)
		a.Start[j+1] = len(a.Index)
	}
	return a
}

func randomPattern(rng *rand.Rand, n, cliques, maxSize int) *mat.Sparse {
	list := make([][]int, cliques)
	for c := range list {
		for range 1 + rng.Intn(maxSize) {
			list[c] = append(list[c], rng.Intn(n))
		}
	}
	return cliquePattern(n, list)
}

// gridPattern makes a clique of the corners of each cell of an nx by ny by nz
// grid of points.
func gridPattern(nx, ny, nz int) *mat.Sparse {
	var cells [][]int
	for v := range nx * ny * nz {
		x, y, z := v%nx, v/nx%ny, v/(nx*ny)
		var cell []int
		for c := range 8 {
			cell = append(cell, min(x+c&1, nx-1)+nx*(min(y+c>>1&1, ny-1)+ny*min(z+c>>2, nz-1)))
		}
		slices.Sort(cell)
		cells = append(cells, slices.Compact(cell))
	}
	return cliquePattern(nx*ny*nz, cells)
}

// bandPattern has the given number of subdiagonals, and a full last few rows.
func bandPattern(n, band, border int) *mat.Sparse {
	a := &mat.Sparse{Rows: n, Cols: n, Start: make([]int, n+1)}
	for j := range n {
		for i := j; i <= j+band && i < n-border; i++ {
			a.Index = append(a.Index, i)
		}
		for i := max(j, n-border); i < n; i++ {
			a.Index = append(a.Index, i)
		}
		a.Start[j+1] = len(a.Index)
	}
	return a
}

// fillDominant gives a pattern random values with a dominant diagonal, of which
// about the given share is negative. It returns the signs.
func fillDominant(rng *rand.Rand, a *mat.Sparse, share float64) (negative []bool) {
	a.Values = make([]float64, len(a.Index))
	negative = make([]bool, a.Cols)
	for j := range a.Cols {
		for k := a.Start[j] + 1; k < a.Start[j+1]; k++ {
			a.Values[k] = rng.NormFloat64()
			a.Values[a.Start[j]] += math.Abs(a.Values[k])
			a.Values[a.Start[a.Index[k]]] += math.Abs(a.Values[k])
		}
		a.Values[a.Start[j]]++
		if negative[j] = rng.Float64() < share; negative[j] {
			a.Values[a.Start[j]] *= -1
		}
	}
	return negative
}

// timesSymmetric returns A x, for the A with the given lower triangle.
func timesSymmetric(lower *mat.Sparse, x []float64) []float64 {
	y := make([]float64, len(x))
	for j := range x {
		rows, values := lower.Col(j)
		for k, i := range rows {
			y[i] += values[k] * x[j]
			if i != j {
				y[j] += values[k] * x[i]
			}
		}
	}
	return y
}

func normalVector(rng *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = rng.NormFloat64()
	}
	return x
}

// largestGap is NaN if any difference is.
func largestGap(x, y []float64) float64 {
	gap := 0.0
	for i := range x {
		gap = max(gap, math.Abs(x[i]-y[i]))
	}
	return gap
}
