package lower

import (
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model/internal/conic"
)

// recover reads the problem's point off the standard form's. The scalars of a
// side that the claim needs are never nil.
func (l *layout) recover(claim conic.Claim, from ipm.Point) *conic.Point {
	p := l.p
	if l.point.X == nil {
		l.point = conic.Point{X: make([]float64, p.Vars()), Y: make([]float64, p.Rows()), Z: make([]float64, p.Vars())}
	}
	data := 0.0 // the weight of costs and bounds: a certificate knows nothing of them
	if claim == conic.Optimal {
		data = 1
	}
	q := &conic.Point{}
	if claim != conic.PrimalInfeasible {
		q.X = l.point.X
		q.Matrices, q.Slacks = blocksOf(from.X, l.matrixStart, p.Matrices), blocksOf(from.X, l.lmiStart, p.LMIs)
		x := l.unrotated(&l.x, from.X)
		for j, v := range l.vars {
			q.X[j] = data * v.shift
			if v.col != none {
				q.X[j] += v.scale * x[v.col]
			}
		}
	}
	if claim != conic.DualInfeasible {
		q.Y, q.Z = l.point.Y, l.point.Z
		q.MatrixDuals, q.LMIDuals = blocksOf(from.S, l.matrixStart, p.Matrices), blocksOf(from.S, l.lmiStart, p.LMIs)
		l.recoverMultipliers(q, from.Y, l.unrotated(&l.s, from.S))
		l.priceFixed(q, data)
	}
	return q
}

// unrotated returns v with its rotated cones in the problem's coordinates.
func (l *layout) unrotated(scratch *[]float64, v []float64) []float64 {
	if len(l.rotated) == 0 {
		return v
	}
	*scratch = append((*scratch)[:0], v...)
	l.rotate(*scratch)
	return *scratch
}

func blocksOf(v []float64, start []int, blocks []conic.Block) [][]float64 {
	if len(blocks) == 0 {
		return nil
	}
	parts := make([][]float64, len(blocks))
	for k := range blocks {
		end := start[k] + blocks[k].Dim()
		parts[k] = v[start[k]:end:end]
	}
	return parts
}

func (l *layout) recoverMultipliers(q *conic.Point, y, s []float64) {
	for i, r := range l.rows {
		switch {
		case r.equation != none:
			q.Y[i] = y[r.equation]
		case r.slack != none:
			q.Y[i] = s[r.slack]
		default:
			q.Y[i] = 0
		}
	}
	for j, v := range l.vars {
		q.Z[j] = 0
		if v.role == boundedVar || v.role == coneVar {
			q.Z[j] = v.scale * s[v.col]
		}
	}
	for _, c := range l.caps {
		if c.variable != none {
			q.Z[c.variable] -= l.vars[c.variable].scale * s[c.slack]
		}
	}
}

// priceFixed gives each fixed variable the reduced cost that satisfies its dual equation.
func (l *layout) priceFixed(q *conic.Point, costWeight float64) {
	for j, v := range l.vars {
		if v.role == fixedVar {
			q.Z[j] = costWeight * l.p.Cost[j]
			rows, values := l.p.A.Col(j)
			for k, i := range rows {
				q.Z[j] -= values[k] * q.Y[i]
			}
		}
	}
	for k := range l.p.LMIs {
		b := &l.p.LMIs[k]
		for _, t := range b.Terms {
			if t.Index != conic.Fixed && l.vars[t.Index].role == fixedVar {
				q.Z[t.Index] -= t.Weight() * t.Value * q.LMIDuals[k][b.Place(t)]
			}
		}
	}
}
