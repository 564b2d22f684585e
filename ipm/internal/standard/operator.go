package standard

import "github.com/symcone/symcone/mat"

// MaxSize bounds an operator's rows, columns and entries, so that 32 bits index them.
const MaxSize = 1 << 30

// An Operator is a sparse matrix A laid out for products with vectors, which the
// threads of a workspace share. No sum depends on their number. One entry of a
// vector that is not finite may spoil all of its product.
type Operator struct {
	workspace       *mat.Workspace
	byRow, byColumn *lanes
	cursors         []cursor    // one for each row
	plain           *mat.Sparse // A itself, which serves if there is no byColumn

	active  *lanes
	product product
}

// NewOperator prepares for matrices with the pattern of a. Load gives it values.
func NewOperator(a *mat.Sparse, w *mat.Workspace) *Operator {
	o := newLeanOperator(a, w)
	o.byColumn = newLanes(a.Start, a.Rows)
	return o
}

// newLeanOperator has half the memory, a slower AddAdjoint, and no AdjointWithSizes.
func newLeanOperator(a *mat.Sparse, w *mat.Workspace) *Operator {
	rowStart := make([]int, a.Rows+1)
	for _, i := range a.Index {
		rowStart[i+1]++
	}
	for i := range a.Rows {
		rowStart[i+1] += rowStart[i]
	}
	return &Operator{workspace: w, byRow: newLanes(rowStart, a.Cols), cursors: make([]cursor, a.Rows)}
}

// Load takes a, which must have the pattern that the operator was made for.
func (o *Operator) Load(a *mat.Sparse) {
	o.byRow.loadRows(a, o.cursors)
	if o.plain = a; o.byColumn != nil {
		o.byColumn.loadColumns(a)
	}
}

// Apply sets dst = alpha A x + beta dst.
func (o *Operator) Apply(dst []float64, alpha float64, x []float64, beta float64) {
	if beta == 0 {
		clear(dst)
	} else if beta != 1 {
		mat.Scale(dst, beta)
	}
	o.add(o.byRow, dst, nil, alpha, x)
}

// AddAdjoint adds alpha A'y to dst.
func (o *Operator) AddAdjoint(dst []float64, alpha float64, y []float64) {
	if o.byColumn == nil {
		o.plain.MulTransVec(dst, alpha, y, 1)
		return
	}
	o.add(o.byColumn, dst, nil, alpha, y)
}

// ApplyWithSizes sets dst = A x and sizes = |A||x|.
func (o *Operator) ApplyWithSizes(dst, sizes, x []float64) { o.setWithSizes(o.byRow, dst, sizes, x) }

// AdjointWithSizes sets dst = A'y and sizes = |A|'|y|.
func (o *Operator) AdjointWithSizes(dst, sizes, y []float64) {
	o.setWithSizes(o.byColumn, dst, sizes, y)
}

func (o *Operator) setWithSizes(l *lanes, dst, sizes, x []float64) {
	clear(dst)
	clear(sizes)
	o.add(l, dst, sizes, 1, x)
}

// add checks the lengths, on which the kernels rely.
func (o *Operator) add(l *lanes, dst, sizes []float64, alpha float64, x []float64) {
	if len(dst) != l.lines || len(x) != l.span || sizes != nil && len(sizes) != l.lines {
		panic("standard: a vector does not fit the matrix")
	}
	o.active, o.product = l, product{index: l.index, values: l.values, dst: dst, sizes: sizes, x: x, alpha: alpha}
	o.workspace.Run(len(l.pieces)-1, o)
}

// Do does one piece of a product.
func (o *Operator) Do(i int, _ *mat.Workspace) {
	piece, l := o.product, o.active
	piece.bundles = l.bundles[l.pieces[i]:l.pieces[i+1]]
	piece.run()
}
