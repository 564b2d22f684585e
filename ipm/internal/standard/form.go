// Package standard holds a standard-form problem as the Newton engine wants
// it: equilibrated, in the coordinates of package jordan, and with the rows
// that are upper bounds last.
package standard

import (
	"slices"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Block is one factor of the cone, on the coordinates Start to End.
type Block struct {
	Algebra    jordan.Algebra
	Start, End int
}

// Form is the scaled problem. With R = RowScale, D = ColScale and W = Weight as
// diagonal matrices, and the caller's data marked by 0:
//
//	A = R A0 W D     b = R b0 / PrimalScale     c = D W c0 / DualScale
//
// All scales are powers of two, so scaling itself rounds nothing.
type Form struct {
	Rows, Dim int
	Free      int     // the first Free coordinates are in no cone
	Rank      int     // of the cone
	Blocks    []Block // none is empty or a product
	HasMatrix bool    // whether any block is other than an orthant or a second-order cone
	Bounds    []Bound // bound k is row MainRows+k
	MainRows  int
	Support   Support

	A    *mat.Sparse
	B, C []float64

	RowScale, ColScale, Weight []float64
	PrimalScale, DualScale     float64

	*Operator   // A again, for products
	combination combination

	place    []int    // of each of the caller's rows
	rowSize  []uint64 // the bits of each row's largest entry
	costSize float64  // the largest cost before equilibration
}

// With matrices, and more than leanColumn entries in the mean column, copies of A
// are most of the memory, and products with it little of the time.
const leanColumn = 16

// New lays out a problem with the pattern of a. Load gives it its values.
// The threads of w, which may be nil, share long passes.
func New(free int, cones jordan.Product, a *mat.Sparse, w *mat.Workspace) *Form {
	f := &Form{Rows: a.Rows, Dim: a.Cols, Free: free}
	f.addBlocks(cones, free)
	f.findBounds(a)
	f.copyPattern(a)
	if f.HasMatrix && len(a.Index) > leanColumn*f.Dim {
		f.Operator = newLeanOperator(f.A, w)
	} else {
		f.Operator = NewOperator(f.A, w)
	}
	f.B, f.RowScale, f.rowSize = make([]float64, f.Rows), make([]float64, f.Rows), make([]uint64, f.Rows)
	long := Vectors(w, 3, f.Dim)
	f.C, f.ColScale, f.Weight = long[0], long[1], long[2]
	fill(f.Weight[:free], 1)
	for _, b := range f.Blocks {
		b.Algebra.Weights(f.Weight[b.Start:b.End])
	}
	return f
}

// addBlocks flattens nested products and joins neighbouring orthants.
func (f *Form) addBlocks(a jordan.Algebra, start int) (end int) {
	if product, ok := a.(jordan.Product); ok {
		for _, factor := range product {
			start = f.addBlocks(factor, start)
		}
		return start
	}
	end = start + a.Dim()
	f.Rank += a.Rank()
	switch a.(type) {
	case jordan.Orthant, jordan.SecondOrder:
	default:
		f.HasMatrix = true
	}
	if end == start {
		return end
	}
	if a == jordan.Algebra(jordan.Symmetric(1)) {
		a = jordan.Orthant(1)
	}
	if last := len(f.Blocks) - 1; last >= 0 && isOrthant(a) && f.Blocks[last].IsOrthant() {
		start, f.Blocks = f.Blocks[last].Start, f.Blocks[:last]
		a = jordan.Orthant(end - start)
	}
	f.Blocks = append(f.Blocks, Block{a, start, end})
	return end
}

func isOrthant(a jordan.Algebra) bool {
	_, ok := a.(jordan.Orthant)
	return ok
}

// copyPattern builds A with the rows in their new places. A column has at most
// one bound row, which moves to its end.
func (f *Form) copyPattern(a *mat.Sparse) {
	count := a.Start[a.Cols]
	f.A = &mat.Sparse{Rows: a.Rows, Cols: a.Cols, Start: slices.Clone(a.Start), Index: make([]int, count), Values: make([]float64, count)}
	for k, i := range a.Index[:count] {
		f.A.Index[k] = f.place[i]
	}
	for k := range f.Bounds {
		b := &f.Bounds[k]
		rows, _ := f.A.Col(b.Variable)
		b.given = slices.Index(rows, f.MainRows+k)
		moveToEnd(rows[b.given:])
	}
}

// moveToEnd moves the first element of x behind the others.
func moveToEnd[T int | float64](x []T) {
	first := x[0]
	x[copy(x, x[1:])] = first
}

// Fits reports whether a has the pattern that the form was made for. Its rows must rise.
func (f *Form) Fits(a *mat.Sparse) bool {
	if a.Rows != f.Rows || !slices.Equal(a.Start, f.A.Start) {
		return false
	}
	for j := range a.Cols {
		own, _ := f.A.Col(j)
		for _, i := range a.Index[a.Start[j]:a.Start[j+1]] {
			switch row := f.place[i]; {
			case row == own[0]:
				own = own[1:]
			case row == own[len(own)-1]:
				own = own[:len(own)-1]
			default:
				return false
			}
		}
	}
	return true
}

// Load takes the caller's values, and equilibrates them unless raw is set.
func (f *Form) Load(a *mat.Sparse, b, c []float64, raw bool) {
	copy(f.A.Values, a.Values)
	for _, b := range f.Bounds {
		_, values := f.A.Col(b.Variable)
		moveToEnd(values[b.given:])
	}
	for j, w := range f.Weight {
		if f.C[j] = w * c[j]; w != 1 {
			for k := a.Start[j]; k < a.Start[j+1]; k++ {
				f.A.Values[k] *= w
			}
		}
	}
	for i, v := range b {
		f.B[f.place[i]] = v
	}
	f.widenSupport(f.ColScale)
	fill(f.RowScale, 1)
	fill(f.ColScale, 1)
	f.PrimalScale, f.DualScale = 1, 1
	if !raw {
		f.equilibrate()
	}
	f.Operator.Load(f.A)
}

// MainColumn returns column j of A without its bound row.
func (f *Form) MainColumn(j int) ([]int, []float64) {
	lo, hi := f.A.Start[j], f.A.Start[j+1]
	if hi > lo && f.A.Index[hi-1] >= f.MainRows {
		hi--
	}
	return f.A.Index[lo:hi], f.A.Values[lo:hi]
}

// Identity sets dst to xi times the cone's identity, and its free part to 0.
func (f *Form) Identity(dst []float64, xi float64) {
	clear(dst[:f.Free])
	for _, b := range f.Blocks {
		b.Algebra.Identity(dst[b.Start:b.End])
	}
	mat.Scale(dst, xi)
}

func fill(x []float64, v float64) {
	for i := range x {
		x[i] = v
	}
}

// IsOrthant reports whether the block is an orthant. The columns of any other
// block share one scale.
func (b Block) IsOrthant() bool { return isOrthant(b.Algebra) }
