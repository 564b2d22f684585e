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
	return dotWithSize(v.problem.A, j, y)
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

const (
	// cancellation is the largest share of the size of its own terms that a
	// certificate's violation may have. No choice of units changes that share.
	cancellation = 1e-3
	// Noise is removed entry by entry for carefulRounds, then by size, which ends
	// long chains of it, and given up after maxRounds.
	carefulRounds, maxRounds = 8, 40
)

// raySift is the storage for telling a certificate from the sign of a huge
// solution. The chain x_1 >= 1, x_(i+1) >= 10 x_i has the "certificate"
// y_i = 10^-i, whose one violation is tiny, but is all that its column holds. A
// true certificate has such violations only from entries that are noise, and is
// still a certificate with those put to zero. The chain unravels instead.
type raySift struct {
	rows, columns []float64 // the ray and its image
	sizes         []float64 // of each column's terms, or of its entries
	rowUnits      []float64 // each row's largest entry
	marked        []bool    // by column
}

func (r *raySift) allocate(f *standard.Form) {
	r.rows, r.rowUnits = make([]float64, f.Rows), make([]float64, f.Rows)
	r.columns, r.sizes, r.marked = make([]float64, f.Dim), make([]float64, f.Dim), make([]bool, f.Dim)
}

// eachMinor visits each column j, with the columns that bound it in the cone:
// x_j^2 <= x_a x_b. It is its own bound if it is diagonal, or if none is known.
func (v *dataVerifier) eachMinor(visit func(j, a, b int)) {
	for j := range v.form.Free {
		visit(j, j, j)
	}
	for _, block := range v.form.Blocks {
		j := block.Start
		switch algebra := block.Algebra.(type) {
		case jordan.SecondOrder:
			for ; j < block.End; j++ {
				visit(j, block.Start, block.Start)
			}
		case jordan.Symmetric:
			for col := range int(algebra) {
				for row, top := col, j; row < int(algebra); row, j = row+1, j+1 {
					visit(j, block.Start+algebra.Index(row, row), top)
				}
			}
		case jordan.Hermitian:
			real := jordan.Symmetric(algebra)
			for col := range int(algebra) {
				for row := col; row < int(algebra); row++ {
					re, im := algebra.Index(row, col)
					a, b := j+real.Index(row, row), j+real.Index(col, col)
					if visit(j+re, a, b); row != col {
						visit(j+im, a, b)
					}
				}
			}
		default:
			for ; j < block.End; j++ {
				visit(j, j, j)
			}
		}
	}
}

// farkasSurvives tells whether y keeps half its gain b'y without its noise.
func (v *dataVerifier) farkasSurvives(y []float64, gain float64) bool {
	r, a := &v.ray, v.problem.A
	if a == nil {
		return true
	}
	copy(r.rows, y)
	clear(r.rowUnits)
	for k, i := range a.Index[:a.Start[a.Cols]] {
		r.rowUnits[i] = max(r.rowUnits[i], math.Abs(a.Values[k]))
	}
	for round := 0; round < maxRounds && mat.Dot(v.problem.B, r.rows) > gain/2; round++ {
		v.markViolatedColumns()
		found, largest := false, 0.0
		for j, marked := range r.marked {
			for k := a.Start[j]; marked && k < a.Start[j+1]; k++ {
				if i := a.Index[k]; a.Values[k] != 0 {
					found, largest, r.rows[i] = true, max(largest, r.rowUnits[i]*math.Abs(r.rows[i])), 0
				}
			}
		}
		if !found {
			return true
		}
		for i, unit := range r.rowUnits {
			if round >= carefulRounds && unit > 0 && unit*math.Abs(r.rows[i]) < largest {
				r.rows[i] = 0
			}
		}
	}
	return false
}

// markViolatedColumns marks where -A'y is further from the dual cone than cancellation explains.
func (v *dataVerifier) markViolatedColumns() {
	s, leeway, marked := v.ray.columns, v.ray.sizes, v.ray.marked
	for j := range s {
		sum, size := v.column(j, v.ray.rows)
		s[j], leeway[j] = -sum, cancellation*size
	}
	v.eachMinor(func(j, a, b int) {
		switch {
		case j < v.form.Free:
			marked[j] = math.Abs(s[j]) > leeway[j]
		case j == a:
			marked[j] = -s[j] > leeway[j]
		default:
			marked[j] = math.Abs(s[j])-leeway[j] > geometricMean(max(0, s[a]+leeway[a]), max(0, s[b]+leeway[b]))
		}
	})
	for i, b := range v.form.Blocks {
		if b.IsOrthant() {
			continue
		}
		whole := v.outsideBlock(i, s) > mat.MaxAbs(leeway[b.Start:b.End])
		for j := b.Start; j < b.End; j++ {
			marked[j] = whole || marked[j] && hasMinors(b.Algebra)
		}
	}
}

func hasMinors(a jordan.Algebra) bool {
	switch a.(type) {
	case jordan.SecondOrder, jordan.Symmetric, jordan.Hermitian:
		return true
	}
	return false
}

// directionSurvives tells whether x keeps half its gain -<c,x> without its noise.
// An entry off the diagonal goes with the row and column of its smaller bound.
func (v *dataVerifier) directionSurvives(direction []float64, cx float64) bool {
	r, matrix, x := &v.ray, v.problem.A, v.ray.columns
	if matrix == nil {
		return true
	}
	copy(x, direction)
	unit := func(j int) float64 { return mat.MaxAbs(matrix.Values[matrix.Start[j]:matrix.Start[j+1]]) }
	for round := range maxRounds {
		if left, _ := v.inner(v.problem.C, x); !(left < cx/2) {
			break
		}
		v.eachMinor(func(j, a, b int) { r.sizes[j] = geometricMean(x[a], x[b]) })
		v.multiply(r.sizes)
		copy(r.rows, v.rowSizes)
		v.multiply(x)
		clear(r.marked)
		found, largest := false, 0.0
		v.eachMinor(func(j, a, b int) {
			if x[b] < x[a] {
				a = b
			}
			for k := matrix.Start[j]; k < matrix.Start[j+1]; k++ {
				if i := matrix.Index[k]; matrix.Values[k] != 0 && math.Abs(v.rows[i]) > cancellation*r.rows[i] {
					found, largest, r.marked[a] = true, max(largest, unit(j)*r.sizes[j]), true
				}
			}
		})
		if !found {
			return true
		}
		v.eachMinor(func(j, a, b int) {
			small := round >= carefulRounds && j == a && j == b && unit(j) > 0 && unit(j)*r.sizes[j] < largest
			r.marked[j] = r.marked[j] || small
		})
		v.eachMinor(func(j, a, b int) {
			if r.marked[a] || r.marked[b] {
				x[j] = 0
			}
		})
	}
	return false
}

func geometricMean(a, b float64) float64 { return math.Sqrt(math.Abs(a)) * math.Sqrt(math.Abs(b)) }

// dotWithSize returns a_j'x and |a_j|'|x| for column j of a.
func dotWithSize(a *mat.Sparse, j int, x []float64) (sum, size float64) {
	start, end := a.Start[j], a.Start[j+1]
	values := a.Values[start:end]
	for k, i := range a.Index[start:end] {
		term := values[k] * x[i]
		sum += term
		size += math.Abs(term)
	}
	return sum, size
}
