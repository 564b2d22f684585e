// Package kernel holds the inner loops of package mat.
//
// Each kernel has a plain Go twin, which defines what it does, and which runs
// wherever the active [cpu.Path] has no assembly for it. Matrices are slices
// with strides. The assembly checks no bounds: its callers do.
package kernel

import "github.com/symcone/symcone/internal/cpu"

// Every path's tile shape divides MaxTileRows by MaxTileCols.
const (
	MaxTileRows = 24
	MaxTileCols = 8
)

// TileShape returns the size of the largest Tile, whose sums fill the vector
// registers, and the number of its rows that are computed together.
func TileShape() (rows, cols, lanes int) {
	switch cpu.Active {
	case cpu.AVX512:
		return 24, 8, 8
	case cpu.AVX2:
		return 12, 4, 4
	}
	return 8, 4, 8
}

// Whole is a Tile.Diagonal that leaves out no entry; so is any lesser value.
const Whole = -MaxTileCols

// A Tile is the product C = Alpha A B + Beta C, for a C that is not empty and
// fits TileShape. With Beta 0, what C held does not matter.
type Tile struct {
	Rows, Cols, Depth int
	A, B, C           []float64
	AStride, CStride  int // between columns
	BDown, BAcross    int // B(p, j) is B[p*BDown+j*BAcross]
	Diagonal          int // only entries with i-j >= Diagonal are written; less than Rows
	Alpha, Beta       float64
	// Ahead[p*AheadStep] for p < Depth is wanted soon, and is fetched into the
	// cache meanwhile. This is a hint: it may point anywhere.
	Ahead     []float64
	AheadStep int
}

// multiplyGo works in pieces of 4 by 2, whose sums fit the scalar registers.
func (t *Tile) multiplyGo() {
	for j := 0; j < t.Cols; j += 2 {
		next := min(j+1, t.Cols-1)
		i := 0
		for ; i+4 <= t.Rows; i += 4 {
			left, right := t.sums(i, j, next)
			t.store(i, j, left[:])
			if next > j {
				t.store(i, next, right[:])
			}
		}
		for ; i < t.Rows; i++ {
			var left, right float64
			for p := range t.Depth {
				a := t.A[i+p*t.AStride]
				left += a * t.B[p*t.BDown+j*t.BAcross]
				right += a * t.B[p*t.BDown+next*t.BAcross]
			}
			t.store(i, j, []float64{left})
			if next > j {
				t.store(i, next, []float64{right})
			}
		}
	}
}

// sums returns rows i to i+3 of columns j and k of A B.
func (t *Tile) sums(i, j, k int) (left, right [4]float64) {
	var l0, l1, l2, l3, r0, r1, r2, r3 float64
	as, bs, aStep, bStep := t.A, t.B, t.AStride, t.BDown
	j, k = j*t.BAcross, k*t.BAcross
	for n := t.Depth; n > 0; n-- {
		// The bounds check of each as[i] keeps the compiler from forming all
		// eight products first, for which it would lack registers.
		l, r := bs[j], bs[k]
		l0, r0 = l0+as[i]*l, r0+as[i]*r
		l1, r1 = l1+as[i+1]*l, r1+as[i+1]*r
		l2, r2 = l2+as[i+2]*l, r2+as[i+2]*r
		l3, r3 = l3+as[i+3]*l, r3+as[i+3]*r
		i, j, k = i+aStep, j+bStep, k+bStep
	}
	return [4]float64{l0, l1, l2, l3}, [4]float64{r0, r1, r2, r3}
}

// store updates column j of C from row i on with the given entries of A B.
func (t *Tile) store(i, j int, sums []float64) {
	c := t.C[i+j*t.CStride:][:len(sums)]
	for r := max(0, t.Diagonal+j-i); r < len(c); r++ {
		if t.Beta == 0 {
			c[r] = t.Alpha * sums[r]
		} else {
			c[r] = t.Alpha*sums[r] + t.Beta*c[r]
		}
	}
}
