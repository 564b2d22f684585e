package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
)

// standardForm returns min <c,x> subject to <rows[i],x> = b[i], for x in the cone.
func standardForm(cone jordan.Algebra, c []float64, rows [][]float64, b []float64) (*ipm.Problem, error) {
	var entries []mat.Entry
	for i, row := range rows {
		for j, v := range row {
			if v != 0 {
				entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
			}
		}
	}
	a, err := mat.NewSparse(len(rows), len(c), entries)
	return &ipm.Problem{Cones: jordan.Product{cone}, A: a, B: b, C: c}, err
}

// triangle lists a symmetric matrix as package ipm does, given each row from its diagonal on.
func triangle(rows ...[]float64) []float64 { return slices.Concat(rows...) }

// element turns the ordinary entries of package ipm into the coordinates of package jordan.
func element(p *ipm.Problem, entries []float64) []float64 {
	x := make([]float64, len(entries))
	p.Cones.Weights(x)
	for j, v := range entries {
		x[j] *= v
	}
	return x
}

// solve returns an error unless the run ends as optimal.
func solve(p *ipm.Problem, o ipm.Options) (*ipm.Result, error) {
	result, err := ipm.Solve(context.Background(), p, o)
	if err == nil && result.Status != ipm.Optimal {
		err = fmt.Errorf("%T ended as %s: %s", o.Method, result.Status, result.Message)
	}
	return result, err
}

// watch solves a problem, and returns a copy of its start and of each step too.
func watch(p *ipm.Problem, o ipm.Options) (*ipm.Result, []ipm.Iteration, error) {
	var steps []ipm.Iteration
	o.Vectors = true
	o.Callback = func(it *ipm.Iteration) {
		step := *it
		for _, v := range []*[]float64{&step.Point.X, &step.Point.Y, &step.Point.S, &step.V, &step.DX, &step.DS} {
			*v = slices.Clone(*v)
		}
		steps = append(steps, step)
	}
	result, err := solve(p, o)
	return result, steps, err
}

// solveModel returns an error unless the default method reaches the wanted status.
func solveModel(m *model.Model, want ipm.Status) (*model.Solution, error) {
	s, err := m.Solve(context.Background(), ipm.Options{})
	if err == nil && s.Status != want {
		err = fmt.Errorf("the solve ended as %s, not %s: %s", s.Status, want, s.Message)
	}
	return s, err
}
