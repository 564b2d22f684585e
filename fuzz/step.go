package fuzz

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
)

// Step is a Newton step with Nesterov-Todd scaling, which claims to solve
//
//	A dx = eta r_p    A'dy + ds = eta r_d    d_x + d_s = p(v)
//
// where v, d_x and d_s are the scaled point and directions over sqrt(mu).
type Step struct {
	From, To ipm.Point
	Mu, Eta  float64
	// RightSide is p, on each eigenvalue of v. A damped step has its length in
	// RightSide and in Eta.
	RightSide func(t float64) float64
}

// VerifyStep recomputes the scaling at step.From, and returns an error unless the
// step solves its three equations on a valid problem, and
//
//	mu Tr(d_x o d_s) = eta (<dx,r_d> - r_p'dy)
//	|d_x|^2 + |d_s|^2 = |p(v)|^2 - 2 Tr(d_x o d_s)
//
// So with eta = 0 the directions are orthogonal. The tolerance is relative, and
// is widened by the rounding error of <x,s>/mu.
func VerifyStep(p *ipm.Problem, step Step, tolerance float64) error {
	v := &verifier{Problem: p, Point: step.From, times: multiplicities(p), tolerance: tolerance}
	for _, point := range []ipm.Point{step.From, step.To} {
		v.finite("X", point.X, len(p.C))
		v.finite("Y", point.Y, len(p.B))
		v.finite("S", point.S, len(p.C))
	}
	if len(v.faults) == 0 {
		v.scaledStep(step, v.linearStep(step))
	}
	return errors.Join(v.faults...)
}

// residuals returns r_p and r_d.
func (v *verifier) residuals(point ipm.Point) (rows, columns []sum) {
	rows, columns = v.rowSums(point.X, -1), v.columnSums(point.Y, -1)
	for i, b := range v.B {
		rows[i].add(b)
	}
	for j, c := range v.C {
		columns[j].add(c)
		columns[j].add(-point.S[j])
	}
	return rows, columns
}

// linearStep tests that both residuals fall by 1 - eta, and returns <dx,r_d> - r_p'dy.
func (v *verifier) linearStep(step Step) (product sum) {
	rows, columns := v.residuals(step.From)
	newRows, newColumns := v.residuals(step.To)
	fall := func(before, after []sum) float64 {
		fault, size := 0.0, 1.0
		for i, r := range after {
			r.addProduct(before[i], step.Eta-1)
			fault, size = max(fault, r.excess()), max(size, r.size, before[i].size)
		}
		return fault / size
	}
	v.within("the error of A dx = eta r_p", fall(rows, newRows))
	v.within("the error of A'dy + ds = eta r_d", fall(columns, newColumns))
	for i, r := range rows {
		product.addProduct(r, step.From.Y[i]-step.To.Y[i])
	}
	for j, r := range columns {
		product.addProduct(r, v.times[j]*(step.To.X[j]-step.From.X[j]))
	}
	return product
}

func (v *verifier) scaledStep(step Step, product sum) {
	pack := func(x []float64) []float64 {
		x = slices.Clone(x)
		for j := range x {
			x[j] *= math.Sqrt(v.times[j] / step.Mu)
		}
		return x[v.Free:]
	}
	x, s, dx, ds := pack(step.From.X), pack(step.From.S), pack(step.To.X), pack(step.To.S)
	scaling := v.Cones.NewScaling(nil)
	if !scaling.Update(x, s) {
		v.fail(fmt.Errorf("the step does not begin inside the cone with a positive mu (%v)", step.Mu))
		return
	}
	mat.Axpy(dx, -1, x)
	mat.Axpy(ds, -1, s)
	scaling.ScalePrimal(dx, dx)
	scaling.ScaleDual(ds, ds)
	values, p := slices.Clone(scaling.Eigenvalues()), make([]float64, len(x))
	for i, t := range values {
		values[i] = step.RightSide(t)
	}
	scaling.Compose(p, values)

	v.tolerance += 16 * float64(len(values)) * epsilon * mat.Norm(x) * mat.Norm(s)
	squares, want := mat.Dot(dx, dx)+mat.Dot(ds, ds), step.Eta*product.value/step.Mu
	noise := math.Abs(step.Eta) * product.rounding / step.Mu
	v.within("the error of Tr(d_x o d_s)", (math.Abs(mat.Dot(dx, ds)-want)-noise)/(1+squares))
	v.within("the error of |d_x|^2 + |d_s|^2", (math.Abs(squares-mat.Dot(p, p)+2*want)/2-noise)/(1+squares))
	mat.Axpy(p, -1, dx)
	mat.Axpy(p, -1, ds)
	v.within("the error of d_x + d_s = p(v)", mat.Norm(p)/math.Sqrt(1+squares))
}
