package main

import (
	_ "embed"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/cmd/internal/report"
	"github.com/symcone/symcone/ipm"
)

//go:embed tour.html
var tourBody string

const (
	pictureXi        = 5 // large enough for both regions
	pictureTolerance = 1e-6
	chartedSteps     = 24 // few enough to see each one
)

// tour is what the page shows.
type tour struct {
	Chapters                                      map[string]*lesson
	Paths, Newton, Neighbourhoods, Kernels, Ranks []page.Figure
	Portraits                                     []portrait
}

// portrait is a method at work in each region.
type portrait struct {
	Name, Source, Idea string
	Figures            []page.Figure
}

func writeTour(w io.Writer) error {
	regions, err := bothRegions()
	if err != nil {
		return err
	}
	t := tour{Chapters: map[string]*lesson{}, Kernels: kernelFigures(), Paths: []page.Figure{
		page.Chart(regions[0].pathChart(), "A linear program: go as high as six inequalities allow. The path keeps away from all the sides for as long as it can."),
		page.Chart(regions[1].pathChart(), "A semidefinite program: go as high as possible while a 3 by 3 matrix that depends on y has no negative eigenvalue."),
	}}
	for _, c := range chapters {
		if t.Chapters[c.name], err = c.lesson(true); err != nil {
			return err
		}
	}
	for _, m := range append(slices.Clip(published), mehrotra) {
		p, err := portray(m, regions)
		if err != nil {
			return err
		}
		t.Portraits = append(t.Portraits, p)
	}
	if t.Newton, err = regions[0].newtonFigures(); err != nil {
		return err
	}
	if t.Neighbourhoods, err = neighbourhoodFigures(); err != nil {
		return err
	}
	if t.Ranks, err = rankFigures(); err != nil {
		return err
	}
	body, err := page.Parse(tied(tourBody))
	if err != nil {
		return err
	}
	return body.Execute(w, t)
}

// follow runs a method with long steps. A feasible one starts on the central path.
func (r *region) follow(m method) ([]ipm.Iteration, error) {
	o := ipm.Options{Method: m.practical(pictureXi, 0), Tolerance: pictureTolerance}
	if m.feasible {
		start := r.centre(1).Point
		o.Start = &start
	}
	_, steps, err := watch(r.problem, o)
	return steps, err
}

// iterates returns a run's points, with one for all that cannot be told from the last.
func iterates(m method, color plot.Color, steps []ipm.Iteration) plot.Series {
	const pixel = 0.02
	points := places(steps)
	last := points[len(points)-1]
	points = slices.DeleteFunc(points, func(p plot.Point) bool { return math.Hypot(p.X-last.X, p.Y-last.Y) < pixel })
	return plot.Series{Name: fmt.Sprintf("%s, %d steps", m.name, len(steps)-1), Color: color, Style: plot.Steps, Points: append(points, last)}
}

func portray(m method, regions []*region) (portrait, error) {
	p := portrait{Name: m.name, Source: m.source, Idea: tied(m.idea)}
	var history report.History
	for k, r := range regions {
		steps, err := r.follow(m)
		if err != nil {
			return p, err
		}
		start := plot.Series{Name: "start", Color: plot.Red, Style: plot.Dots, Points: places(steps[:1])}
		p.Figures = append(p.Figures, page.Chart(r.chart(iterates(m, plot.Blue, steps), start), ""))
		for n := 0; k == 0 && n < len(steps) && n <= chartedSteps; n++ {
			history.Record(&steps[n])
		}
	}
	last := history.Proximity()
	if m.proved == nil {
		last = history.Convergence()
	}
	p.Figures = append(p.Figures, page.Chart(last, ""))
	return p, nil
}

// writePicture writes both regions, with an infeasible and a feasible method in each.
func writePicture(w io.Writer) error {
	regions, err := bothRegions()
	if err != nil {
		return err
	}
	var charts []plot.Chart
	for _, r := range regions {
		c := r.chart()
		for k, m := range []method{methodNamed("full-nt"), methodNamed("wide")} {
			steps, err := r.follow(m)
			if err != nil {
				return err
			}
			c.Series = append(c.Series, iterates(m, [...]plot.Color{plot.Red, plot.Blue}[k], steps))
		}
		c.Notes = []plot.Note{{At: at(1.4, -0.15), Text: "an infeasible start"}, {At: at(place(r.centre(-5)).X-0.2, 4.7), Text: "optimum"}}
		charts = append(charts, c)
	}
	_, err = io.WriteString(w, plot.Row(charts...))
	return err
}
