// Package svec converts between symmetric matrices and their packed
// coordinates: the lower triangle by columns, with the entries off the
// diagonal times sqrt 2, so that the dot product of two packed matrices is the
// trace of their product.
package svec

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/mat"
)

// tile is the number of columns that PackSum handles together. Reading A' then
// uses whole cache lines, and the lines being written stay in the first-level
// cache.
const tile = 32

// vectorLength is the length from which a vector kernel repays its call.
const vectorLength = 16

// Len returns the number of coordinates of a matrix of order n.
func Len(n int) int { return n * (n + 1) / 2 }

// Index returns the coordinate of entry (i, j), i >= j, of a matrix of order n.
func Index(n, i, j int) int { return j*(2*n-j-1)/2 + i }

// Unpack fills the lower triangle of dst from x.
func Unpack(dst mat.Dense, x []float64) { unpackColumns(dst, x, 0, order(dst, x)) }

func unpackColumns(dst mat.Dense, x []float64, left, right int) {
	n := dst.Rows
	for j := left; j < right; j++ {
		packed := x[Index(n, j, j):][:n-j]
		column := dst.Data[j+j*dst.Stride:][:len(packed)]
		if len(packed) >= vectorLength {
			mat.Combine(column, 1/math.Sqrt2, packed, 0, packed)
		} else {
			for i, v := range packed {
				column[i] = v * (1 / math.Sqrt2)
			}
		}
		column[0] = packed[0]
	}
}

// Pack fills dst from the lower triangle of a.
func Pack(dst []float64, a mat.Dense) {
	n := order(a, dst)
	for j := range n {
		packed := dst[:n-j]
		column := a.Data[j+j*a.Stride:][:len(packed)]
		for i, v := range column {
			packed[i] = v * math.Sqrt2
		}
		packed[0] = column[0]
		dst = dst[n-j:]
	}
}

// PackSum packs alpha (A + A').
func PackSum(dst []float64, alpha float64, a mat.Dense) {
	packSumColumns(dst, alpha, a, 0, order(a, dst))
}

// packSumColumns does the columns from, a multiple of tile, up to to.
func packSumColumns(dst []float64, alpha float64, a mat.Dense, from, to int) {
	n, weight := a.Rows, alpha*math.Sqrt2
	for left := from; left < to; left += tile {
		for top := left; top < n; top += tile {
			bottom := min(top+tile, n)
			for j := left; j < min(left+tile, n); j++ {
				first, start := max(top, j+1), Index(n, 0, j)
				packed := dst[start+first : start+bottom]
				mirror := j + first*a.Stride
				for i, v := range a.Data[j*a.Stride+first:][:len(packed)] {
					packed[i] = weight * (v + a.Data[mirror])
					mirror += a.Stride
				}
			}
		}
	}
	for j := from; j < to; j++ {
		dst[Index(n, j, j)] = 2 * alpha * a.Data[j+j*a.Stride]
	}
}

func order(a mat.Dense, packed []float64) int {
	if a.Rows != a.Cols || len(packed) != Len(a.Rows) {
		panic(fmt.Sprintf("svec: %d coordinates do not match a %d by %d matrix", len(packed), a.Rows, a.Cols))
	}
	return a.Rows
}
