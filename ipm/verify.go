package ipm

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// dataVerifier is the default Verifier. It measures a point on the Problem as
// the caller gave it, and takes only the layout from the form.
type dataVerifier struct {
	problem   *Problem
	form      *standard.Form
	workspace *mat.Workspace // its own, which cancellation does not interrupt

	rows, rowSizes []float64
	packed, square []float64
	ray            raySift
	scalings       map[int]jordan.Scaling // of the blocks that have no test of their own
}

func newDataVerifier(p *Problem, f *standard.Form, threads int) *dataVerifier {
	v := &dataVerifier{problem: p, form: f, workspace: mat.NewWorkspace(threads), scalings: map[int]jordan.Scaling{}}
	v.rows, v.rowSizes = make([]float64, f.Rows), make([]float64, f.Rows)
	dim, order := 0, 0
	for i, b := range f.Blocks {
		if !b.IsOrthant() {
			dim = max(dim, b.End-b.Start)
		}
		switch algebra := b.Algebra.(type) {
		case jordan.Orthant, jordan.SecondOrder:
		case jordan.Symmetric:
			order = max(order, int(algebra))
		default:
			v.scalings[i] = algebra.NewScaling(v.workspace)
		}
	}
	v.ray.allocate(f)
	v.packed, v.square = make([]float64, dim), make([]float64, order*order)
	return v
}

// inner returns <a,b> for vectors of ordinary entries, and <|a|,|b|>.
func (v *dataVerifier) inner(a, b []float64) (sum, size float64) {
	for j, w := range v.form.Weight {
		term := w * w * a[j] * b[j]
		sum += term
		size += math.Abs(term)
	}
	return sum, size
}

// multiply sets v.rows = Ax and v.rowSizes = |A||x|.
func (v *dataVerifier) multiply(x []float64) {
	clear(v.rows)
	clear(v.rowSizes)
	if a := v.problem.A; a != nil {
		for j, w := range v.form.Weight {
			for k := a.Start[j]; k < a.Start[j+1]; k++ {
				term := w * w * a.Values[k] * x[j]
				v.rows[a.Index[k]] += term
				v.rowSizes[a.Index[k]] += math.Abs(term)
			}
		}
	}
}

// column returns (A'y)_j and (|A'||y|)_j.
func (v *dataVerifier) column(j int, y []float64) (sum, size float64) {
	if v.problem.A == nil {
		return 0, 0
	}
	rows, values := v.problem.A.Col(j)
	for k, i := range rows {
		term := values[k] * y[i]
		sum += term
		size += math.Abs(term)
	}
	return sum, size
}

func (v *dataVerifier) Errors(p Point) Errors {
	data := v.problem
	var e Errors
	var primalSquares, dualSquares, primalEffect, dualEffect float64
	v.multiply(p.X)
	for i, b := range data.B {
		r := b - v.rows[i]
		e.Primal = max(e.Primal, math.Abs(r)/(1+math.Abs(b)+v.rowSizes[i]))
		primalSquares += r * r
		primalEffect += r * p.Y[i]
	}
	for j, c := range data.C {
		sum, size := v.column(j, p.Y)
		r := c - sum - p.S[j]
		e.Dual = max(e.Dual, math.Abs(r)/(1+math.Abs(c)+size))
		dualSquares += square(r * v.form.Weight[j])
		dualEffect += r * p.X[j]
	}
	cx, _ := v.inner(data.C, p.X)
	xs, _ := v.inner(p.X, p.S)
	by := mat.Dot(data.B, p.Y)
	size := 1 + math.Abs(cx+data.Offset)
	e.PrimalCone, e.DualCone = v.outside(p.X), max(v.outside(p.S), mat.MaxAbs(p.S[:data.Free]))
	if v.form.HasMatrix {
		size += math.Abs(by + data.Offset)
		rightSize, costSize := 1+mat.MaxAbs(data.B), 1+mat.MaxAbs(data.C)
		e.Primal, e.PrimalCone = math.Sqrt(primalSquares)/rightSize, e.PrimalCone/rightSize
		e.Dual, e.DualCone = math.Sqrt(dualSquares)/costSize, e.DualCone/costSize
	} else {
		e.Effect = (math.Abs(primalEffect) + math.Abs(dualEffect)) / size
		e.PrimalCone, e.DualCone = e.PrimalCone/(1+mat.MaxAbs(p.X)), e.DualCone/(1+mat.MaxAbs(p.S))
	}
	e.Gap, e.Complementarity = math.Abs(cx-by)/size, math.Abs(xs)/size
	return e
}

// A huge b or c makes any ray's error tiny. The judge guards against that: it
// offers only rays that also pass on the equilibrated data. A huge solution does
// too, so the error must also be owed to cancellation: see raySift.

func (v *dataVerifier) PrimalInfeasibility(p Point) float64 {
	by, size := 0.0, 0.0
	for i, b := range v.problem.B {
		by += b * p.Y[i]
		size += math.Abs(b * p.Y[i])
	}
	violation := max(v.outside(p.S), mat.MaxAbs(p.S[:v.problem.Free]))
	if !v.farkasSurvives(p.Y, by) {
		return math.Inf(1)
	}
	return rayError(violation, by, size)
}

func (v *dataVerifier) DualInfeasibility(p Point) float64 {
	cx, size := v.inner(v.problem.C, p.X)
	if !v.directionSurvives(p.X, cx) {
		return math.Inf(1)
	}
	v.multiply(p.X)
	return rayError(max(mat.MaxAbs(v.rows), v.outside(p.X)), -cx, size)
}

// rayError also asks that the ray's gain, a sum of terms of the given size, be
// more than their rounding.
func rayError(violation, gain, gainSize float64) float64 {
	const rounding = 1e-14
	if !(gain > rounding*gainSize) {
		return math.Inf(1)
	}
	return violation / gain
}

// outside returns minus the smallest eigenvalue of x's cone part, or 0 if x is in the cone.
func (v *dataVerifier) outside(x []float64) float64 {
	worst := 0.0
	for i := range v.form.Blocks {
		worst = max(worst, v.outsideBlock(i, x))
	}
	return worst
}

// outsideBlock is outside for block i alone.
func (v *dataVerifier) outsideBlock(i int, x []float64) float64 {
	defer v.workspace.Release()
	b := v.form.Blocks[i]
	part := x[b.Start:b.End]
	if !b.IsOrthant() {
		for j, entry := range part {
			v.packed[j] = entry * v.form.Weight[b.Start+j]
		}
		part = v.packed[:len(part)]
	}
	if v.surelyInterior(i, part) {
		return 0
	}
	return max(0, -jordan.MinEigenvalue(b.Algebra, part))
}

// surelyInterior tests block i by a factorisation, where that is cheaper than an eigenvalue.
func (v *dataVerifier) surelyInterior(i int, x []float64) bool {
	switch algebra := v.form.Blocks[i].Algebra.(type) {
	case jordan.Orthant, jordan.SecondOrder:
		return false
	case jordan.Symmetric:
		n := int(algebra)
		a := mat.Dense{Rows: n, Cols: n, Stride: n, Data: v.square[:n*n]}
		svec.Unpack(a, x)
		return chol.Definite(v.workspace, a)
	}
	return v.scalings[i].Update(x, x)
}
