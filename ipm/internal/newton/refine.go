package newton

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// A correction is a candidate with what it adds to the weighted residual.
type correction struct {
	candidate
	image []float64
}

// growHistory makes room for so many corrections. Most runs never need a second.
func (s *System) growHistory(count int) {
	for size := s.reduced.size(); len(s.history) < count; {
		long := standard.Vectors(s.workspace, 2, s.form.Dim)
		c := candidate{x: long[0], s: long[1], reduced: make([]float64, size)}
		s.history = append(s.history, correction{c, make([]float64, size+1)})
	}
}

// Reserve allocates now what refinement would allocate on first need.
func (s *System) Reserve() { s.growHistory(cap(s.history)) }

// weighErrors sets the weights of the residual. An error counts as far as it
// spoils feasibility, and as far as it moves the gap.
func (s *System) weighErrors() {
	p, a, w := s.point, &s.aim, s.errorWeights
	rows, perGap := s.form.Rows, 1/a.total
	if a.total == 0 { // no cone and no embedding
		perGap = 1
	}
	for i, allowed := range a.residuals.RowError {
		w[i] = 1/allowed + math.Abs(p.Y[i])*perGap
	}
	for k, f := range s.reduced.flows {
		if f.free {
			w[rows+k] = 1/a.residuals.FreeError[f.start] + math.Abs(p.X[f.start])*perGap
		} else { // in the scaled space, where the point's length is sqrt(N)
			w[rows+k] = math.Sqrt(math.Abs(s.reduced.columns.weight[f.column]) * perGap)
		}
	}
	w[len(w)-1] = perGap
}

// residual sets dst to the weighted residual of the equations that a candidate
// does not meet by construction: the rows, the flows and the gap.
func (s *System) residual(dst []float64, c *candidate, eta, gap float64) {
	f, a := s.form, &s.aim
	mat.Combine(dst[:f.Rows], eta, a.residuals.Primal, c.t*a.factor, a.primal)
	f.Apply(dst[:f.Rows], -1, c.x, 1)
	for k := range s.reduced.flows {
		flow := &s.reduced.flows[k]
		dst[f.Rows+k] = flow.dot(c.s)
		if !flow.free {
			dst[f.Rows+k] += c.reduced[f.Rows+k] / s.reduced.columns.weight[flow.column]
		}
	}
	dst[len(dst)-1] = 0
	if a.embedded {
		dst[len(dst)-1] = gap - a.factor*(mat.Dot(a.primal, c.reduced[:f.Rows])-f.Support.Dot(a.dual, c.x)) - c.t*a.corner
	}
	for i, w := range s.errorWeights {
		dst[i] *= w
	}
}

// refine improves c by the generalised conjugate residual method, with the
// factorisation as preconditioner, and returns the residual's norm. Unlike
// plain iterative refinement it cannot diverge, and it undoes each replaced
// pivot in about one step. Corrections are added to dx itself, which moves
// rounding errors out of A dx and into the complementarity, where they are harmless.
func (s *System) refine(c *candidate, eta, gap, accuracy float64) float64 {
	if math.IsInf(accuracy, 1) {
		return accuracy
	}
	e := s.errors
	s.residual(e, c, eta, gap)
	size, slow := length(e), 0
	first, step := size, 0
	for ; step < maxRefinements && size > accuracy && !s.workspace.Interrupted(); step++ {
		kept := step % cap(s.history)
		s.growHistory(kept + 1)
		next := &s.history[kept]
		for i := range next.reduced {
			next.reduced[i] = e[i] / s.errorWeights[i]
		}
		s.approximate(&next.candidate, 0, e[len(e)-1]/s.errorWeights[len(e)-1])
		s.residual(next.image, &next.candidate, 0, 0)
		for k := range kept {
			earlier := &s.history[k]
			overlap := -mat.Dot(next.image, earlier.image) / mat.Dot(earlier.image, earlier.image)
			next.add(s.form, overlap, &earlier.candidate)
			mat.Axpy(next.image, overlap, earlier.image)
		}
		alpha := -mat.Dot(e, next.image) / mat.Dot(next.image, next.image)
		mat.Axpy(e, alpha, next.image)
		// A correction that gains little may be mostly noise, such as a null vector of A'.
		smaller := length(e)
		if slow++; smaller < slowProgress*size {
			slow = 0
		}
		plateau := slow <= s.form.Free && size > farFromGoal*accuracy
		if slow > maxSlowSteps && !plateau || !(smaller < size) {
			break
		}
		if size-smaller < math.Abs(alpha)*s.roundingCost(&next.candidate, c) {
			break
		}
		c.add(s.form, alpha, &next.candidate)
		size = smaller
	}
	s.corrections = step
	return max(size, recurrenceNoise*first)
}

// roundingCost estimates what the rounding of a correction's own A'dy and A dx
// costs the gap, before or after a step along d. With dependent rows or free columns,
// a correction that gains less is a huge null vector, along which y or x would run away.
func (s *System) roundingCost(c, d *candidate) float64 {
	const roundoff = 0x1p-53
	f, p := s.form, s.point
	rows, free := mat.MaxAbs(c.reduced[:f.Rows]), mat.MaxAbs(c.x[:f.Free])
	perGap := s.errorWeights[len(s.errorWeights)-1]
	x, y := max(mat.MaxAbs(p.X), mat.MaxAbs(d.x)), max(mat.MaxAbs(p.Y), mat.MaxAbs(d.reduced[:f.Rows]))
	return roundoff * (rows*x + free*y) * perGap
}

func (c *candidate) add(f *standard.Form, alpha float64, d *candidate) {
	f.Combine(c.x, alpha, d.x, 1, c.x)
	f.Support.Combine(c.s, alpha, d.s, 1, c.s)
	mat.Axpy(c.reduced, alpha, d.reduced)
	c.t += alpha * d.t
}
