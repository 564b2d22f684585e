package lower

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// bounds tells which of its bounds a variable or a row has.
type bounds uint8

const (
	unbounded bounds = iota
	oneSided
	boxed
	fixed
)

func boundsOf(lower, upper float64) bounds {
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	switch {
	case lower == upper:
		return fixed
	case hasLower && hasUpper:
		return boxed
	case hasLower || hasUpper:
		return oneSided
	}
	return unbounded
}

// anchor returns the bound nearer to zero, and the direction that leads from it
// into the interval: a value is bound + direction*s with s >= 0.
func anchor(lower, upper float64) (bound, direction float64) {
	if math.Abs(lower) <= math.Abs(upper) {
		return lower, 1
	}
	return upper, -1
}

// boundRows is the rewrite that frees some variables and states their bounds as
// rows, after the problem's own.
type boundRows struct {
	vars []int
	rows int
}

// farBoundsAsRows spares a variable that lies between far bounds from being
// measured from one of them, which would lose its digits.
func (f *Form) farBoundsAsRows(p *conic.Problem) *conic.Problem {
	var vars []int
	for j, lower := range p.Lower {
		if upper := p.Upper[j]; lower <= -conic.Far && upper >= conic.Far && boundsOf(lower, upper) != unbounded {
			vars = append(vars, j)
		}
	}
	if vars == nil {
		return p
	}
	f.rewrites = append(f.rewrites, boundRows{vars, p.Rows()})
	q := *p
	q.Lower, q.Upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
	q.RowLower, q.RowUpper = slices.Clone(p.RowLower), slices.Clone(p.RowUpper)
	for _, j := range vars {
		q.RowLower, q.RowUpper = append(q.RowLower, p.Lower[j]), append(q.RowUpper, p.Upper[j])
		q.Lower[j], q.Upper[j] = math.Inf(-1), math.Inf(1)
	}
	q.A = build(q.Rows(), q.Vars(), func(b *builder) {
		for j := range p.Cost {
			b.putColumn(p.A, j)
		}
		for k, j := range vars {
			b.put(p.Rows()+k, j, 1)
		}
	})
	return &q
}

func (r boundRows) restore(q *conic.Point) *conic.Point {
	if q.Y == nil {
		return q
	}
	for k, j := range r.vars {
		q.Z[j] += q.Y[r.rows+k]
	}
	p := *q
	p.Y = q.Y[:r.rows]
	return &p
}
