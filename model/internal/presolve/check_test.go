package presolve

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

var inf = math.Inf(1)

// lp is a linear program, written densely.
type lp struct {
	cost   []float64
	bounds []interval
	a      [][]float64
	sides  []interval
}

func (l lp) problem() *conic.Problem {
	var entries []mat.Entry
	p := &conic.Problem{Cost: slices.Clone(l.cost), Constant: 0.5}
	for _, b := range l.bounds {
		p.Lower, p.Upper = append(p.Lower, b.lo), append(p.Upper, b.hi)
	}
	for i, row := range l.a {
		p.RowLower, p.RowUpper = append(p.RowLower, l.sides[i].lo), append(p.RowUpper, l.sides[i].hi)
		for j, v := range row {
			if v != 0 {
				entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
			}
		}
	}
	p.A = sparse(len(l.a), len(l.cost), entries)
	return p
}

func sparse(rows, cols int, entries []mat.Entry) *mat.Sparse {
	a, err := mat.NewSparse(rows, cols, entries)
	if err != nil {
		panic(err)
	}
	return a
}

// primalError returns the objective of x and its worst violation of a row or a
// bound. The finite bounds are multiplied by weight: 1, or 0 for a ray.
func primalError(p *conic.Problem, x []float64, weight float64) (objective, worst float64) {
	violation := func(v, size, lower, upper float64) {
		if finite(lower) {
			worst = max(worst, (weight*lower-v)/(weight*(1+math.Abs(lower)+size)+1-weight))
		}
		if finite(upper) {
			worst = max(worst, (v-weight*upper)/(weight*(1+math.Abs(upper)+size)+1-weight))
		}
	}
	rows, sizes := make([]float64, p.Rows()), make([]float64, p.Rows())
	for j := range p.Vars() {
		objective += p.Cost[j] * x[j]
		violation(x[j], math.Abs(x[j]), p.Lower[j], p.Upper[j])
		index, values := p.A.Col(j)
		for t, i := range index {
			rows[i] += values[t] * x[j]
			sizes[i] += math.Abs(values[t] * x[j])
		}
	}
	for i, v := range rows {
		violation(v, sizes[i], p.RowLower[i], p.RowUpper[i])
	}
	return objective + weight*p.Constant, worst
}

// dualError is the like of primalError for y and z, with the costs times weight.
// A multiplier of the wrong sign makes the objective -Inf.
func dualError(p *conic.Problem, y, z []float64, weight float64) (objective, worst float64) {
	price := func(multiplier, lower, upper float64) {
		if multiplier > 0 {
			objective += multiplier * lower
		} else if multiplier != 0 {
			objective += multiplier * upper
		}
	}
	for i := range p.Rows() {
		price(y[i], p.RowLower[i], p.RowUpper[i])
	}
	for j := range p.Vars() {
		price(z[j], p.Lower[j], p.Upper[j])
		residual, size := weight*p.Cost[j]-z[j], math.Abs(p.Cost[j])+math.Abs(z[j])
		index, values := p.A.Col(j)
		for t, i := range index {
			residual -= values[t] * y[i]
			size += math.Abs(values[t] * y[i])
		}
		worst = max(worst, math.Abs(residual)/(1+weight*size))
	}
	return objective + weight*p.Constant, worst
}

// errorOf measures a point as a proof of a claim about the linear program p.
func errorOf(p *conic.Problem, claim conic.Claim, point *conic.Point) float64 {
	var gain, worst float64
	var vector []float64
	switch claim {
	case conic.Optimal:
		primal, rowError := primalError(p, point.X, 1)
		dual, columnError := dualError(p, point.Y, point.Z, 1)
		return max(rowError, columnError, math.Abs(primal-dual)/(1+math.Abs(primal)))
	case conic.PrimalInfeasible:
		gain, worst = dualError(p, point.Y, point.Z, 0)
		vector = point.Y
	case conic.DualInfeasible:
		gain, worst = primalError(p, point.X, 0)
		gain, vector = -gain, point.X
	}
	if gain <= 1e-9*mat.MaxAbs(vector) {
		return inf
	}
	return worst / gain
}

// The reduced problem is solved to inner, and the original judged at outer.
const inner, outer = 1e-10, 1e-8

// roundTrip presolves, solves and postsolves l, and verifies the result on l.
func roundTrip(t *testing.T, l lp) (*Reduction, conic.Claim, *conic.Point) {
	t.Helper()
	p := l.problem()
	r := Reduce(p)
	if !reflect.DeepEqual(p, l.problem()) {
		t.Fatalf("presolve changed its argument: %v", l)
	}
	claim, point := r.Claim, r.Certificate
	if point == nil {
		if claim, point = solve(r.Problem, inner); point == nil {
			t.Fatalf("the reduced problem was not solved: %v", l)
		}
		point = r.Postsolve(claim, point)
	}
	if e := errorOf(p, claim, point); !(e <= outer) {
		t.Fatalf("claim %d has the error %g after postsolve\nproblem %v\npoint %+v", claim, e, l, *point)
	}
	return r, claim, point
}
