package verify

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// inner returns the trace of the product of two packed matrices.
func inner(b *conic.Block, x, y []float64) float64 {
	if b.Kind == conic.Diagonal {
		return mat.Dot(x, y)
	}
	sum, place := 0.0, 0
	for length := b.Order; length > 0; length-- {
		sum += x[place]*y[place] + 2*mat.Dot(x[place+1:place+length], y[place+1:place+length])
		place += length
	}
	return sum + 2*mat.Dot(x[place:], y[place:])
}

// combine sets dst to fixed times the block's Fixed matrix, plus scale times the
// sum of its other matrices weighted by v.
func combine(dst []float64, b *conic.Block, fixed, scale float64, v []float64) {
	clear(dst)
	for _, t := range b.Terms {
		if t.Index == conic.Fixed {
			dst[b.Place(t)] += fixed * t.Value
		} else {
			dst[b.Place(t)] += scale * v[t.Index] * t.Value
		}
	}
}

// contract adds to sums the inner product of each of the blocks' matrices with
// the block's x. It returns the total for the Fixed matrices, and the size of
// that total's terms.
func contract(sums []float64, blocks []conic.Block, x [][]float64) (fixed, size float64) {
	for k := range blocks {
		b := &blocks[k]
		for _, t := range b.Terms {
			product := t.Weight() * t.Value * x[k][b.Place(t)]
			if t.Index == conic.Fixed {
				fixed, size = fixed+product, size+math.Abs(product)
			} else {
				sums[t.Index] += product
			}
		}
	}
	return fixed, size
}

// scratch returns n numbers of storage, which last until the next call.
func (c *Checker) scratch(n int) []float64 {
	if cap(c.storage) < n {
		c.storage = make([]float64, n)
	}
	return c.storage[:n]
}

// outsideAll returns the largest of outside over the blocks.
func (c *Checker) outsideAll(blocks []conic.Block, x [][]float64) float64 {
	worst := 0.0
	for k := range blocks {
		worst = max(worst, c.outside(&blocks[k], x[k]))
	}
	return worst
}

// outside returns minus the least eigenvalue of a packed matrix, or 0 if it is PSD.
func (c *Checker) outside(b *conic.Block, x []float64) float64 {
	worst := 0.0
	for i := range b.Order {
		worst = max(worst, -x[b.Place(conic.EntryAt(i, i, false))])
	}
	if b.Kind == conic.Diagonal {
		return worst
	}
	rows := c.coupledRows(b, x)
	if len(rows) == 0 || chol.Definite(c.workspace, c.unpack(b, x, rows)) {
		return worst
	}
	if c.eigen == nil {
		c.eigen = eig.NewSolver(c.workspace)
	}
	least, err := c.eigen.Smallest(c.unpack(b, x, rows))
	if err != nil {
		return math.NaN()
	}
	return max(worst, -least)
}

// coupledRows lists the rows that have a nonzero off the diagonal. The others'
// diagonal entries are eigenvalues already.
func (c *Checker) coupledRows(b *conic.Block, x []float64) []int {
	n := b.Order
	coupled := append(c.indices[:0], make([]int, n)...)
	for _, imag := range []bool{false, true} {
		for col := 0; col+1 < n && (!imag || b.Kind == conic.Hermitian); col++ {
			first := b.Place(conic.EntryAt(col+1, col, imag))
			for k, v := range x[first : first+n-col-1] {
				if v != 0 {
					coupled[col], coupled[col+1+k] = 1, 1
				}
			}
		}
	}
	c.indices = coupled[:0]
	for i, flag := range coupled {
		if flag != 0 {
			c.indices = append(c.indices, i)
		}
	}
	return c.indices
}

// unpack returns the lower triangle of x's principal submatrix on rows. For a
// Hermitian R + iS it is that of [R -S; S R], which has the same eigenvalues.
func (c *Checker) unpack(b *conic.Block, x []float64, rows []int) mat.Dense {
	n, order := len(rows), len(rows)
	if b.Kind == conic.Hermitian {
		order *= 2
	}
	a := mat.Dense{Rows: order, Cols: order, Stride: order, Data: c.scratch(order * order)}
	for j, col := range rows {
		base, dst := b.Place(conic.EntryAt(col, col, false))-col, a.Col(j)
		for i := j; i < n; i++ {
			dst[i] = x[base+rows[i]]
		}
		if b.Kind != conic.Hermitian {
			continue
		}
		copy(a.Col(n + j)[n+j:], dst[j:n])
		dst[n+j] = 0
		for i := j + 1; i < n; i++ {
			s := x[b.Place(conic.EntryAt(rows[i], col, true))]
			dst[n+i] = s
			a.Set(n+j, i, -s)
		}
	}
	return a
}
