package route

import (
	"context"
	"math"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/model"
)

// builder states a standard form with the expressions of package model.
type builder struct {
	model.Model
	x     model.Vector
	duals []func(*model.Solution) []float64 // the part of s for each cone
}

func solveBuilt(c *fuzz.Case, o ipm.Options) (*ipm.Result, error) {
	p, m := c.Problem, &builder{}
	m.addScalars(p.Free, math.Inf(-1))
	for _, cone := range p.Cones {
		m.addCone(cone)
	}
	rows := m.addRows(p)
	s, err := m.Solve(context.Background(), o)
	if err != nil {
		return nil, err
	}
	var point ipm.Point
	if s.Status != ipm.PrimalInfeasible {
		point.X = s.VectorValue(m.x)
	}
	if s.Status != ipm.DualInfeasible {
		for _, row := range rows {
			point.Y = append(point.Y, s.Dual(row))
		}
		for _, dual := range m.duals {
			point.S = append(point.S, dual(s)...)
		}
	}
	return result(s, point), nil
}

func (m *builder) addScalars(n int, lower float64) {
	x := m.Vector("", n, lower, math.Inf(1))
	m.add(x, func(s *model.Solution) (z []float64) {
		for _, variable := range x {
			z = append(z, s.ReducedCost(variable))
		}
		return z
	})
}

func (m *builder) addCone(cone jordan.Algebra) {
	switch n := cone.(type) {
	case jordan.Orthant:
		m.addScalars(int(n), 0)
	case jordan.SecondOrder:
		x := m.Vector("", int(n), math.Inf(-1), math.Inf(1))
		constraint := m.SecondOrder("", x[0], x[1:])
		m.add(x, func(s *model.Solution) []float64 { return s.ConeDual(constraint) })
	case jordan.Symmetric:
		m.addMatrix(m.Symmetric("", int(n)), false)
	case jordan.Hermitian:
		m.addMatrix(m.Hermitian("", int(n)), true)
	}
}

func (m *builder) addMatrix(a model.Matrix, hermitian bool) {
	n, _ := a.Size()
	constraint := m.PSD("", a)
	m.add(triangle(n, hermitian, a.At, a.ImagAt), func(s *model.Solution) []float64 {
		return entries(s.MatrixDual(constraint), hermitian)
	})
}

func (m *builder) add(x model.Vector, dual func(*model.Solution) []float64) {
	m.x, m.duals = append(m.x, x...), append(m.duals, dual)
}

// addRows adds the objective and Ax = b, where an entry off a diagonal counts twice.
func (m *builder) addRows(p *ipm.Problem) (rows []model.Row) {
	weights := make([]float64, len(p.C))
	p.Cones.Weights(weights[p.Free:])
	objective, sums := model.Const(p.Offset), make([]model.Expr, len(p.B))
	for j, x := range m.x {
		if weights[j] > 1 {
			x = x.Scale(2)
		}
		objective = objective.Add(x.Scale(p.C[j]))
		indices, values := p.A.Col(j)
		for k, i := range indices {
			sums[i] = sums[i].Add(x.Scale(values[k]))
		}
	}
	m.Minimize(objective)
	for i, b := range p.B {
		rows = append(rows, m.Equal("", sums[i], model.Const(b)))
	}
	return rows
}
