package model

import (
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/verify"
)

// solveWithoutFarBounds leaves out the bounds that look like stand-ins for
// infinity, since even inactive ones would cost digits. If the answer breaks
// some, those are put back; if the next one does too, all are.
func (r *run) solveWithoutFarBounds(p *conic.Problem) (*Solution, error) {
	relaxed := relaxFarBounds(p)
	for round := 0; round < 2 && relaxed != p; round++ {
		s, err := r.attempt(relaxed, true)
		if err != nil || s.Status == ipm.PrimalInfeasible {
			return s, err
		}
		if s.point.X == nil {
			break
		}
		checker := verify.New(p, r.workspace)
		ray := s.Status == ipm.DualInfeasible
		if ray {
			if certificate, err := checker.Certificate(conic.DualInfeasible, &s.point, r.options.Tolerance); err <= r.options.Tolerance {
				return proved(conic.DualInfeasible, certificate, err), nil
			}
		}
		broken := restoreBroken(relaxed.Lower, relaxed.Upper, p.Lower, p.Upper, s.point.X, ray)
		broken += restoreBroken(relaxed.RowLower, relaxed.RowUpper, p.RowLower, p.RowUpper, checker.Activity(&s.point), ray)
		if broken == 0 && s.Status == ipm.Optimal && checker.PricesEveryCost(&s.point) {
			return s, nil
		}
		if stopped := s.Status != ipm.Optimal && !s.undecided(); !ray && (stopped || r.spent()) {
			if !stopped {
				s.Status = ipm.IterationLimit
			}
			s.Errors = checker.Errors(&s.point)
			s.Objective, s.DualObjective = checker.Objectives(&s.point)
			return s, nil
		}
		if broken == 0 {
			break
		}
	}
	return r.attempt(p, true)
}

// relaxFarBounds returns p itself if it has no far bounds, and otherwise a copy
// without them. A row's bound is measured by its largest coefficient.
func relaxFarBounds(p *conic.Problem) *conic.Problem {
	if !hasFar(p.Lower, p.Upper) && !hasFar(p.RowLower, p.RowUpper) {
		return p
	}
	units := make([]float64, p.Rows())
	for k, i := range p.A.Index {
		units[i] = max(units[i], math.Abs(p.A.Values[k]))
	}
	for _, c := range p.RowCones {
		for i := range c.Size {
			units[c.Start+i] = math.Inf(1) // an apex is no bound
		}
	}
	q := *p
	q.Lower, q.Upper = withoutFar(p.Lower, p.Upper, func(int) float64 { return 1 })
	q.RowLower, q.RowUpper = withoutFar(p.RowLower, p.RowUpper, func(i int) float64 { return max(1, units[i]) })
	if slices.Equal(q.Lower, p.Lower) && slices.Equal(q.Upper, p.Upper) && slices.Equal(q.RowLower, p.RowLower) && slices.Equal(q.RowUpper, p.RowUpper) {
		return p
	}
	return &q
}

// isFar tells whether an upper bound, or minus a lower one, is far but finite.
func isFar(bound, unit float64) bool { return bound >= conic.Far*unit && bound <= math.MaxFloat64 }

func hasFar(lower, upper []float64) bool {
	for i := range lower {
		if isFar(-lower[i], 1) || isFar(upper[i], 1) {
			return true
		}
	}
	return false
}

// withoutFar keeps both bounds of an interval that is far from zero as a whole.
func withoutFar(lower, upper []float64, unit func(int) float64) (newLower, newUpper []float64) {
	newLower, newUpper = slices.Clone(lower), slices.Clone(upper)
	for i := range lower {
		if isFar(-lower[i], unit(i)) && upper[i] > lower[i]/2 {
			newLower[i] = math.Inf(-1)
		}
		if isFar(upper[i], unit(i)) && lower[i] < upper[i]/2 {
			newUpper[i] = math.Inf(1)
		}
	}
	return newLower, newUpper
}

// restoreBroken puts back each bound that the values break, or that they head
// for if they are a ray, and returns how many there were.
func restoreBroken(lower, upper, trueLower, trueUpper, values []float64, ray bool) (count int) {
	const noise = 1e-6 // of a ray's largest entry
	threshold := noise * mat.MaxAbs(values)
	for i, v := range values {
		below, above := v < trueLower[i], v > trueUpper[i]
		if ray {
			below, above = v < -threshold, v > threshold
		}
		if below && lower[i] != trueLower[i] {
			lower[i], count = trueLower[i], count+1
		}
		if above && upper[i] != trueUpper[i] {
			upper[i], count = trueUpper[i], count+1
		}
	}
	return count
}
