package fuzz_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/mat"
)

// FuzzCholesky tests the backward error of the dense factorisations, and the
// sparse one against them.
func FuzzCholesky(f *testing.F) {
	target(f, 100, func(s *fuzz.Source, c *claims) {
		w := mat.NewWorkspace(s.Int(1, 3))
		defer w.Release()
		if s.Int(0, 2) == 0 {
			denseCholesky(s, c, w)
		} else {
			sparseAgainstDense(s, c, w)
		}
	})
}

// checkFactor claims |A - L D L'| <= (n + 3) eps |L||L'| (Higham 2002, theorem 10.3).
func checkFactor(c *claims, name string, a, factor mat.Dense, negative []bool) {
	l := lowerOnly(factor.Clone())
	signed := filled(l.Rows, l.Cols, func(i, j int) float64 {
		if negative != nil && negative[i] {
			return -l.At(j, i)
		}
		return l.At(j, i)
	})
	product{alpha: 1, a: l, b: signed, before: a, lower: true}.check(c, name, a)
}

func denseCholesky(s *fuzz.Source, c *claims, w *mat.Workspace) {
	n, condition := order(s, 36, 150), powerOfTen(s, 0, 11)
	a := rotated(s, diagonal(n, func(i int) float64 { return math.Pow(condition, -float64(i)/float64(n)) }))
	l, whole := guarded(s, n, n)
	l.CopyFrom(a)
	lowerOnly(l)
	if !c.succeeds("Factor", chol.Factor(w, l)) {
		return
	}
	checkFactor(c, "Factor", a, l, nil)
	untouched(c, l, whole)

	b := s.Normal(n)
	x, limit := slices.Clone(b), 3*float64(n+1)*epsilon*mat.Norm(a.Data)
	chol.Solve(l, x)
	c.near("Solve", multiplied(a, column(x)).Data, b, limit*mat.Norm(x))
	inverse := mat.NewDense(n, n)
	chol.Invert(w, inverse, l)
	inverse.MirrorLower()
	// The residual of an inverse carries the condition of L too.
	c.near("Invert", multiplied(a, inverse).Data, diagonal(n, func(int) float64 { return 1 }).Data, limit*mat.Norm(inverse.Data)*math.Sqrt(condition))

	i := s.Int(0, n-1)
	a.Set(i, i, a.At(i, i)-square(l.At(i, i))-1)
	var pivot *chol.PivotError
	c.holds("Definite refuses an indefinite matrix", !chol.Definite(w, a.Clone()))
	c.holds("Factor names the first bad pivot", errors.As(chol.Factor(w, a), &pivot) && pivot.Index == i)
}

// sparsePattern chooses which entries i > j are nonzero.
func sparsePattern(s *fuzz.Source, n int) func(i, j int) bool {
	width, chance, denseRows := s.Int(1, 16), float64(s.Int(0, 6))/float64(n), s.Int(0, 5)/2
	regular := []func(i, j int) bool{
		func(int, int) bool { return false },
		func(i, j int) bool { return i-j <= width },
		func(i, j int) bool { return i-j == width || i-j == 1 && i%width != 0 },
		func(i, j int) bool { return i%width == j%width },
		func(i, j int) bool { return i/width == j/width },
	}[s.Int(0, 4)]
	return func(i, j int) bool { return regular(i, j) || j < denseRows || s.Uniform(0, 1) < chance }
}

// sparseAgainstDense solves with a quasi-definite matrix whose diagonal exceeds
// the rest of its row by 1. So |A^-1| <= 1, and no order of pivots causes growth.
func sparseAgainstDense(s *fuzz.Source, c *claims, w *mat.Workspace) {
	n, negatives := order(s, 50, 250), float64(s.Int(0, 2))/3
	nonzero, negative, weight := sparsePattern(s, n), make([]bool, n), make([]float64, n)
	var entries []mat.Entry
	for j := range n {
		for i := j + 1; i < n; i++ {
			if nonzero(i, j) {
				v := s.Uniform(-1, 1)
				entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
				weight[i], weight[j] = weight[i]+math.Abs(v), weight[j]+math.Abs(v)
			}
		}
		pivot := weight[j] + 1
		if negative[j] = s.Uniform(0, 1) < negatives; negative[j] {
			pivot = -pivot
		}
		entries = append(entries, mat.Entry{Row: j, Col: j, Value: pivot})
	}
	lower, err := mat.NewSparse(n, n, entries)
	if !c.succeeds("NewSparse", err) {
		return
	}
	a, l, dense := lower.Dense(), lower.Dense(), chol.NewDenseLDL(n, negative)
	a.MirrorLower()
	if _, err = dense.Factor(w, l, chol.Regularization{}); !c.succeeds("DenseLDL.Factor", err) {
		return
	}
	checkFactor(c, "DenseLDL.Factor", a, l, negative)
	sparse, err := chol.Analyze(lower, chol.SparseOptions{Negative: negative, Last: s.Int(0, n) * s.Int(0, 1)})
	if !c.succeeds("Analyze", err) {
		return
	}
	// The second factorisation must keep nothing of the first.
	for _, values := range [][]float64{times(3, lower.Values), lower.Values} {
		if _, err = sparse.Factor(w, values, chol.Regularization{}); !c.succeeds("SparseLDL.Factor", err) {
			return
		}
	}
	b := s.Normal(n)
	x, want := slices.Clone(b), slices.Clone(b)
	sparse.Solve(w, x)
	dense.Solve(nil, want)
	limit := 3 * float64(n+1) * epsilon * (2*slices.Max(weight) + 1) * mat.Norm(want)
	c.near("SparseLDL.Solve", multiplied(a, column(x)).Data, b, limit)
	c.near("sparse against dense", x, want, 2*limit)
}
