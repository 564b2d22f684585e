package newton

import "github.com/symcone/symcone/mat"

// makeDense sets m.dense to the assembled sparse matrix, with its border eliminated.
func (m *schurMatrix) makeDense() {
	c := m.columns
	if m.dense.Data == nil {
		m.dense = mat.NewDense(c.Rows, c.Rows)
	}
	for j := range c.Rows {
		column := m.dense.Col(j)
		clear(column[j:])
		for k := m.pattern.Start[j]; k < m.pattern.Start[j+1] && m.pattern.Index[k] < c.Rows; k++ {
			column[m.pattern.Index[k]] = m.values[k]
		}
	}
	for _, j := range m.border {
		rows, values := c.Col(j)
		for k, i := range rows {
			column, factor := m.dense.Col(i), c.product[j]*values[k]
			for p := k; p < len(rows); p++ {
				column[rows[p]] += factor * values[p]
			}
		}
	}
}

// solveSharply eliminates the border's unknowns, z_j = product_j (B_j'y - e_j), as makeDense has.
func (m *schurMatrix) solveSharply(x []float64) {
	c := m.columns
	y, z := x[:c.Rows], x[c.Rows:]
	for k, j := range m.border {
		c.addTo(y, c.product[j]*z[k], j)
	}
	m.sharp.solve(y)
	for k, j := range m.border {
		z[k] = c.product[j] * (c.dot(j, y) - z[k])
	}
}
