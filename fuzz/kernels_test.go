package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/mat"
)

// FuzzKernels compares the products and solves of package mat with plain loops.
func FuzzKernels(f *testing.F) {
	target(f, 150, func(s *fuzz.Source, c *claims) {
		w := mat.NewWorkspace(s.Int(1, 3))
		defer w.Release()
		[]func(*fuzz.Source, *claims, *mat.Workspace){products, solves, vectorProducts, sparseProducts}[s.Int(0, 3)](s, c, w)
	})
}

// guarded returns a random matrix, and the larger one of NaN that it is a view of.
func guarded(s *fuzz.Source, rows, cols int) (view, whole mat.Dense) {
	above := s.Int(0, 3)
	whole = filled(rows+above+s.Int(0, 3), cols+2, func(int, int) float64 { return math.NaN() })
	view = whole.View(above, 1, rows, cols)
	for j := range cols {
		copy(view.Col(j), s.Normal(rows))
	}
	return view, whole
}

func filled(rows, cols int, entry func(i, j int) float64) mat.Dense {
	d := mat.NewDense(rows, cols)
	for j := range cols {
		for i := range rows {
			d.Data[i+j*d.Stride] = entry(i, j)
		}
	}
	return d
}

func transposed(a mat.Dense) mat.Dense {
	return filled(a.Cols, a.Rows, func(i, j int) float64 { return a.At(j, i) })
}

func column(x []float64) mat.Dense {
	return filled(len(x), 1, func(i, _ int) float64 { return x[i] })
}

// lowerOnly returns a's lower triangle, and spoils its upper one.
func lowerOnly(a mat.Dense) mat.Dense {
	return filled(a.Rows, a.Cols, func(i, j int) float64 {
		if i < j {
			a.Set(i, j, math.NaN())
			return 0
		}
		return a.At(i, j)
	})
}

// operand returns an operand of any kind that its shape allows, and its entries.
func operand(s *fuzz.Source, rows, cols int) (mat.Operand, mat.Dense) {
	kind := s.Int(0, 4)
	if rows != cols {
		kind %= 2
	}
	if kind == 1 {
		a, _ := guarded(s, cols, rows)
		return a.T(), transposed(a)
	}
	a, _ := guarded(s, rows, cols)
	if kind == 0 {
		return a.Plain(), a.Clone()
	}
	switch l := lowerOnly(a); kind {
	case 2:
		return a.Lower(), l
	case 3:
		return a.Lower().T(), transposed(l)
	default:
		return a.Symmetric(), filled(rows, cols, func(i, j int) float64 { return l.At(max(i, j), min(i, j)) })
	}
}

// product is C = alpha A B + beta Before, perhaps only on and below the diagonal.
type product struct {
	alpha, beta  float64
	a, b, before mat.Dense
	lower        bool
}

// check holds each entry to the rounding bound of a sum of k products in any order.
func (p product) check(c *claims, name string, got mat.Dense) {
	rows := transposed(p.a)
	for j := range got.Cols {
		for i := range got.Rows {
			if p.lower && i < j {
				if math.Float64bits(got.At(i, j)) != math.Float64bits(p.before.At(i, j)) {
					c.holds(name+" leaves the upper triangle alone", false)
					return
				}
				continue
			}
			var want, size float64
			if p.beta != 0 {
				want = p.beta * p.before.At(i, j)
				size = math.Abs(want)
			}
			b := p.b.Col(j)
			for k, a := range rows.Col(i) {
				term := p.alpha * a * b[k]
				want, size = want+term, size+math.Abs(term)
			}
			if fault, limit := math.Abs(got.At(i, j)-want), float64(p.a.Cols+3)*epsilon*size; !(fault <= limit) {
				c.atMost(name, fault, limit)
				return
			}
		}
	}
}

func coefficient(s *fuzz.Source) float64 { return []float64{1, 0, -1, s.Uniform(-3, 3)}[s.Int(0, 3)] }

func untouched(c *claims, view, whole mat.Dense) {
	numbers := slices.DeleteFunc(slices.Clone(whole.Data), math.IsNaN)
	c.atMost("nothing is written outside the result", float64(len(numbers)), float64(view.Rows*view.Cols))
}

func products(s *fuzz.Source, c *claims, w *mat.Workspace) {
	sizes := []int{order(s, 34, 130), order(s, 34, 130), s.Int(0, 20)}
	if s.Int(0, 15) == 15 {
		sizes[2] = 3 * s.Int(80, 200)
	}
	m, n, k, kind := sizes[0], sizes[s.Int(0, 1)], sizes[s.Int(0, 2)], s.Int(0, 2)
	if kind == 2 {
		n = m
	}
	result, whole := guarded(s, m, n)
	p := product{alpha: coefficient(s), beta: coefficient(s), lower: kind > 0}
	if p.beta == 0 {
		result.Set(m-1, 0, math.NaN())
	}
	var a, b mat.Operand
	a, p.a = operand(s, m, k)
	b, p.b = operand(s, k, n)
	switch p.before = result.Clone(); kind {
	case 0:
		w.Mul(result, p.alpha, a, b, p.beta)
	case 1:
		w.MulLower(result, p.alpha, a, b, p.beta)
	default:
		p.b = transposed(p.a)
		w.RankK(result, p.alpha, a, p.beta)
	}
	p.check(c, []string{"Mul", "MulLower", "RankK"}[kind], result)
	untouched(c, result, whole)
}

