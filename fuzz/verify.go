package fuzz

import (
	"errors"
	"fmt"
	"math"

	"github.com/symcone/symcone/ipm"
)

const (
	epsilon = 0x1p-52
	// inaccurateTolerance is what the status Inaccurate promises.
	inaccurateTolerance = 1e-4
)

// Verify recomputes the claim of a result's status from the data of a valid
// problem, and returns an error that names each part of it that does not hold.
// It reads the status, the point and the two objectives, so any solver's answer
// can be put to it. A tolerance of 0 is the solver's default.
//
// An optimal or inaccurate point must meet the measures of [ipm.Errors]. A
// certificate, scaled to an objective of 1, must have no violation above the
// tolerance, and that objective must be more than rounding error. Any other
// status claims only a finite point and its objectives. Beyond the tolerance,
// Verify allows only for the rounding of its own sums.
func Verify(p *ipm.Problem, r *ipm.Result, tolerance float64) error {
	if r == nil {
		return errors.New("there is no result")
	}
	v := &verifier{Problem: p, Point: r.Point, times: multiplicities(p), tolerance: defaultTolerance(p, tolerance)}
	if r.Status != ipm.PrimalInfeasible {
		v.finite("X", r.X, len(p.C))
	}
	if r.Status != ipm.DualInfeasible {
		v.finite("Y", r.Y, len(p.B))
	}
	if r.Status != ipm.PrimalInfeasible && r.Status != ipm.DualInfeasible {
		v.finite("S", r.S, len(p.C))
	}
	if len(v.faults) == 0 {
		v.claim(r)
	}
	if len(v.faults) > 0 {
		return fmt.Errorf("the status is %s, but %w", r.Status, errors.Join(v.faults...))
	}
	return nil
}

func defaultTolerance(p *ipm.Problem, tolerance float64) float64 {
	switch {
	case tolerance != 0:
		return tolerance
	case hasMatrix(p):
		return 1e-7
	}
	return 1e-8
}

type verifier struct {
	*ipm.Problem
	ipm.Point
	times     []float64
	tolerance float64
	faults    []error
}

func (v *verifier) claim(r *ipm.Result) {
	switch r.Status {
	case ipm.PrimalInfeasible:
		v.farkas()
	case ipm.DualInfeasible:
		v.ray()
	case ipm.Inaccurate:
		v.tolerance = max(v.tolerance, inaccurateTolerance)
		fallthrough
	case ipm.Optimal:
		v.optimal()
		fallthrough
	case ipm.IterationLimit, ipm.TimeLimit, ipm.Canceled, ipm.Stalled:
		v.objective("the objective", r.Objective, weightedSum(v.C, v.X, v.times))
		v.objective("the dual objective", r.DualObjective, weightedSum(v.B, v.Y, nil))
	default:
		v.fail(errors.New("there is no such status"))
	}
}

func (v *verifier) optimal() {
	rows, columns := v.rowSums(v.X, -1), v.columnSums(v.Y, -1)
	for i, b := range v.B {
		rows[i].add(b)
	}
	for j, c := range v.C {
		columns[j].add(c)
	}
	cx, by := weightedSum(v.C, v.X, v.times), weightedSum(v.B, v.Y, nil)
	unit := 1 + math.Abs(cx.value+v.Offset)
	if hasMatrix(v.Problem) {
		unit += math.Abs(by.value + v.Offset)
		v.normwise(rows, columns)
	} else {
		v.entrywise(rows, columns, unit)
	}
	v.within("the gap", cx.minus(by).excess()/unit)
	v.within("<x,s>", weightedSum(v.X, v.S, v.times).excess()/unit)
}

// entrywise takes b - Ax and c - A'y, and measures each against its own terms.
func (v *verifier) entrywise(rows, columns []sum, unit float64) {
	var primal, dual float64
	var primalEffect, dualEffect sum
	for i, r := range rows {
		primal = max(primal, r.excess()/(1+r.size))
		primalEffect.addProduct(r, v.Y[i])
	}
	for j, r := range columns {
		size := r.size
		r.add(-v.S[j])
		dual = max(dual, r.excess()/(1+size))
		dualEffect.addProduct(r, v.times[j]*v.X[j])
	}
	v.within("the primal residual", primal)
	v.within("the dual residual", dual)
	v.within("the residuals' effect on the objective", (primalEffect.excess()+dualEffect.excess())/unit)
	v.cones(1+largest(v.X), 1+largest(v.S))
}

