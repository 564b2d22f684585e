package lower

import (
	"math"

	"github.com/symcone/symcone/model/internal/conic"
)

// move puts variable j into the column of the slack coefficient*x_j + constant,
// if it is free and loses few digits there.
func (l *layout) move(j, col int, coefficient, constant, weight float64) bool {
	const widest = 1e4 // the largest shift, and scale, that a move may bring
	shift, scale := -constant/coefficient, 1/coefficient
	if l.vars[j].role != freeVar || !(max(math.Abs(shift), math.Abs(scale), math.Abs(coefficient)) <= widest) {
		return false
	}
	l.vars[j] = placedVar{col, shift, scale, weight, movedVar}
	return true
}

func (l *layout) moveIntoLMIs() {
	l.lmiEquation = make([][]int, len(l.p.LMIs))
	for k := range l.p.LMIs {
		b := &l.p.LMIs[k]
		count, constant := make([]int, b.Dim()), make([]float64, b.Dim())
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				constant[b.Place(t)] = t.Value
			} else {
				count[b.Place(t)]++
			}
		}
		for _, t := range b.Terms {
			place := b.Place(t)
			if t.Index != conic.Fixed && count[place] == 1 && l.move(int(t.Index), l.lmiStart[k]+place, t.Value, constant[place], t.Weight()) {
				count[place] = none
			}
		}
		l.lmiEquation[k] = count // all but none are numbered later
	}
}

func (l *layout) moveIntoRowCones(start []int) {
	p := l.p
	if len(p.RowCones) == 0 {
		return
	}
	count, inCone := make([]int, p.Rows()), make([]bool, p.Rows())
	for k, c := range p.RowCones {
		for n := range c.Size {
			l.rows[c.Start+n].slack, inCone[c.Start+n] = start[k]+n, true
		}
	}
	for _, i := range p.A.Index {
		count[i]++
	}
	for _, b := range p.Matrices {
		for _, t := range b.Terms {
			if t.Index != conic.Fixed {
				count[t.Index]++
			}
		}
	}
	for j := range l.vars {
		rows, values := p.A.Col(j)
		for k, i := range rows {
			if r := &l.rows[i]; inCone[i] && count[i] == 1 && l.move(j, r.slack, values[k], -r.bound, 1) {
				r.equation = none
			}
		}
	}
}
