package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
)

const (
	pathXi         = 10 // the path is traced from mu = xi^2 down
	pointsInDecade = 12 // of mu
	onPath         = 1e-6
)

// pathTracer is a method of the demo's own, and as plain as one can be. It takes
// Newton steps until it is on the central path, and only then lowers mu.
type pathTracer struct{ theta float64 }

func (m pathTracer) Run(e *ipm.Engine) error {
	const margin = 1.1 // keeps a step off the boundary
	e.StartInfeasible(pathXi)
	e.Follow(ipm.Rules{Threshold: onPath, Proximity: func(v []float64) float64 { return normOf(v, classical) }})
	var d ipm.Direction
	for !e.Done() {
		e.Newton(&d, 1, classical)
		alpha := 1.0
		for alpha > onPath && math.IsInf(e.Try(0, d.Times(margin*alpha)), 1) {
			alpha /= 2
		}
		if !e.Take(ipm.Centring, 0, d.Times(alpha)) {
			e.Stall("no step stays in the cone")
		} else if alpha == 1 && e.Proximity() <= onPath {
			e.ReduceMu(m.theta)
		}
	}
	return nil
}

// classical is the right side of Newton's method on x o s = mu e.
func classical(t float64) float64 { return 1/t - t }

// normOf returns |f(v)|.
func normOf(v []float64, f func(float64) float64) float64 {
	norm := 0.0
	for _, t := range v {
		norm = math.Hypot(norm, f(t))
	}
	return norm
}

// centralPath returns points of the central path, pointsInDecade for each power of ten.
func centralPath(p *ipm.Problem) ([]ipm.Iteration, error) {
	_, steps, err := watch(p, ipm.Options{Method: pathTracer{1 - math.Pow(10, -1.0/pointsInDecade)}, Tolerance: onPath})
	return slices.DeleteFunc(steps, func(it ipm.Iteration) bool { return it.PrimalStep < 1 || it.Proximity > onPath }), err
}

// centre returns the point of the central path at mu = 10^power, for a power from 2 to -5.
func (r *region) centre(power int) ipm.Iteration { return r.path[(2-power)*pointsInDecade] }

func pathChapter(l *lesson) error {
	r, err := hexagon()
	if err != nil {
		return err
	}
	l.say(`At a solution x o s = 0. An interior-point method asks for x o s = mu e instead, and follows
		that central path by Newton steps as mu falls. To maximise y2 in a hexagon whose top corner is (6, 4.4):`)
	powers := []int{0, -2, -4}
	if l.detail {
		powers = []int{2, 1, 0, -1, -2, -3, -4, -5}
	}
	t := l.table("mu", "y", "gap <x,s>")
	for _, power := range powers {
		it := r.centre(power)
		t.Add(fmt.Sprintf("%.3g", it.Mu), tuple(it.Point.Y...), fmt.Sprintf("%.3g", it.Gap))
	}
	if !l.detail {
		return nil
	}
	l.say(`The gap is the primal objective less the dual one, so it bounds how far either is from the optimum.
		On the path it is r mu, with the rank r = 6 here: one for each side. Below is the point at mu = 0.01.
		Each side has a distance s from y and a price x, and every product is mu. In the limit only
		the two sides that touch the optimum have a price.`)
	t = l.table("side", "x", "s", "x s")
	p := r.centre(-2).Point
	for j, x := range p.X {
		t.Add(numbers(float64(j+1), x, p.S[j], x*p.S[j])...)
	}
	return nil
}

// pathChart returns a region with some values of mu marked on its central path.
func (r *region) pathChart() plot.Chart {
	marks := plot.Series{Color: plot.Blue, Style: plot.Dots}
	var notes []plot.Note
	for power, shift := range []plot.Point{at(0.6, -0.15), at(0.35, -0.4), at(-0.6, 0.3)} {
		it := r.centre(-power)
		p := place(it)
		marks.Points = append(marks.Points, p)
		notes = append(notes, plot.Note{At: at(p.X+shift.X, p.Y+shift.Y), Text: fmt.Sprintf("μ = %.3g", it.Mu)})
	}
	c := r.chart(marks, plot.Series{Name: "optimum", Color: plot.Red, Style: plot.Dots, Points: places(r.path[len(r.path)-1:])})
	c.Notes = notes
	return c
}

// newtonFigures show the Newton steps from the path's point at mu = 1 to that at 0.1.
func (r *region) newtonFigures() ([]page.Figure, error) {
	_, steps, err := watch(r.problem, ipm.Options{Method: pathTracer{theta: 0.9}, Tolerance: onPath})
	if err != nil {
		return nil, err
	}
	from, to := r.centre(0), r.centre(-1)
	steps = slices.DeleteFunc(steps, func(it ipm.Iteration) bool { return math.Abs(it.Mu/to.Mu-1) > onPath })
	proximity := plot.Series{Name: "proximity", Color: plot.Blue, Style: plot.Steps}
	for k, it := range steps {
		proximity.Points = append(proximity.Points, at(float64(k+1), it.Proximity))
	}
	steps = slices.Insert(steps, 0, from)
	walk := r.chart(
		plot.Series{Name: "from", Color: plot.Red, Style: plot.Dots, Points: places(steps[:1])},
		plot.Series{Name: "target", Color: plot.Green, Style: plot.Dots, Points: []plot.Point{place(to)}},
		plot.Series{Name: "Newton steps", Color: plot.Blue, Style: plot.Steps, Points: places(steps)})
	walk.Title = "From μ = 1 to μ = 0.1"
	return []page.Figure{
		page.Chart(walk, "Each step solves the equations made linear at the point it starts from. While the target is far, a full step would leave the cone, and is cut short."),
		page.Chart(plot.Chart{Title: "The proximity after each of those steps", X: plot.Axis{Label: "Newton steps", Whole: true}, Y: plot.Axis{Log: true},
			Series: []plot.Series{proximity}}, "Near the path each step doubles the correct digits. Such accuracy is wasted: a real method lowers μ again as soon as it is near enough."),
	}, nil
}
