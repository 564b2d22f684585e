package fuzz_test

import (
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// asBuilt restates a problem and its solution as a built model has them: each
// second-order variable is free, and a row ties it to a copy inside the cone. The
// residual of that row may cancel others in their effect on the objective.
func asBuilt(p *ipm.Problem, r *ipm.Result) (*ipm.Problem, *ipm.Result) {
	var tied []int
	inside, start := slices.Clone(r.X), p.Free
	for _, cone := range p.Cones {
		end := start + cone.Dim()
		if _, curved := cone.(jordan.SecondOrder); curved {
			inside[start] = max(inside[start], mat.Norm(inside[start+1:end]))
			for j := start; j < end; j++ {
				tied = append(tied, j)
			}
		}
		start = end
	}
	m, k, a := len(p.B), len(tied), p.A.Dense()
	wide := mat.NewDense(m+k, k+len(p.C))
	wide.View(0, k, m, len(p.C)).CopyFrom(a)
	q := &ipm.Problem{Free: k + p.Free, Cones: p.Cones, Offset: p.Offset}
	restated, zeros := *r, make([]float64, k)
	q.B, q.C = slices.Concat(p.B, zeros), slices.Concat(zeros, p.C)
	restated.Point = ipm.Point{X: slices.Concat(zeros, inside), Y: slices.Concat(r.Y, zeros), S: slices.Concat(zeros, r.S)}
	for i, j := range tied {
		copy(wide.Col(i), a.Col(j))
		clear(wide.Col(k + j))
		wide.Set(m+i, i, 1)
		wide.Set(m+i, k+j, -1)
		q.C[i], q.C[k+j] = p.C[j], 0
		restated.X[i], restated.Y[m+i] = r.X[j], r.S[j]
	}
	q.A = sparseOf(wide)
	return q, &restated
}