// normwise takes b - Ax and c - A'y, and tests the first four DIMACS measures.
func (v *verifier) normwise(rows, columns []sum) {
	var primal, dual float64
	for _, r := range rows {
		primal = math.Hypot(primal, r.excess())
	}
	for j, r := range columns {
		r.add(-v.S[j])
		dual = math.Hypot(dual, math.Sqrt(v.times[j])*r.excess())
	}
	primalUnit, dualUnit := 1+largest(v.B), 1+largest(v.C)
	v.within("the primal residual", primal/primalUnit)
	v.within("the dual residual", dual/dualUnit)
	v.cones(primalUnit, dualUnit)
}

func (v *verifier) cones(primalUnit, dualUnit float64) {
	v.inside("x", v.X, primalUnit, nil)
	v.inside("s", v.S, dualUnit, nil)
	v.within("s at a free variable", largest(v.S[:v.Free])/dualUnit)
}

// farkas tests that b'y > 0 and -A'y is in the dual cone. It does not trust S.
func (v *verifier) farkas() {
	gain := weightedSum(v.B, v.Y, nil)
	if !(gain.value > 0 && gain.excess() > 0) {
		v.fail(fmt.Errorf("b'y is %.3g, from terms of size %.3g", gain.value, gain.size))
		return
	}
	s, rounding := make([]float64, len(v.C)), make([]float64, len(v.C))
	free := 0.0
	for j, column := range v.columnSums(v.Y, -1) {
		s[j], rounding[j] = column.value, column.rounding
		if j < v.Free {
			free = max(free, column.excess())
		}
	}
	v.within("A'y at a free variable", free/gain.value)
	v.inside("-A'y", s, gain.value, rounding)
}

// ray tests that <c,x> < 0, Ax = 0 and x is in the cone.
func (v *verifier) ray() {
	cost := weightedSum(v.C, v.X, v.times)
	if !(cost.value < 0 && cost.excess() > 0) {
		v.fail(fmt.Errorf("<c,x> is %.3g, from terms of size %.3g", cost.value, cost.size))
		return
	}
	worst := 0.0
	for _, row := range v.rowSums(v.X, 1) {
		worst = max(worst, row.excess())
	}
	v.within("Ax", worst/-cost.value)
	v.inside("x", v.X, -cost.value, nil)
}

// rowSums returns sign Ax.
func (v *verifier) rowSums(x []float64, sign float64) []sum {
	rows := make([]sum, len(v.B))
	v.eachEntry(func(i, j int, a float64) { rows[i].add(sign * v.times[j] * a * x[j]) })
	return rows
}

// columnSums returns sign A'y.
func (v *verifier) columnSums(y []float64, sign float64) []sum {
	columns := make([]sum, len(v.C))
	v.eachEntry(func(i, j int, a float64) { columns[j].add(sign * a * y[i]) })
	return columns
}

func (v *verifier) eachEntry(visit func(i, j int, a float64)) {
	for j := 0; v.A != nil && j < v.A.Cols; j++ {
		for k := v.A.Start[j]; k < v.A.Start[j+1]; k++ {
			visit(v.A.Index[k], j, v.A.Values[k])
		}
	}
}

// inside tests x's cone part. If x was computed, rounding bounds its entries' errors.
func (v *verifier) inside(name string, x []float64, unit float64, rounding []float64) {
	for k, b := range blocks(v.Free, v.Cones) {
		noise := 0.0
		for j := b.start; rounding != nil && j < b.end; j++ {
			noise = math.Hypot(noise, math.Sqrt(v.times[j])*rounding[j])
		}
		if !inCone(b.cone, x[b.start:b.end], v.tolerance*unit+noise) {
			v.fail(fmt.Errorf("%s is outside cone %d, %v", name, k, b.cone))
			return
		}
	}
}

// objective tests a reported objective, which must be right to a tenth of the tolerance.
func (v *verifier) objective(name string, reported float64, terms sum) {
	terms.add(v.Offset)
	actual := terms.value
	if terms.add(-reported); !(terms.excess() <= v.tolerance/10*(1+math.Abs(actual))) {
		v.fail(fmt.Errorf("%s is %.12g, not %.12g", name, actual, reported))
	}
}

func (v *verifier) finite(name string, x []float64, length int) {
	if len(x) != length {
		v.fail(fmt.Errorf("%s has %d entries, not %d", name, len(x), length))
	} else if !(largest(x) <= math.MaxFloat64) {
		v.fail(fmt.Errorf("%s is not finite", name))
	}
}

func (v *verifier) within(name string, err float64) {
	if !(err <= v.tolerance) {
		v.fail(fmt.Errorf("%s is %.3g, above %.3g", name, err, v.tolerance))
	}
}

func (v *verifier) fail(fault error) { v.faults = append(v.faults, fault) }
