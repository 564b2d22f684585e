package answer

import (
	"io"
	"strconv"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// solutionVersion rises only if a key of the solution file changes its meaning.
const solutionVersion = 1

// WriteSolution writes the answer, which must have a solution of m, as a JSON document.
func (a *Answer) WriteSolution(w io.Writer, m *model.Model) error {
	e, s := &encoder{stream: stream{sink: w}, lines: true}, a.Solution
	names := func(v []string) { e.optional(v != nil, len(v), func(k int) { e.text(v[k]) }) }
	numbers := func(v []float64, present bool) { e.optional(present, len(v), func(k int) { e.number(v[k]) }) }
	blocks := func(v []model.Block) { e.array(len(v), func(k int) { writeBlock(e, v[k]) }) }
	primal, dual := a.Status != ipm.PrimalInfeasible, a.Status != ipm.DualInfeasible

	e.open('{')
	e.key("version").integer(solutionVersion)
	a.summary(e)
	e.key("certificate").boolean(a.Certificate())
	e.key("column_names")
	names(m.VariableNames())
	e.key("x")
	numbers(s.Values(), primal)
	e.key("reduced_costs")
	numbers(s.ReducedCosts(), dual)
	e.key("row_names")
	names(m.RowNames())
	e.key("y")
	numbers(s.Duals(), dual)
	e.key("matrix_variables")
	blocks(s.MatrixVariables())
	e.key("matrix_inequalities")
	blocks(s.LMIs())
	e.close('}')
	return e.flush()
}

func writeBlock(e *encoder, b model.Block) {
	present := b.Value
	if present.Order() == 0 {
		present = b.Dual
	}
	e.open('{')
	e.key("order").integer(int64(present.Order()))
	e.key("diagonal").boolean(present.Diagonal())
	writeMatrix(e.key("value"), b.Value)
	writeMatrix(e.key("dual"), b.Dual)
	e.close('}')
}

// writeMatrix writes the rows of a matrix, or the diagonal of a diagonal one.
func writeMatrix(e *encoder, m model.PackedMatrix) {
	n := m.Order()
	e.optional(n > 0, n, func(i int) {
		if m.Diagonal() {
			e.number(m.At(i, i))
		} else {
			e.array(n, func(j int) { e.number(m.At(i, j)) })
		}
	})
}

// WriteCSDP writes the solution of an SDPA file in the layout of
// CSDP: the variables on one line, then the nonzeros in the upper
// triangles of the slack matrix (1) and of its dual (2). A side that a
// certificate lacks is zero.
func (a *Answer) WriteCSDP(w io.Writer) error {
	s, values := stream{sink: w}, a.Solution.Values()
	if values == nil {
		values = make([]float64, len(a.Solution.ReducedCosts()))
	}
	for _, v := range values {
		s.b = append(appendFloat(s.b, v), ' ')
		s.spill()
	}
	s.b = append(s.b, '\n')
	blocks := a.Solution.LMIs()
	for k, b := range blocks {
		writeTriangle(&s, '1', k, b.Value)
	}
	for k, b := range blocks {
		writeTriangle(&s, '2', k, b.Dual)
	}
	return s.flush()
}

func writeTriangle(s *stream, matrix byte, block int, m model.PackedMatrix) {
	index := func(b []byte, i int) []byte { return append(strconv.AppendInt(b, int64(i+1), 10), ' ') }
	var prefix []byte
	for i, n := 0, m.Order(); i < n; i++ {
		prefix = index(index(append(prefix[:0], matrix, ' '), block), i)
		for j := i; j < n && (j == i || !m.Diagonal()); j++ {
			if v := m.At(j, i); v != 0 {
				s.b = append(appendFloat(index(append(s.b, prefix...), j), v), '\n')
				s.spill()
			}
		}
	}
}
