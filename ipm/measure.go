package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// figures describe the iterate.
type figures struct {
	cx, by, xs           float64 // <c,x>, b'y and <x,s>, in the form's units
	primalNorm, dualNorm float64 // of the residuals over tau, in the caller's units
	errors               Errors  // as the engine's own residuals give them
}

// measure computes the iterate's residuals and figures.
func (e *Engine) measure() {
	f, p, r, g := e.form, &e.point, &e.residuals, &e.figures
	g.cx, g.by, g.xs = f.Support.Dot(f.C, p.X), mat.Dot(f.B, p.Y), f.Support.Dot(p.X, p.S)
	g.errors = Errors{}
	e.measureRows()
	units := e.units() / p.Tau
	primal, dual := units*g.cx+e.problem.Offset, units*g.by+e.problem.Offset
	size := 1 + math.Abs(primal)
	if f.HasMatrix {
		size += math.Abs(dual)
		e.measureColumnsByNorm()
	} else {
		e.measureColumns()
		g.errors.Effect = (math.Abs(mat.Dot(p.Y, r.Primal)) + math.Abs(mat.Dot(p.X, r.Dual))) * units / p.Tau / size
	}
	g.errors.Gap = units * math.Abs(g.cx-g.by) / size
	g.errors.Complementarity = math.Abs(g.xs) * units / p.Tau / size

	// On the way to a certificate, errors below the tolerance matter too.
	floor := max(roundingFloor, residualFloor*e.options.Tolerance*min(1, p.Tau/p.Kappa))
	allow(r.RowError, r.Primal, g.errors.Primal, floor)
	allow(r.FreeError, r.Dual, g.errors.Dual, floor)
}

// allow turns the size of each equation's terms into the error that a direction
// may leave in it: as much as the residuals have now, relatively and absolutely,
// or as much as does not matter.
func allow(sizes, residuals []float64, relative, floor float64) {
	if len(sizes) == 0 {
		return
	}
	largest := mat.MaxAbs(residuals)
	for i, size := range sizes {
		if sizes[i] = relative * size; sizes[i] > largest {
			sizes[i] = largest
		}
		if sizes[i] < floor*size {
			sizes[i] = floor * size
		}
	}
}

// measureRows finds r_p = b tau - Ax, and leaves in RowError what each row's
// residual is relative to.
func (e *Engine) measureRows() {
	f, p, r, g := e.form, &e.point, &e.residuals, &e.figures
	f.ApplyWithSizes(r.Ax, r.RowError, p.X)
	mat.Combine(r.Primal, p.Tau, f.B, -1, r.Ax)
	unit := p.Tau / f.PrimalScale
	g.primalNorm, g.errors.Primal = relate(r.RowError, r.Primal, f.B, f.RowScale, p.Tau, unit)
	if f.HasMatrix {
		g.errors.Primal = g.primalNorm / e.judge.rightSize
		mat.Combine(r.RowError, unit*e.judge.rightSize, f.RowScale, 0, f.RowScale)
	}
}

// measureColumns is measureRows for r_d = c tau - A'y - s.
func (e *Engine) measureColumns() {
	f, p, r, g := e.form, &e.point, &e.residuals, &e.figures
	f.AdjointWithSizes(r.Dual, e.sizes, p.Y)
	mat.Combine(r.Dual, p.Tau, f.C, -1, r.Dual)
	mat.Axpy(r.Dual, -1, p.S)
	g.dualNorm, g.errors.Dual = relate(e.sizes, r.Dual, f.C, f.ColScale, p.Tau, p.Tau/f.DualScale)
	copy(r.FreeError, e.sizes)
}

// relate adds to the sizes of some equations' terms their constants times tau, and
// the caller's 1, which is unit times their scale. It returns the norm of the
// residuals in the caller's units, and the largest relative to its size.
func relate(sizes, residuals, constants, scales []float64, tau, unit float64) (norm, worst float64) {
	residuals, constants, scales = residuals[:len(sizes)], constants[:len(sizes)], scales[:len(sizes)]
	squares, perUnit := 0.0, 1/unit
	for i, size := range sizes {
		squares += square(residuals[i] * standard.Reciprocal(scales[i]) * perUnit)
		size += scales[i]*unit + math.Abs(constants[i])*tau
		if residual := math.Abs(residuals[i]); !(residual <= worst*size) {
			worst = residual / size
		}
		sizes[i] = size
	}
	return math.Sqrt(squares), worst
}

// measureColumnsByNorm finds r_d and its DIMACS measure.
func (e *Engine) measureColumnsByNorm() {
	f, p, r, g := e.form, &e.point, &e.residuals, &e.figures
	f.Support.Combine(r.Dual, p.Tau, f.C, -1, p.S)
	f.AddAdjoint(r.Dual, -1, p.Y)
	squares, perUnit := 0.0, p.Tau/f.DualScale
	for j, d := range f.ColScale[:f.Free] {
		squares += square(r.Dual[j] / d)
		r.FreeError[j] = d * perUnit * e.judge.costSize
	}
	for _, b := range f.Blocks {
		residual := r.Dual[b.Start:b.End]
		if !b.IsOrthant() {
			squares += mat.Dot(residual, residual) / square(f.ColScale[b.Start])
			continue
		}
		for j, d := range f.ColScale[b.Start:b.End] {
			squares += square(residual[j] / d)
		}
	}
	g.dualNorm = math.Sqrt(squares) / perUnit
	g.errors.Dual = g.dualNorm / e.judge.costSize
}

func square(x float64) float64 { return x * x }
