package model_test

import (
	"math"
	"testing"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
)

// auditor recomputes a verdict from a problem's data and a solution's public
// accessors. It shares no code with the solver's own verification.
type auditor struct {
	t         *testing.T
	p         *conic.Problem
	s         *model.Solution
	tolerance float64
	// data is 0 for a certificate, which must hold without bounds or costs; sense
	// turns the user's duals into those of a minimisation.
	data, sense float64
}

func audit(t *testing.T, m *model.Model, s *model.Solution) {
	t.Helper()
	p, err := (*conic.Handle)(m).Problem()
	if err != nil {
		t.Fatal(err)
	}
	a := auditor{t: t, p: p, s: s, tolerance: 1e-8, sense: 1}
	if p.HasBlocks() {
		a.tolerance = 1e-7
	}
	if p.Maximize && s.Status != ipm.PrimalInfeasible {
		a.sense = -1
	}
	switch s.Status {
	case ipm.Optimal:
		a.data = 1
		primal, dual := a.primalSide(), a.dualSide()
		size := 1 + math.Abs(primal) + math.Abs(dual)
		a.small("the gap", primal-dual, size)
		a.small("the objective's error", primal-s.Objective, 1e-3*size)
		a.small("the dual objective's error", dual-s.DualObjective, 1e-3*size)
	case ipm.PrimalInfeasible:
		a.small("the certificate's objective, less 1,", a.dualSide()-1, 10)
	case ipm.DualInfeasible:
		a.small("the ray's gain, less 1,", -a.sense*a.primalSide()-1, 10)
	default:
		t.Fatalf("no verdict: %s with errors %+v", s.Status, s.Errors)
	}
}

func (a *auditor) small(what string, value, size float64) {
	a.t.Helper()
	if !(math.Abs(value) <= a.tolerance*size) {
		a.t.Fatalf("%s is %g, above %g", what, value, a.tolerance*size)
	}
}

// unit is what a residual is relative to, given its own terms' size and the
// size of all the data of its kind.
func (a *auditor) unit(own, all float64) float64 {
	if a.p.HasBlocks() {
		own = max(own, all)
	}
	return 1 + a.data*own
}

func (a *auditor) primalSide() (objective float64) {
	p, x := a.p, a.s.Values()
	rows, sizes := make([]float64, p.Rows()), make([]float64, p.Rows())
	for j := range p.Cost {
		objective += p.Cost[j] * x[j]
		for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
			rows[p.A.Index[k]] += p.A.Values[k] * x[j]
			sizes[p.A.Index[k]] += math.Abs(p.A.Values[k] * x[j])
		}
	}
	all := largestConstant(p.LMIs)
	for i, v := range rows {
		if p.RowLower[i] == p.RowUpper[i] {
			v = p.RowLower[i]
		}
		all = max(all, math.Abs(v))
	}
	for k, b := range a.s.MatrixVariables() {
		objective += addProducts(rows, p.Matrices[k], b.Value)
		a.semidefinite(b.Value, a.unit(0, all))
	}
	for k, b := range a.s.LMIs() {
		a.small("an LMI's residual", distance(p.LMIs[k], a.data, 1, x, b.Value), a.unit(0, all))
		a.semidefinite(b.Value, a.unit(0, all))
	}
	a.inside("a row's violation", rows, p.RowLower, p.RowUpper, p.RowCones, func(i int) float64 { return a.unit(sizes[i]+math.Abs(rows[i]), all) })
	a.inside("a bound's violation", x, p.Lower, p.Upper, p.VarCones, func(j int) float64 { return 1e-4 * (1 + math.Abs(x[j])) })
	return objective + a.data*p.Constant
}

func (a *auditor) inside(what string, v, lower, upper []float64, cones []conic.Cone, unit func(int) float64) {
	relative := make([]float64, len(v))
	for i := range v {
		relative[i] = v[i]
		if !math.IsInf(lower[i], 0) {
			relative[i] -= a.data * lower[i]
		}
	}
	inCone := members(cones)
	for i := range v {
		if !inCone[i] && !math.IsInf(lower[i], 0) {
			a.small(what, min(relative[i], 0), unit(i))
		}
		if !math.IsInf(upper[i], 0) {
			a.small(what, max(v[i]-a.data*upper[i], 0), unit(i))
		}
	}
	for _, c := range cones {
		size := 0.0
		for i := range c.Size {
			size = max(size, unit(c.Start+i))
		}
		a.small(what+" of a cone", outsideCone(c, relative), 2*size)
	}
}

