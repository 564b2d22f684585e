package lower

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// dualized is the rewrite that replaces a problem by its dual, as a minimisation:
//
//	minimise    -Constant - bounds'y - bounds'z + sum_l <F_l0, Z_l>
//	subject to  (A'y)_j + z_j + sum_l <F_lj, Z_l> = Cost_j
//	            C_k - sum_i y_i A_ik PSD
//
// It has a variable for each finite bound, or one for an equation. LMIs become
// matrix variables, matrix variables become LMIs, and its row duals are -x.
type dualized struct {
	// The multipliers of row i are the variables from first[i] up to first[i+1];
	// those of the problem's variables follow those of its rows.
	first   []int
	x, y, z []float64
}

func (f *Form) dualize(p *conic.Problem) *conic.Problem {
	m, n := p.Rows(), p.Vars()
	d := &dualized{first: make([]int, 1, m+n+1), x: make([]float64, n), y: make([]float64, m), z: make([]float64, n)}
	f.rewrites = append(f.rewrites, d)
	q := &conic.Problem{Constant: -p.Constant, RowLower: p.Cost, RowUpper: p.Cost, Matrices: p.LMIs}
	d.addMultipliers(q, p.RowLower, p.RowUpper, p.RowCones)
	d.addMultipliers(q, p.Lower, p.Upper, p.VarCones)
	q.A = build(n, q.Vars(), func(b *builder) {
		for j := range n {
			rows, values := p.A.Col(j)
			for k, i := range rows {
				for v := d.first[i]; v < d.first[i+1]; v++ {
					b.put(j, v, values[k])
				}
			}
			for v := d.first[m+j]; v < d.first[m+j+1]; v++ {
				b.put(j, v, 1)
			}
		}
	})
	q.LMIs = slices.Clone(p.Matrices)
	for k := range q.LMIs {
		q.LMIs[k].Terms = d.slackTerms(p.Matrices[k].Terms)
	}
	return q
}

// addMultipliers gives q the multipliers of a problem's rows, or of its variables.
func (d *dualized) addMultipliers(q *conic.Problem, lower, upper []float64, cones []conic.Cone) {
	inf := math.Inf(1)
	add := func(bound, from, to float64) {
		q.Cost, q.Lower, q.Upper = append(q.Cost, -bound), append(q.Lower, from), append(q.Upper, to)
	}
	coneEnd := 0
	for i := range lower {
		if len(cones) > 0 && cones[0].Start == i {
			q.VarCones = append(q.VarCones, conic.Cone{Start: q.Vars(), Size: cones[0].Size, Rotated: cones[0].Rotated})
			coneEnd, cones = i+cones[0].Size, cones[1:]
		}
		if i < coneEnd || lower[i] == upper[i] {
			add(conic.Apex(lower[i]), -inf, inf)
		} else {
			if lower[i] > -inf {
				add(lower[i], 0, inf)
			}
			if upper[i] < inf {
				add(upper[i], -inf, 0)
			}
		}
		d.first = append(d.first, q.Vars())
	}
}

// slackTerms returns the terms of C - sum_i y_i A_i.
func (d *dualized) slackTerms(terms []conic.Term) []conic.Term {
	slack := make([]conic.Term, 0, len(terms))
	for _, t := range terms {
		if t.Index == conic.Fixed {
			slack = append(slack, t)
			continue
		}
		from, to := int32(d.first[t.Index]), int32(d.first[t.Index+1])
		t.Value = -t.Value
		for t.Index = from; t.Index < to; t.Index++ {
			slack = append(slack, t)
		}
	}
	return slack
}

func (d *dualized) restore(q *conic.Point) *conic.Point {
	p := &conic.Point{Matrices: q.LMIDuals, Slacks: q.MatrixDuals, MatrixDuals: q.Slacks, LMIDuals: q.Matrices}
	if q.Y != nil {
		for j, y := range q.Y {
			d.x[j] = 0 - y // never -0
		}
		p.X = d.x
	}
	if q.X != nil {
		sumRuns(d.y, q.X, d.first)
		sumRuns(d.z, q.X, d.first[len(d.y):])
		p.Y, p.Z = d.y, d.z
	}
	return p
}

func sumRuns(sums, values []float64, first []int) {
	for i := range sums {
		sums[i] = 0
		for _, v := range values[first[i]:first[i+1]] {
			sums[i] += v
		}
	}
}
