// Package balance rescales the rotated cones of a [conic.Problem].
//
// The solver holds 2pq >= |v|^2 as a second-order cone in p+q and p-q, which
// loses a digit of the smaller head for each digit of p/q. A sum of squares of
// 1e10 against the constant 1/2 leaves none. But (p/t, qt) is in the cone if
// (p, q) is, and even a poor solution tells the t that makes the two alike.
package balance

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

const (
	// A cone whose heads are within lopsided of each other has lost no digits to speak of.
	lopsided = 1e3
	// maxExponent keeps a scale far from overflow, and one wild guess from doing much harm.
	maxExponent = 30
)

// Scaling is a problem with balanced cones, and the way back from it.
type Scaling struct {
	Problem *conic.Problem
	// Row i is multiplied by rows[i], and variable j divided by vars[j].
	rows, vars []float64
}

// New balances p's rotated cones for the point q, at which the rows have the
// given values. It returns nil if that would not change the previous scaling,
// which is nil for p itself.
func New(p *conic.Problem, q *conic.Point, activity []float64, previous *Scaling) *Scaling {
	s := &Scaling{rows: ones(p.Rows()), vars: ones(p.Vars())}
	if previous != nil {
		copy(s.rows, previous.rows)
		copy(s.vars, previous.vars)
	}
	changed := false
	for _, c := range p.RowCones {
		if i := c.Start; c.Rotated {
			ratio := headRatio(activity[i]-p.RowLower[i], activity[i+1]-p.RowLower[i+1], q.Y[i], q.Y[i+1])
			changed = level(&s.rows[i+1], &s.rows[i], ratio) || changed
		}
	}
	for _, c := range p.VarCones {
		if j := c.Start; c.Rotated {
			changed = level(&s.vars[j], &s.vars[j+1], headRatio(q.X[j], q.X[j+1], q.Z[j], q.Z[j+1])) || changed
		}
	}
	if !changed {
		return nil
	}
	s.Problem = s.apply(p)
	return s
}

func ones(n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = 1
	}
	return v
}

// headRatio estimates p/q. On the central path the multipliers (u, v) of the
// heads have v/u = p/q, which stands in if a head is not positive.
func headRatio(p, q, u, v float64) float64 {
	if p > 0 && q > 0 {
		return p / q
	}
	return v / u
}

// level sets t and 1/t so that t^2 is near ratio, unless it is so already.
func level(t, inverse *float64, ratio float64) bool {
	left := ratio / (*t * *t)
	if !(left > 0 && left <= math.MaxFloat64) || left < lopsided && left > 1/lopsided {
		return false
	}
	*t = math.Ldexp(*t, max(-maxExponent, min(math.Ilogb(left)/2, maxExponent)))
	*inverse = 1 / *t
	return true
}

// apply returns the scaled problem. Members of cones have no bounds but their apex.
func (s *Scaling) apply(p *conic.Problem) *conic.Problem {
	q, a := *p, *p.A
	a.Values = slices.Clone(a.Values)
	for j, d := range s.vars {
		for k := a.Start[j]; k < a.Start[j+1]; k++ {
			a.Values[k] *= d * s.rows[a.Index[k]]
		}
	}
	q.A, q.Cost, q.RowLower = &a, times(p.Cost, s.vars), times(p.RowLower, s.rows)
	q.Matrices, q.LMIs = scaleTerms(p.Matrices, s.rows), scaleTerms(p.LMIs, s.vars)
	return &q
}

func scaleTerms(blocks []conic.Block, scales []float64) []conic.Block {
	blocks = slices.Clone(blocks)
	for k := range blocks {
		terms := slices.Clone(blocks[k].Terms)
		for i, t := range terms {
			if t.Index != conic.Fixed {
				terms[i].Value *= scales[t.Index]
			}
		}
		blocks[k].Terms = terms
	}
	return blocks
}

func times(v, scales []float64) []float64 {
	v = slices.Clone(v)
	for i := range v {
		v[i] *= scales[i]
	}
	return v
}

// Restore maps a point of s.Problem, or a certificate, to the original problem.
// A nil Scaling changes nothing.
func (s *Scaling) Restore(scaled *conic.Point) *conic.Point {
	if s == nil {
		return scaled
	}
	q := *scaled
	q.X, q.Y, q.Z = times(q.X, s.vars), times(q.Y, s.rows), slices.Clone(q.Z)
	for j := range q.Z {
		q.Z[j] /= s.vars[j]
	}
	return &q
}
