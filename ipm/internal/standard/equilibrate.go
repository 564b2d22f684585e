package standard

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// ruizPasses halve the logarithm of the imbalance each, so a few are enough.
const ruizPasses = 4

// maxExponent keeps every scale, and a product of a few, far from overflow.
const maxExponent = 200

// faintColumn keeps a column of rounding noise from being blown up until its cost
// drowns all others: a column smaller than this counts its share of the cost too.
const faintColumn = 1e-6

// equilibrate scales rows and columns to a largest entry near 1 (Ruiz 2001),
// then b and c. The columns of a cone other than an orthant share one scale,
// which maps the cone onto itself.
func (f *Form) equilibrate() {
	f.costSize = max(mat.MaxAbs(f.C), math.SmallestNonzeroFloat64)
	for range ruizPasses {
		f.ruizPass()
	}
	for i, r := range f.RowScale {
		f.RowScale[i] = powerOfTwo(r)
	}
	f.eachColumnGroup((*Form).roundColumns)
	f.scaleBounds()
	for i, r := range f.RowScale {
		f.B[i] *= r
	}
	for j, d := range f.ColScale {
		f.C[j] *= d
		for k := f.A.Start[j]; k < f.A.Start[j+1]; k++ {
			f.A.Values[k] *= f.RowScale[f.A.Index[k]] * d
		}
	}
	f.PrimalScale = powerOfTwo(mat.MaxAbs(f.B))
	f.DualScale = powerOfTwo(mat.MaxAbs(f.C))
	mat.Scale(f.B, 1/f.PrimalScale)
	mat.Scale(f.C, 1/f.DualScale)
}

// eachColumnGroup visits each run of columns that shares a scale.
func (f *Form) eachColumnGroup(visit func(f *Form, start, end int)) {
	for j := range f.Free {
		visit(f, j, j+1)
	}
	for _, b := range f.Blocks {
		if !b.IsOrthant() {
			visit(f, b.Start, b.End)
			continue
		}
		for j := b.Start; j < b.End; j++ {
			visit(f, j, j+1)
		}
	}
}

// ruizPass divides each row and column by the root of its largest entry. Until
// roundColumns, only the first column of a group holds the group's scale.
func (f *Form) ruizPass() {
	clear(f.rowSize)
	f.eachColumnGroup((*Form).balanceColumns)
	for i, size := range f.rowSize {
		if size > 0 {
			f.RowScale[i] /= math.Sqrt(math.Float64frombits(size))
		}
	}
}

func (f *Form) balanceColumns(start, end int) {
	// Magnitudes are compared by their bits, which takes no branch.
	scale, rowScale, rowSize, most := f.ColScale[start], f.RowScale[:f.MainRows], f.rowSize[:f.MainRows], uint64(0)
	index := f.A.Index[f.A.Start[start]:f.A.Start[end]]
	values := f.A.Values[f.A.Start[start]:][:len(index)]
	for k, i := range index {
		if uint(i) < uint(len(rowScale)) {
			size := math.Float64bits(math.Abs(values[k]) * rowScale[i] * scale)
			most, rowSize[i] = max(most, size), max(rowSize[i], size)
		}
	}
	largest := math.Float64frombits(most)
	if largest > 0 {
		if largest < faintColumn {
			largest = max(largest, faintColumn*scale*mat.MaxAbs(f.C[start:end])/f.costSize)
		}
		f.ColScale[start] /= math.Sqrt(largest)
	}
}

func (f *Form) roundColumns(start, end int) {
	fill(f.ColScale[start:end], powerOfTwo(f.ColScale[start]))
}

// scaleBounds brings both entries of each bound row near 1. One that is faint beside
// the other stays small if the row's right side, or the slack's cost, would drown all others.
func (f *Form) scaleBounds() {
	rightSize := math.SmallestNonzeroFloat64
	for i, b := range f.B[:f.MainRows] {
		rightSize = max(rightSize, math.Abs(b)*f.RowScale[i])
	}
	for k, b := range f.Bounds {
		variable, slack := f.Coefficients(k)
		variable, slack = math.Abs(variable), math.Abs(slack)
		d, right, cost := f.ColScale[b.Variable], math.Abs(f.B[f.MainRows+k]), math.Abs(f.C[b.Slack])
		r := 1 / powerOfTwo(max(variable*d, faintColumn*min(slack*d, right/rightSize)))
		f.RowScale[f.MainRows+k] = r
		f.ColScale[b.Slack] = 1 / powerOfTwo(max(slack*r, faintColumn*min(variable*r, cost/f.costSize)))
	}
}

// Reciprocal returns 1/scale for one of the form's scales, without a division.
func Reciprocal(scale float64) float64 {
	return math.Float64frombits(2*math.Float64bits(1) - math.Float64bits(scale))
}

// powerOfTwo returns the power of two nearest to x, or 1 if x is not positive.
func powerOfTwo(x float64) float64 {
	if !(x > 0) {
		return 1
	}
	const bias, fractionBits = 1023, 52
	exponent := int(math.Float64bits(x*math.Sqrt2)>>fractionBits) - bias
	return math.Float64frombits(uint64(max(-maxExponent, min(exponent, maxExponent))+bias) << fractionBits)
}
