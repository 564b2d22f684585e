package answer

import (
	"io"

	"github.com/symcone/symcone/model"
)

// WriteInfo writes a line of JSON that describes a problem in the given format,
// or, if info is nil, the answer's failure to read it.
func (a *Answer) WriteInfo(w io.Writer, format string, info *model.Info) error {
	e := &encoder{stream: stream{sink: w}}
	e.open('{')
	e.key("file").text(a.File)
	if info == nil {
		e.key("status").text(string(a.Status))
	} else {
		e.key("format").text(format)
		writeInfo(e, info)
	}
	a.remarks(e)
	e.close('}')
	return e.flush()
}

func writeInfo(e *encoder, info *model.Info) {
	count := func(key string, n int) { e.key(key).integer(int64(n)) }
	sizes := func(key string, v []int) { e.key(key).array(len(v), func(k int) { e.integer(int64(v[k])) }) }
	magnitudes := func(key string, m model.Magnitudes) {
		e.key(key).optional(m.Max > 0, 2, func(k int) { e.number([]float64{m.Min, m.Max}[k]) })
	}
	e.key("name").text(info.Name)
	e.key("maximize").boolean(info.Maximize)
	count("variables", info.Variables)
	count("free_variables", info.Free)
	count("rows", info.Rows)
	count("equations", info.Equalities)
	count("nonzeros", info.Nonzeros)
	sizes("second_order_cones", info.SecondOrder)
	sizes("rotated_cones", info.Rotated)
	sizes("matrix_variables", info.MatrixVariables)
	sizes("matrix_inequalities", info.LMIs)
	magnitudes("coefficients", info.Coefficients)
	magnitudes("costs", info.Costs)
	magnitudes("bounds", info.Bounds)
	magnitudes("right_sides", info.RightSides)
	e.key("dualized").boolean(info.Dualized)
	count("newton_order", info.Newton.Order)
	e.key("newton_sparse").boolean(info.Newton.Sparse)
	e.key("factor_nonzeros").integer(info.Newton.Nonzeros)
	e.key("memory_bytes").integer(info.Newton.Bytes)
}
