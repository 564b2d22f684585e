package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/fuzz/internal/route"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// FuzzInvariance restates a problem, with presolve on or off, and must find the
// optimum that was planted in the original.
func FuzzInvariance(f *testing.F) { target(f, 80, invariance) }

func invariance(s *fuzz.Source, c *claims) {
	which, way := s.Int(0, len(restatements)-1), route.All()[s.Int(0, 2)]
	original := tame(s, 6, fuzz.Solvable)
	problem := restatements[which].restate(s, original)
	c.subject = problem
	c.atMost("the planted optimum survives", math.Abs(math.Abs(optimum(problem))-math.Abs(optimum(original))), 1e-9*(1+math.Abs(optimum(original))))
	solveAndJudge(c, restatements[which].name+" by route "+string(way), way, problem, ipm.Options{})
}

var restatements = []struct {
	name    string
	restate func(*fuzz.Source, *fuzz.Case) *fuzz.Case
}{
	{"as given", func(_ *fuzz.Source, c *fuzz.Case) *fuzz.Case { return c }},
	{"permuted", permuted},
	{"rescaled", rescaled},
	{"with repeated rows", repeated},
	{"dualised", dualised},
	{"as an SOCP", func(_ *fuzz.Source, c *fuzz.Case) *fuzz.Case { return lifted(c, false) }},
	{"as an SDP", func(_ *fuzz.Source, c *fuzz.Case) *fuzz.Case { return lifted(c, true) }},
}

func optimum(c *fuzz.Case) float64 { return mat.Dot(c.Problem.B, c.Planted.Y) + c.Problem.Offset }

func sparseOf(d mat.Dense) *mat.Sparse {
	a := &mat.Sparse{Rows: d.Rows, Cols: d.Cols, Start: []int{0}}
	for j := range d.Cols {
		for i, v := range d.Col(j) {
			if v != 0 {
				a.Index, a.Values = append(a.Index, i), append(a.Values, v)
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}

// pick is a new row or column: an old one times a factor, or with the factor 0 an empty one.
type pick struct {
	old    int
	factor float64
}

func picks(start, end int) (list []pick) {
	for i := start; i < end; i++ {
		list = append(list, pick{i, 1})
	}
	return list
}

// assembled returns the case that has the given rows and columns of c.
func assembled(c *fuzz.Case, cones jordan.Product, rows, columns []pick) *fuzz.Case {
	old, a := c.Problem, c.Problem.A.Dense()
	p := &ipm.Problem{Free: old.Free, Cones: cones, Offset: old.Offset}
	p.A = sparseOf(filled(len(rows), len(columns), func(i, j int) float64 {
		return rows[i].factor * columns[j].factor * a.At(rows[i].old, columns[j].old)
	}))
	var point ipm.Point
	y := slices.Clone(c.Planted.Y)
	for _, row := range rows {
		p.B, point.Y = append(p.B, row.factor*old.B[row.old]), append(point.Y, y[row.old]/row.factor)
		y[row.old] = 0
	}
	for _, column := range columns {
		x := 0.0
		if column.factor != 0 {
			x = c.Planted.X[column.old] / column.factor
		}
		p.C, point.X, point.S = append(p.C, column.factor*old.C[column.old]), append(point.X, x), append(point.S, column.factor*c.Planted.S[column.old])
	}
	return &fuzz.Case{Shape: c.Shape, Problem: p, Planted: point}
}

// byCone lists the columns of the free variables, and then those of each cone.
func byCone(p *ipm.Problem) [][]pick {
	groups, start := [][]pick{picks(0, p.Free)}, p.Free
	for _, cone := range p.Cones {
		groups = append(groups, picks(start, start+cone.Dim()))
		start += cone.Dim()
	}
	return groups
}

func shuffle(s *fuzz.Source, list []pick) {
	for i := range list {
		j := s.Int(0, i)
		list[i], list[j] = list[j], list[i]
	}
}

func permuted(s *fuzz.Source, c *fuzz.Case) *fuzz.Case {
	groups, rows, cones := byCone(c.Problem), picks(0, len(c.Problem.B)), slices.Clone(c.Problem.Cones)
	shuffle(s, rows)
	shuffle(s, groups[0])
	for k, cone := range cones {
		switch cone.(type) {
		case jordan.Orthant:
			shuffle(s, groups[k+1])
		case jordan.SecondOrder:
			shuffle(s, groups[k+1][1:])
		}
	}
	slices.Reverse(cones)
	slices.Reverse(groups[1:])
	return assembled(c, cones, rows, slices.Concat(groups...))
}

func rescaled(s *fuzz.Source, c *fuzz.Case) *fuzz.Case {
	groups, rows := byCone(c.Problem), picks(0, len(c.Problem.B))
	for i := range rows {
		rows[i].factor = math.Copysign(math.Pow(10, s.Uniform(-2, 2)), s.Uniform(-1, 1))
	}
	for _, group := range groups {
		factor := math.Pow(10, s.Uniform(-2, 2))
		for j := range group {
			group[j].factor = factor
		}
	}
	return assembled(c, c.Problem.Cones, rows, slices.Concat(groups...))
}

func repeated(s *fuzz.Source, c *fuzz.Case) *fuzz.Case {
	rows := picks(0, len(c.Problem.B))
	for range s.Int(1, len(rows)) {
		rows = append(rows, rows[s.Int(0, len(rows)-1)])
	}
	return assembled(c, c.Problem.Cones, rows, picks(0, len(c.Problem.C)))
}

// lifted makes each orthant the diagonal of a matrix, or the heads of second-order cones.
func lifted(c *fuzz.Case, matrix bool) *fuzz.Case {
	groups := byCone(c.Problem)
	columns := groups[0]
	var cones jordan.Product
	for k, cone := range c.Problem.Cones {
		group := groups[k+1]
		if _, flat := cone.(jordan.Orthant); !flat {
			cones, columns = append(cones, cone), append(columns, group...)
			continue
		}
		if matrix {
			cones = append(cones, jordan.Symmetric(len(group)))
		}
		for j, column := range group {
			empty := len(group) - j - 1
			if !matrix {
				cones, empty = append(cones, jordan.SecondOrder(3)), 2
			}
			columns = append(append(columns, column), make([]pick, empty)...)
		}
	}
	return assembled(c, cones, picks(0, len(c.Problem.B)), columns)
}

// dualised returns: minimise -b'y subject to A'y + s = c, with y free and s in the cone.
func dualised(_ *fuzz.Source, c *fuzz.Case) *fuzz.Case {
	old, a, planted := c.Problem, c.Problem.A.Dense(), c.Planted
	m, n := len(old.B), len(old.C)
	counts := mapped(make([]float64, n), func(float64) float64 { return 1 })
	old.Cones.Weights(counts[old.Free:])
	counts = mapped(counts, func(w float64) float64 { return math.Round(w * w) })
	p := &ipm.Problem{Free: m, Cones: old.Cones, B: old.C, Offset: -old.Offset}
	p.C = append(times(-1, old.B), make([]float64, n-old.Free)...)
	p.A = sparseOf(filled(n, len(p.C), func(i, j int) float64 {
		if j < m {
			return a.At(j, i)
		} else if i == old.Free+j-m {
			return 1 / counts[i]
		}
		return 0
	}))
	point := ipm.Point{X: slices.Concat(planted.Y, planted.S[old.Free:]), S: append(make([]float64, m), planted.X[old.Free:]...)}
	for j, x := range planted.X {
		point.Y = append(point.Y, -counts[j]*x)
	}
	return &fuzz.Case{Shape: c.Shape, Problem: p, Planted: point}
}