// solves tests the backward error |TX - B| <= n eps |T||X|, which needs no condition number.
func solves(s *fuzz.Source, c *claims, w *mat.Workspace) {
	n, others := order(s, 34, 140), order(s, 34, 100)
	l, _ := guarded(s, n, n)
	for i := range n {
		l.Set(i, i, math.Copysign(s.Uniform(1, 3), l.At(i, i)))
	}
	t, entries := l.Lower(), lowerOnly(l)
	if s.Int(0, 1) == 1 {
		t, entries = t.T(), transposed(entries)
	}
	switch s.Int(0, 2) {
	case 0:
		x, whole := guarded(s, n, others)
		b := x.Clone()
		w.SolveLeft(t, x)
		product{alpha: 1, a: entries, b: x}.check(c, "SolveLeft", b)
		untouched(c, x, whole)
	case 1:
		x, whole := guarded(s, others, n)
		b := x.Clone()
		w.SolveRight(x, t)
		product{alpha: 1, a: x, b: entries}.check(c, "SolveRight", b)
		untouched(c, x, whole)
	default:
		x := s.Normal(n)
		b := column(x)
		mat.SolveVec(t, x)
		product{alpha: 1, a: entries, b: column(x)}.check(c, "SolveVec", b)
	}
}

func vectorProducts(s *fuzz.Source, c *claims, _ *mat.Workspace) {
	m := order(s, 70, 250)
	n := []int{m, s.Int(0, 70)}[s.Int(0, 1)]
	a, entries := operand(s, m, n)
	x, y, z := s.Normal(n), s.Normal(m), s.Normal(m)
	p := product{alpha: coefficient(s), beta: coefficient(s), a: entries, b: column(x), before: column(z)}
	mat.MulVec(z, p.alpha, a, x, p.beta)
	p.check(c, "MulVec", column(z))

	product{alpha: 1, a: transposed(column(y)), b: column(z)}.check(c, "Dot", column([]float64{mat.Dot(y, z)}))
	p.a, p.b, p.before = column(y), column([]float64{1}), column(z)
	mat.Combine(z, p.alpha, y, p.beta, z)
	p.check(c, "Combine", column(z))
	p.beta, p.before = 1, column(z)
	mat.Axpy(z, p.alpha, y)
	p.check(c, "Axpy", column(z))

	scale, norm := math.Ldexp(1, 8*s.Int(-120, 120)), 0.0
	mat.Scale(y, scale)
	for _, v := range y {
		norm = math.Hypot(norm, v)
	}
	c.atMost("Norm", math.Abs(mat.Norm(y)-norm), float64(2*m+2)*epsilon*norm)
	c.holds("MaxAbs", mat.MaxAbs(y) == slices.Max(mapped(y, math.Abs)))
}

func sparseProducts(s *fuzz.Source, c *claims, w *mat.Workspace) {
	m, n, density := order(s, 20, 80), order(s, 20, 80), 1/float64(s.Int(1, 12))
	var entries []mat.Entry
	dense := filled(m, n, func(i, j int) float64 {
		if s.Uniform(0, 1) >= density {
			return 0
		}
		entry := mat.Entry{Row: i, Col: j, Value: s.Uniform(-1, 1)}
		entries = slices.Insert(entries, int(s.Uniform(0, float64(len(entries)))), entry)
		return entry.Value
	})
	sparse, err := mat.NewSparse(m, n, entries)
	if !c.succeeds("NewSparse", err) {
		return
	}
	c.near("Transpose", sparse.Transpose().Dense().Data, transposed(dense).Data, 0)
	x, y := s.Normal(n), s.Normal(m)
	p := product{alpha: coefficient(s), beta: coefficient(s), a: dense, b: column(x), before: column(y)}
	sparse.MulVec(y, p.alpha, x, p.beta)
	p.check(c, "Sparse.MulVec", column(y))
	p.a, p.b, p.before = transposed(dense), column(y), column(x)
	sparse.MulTransVec(x, p.alpha, y, p.beta)
	p.check(c, "Sparse.MulTransVec", column(x))

	left, _ := guarded(s, s.Int(1, 40), m)
	result, whole := guarded(s, left.Rows, n)
	w.MulSparse(result, left, sparse)
	product{alpha: 1, a: left, b: dense}.check(c, "MulSparse", result)
	untouched(c, result, whole)
}
