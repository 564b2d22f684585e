package model

import (
	"math"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/verify"
)

// Info describes a model as it was stated, and the work of solving it.
type Info struct {
	Name     string
	Maximize bool

	Variables, Free  int // scalar variables, and those without a bound or a cone
	Rows, Equalities int
	Nonzeros         int // coefficients of the constraints, a triangle of each matrix

	SecondOrder, Rotated  []int // the sizes of the cones
	MatrixVariables, LMIs []int // their orders, negated for a diagonal matrix

	Coefficients, Costs, Bounds, RightSides Magnitudes

	// Dualized tells that the standard form is that of the model's dual.
	Dualized bool
	// Newton is the size of the standard form's Newton system, and of the whole
	// solve. If the problem is too large to analyse, only Bytes is set.
	Newton ipm.Size
}

// Magnitudes is the range of the absolute values of some finite nonzeros. It is
// zero if there are none.
type Magnitudes struct{ Min, Max float64 }

func (r *Magnitudes) include(values ...float64) {
	for _, v := range values {
		if v = math.Abs(v); v != 0 && v <= math.MaxFloat64 {
			if r.Min == 0 || v < r.Min {
				r.Min = v
			}
			r.Max = max(r.Max, v)
		}
	}
}

// Info describes the model, and what solving it with the options would take.
func (m *Model) Info(o ipm.Options) (Info, error) {
	p, err := m.problem(o)
	if err != nil {
		return Info{}, err
	}
	info := describe(p)
	if crossedBounds(p) != "" {
		return info, nil
	}
	p = p.Minimization()
	if !o.Raw {
		p = relaxFarBounds(p)
	}
	a, err := prepare(p, o, !o.Raw)
	if tooLarge, ok := err.(*ipm.MemoryError); ok {
		info.Newton.Bytes = int64(min(tooLarge.Need, 1<<62))
		return info, nil
	}
	if err != nil || a.form == nil {
		return info, err
	}
	info.Dualized = a.form.Dualized
	info.Newton, err = ipm.Estimate(a.form.Problem, o)
	info.Newton.Bytes += int64(verify.Bytes(p))
	return info, err
}

func describe(p *conic.Problem) Info {
	info := Info{Name: p.Name, Maximize: p.Maximize, Variables: p.Vars(), Rows: p.Rows(), Nonzeros: len(p.A.Values)}
	for j := range p.Cost {
		if math.IsInf(p.Lower[j], 0) && math.IsInf(p.Upper[j], 0) {
			info.Free++
		}
	}
	for _, c := range p.VarCones {
		info.Free -= c.Size
	}
	for i := range p.RowLower {
		if p.RowLower[i] == p.RowUpper[i] {
			info.Equalities++
		}
	}
	for _, cones := range [][]conic.Cone{p.VarCones, p.RowCones} {
		for _, c := range cones {
			if c.Rotated {
				info.Rotated = append(info.Rotated, c.Size)
			} else {
				info.SecondOrder = append(info.SecondOrder, c.Size)
			}
		}
	}
	info.Coefficients.include(p.A.Values...)
	info.Costs.include(p.Cost...)
	info.Bounds.include(p.Lower...)
	info.Bounds.include(p.Upper...)
	info.RightSides.include(p.RowLower...)
	info.RightSides.include(p.RowUpper...)
	info.MatrixVariables = info.includeBlocks(p.Matrices, &info.Costs)
	info.LMIs = info.includeBlocks(p.LMIs, &info.RightSides)
	return info
}

func (info *Info) includeBlocks(blocks []conic.Block, fixed *Magnitudes) (orders []int) {
	for _, b := range blocks {
		if b.Kind == conic.Diagonal {
			b.Order = -b.Order
		}
		orders = append(orders, b.Order)
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				fixed.include(t.Value)
			} else {
				info.Nonzeros++
				info.Coefficients.include(t.Value)
			}
		}
	}
	return orders
}
