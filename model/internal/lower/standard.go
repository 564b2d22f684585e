package lower

import (
	"math"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// standardForm writes out the problem that the layout describes.
func (l *layout) standardForm() *ipm.Problem {
	s := &ipm.Problem{Free: l.free, Cones: l.cones, B: l.rightSide()}
	s.C, s.Offset = l.costs()
	if len(s.B) > 0 {
		s.A = l.rotateColumns(build(len(s.B), l.cols, l.putCoefficients))
	}
	return s
}

func (l *layout) costs() (c []float64, offset float64) {
	c, offset = make([]float64, l.cols), l.p.Constant
	for j, v := range l.vars {
		offset += l.p.Cost[j] * v.shift
		if v.col != none {
			c[v.col] = l.p.Cost[j] * v.scale / v.weight
		}
	}
	for k := range l.p.Matrices {
		b := &l.p.Matrices[k]
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				c[l.matrixStart[k]+b.Place(t)] = t.Value
			}
		}
	}
	l.rotate(c)
	return c, offset
}

func (l *layout) rightSide() []float64 {
	rhs, sizes := make([]float64, l.equations+len(l.caps)), make([]float64, l.equations)
	rounded := make([]bool, l.equations)
	add := func(equation int, factor, value float64) {
		if equation != none {
			before, term := rhs[equation], float64(factor*value)
			sum := before + term
			rhs[equation], sizes[equation] = sum, sizes[equation]+math.Abs(term)
			if math.FMA(factor, value, -term) != 0 || sum-before != term || sum-term != before {
				rounded[equation] = true
			}
		}
	}
	for _, r := range l.rows {
		add(r.equation, 1, r.bound)
	}
	for j, v := range l.vars {
		if v.shift != 0 {
			rows, values := l.p.A.Col(j)
			for k, i := range rows {
				add(l.rows[i].equation, -v.shift, values[k])
			}
		}
	}
	for k := range l.p.LMIs {
		b := &l.p.LMIs[k]
		for _, t := range b.Terms {
			shift := 1.0
			if t.Index != conic.Fixed {
				shift = l.vars[t.Index].shift
			}
			add(l.lmiEquation[k][b.Place(t)], -shift, t.Value)
		}
	}
	// What shifts leave of a side may be rounding noise. If all is, the solver
	// would scale it up, and find dependent rows inconsistent.
	const noise = 1e-14
	for i, size := range sizes {
		if rounded[i] && math.Abs(rhs[i]) < noise*size {
			rhs[i] = 0
		}
	}
	for k, c := range l.caps {
		rhs[l.equations+k] = c.width
	}
	return rhs
}

func (l *layout) putCoefficients(a *builder) {
	for j, v := range l.vars {
		if v.col == none {
			continue
		}
		rows, values := l.p.A.Col(j)
		factor := v.scale / v.weight
		for k, i := range rows {
			if equation := l.rows[i].equation; equation != none {
				a.put(equation, v.col, values[k]*factor)
			}
		}
	}
	for _, r := range l.rows {
		if r.equation != none && r.slack != none {
			a.put(r.equation, r.slack, -r.direction)
		}
	}
	for k := range l.p.Matrices {
		b := &l.p.Matrices[k]
		for _, t := range b.Terms {
			if t.Index != conic.Fixed && l.rows[t.Index].equation != none {
				a.put(l.rows[t.Index].equation, l.matrixStart[k]+b.Place(t), t.Value)
			}
		}
	}
	for k := range l.p.LMIs {
		l.putLMI(a, k)
	}
	for k, c := range l.caps {
		a.put(l.equations+k, c.col, 1)
		a.put(l.equations+k, c.slack, 1)
	}
}

// putLMI puts the equations sum_j x_j F_j - slack = -F_0, entry by entry.
func (l *layout) putLMI(a *builder, k int) {
	b, equations := &l.p.LMIs[k], l.lmiEquation[k]
	for _, t := range b.Terms {
		if equation := equations[b.Place(t)]; t.Index != conic.Fixed && equation != none {
			if v := l.vars[t.Index]; v.col != none {
				a.put(equation, v.col, t.Value*v.scale/v.weight)
			}
		}
	}
	b.EachEntry(func(place int, t conic.Term) {
		if equations[place] != none {
			a.put(equations[place], l.lmiStart[k]+place, -1/t.Weight())
		}
	})
}

// rotate applies (p, q) -> (p+q, p-q)/sqrt 2 to the head of each rotated cone,
// which makes it a second-order cone. The map is orthogonal and its own inverse.
func (l *layout) rotate(v []float64) {
	for _, col := range l.rotated {
		v[col], v[col+1] = rotation(v[col], v[col+1])
	}
}

func rotation(p, q float64) (sum, difference float64) {
	return (p + q) / math.Sqrt2, (p - q) / math.Sqrt2
}

// rotateColumns applies rotate to each row of a.
func (l *layout) rotateColumns(a *mat.Sparse) *mat.Sparse {
	if len(l.rotated) == 0 {
		return a
	}
	return build(a.Rows, a.Cols, func(b *builder) {
		heads := l.rotated
		for col := 0; col < a.Cols; col++ {
			if len(heads) > 0 && heads[0] == col {
				putRotated(b, a, col)
				heads, col = heads[1:], col+1
				continue
			}
			b.putColumn(a, col)
		}
	})
}

// putRotated merges columns col and col+1 of a.
func putRotated(b *builder, a *mat.Sparse, col int) {
	var first, second column
	first.rows, first.values = a.Col(col)
	second.rows, second.values = a.Col(col + 1)
	for first.Len()+second.Len() > 0 {
		row := min(first.nextRow(), second.nextRow())
		sum, difference := rotation(first.pop(row), second.pop(row))
		b.put(row, col, sum)
		b.put(row, col+1, difference)
	}
}
