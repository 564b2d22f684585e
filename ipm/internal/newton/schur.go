package newton

import (
	"math"
	"slices"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/mat"
)

// schurMatrix is the matrix of a layout, with its factorisation.
type schurMatrix struct {
	layout
	workspace *mat.Workspace
	columns   *columns
	byRow     *rowView
	replaced  int // pivots, in the last factorisation
	chunks    int // of rows, that are assembled side by side

	values []float64   // of a sparse matrix
	work   [][]float64 // for each worker, a column of zeros
	index  []int       // of each column in the border; -1 for a long one, or 0
	links  []int       // the places of the border's entries, column by column

	dense    mat.Dense
	denseLDL *chol.DenseLDL
	long     []int // columns that go through the dense kernels
	panels   [2]mat.Dense
	sharp    sharpener
}

func newSchurMatrix(l layout, c *columns, byRow *rowView, w *mat.Workspace) *schurMatrix {
	m := &schurMatrix{layout: l, workspace: w, columns: c, byRow: byRow, index: make([]int, c.Cols), chunks: 1}
	for k, j := range l.border {
		m.index[j] = c.Rows + k
	}
	work := 0.0
	for j, at := range m.index {
		switch length := c.length(j); {
		case l.sparse == nil && length*longColumnRatio > c.Rows && length > 2:
			m.long, m.index[j] = append(m.long, j), -1
		case at == 0:
			work += float64(length) * float64(length+8) / 2
		}
	}
	if len(l.border)+len(m.long) > 0 {
		byRow.drop(m.index)
	}
	if l.sparse == nil {
		work += float64(l.order) * float64(l.order) / 16
	}
	if w.Threads() > 1 && work > sharedAssembly {
		m.chunks = 8 * w.Threads()
	}
	if l.sparse != nil {
		m.values, m.work = make([]float64, len(l.pattern.Index)), make([][]float64, min(m.chunks, w.Threads()))
		for i := range m.work {
			m.work[i] = make([]float64, l.order)
		}
		m.findLinks()
		return m
	}
	m.dense, m.denseLDL = mat.NewDense(l.order, l.order), chol.NewDenseLDL(l.order, nil)
	for i := range m.panels {
		m.panels[i] = mat.NewDense(l.order, min(len(m.long), panelWidth))
	}
	return m
}

// findLinks uses that the border's rows are the last of each column, in order.
func (m *schurMatrix) findLinks() {
	if len(m.border) == 0 {
		return
	}
	next := slices.Clone(m.pattern.Start[1:])
	for _, j := range m.border {
		rows, _ := m.columns.Col(j)
		for _, i := range rows {
			next[i]--
		}
	}
	for _, j := range m.border {
		rows, _ := m.columns.Col(j)
		for _, i := range rows {
			m.links = append(m.links, next[i])
			next[i]++
		}
	}
}

func (m *schurMatrix) interrupted() bool { return m.workspace.Interrupted() }

// setToColumns starts the matrix as the sum of the columns' terms.
func (m *schurMatrix) setToColumns() {
	m.workspace.Run(m.chunks, m)
	c, links := m.columns, m.links
	for _, j := range m.border {
		_, values := c.Col(j)
		for k, v := range values {
			m.values[links[k]] = v
		}
		links = links[len(values):]
	}
	for long := m.long; len(long) > 0; {
		width := min(len(long), panelWidth)
		plain, weighted := m.panels[0].View(0, 0, m.order, width), m.panels[1].View(0, 0, m.order, width)
		for k, j := range long[:width] {
			column := plain.Col(k)
			clear(column)
			rows, values := c.Col(j)
			for p, i := range rows {
				column[i] = values[p]
			}
			mat.Combine(weighted.Col(k), c.product[j], column, 0, column)
		}
		m.workspace.MulLower(m.dense, 1, weighted.Plain(), plain.T(), 1)
		long = long[width:]
	}
}

// Do assembles one chunk of the lower triangle's columns.
func (m *schurMatrix) Do(chunk int, w *mat.Workspace) {
	rows := m.columns.Rows
	for i := int(int64(chunk) * int64(rows) / int64(m.chunks)); int64(i) < int64(chunk+1)*int64(rows)/int64(m.chunks); i++ {
		if m.sparse == nil {
			column := m.dense.Col(i)
			clear(column[i:])
			m.columns.addTerms(column, m.byRow.row(i))
			continue
		}
		column := m.work[w.Worker()]
		m.columns.addTerms(column, m.byRow.row(i))
		start, end := m.pattern.Start[i], m.pattern.Start[i+1]
		values := m.values[start:end]
		for k, r := range m.pattern.Index[start:end] {
			values[k], column[r] = column[r], 0
		}
	}
}

// diagonal returns the place of a diagonal entry.
func (m *schurMatrix) diagonal(i int) *float64 {
	if m.sparse != nil {
		return &m.values[m.pattern.Start[i]]
	}
	return &m.dense.Data[i+i*m.dense.Stride]
}

// factor completes the diagonal, adds a share of it, and factors the matrix.
func (m *schurMatrix) factor(share float64) (err error) {
	rows := m.columns.Rows
	m.sharp.active = false
	for i := range rows {
		*m.diagonal(i) *= 1 + share
	}
	for k, j := range m.border {
		weight := m.columns.product[j]
		*m.diagonal(rows + k) = -1 / weight
		index, values := m.columns.Col(j)
		for p, i := range index {
			*m.diagonal(i) += borderShare * share * math.Abs(weight) * values[p] * values[p]
		}
	}
	regularization := chol.Regularization{Threshold: pivotThreshold, Replacement: pivotReplacement}
	if m.sparse != nil {
		m.replaced, err = m.sparse.Factor(m.workspace, m.values, regularization)
	} else {
		m.replaced, err = m.denseLDL.Factor(m.workspace, m.dense, regularization)
	}
	return err
}

func (m *schurMatrix) solve(x []float64) {
	switch {
	case m.sharp.active:
		m.solveSharply(x)
	case m.sparse != nil:
		m.sparse.Solve(m.workspace, x)
	default:
		m.denseLDL.Solve(m.workspace, x)
	}
}
