package ipm

import (
	"math"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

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
