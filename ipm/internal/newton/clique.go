package newton

import (
	"math/bits"
	"slices"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// formsClique reports whether an algebra's H is dense, so that every two
// constraints that touch the block meet in the Schur complement.
func formsClique(a jordan.Algebra) bool {
	switch a.(type) {
	case jordan.Orthant, jordan.SecondOrder:
		return false
	}
	return true
}

// A clique is the constraints that touch one such block.
type clique struct {
	block int
	rows  []int // the constraints, those with most entries first
	used  []int // the block's coordinates that some constraint touches
	// coefficients has a column for each constraint and a row for each of used.
	coefficients mat.Sparse
	// places gives, in a sparse Schur complement, the place of each pair i >= j
	// of constraints, by columns j.
	places []int
}

// newClique gathers a block's constraints. count is scratch that is 0 before and after.
func newClique(f *standard.Form, block int, count []int) *clique {
	b, c := f.Blocks[block], &clique{block: block}
	touched := f.A.Index[f.A.Start[b.Start]:f.A.Start[b.End]]
	for _, i := range touched {
		if count[i]++; count[i] == 1 {
			c.rows = append(c.rows, i)
		}
	}
	// Constraints of about the same size keep their order, so that their
	// entries in the Schur complement are neighbours in memory.
	slices.SortFunc(c.rows, func(i, j int) int {
		if d := bits.Len(uint(count[j])) - bits.Len(uint(count[i])); d != 0 {
			return d
		}
		return i - j
	})
	m := &c.coefficients
	m.Cols, m.Start = len(c.rows), make([]int, len(c.rows)+1)
	for k, i := range c.rows {
		m.Start[k+1] = m.Start[k] + count[i]
		count[i] = m.Start[k]
	}
	m.Index, m.Values = make([]int, len(touched)), make([]float64, len(touched))
	for j := b.Start; j < b.End; j++ {
		for k := f.A.Start[j]; k < f.A.Start[j+1]; k++ {
			i := f.A.Index[k]
			m.Index[count[i]] = len(c.used)
			count[i]++
		}
		if f.A.Start[j+1] > f.A.Start[j] {
			c.used = append(c.used, j-b.Start)
		}
	}
	m.Rows = len(c.used)
	for _, i := range c.rows {
		count[i] = 0
	}
	return c
}

// loadValues copies the coefficients from A. next is scratch, one for each row.
func (c *clique) loadValues(f *standard.Form, next []int) {
	b, m := f.Blocks[c.block], &c.coefficients
	for k, i := range c.rows {
		next[i] = m.Start[k]
	}
	for k := f.A.Start[b.Start]; k < f.A.Start[b.End]; k++ {
		i := f.A.Index[k]
		m.Values[next[i]] = f.A.Values[k]
		next[i]++
	}
}

// add adds the products of constraint j with constraints j, j+1, ... to the
// Schur complement. They are every stride'th element of products.
func (c *clique) add(m *schurMatrix, j int, products []float64, stride int) {
	rows := c.rows[j:]
	if m.sparse != nil {
		n := len(c.rows)
		for k, place := range c.places[j*n-j*(j-1)/2:][:len(rows)] {
			m.values[place] += products[k*stride]
		}
		return
	}
	row, n := rows[0], m.dense.Stride
	column := m.dense.Col(row)
	for k, i := range rows {
		if i >= row {
			column[i] += products[k*stride]
		} else {
			m.dense.Data[row+i*n] += products[k*stride]
		}
	}
}

// A cliqueAssembler adds one block's <A_i, H A_j> to the Schur complement.
type cliqueAssembler interface {
	load(f *standard.Form, scratch []int)
	assemble(m *schurMatrix)
}

// plainAssembler serves any cone: it applies H to each constraint in turn. It
// is the plain twin of symmetricAssembler.
type plainAssembler struct {
	*clique
	cone                        cone
	constraint, image, products []float64
}

func newPlainAssembler(c *clique, cone cone, dim int) *plainAssembler {
	return &plainAssembler{c, cone, make([]float64, dim), make([]float64, dim), make([]float64, len(c.rows))}
}

func (a *plainAssembler) load(f *standard.Form, scratch []int) { a.loadValues(f, scratch) }

func (a *plainAssembler) assemble(m *schurMatrix) {
	for j := range a.rows {
		if m.interrupted() {
			return
		}
		clear(a.constraint)
		index, values := a.coefficients.Col(j)
		for k, u := range index {
			a.constraint[a.used[u]] = values[k]
		}
		a.cone.weigh(a.image, a.constraint)
		for i := j; i < len(a.rows); i++ {
			index, values := a.coefficients.Col(i)
			sum := 0.0
			for k, u := range index {
				sum += values[k] * a.image[a.used[u]]
			}
			a.products[i] = sum
		}
		a.add(m, j, a.products[j:], 1)
	}
}
