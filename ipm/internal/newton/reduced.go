package newton

import (
	"slices"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// A flow is a term weight u u' of H that is not eliminated with the rest, H0:
// that of a free variable, whose weight is infinite, or of a column in the
// border. Its unknown z adds z u to dx, and its equation is u'ds + z/weight = 0.
type flow struct {
	column int
	start  int       // the first coordinate of u
	shape  []float64 // u from there on
	free   bool
}

var unitShape = []float64{1}

func (f *flow) dot(v []float64) float64 {
	if len(f.shape) == 1 {
		return v[f.start]
	}
	return mat.Dot(f.shape, v[f.start:f.start+len(f.shape)])
}

func (f *flow) addTo(v []float64, z float64) {
	if len(f.shape) == 1 {
		v[f.start] += z
		return
	}
	mat.Axpy(v[f.start:f.start+len(f.shape)], z, f.shape)
}

// A boundRow is a dx_j + g dx_slack = e, which is eliminated ahead of the
// factorisation and leaves only a smaller weight on column j.
type boundRow struct {
	column, slack int
	flow          int // column j's flow, or -1
	a, g          float64
	link, inverse float64 // its coupling to column j, and 1/pivot
}

// reduced is the system in dy and the flows z:
//
//	A H0 A' dy + A U z = e     (A U)'dy - z/weight = e_z
//
// Its vectors hold dy and then z.
type reduced struct {
	form       *standard.Form
	columns    *columns
	matrix     *schurMatrix
	assemblers []cliqueAssembler
	flows      []flow // those of the border, in its order, then the other free variables
	bounds     []boundRow
	work       []float64
	perRow     []int // scratch for the assemblers

	// The outer columns are those through which unknowns are eliminated ahead of the
	// factorisation: one for each bound row, then the free ones outside the border.
	outer        *standard.Operator
	outerColumns mat.Sparse
	onOuter      []float64
}

func (r *reduced) size() int { return r.form.Rows + len(r.flows) }

// findFlows lists the flows and the bound rows.
func (r *reduced) findFlows() {
	f, c := r.form, r.columns
	for _, j := range r.matrix.border {
		r.flows = append(r.flows, r.flowOf(j))
	}
	for j := range f.Free {
		if r.matrix.index[j] <= 0 {
			r.flows = append(r.flows, r.flowOf(j))
		}
	}
	r.bounds = make([]boundRow, len(f.Bounds))
	for k, b := range f.Bounds {
		row := boundRow{column: c.of(f, b.Variable), slack: c.of(f, b.Slack), flow: -1}
		if at := r.matrix.index[row.column]; at > 0 {
			row.flow = at - c.Rows
		}
		r.bounds[k] = row
	}
	r.work = make([]float64, r.matrix.order)
	count, entries := len(r.bounds)+len(r.flows)-len(r.matrix.border), 0
	for k := range count {
		rows, _ := r.outerColumn(k)
		entries += len(rows)
	}
	r.outerColumns = mat.Sparse{Rows: c.Rows, Cols: count, Start: make([]int, count+1), Index: make([]int, entries), Values: make([]float64, entries)}
	r.onOuter = make([]float64, count)
	r.gatherOuter()
	r.outer = standard.NewOperator(&r.outerColumns, r.matrix.workspace)
}

// outerColumn returns outer column k. That of a bound on a flow is empty.
func (r *reduced) outerColumn(k int) (rows []int, values []float64) {
	switch {
	case k >= len(r.bounds):
		return r.columns.Col(r.flows[len(r.matrix.border)+k-len(r.bounds)].column)
	case r.bounds[k].flow < 0:
		return r.columns.Col(r.bounds[k].column)
	}
	return nil, nil
}

func (r *reduced) gatherOuter() {
	o := &r.outerColumns
	for k := range o.Cols {
		rows, values := r.outerColumn(k)
		copy(o.Values[o.Start[k]:], values)
		o.Start[k+1] = o.Start[k] + copy(o.Index[o.Start[k]:], rows)
	}
}

func (r *reduced) flowOf(column int) flow {
	f, c := r.form, r.columns
	if column < f.Free {
		return flow{column, column, unitShape, true}
	}
	// Blocks without columns share their successor's first, so take the last match.
	i, _ := slices.BinarySearch(c.first, column+1)
	b, offset := f.Blocks[i-1], column-c.first[i-1]
	if offset < b.End-b.Start {
		return flow{column: column, start: b.Start + offset, shape: unitShape}
	}
	k, _ := slices.BinarySearchFunc(c.extras, column, func(p extraPair, j int) int { return p.column + 1 - j })
	if pair := c.extras[k]; pair.column != column {
		return flow{column: column, start: b.Start, shape: pair.minus}
	}
	return flow{column: column, start: b.Start, shape: c.extras[k].plus}
}

func (r *reduced) load() {
	r.columns.load(r.form)
	r.gatherOuter()
	r.outer.Load(&r.outerColumns)
	for _, a := range r.assemblers {
		a.load(r.form, r.perRow)
	}
	for k := range r.bounds {
		r.bounds[k].a, r.bounds[k].g = r.form.Coefficients(k)
	}
}

// assemble forms the matrix for the columns' weights and the cones' scalings.
func (r *reduced) assemble() {
	c := r.columns
	copy(c.eliminated, c.weight)
	copy(c.product, c.weight)
	for _, f := range r.flows {
		c.eliminated[f.column] = 0
	}
	for k := range r.bounds {
		b := &r.bounds[k]
		own, slack := b.a*b.a*c.weight[b.column], b.g*b.g*c.weight[b.slack]
		if slack == 0 { // a row without a slack needs a pivot all the same
			slack = pivotReplacement * max(own, 1)
		}
		// The weight d becomes d - (a d)^2/(a^2 d + g^2 d_slack), without the subtraction.
		c.product[b.column] *= slack / (own + slack)
		if b.flow < 0 {
			b.link, b.inverse = b.a*c.weight[b.column], 1/(own+slack)
		} else {
			b.link, b.inverse = b.a, 1/slack
		}
	}
	c.updateExtras()
	r.matrix.setToColumns()
	for _, a := range r.assemblers {
		a.assemble(r.matrix)
	}
}

// solve replaces a right-hand side by the solution of the regularised system.
func (r *reduced) solve(u []float64) {
	rows, border := r.columns.Rows, len(r.matrix.border)
	main, bound, z := u[:rows], u[rows:r.form.Rows], u[r.form.Rows:]
	onBounded, onFree := r.onOuter[:len(r.bounds)], r.onOuter[len(r.bounds):]
	for k := range r.bounds {
		b := &r.bounds[k]
		if onBounded[k] = -b.link * b.inverse * bound[k]; b.flow >= 0 {
			z[b.flow] += onBounded[k]
		}
	}
	for k := range onFree {
		onFree[k] = r.columns.product[r.flows[border+k].column] * z[border+k]
	}
	copy(r.work, main)
	copy(r.work[rows:], z[:border])
	r.outer.Apply(r.work[:rows], 1, r.onOuter, 1)
	r.matrix.solve(r.work)
	copy(main, r.work)
	copy(z[:border], r.work[rows:])
	clear(r.onOuter)
	r.outer.AddAdjoint(r.onOuter, 1, main)
	for k, price := range onFree {
		z[border+k] = r.columns.product[r.flows[border+k].column] * (price - z[border+k])
	}
	for k := range r.bounds {
		b := &r.bounds[k]
		if b.flow >= 0 {
			onBounded[k] = z[b.flow]
		}
		bound[k] = (bound[k] - b.link*onBounded[k]) * b.inverse
	}
}
