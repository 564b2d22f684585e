package main

import (
	"math/rand/v2"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

const (
	largestRank = 64
	ranksXi     = 2 // at least x + s at the planted solution, as the theorems need
	ranksEps    = 1e-4
)

// plantedLP returns a random linear program with r variables and r/2 rows.
func plantedLP(r int) (*ipm.Problem, error) {
	random := rand.New(rand.NewPCG(uint64(r), 1))
	x, c := make([]float64, r), make([]float64, r)
	for j := range r / 2 {
		x[j], c[r/2+j] = 0.5+random.Float64(), 0.5+random.Float64() // c begins as s
	}
	rows, b := make([][]float64, r/2), make([]float64, r/2)
	for i := range rows {
		rows[i] = make([]float64, r)
		for j := range r {
			rows[i][j] = random.NormFloat64()
		}
		b[i] = mat.Dot(rows[i], x)
		mat.Axpy(c, random.NormFloat64(), rows[i])
	}
	return standardForm(jordan.Orthant(r), c, rows, b)
}

// stepsByRank returns the Newton steps of a method at each rank, and its theorem's bounds.
func stepsByRank(m ipm.Method) (steps, bounds []plot.Point, err error) {
	for r := 2; r <= largestRank; r *= 2 {
		p, err := plantedLP(r)
		if err != nil {
			return nil, nil, err
		}
		result, err := solve(p, ipm.Options{Method: m, Tolerance: ranksEps})
		if err != nil {
			return nil, nil, err
		}
		steps = append(steps, at(float64(r), float64(result.Iterations)))
		if result.Bound > 0 {
			bounds = append(bounds, at(float64(r), result.Bound))
		}
	}
	return steps, bounds, nil
}

func rankFigures() ([]page.Figure, error) {
	reference, _, err := stepsByRank(ipm.Mehrotra{})
	if err != nil {
		return nil, err
	}
	var figures []page.Figure
	for _, m := range published {
		short, bounds, err := stepsByRank(m.proved(ranksXi, ranksEps))
		if err != nil {
			return nil, err
		}
		long, _, err := stepsByRank(m.practical(ranksXi, ranksEps))
		if err != nil {
			return nil, err
		}
		figures = append(figures, page.Chart(plot.Chart{
			Title: m.name, X: plot.Axis{Label: "rank r", Log: true}, Y: plot.Axis{Label: "Newton steps", Log: true, Min: 1, Max: 1e7},
			Series: []plot.Series{
				{Name: "short steps", Color: plot.Red, Style: plot.Steps, Points: short},
				{Name: "long steps", Color: plot.Blue, Style: plot.Steps, Points: long},
				{Name: mehrotra.name, Color: plot.Grey, Style: plot.Steps, Points: reference},
				{Name: "theorem's bound", Color: plot.Black, Style: plot.Dashed, Points: bounds},
			}}, m.growth))
	}
	return figures, nil
}
