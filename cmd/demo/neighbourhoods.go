package main

import (
	"math"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
)

// neighbourhood is the set of v, at rank 3, whose proximity is within a threshold.
type neighbourhood struct {
	name      string
	color     plot.Color
	term      func(t float64) float64 // the proximity is |term(v)|
	threshold float64
}

func wideNeighbourhood(tau, beta float64) neighbourhood {
	return neighbourhood{"wide", plot.Blue, func(t float64) float64 { return max(1-t/math.Sqrt(tau), 0) }, math.Sqrt(beta)}
}

func aiZhangNeighbourhood(tau, beta float64) neighbourhood {
	return neighbourhood{"ai-zhang", plot.Green, func(t float64) float64 { return max(1-t*t/tau, 0) }, beta}
}

// defaultNeighbourhoods are those of the methods' default settings, the widest first.
func defaultNeighbourhoods() []neighbourhood {
	return []neighbourhood{
		wideNeighbourhood(1.0/19, 1.0/19),
		aiZhangNeighbourhood(0.25, 0.5),
		{"full-nt", plot.Red, func(t float64) float64 { return 1 - t }, 1.0 / 8},
		{"kernel-nt", plot.Black, func(t float64) float64 { return classical(t) / 2 }, 1.0 / 16},
	}
}

// nestedNeighbourhoods share one tau and one beta, so that each holds the next.
func nestedNeighbourhoods() []neighbourhood {
	const tau, beta = 0.25, 0.5
	floor := aiZhangNeighbourhood(tau, 0)
	floor.name, floor.color = "every v² ≥ τ", plot.Orange
	return []neighbourhood{
		wideNeighbourhood(tau, beta), aiZhangNeighbourhood(tau, beta), floor,
		{"‖e − v²‖ ≤ β", plot.Red, func(t float64) float64 { return 1 - t*t }, beta},
	}
}

// corners are those of the triangle of all v^2 >= 0 that sum to 3.
func corners() []plot.Point { return ring(at(0, 0), 1, 3) }

// holds reports whether the neighbourhood has the v that a point of the triangle stands for.
func (n neighbourhood) holds(p plot.Point) bool {
	var v []float64
	for _, c := range corners() {
		v = append(v, math.Sqrt(1+2*(c.X*p.X+c.Y*p.Y))) // NaN outside the triangle
	}
	return normOf(v, n.term) <= n.threshold
}

// outline finds the boundary by bisection along rays from the central path.
func (n neighbourhood) outline() []plot.Point {
	const rays, halvings = 180, 16
	points := ring(at(0, 0), 1, rays)
	for k, ray := range points {
		reach := 0.0
		for halving := range halvings {
			if next := reach + math.Ldexp(0.5, -halving); n.holds(at(next*ray.X, next*ray.Y)) {
				reach = next
			}
		}
		points[k] = at(reach*ray.X, reach*ray.Y)
	}
	return points
}

// inTriangle returns the place of an iterate of a linear program of rank 3.
func inTriangle(it ipm.Iteration) (p plot.Point) {
	for j, c := range corners() {
		share := it.Point.X[j] * it.Point.S[j] / it.Gap
		p = at(p.X+share*c.X, p.Y+share*c.Y)
	}
	return p
}

func neighbourhoodChart(title string, all []neighbourhood) plot.Chart {
	c := plot.Chart{Title: title, Map: true, Series: []plot.Series{{Color: plot.Grey, Points: append(corners(), corners()[0])}}}
	for _, n := range all {
		c.Series = append(c.Series, plot.Series{Name: n.name, Color: n.color, Style: plot.Area, Points: n.outline()})
	}
	return c
}

func threeSides() (*region, error) { return polygon(at(3, 0.3), at(6, 4.4), at(1, 3.7)) }

func neighbourhoodFigures() ([]page.Figure, error) {
	r, err := threeSides()
	if err != nil {
		return nil, err
	}
	defaults := neighbourhoodChart("As the methods set them", defaultNeighbourhoods())
	steps, err := r.follow(methodNamed("wide"))
	if err != nil {
		return nil, err
	}
	dots := plot.Series{Name: "iterates of wide", Color: plot.Blue, Style: plot.Dots}
	for _, it := range steps[1:] {
		dots.Points = append(dots.Points, inTriangle(it))
	}
	defaults.Series = append(defaults.Series, dots)
	return []page.Figure{
		page.Chart(defaults, "The dots are from a linear program with three sides: a long step runs towards the edge. "+
			"The neighbourhood of one-step is almost that of full-nt."),
		page.Chart(neighbourhoodChart("One within the other, at τ = 1/4 and β = 1/2", nestedNeighbourhoods()),
			"The two inner ones are the classical narrow and wide neighbourhoods. Ai and Zhang let v² fall a little below τ, and the wide method further."),
	}, nil
}
