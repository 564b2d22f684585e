// Package route solves a generated case in each of the ways that a user can, and
// gives every answer in the terms of the standard form, where it is judged.
package route

import (
	"context"
	"slices"
	"strings"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/cbf"
)

// Route is a way to solve a case.
type Route string

// The routes. The CBF format has no Hermitian cone, so for a case with one File is Model.
const (
	Direct Route = "ipm"   // the standard form, by package ipm
	Model  Route = "model" // stated with expressions, and presolved
	File   Route = "file"  // read from the case's CBF file, and presolved
)

// All returns every route.
func All() []Route { return []Route{Direct, Model, File} }

// Solve solves a case.
func (r Route) Solve(c *fuzz.Case, o ipm.Options) (*ipm.Result, error) {
	switch {
	case r.builds(c):
		return solveBuilt(c, o)
	case r == File:
		return solveFile(c, o)
	}
	return ipm.Solve(context.Background(), c.Problem, o)
}

// Tolerance returns what the default tolerance comes to in the standard form.
//
// A built model meets it in its own terms, where a cone is a constraint on free
// variables. That adds |s| to the unit of a column's residual, and doubles the
// costs off a diagonal, so in the standard form an error can be twice as large.
func (r Route) Tolerance(c *fuzz.Case) float64 {
	tolerance := 1e-8
	if has[jordan.Symmetric](c) || has[jordan.Hermitian](c) {
		tolerance = 1e-7
	}
	if r.builds(c) {
		return 2 * tolerance
	}
	return tolerance
}

// Judge judges what Solve returned at the default tolerance.
func (r Route) Judge(c *fuzz.Case, result *ipm.Result) error { return c.Judge(result, r.Tolerance(c)) }

func (r Route) builds(c *fuzz.Case) bool { return r == Model || r == File && has[jordan.Hermitian](c) }

func has[Cone jordan.Algebra](c *fuzz.Case) bool {
	return slices.ContainsFunc(c.Problem.Cones, func(a jordan.Algebra) bool { _, is := a.(Cone); return is })
}

func solveFile(c *fuzz.Case, o ipm.Options) (*ipm.Result, error) {
	m, _, err := cbf.Read(strings.NewReader(c.String()), model.ReadOptions{})
	if err != nil {
		return nil, err
	}
	s, err := m.Solve(context.Background(), o)
	if err != nil {
		return nil, err
	}
	point := ipm.Point{Y: s.Duals()}
	if s.Status != ipm.PrimalInfeasible {
		point.X = merge(c.Problem, s.Values(), s.MatrixVariables(), func(b model.Block) model.PackedMatrix { return b.Value })
	}
	if s.Status != ipm.DualInfeasible {
		point.S = merge(c.Problem, s.ReducedCosts(), s.MatrixVariables(), func(b model.Block) model.PackedMatrix { return b.Dual })
	}
	return result(s, point), nil
}

// merge lays out a file's scalars, and one side of its matrices, as p does.
func merge(p *ipm.Problem, scalars []float64, matrices []model.Block, side func(model.Block) model.PackedMatrix) []float64 {
	var x []float64
	for _, cone := range append(jordan.Product{jordan.Orthant(p.Free)}, p.Cones...) {
		if _, isMatrix := cone.(jordan.Symmetric); isMatrix {
			x, matrices = append(x, entries(side(matrices[0]), false)...), matrices[1:]
		} else {
			x, scalars = append(x, scalars[:cone.Dim()]...), scalars[cone.Dim():]
		}
	}
	return x
}

// triangle lists a matrix's entries in the order of its cone's variables.
func triangle[T float64 | model.Expr](n int, hermitian bool, re, im func(i, j int) T) (list []T) {
	for j := range n {
		for i := j; i < n; i++ {
			list = append(list, re(i, j))
		}
	}
	for j := 0; hermitian && j < n; j++ {
		for i := j + 1; i < n; i++ {
			list = append(list, im(i, j))
		}
	}
	return list
}

func entries(v model.PackedMatrix, hermitian bool) []float64 {
	return triangle(v.Order(), hermitian, v.At, v.ImagAt)
}

func result(s *model.Solution, point ipm.Point) *ipm.Result {
	return &ipm.Result{
		Status: s.Status, Point: point, Objective: s.Objective, DualObjective: s.DualObjective,
		Errors: s.Errors, CertificateError: s.CertificateError, Report: s.Report,
	}
}