func (a *auditor) dualSide() (objective float64) {
	p, y, z := a.p, a.s.Duals(), a.s.ReducedCosts()
	all := max(mat.MaxAbs(p.Cost), largestConstant(p.Matrices))
	prices := make([]float64, p.Vars())
	for k, b := range a.s.LMIs() {
		objective -= addProducts(prices, p.LMIs[k], b.Dual)
		a.semidefiniteTimes(a.sense, b.Dual, a.unit(0, all))
	}
	for k, b := range a.s.MatrixVariables() {
		a.small("a dual matrix's residual", distance(p.Matrices[k], a.data, -1, y, b.Dual), a.unit(0, all))
		a.semidefiniteTimes(a.sense, b.Dual, a.unit(0, all))
	}
	for j, cost := range p.Cost {
		size := math.Abs(cost)
		for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
			prices[j] += p.A.Values[k] * y[p.A.Index[k]]
			size += math.Abs(p.A.Values[k] * y[p.A.Index[k]])
		}
		a.small("a column's residual", a.data*cost-prices[j]-z[j], a.unit(size, all))
	}
	return objective + a.priceBounds(y, p.RowLower, p.RowUpper, p.RowCones) + a.priceBounds(z, p.Lower, p.Upper, p.VarCones) + a.data*p.Constant
}

// priceBounds is infinite if a multiplier has the wrong sign.
func (a *auditor) priceBounds(y, lower, upper []float64, cones []conic.Cone) (sum float64) {
	inCone, signed := members(cones), make([]float64, len(y))
	for i := range y {
		switch signed[i] = a.sense * y[i]; {
		case y[i] == 0, inCone[i] && math.IsInf(lower[i], 0):
		case inCone[i] || signed[i] > 0:
			sum += y[i] * lower[i]
		default:
			sum += y[i] * upper[i]
		}
	}
	for _, c := range cones {
		a.small("a dual cone's violation", outsideCone(c, signed), 1e-4*(1+mat.MaxAbs(y)))
	}
	return sum
}

func members(cones []conic.Cone) map[int]bool {
	in := map[int]bool{}
	for _, c := range cones {
		for i := range c.Size {
			in[c.Start+i] = true
		}
	}
	return in
}

func outsideCone(c conic.Cone, v []float64) float64 {
	z := append([]float64(nil), v[c.Start:c.Start+c.Size]...)
	if c.Rotated {
		z[0], z[1] = (z[0]+z[1])/math.Sqrt2, (z[0]-z[1])/math.Sqrt2
	}
	return max(0, mat.Norm(z[1:])-z[0])
}

func largestConstant(blocks []conic.Block) (largest float64) {
	for _, b := range blocks {
		for _, t := range b.Terms {
			if t.Index < 0 {
				largest = max(largest, math.Abs(t.Value))
			}
		}
	}
	return largest
}

// addProducts adds each matrix's inner product with v to its sum, and returns
// that of the constant matrix.
func addProducts(sums []float64, b conic.Block, v model.PackedMatrix) (constant float64) {
	for _, t := range b.Terms {
		product := t.Value * v.At(int(t.Row), int(t.Col))
		if t.Imag {
			product = t.Value * v.ImagAt(int(t.Row), int(t.Col))
		}
		if t.Row != t.Col {
			product *= 2
		}
		if t.Index < 0 {
			constant += product
		} else {
			sums[t.Index] += product
		}
	}
	return constant
}

// distance is the largest entry of constant*F_0 + sign*sum x_j F_j - v.
func distance(b conic.Block, constant, sign float64, x []float64, v model.PackedMatrix) float64 {
	want := map[conic.Term]float64{}
	for _, t := range b.Terms {
		factor := constant
		if t.Index >= 0 {
			factor = sign * x[t.Index]
		}
		want[conic.Term{Row: t.Row, Col: t.Col, Imag: t.Imag}] += factor * t.Value
	}
	worst := 0.0
	for i := range b.Order {
		for j := range i + 1 {
			worst = max(worst, math.Abs(v.At(i, j)-want[conic.EntryAt(i, j, false)]))
			worst = max(worst, math.Abs(v.ImagAt(i, j)-want[conic.EntryAt(i, j, true)]))
		}
	}
	return worst
}

func (a *auditor) semidefinite(v model.PackedMatrix, unit float64) { a.semidefiniteTimes(1, v, unit) }

func (a *auditor) semidefiniteTimes(sign float64, v model.PackedMatrix, unit float64) {
	n := v.Order()
	order := n
	if v.Hermitian() {
		order *= 2
	}
	d := mat.NewDense(order, order)
	for i := range order {
		for j := range i + 1 {
			if d.Set(i, j, sign*v.At(i%n, j%n)); i/n != j/n {
				d.Set(i, j, sign*v.ImagAt(i%n, j%n))
			}
		}
	}
	values := make([]float64, order)
	if err := eig.NewSolver(nil).Values(values, d); err != nil {
		a.t.Fatal(err)
	}
	a.small("a negative eigenvalue", min(values[0], 0), unit)
}
