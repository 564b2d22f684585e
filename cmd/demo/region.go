package main

import (
	"errors"
	"math"

	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// region is a problem that can be drawn. Its dual is to maximise y2 over the
// points (y1, y2) where s = c - A'y is in the cone.
type region struct {
	name    string
	problem *ipm.Problem
	outline []plot.Point
	path    []ipm.Iteration // the central path, by falling mu
}

func newRegion(name string, cone jordan.Algebra, c, first, second []float64, outline []plot.Point) (*region, error) {
	p, err := standardForm(cone, c, [][]float64{first, second}, []float64{0, 1})
	if err != nil {
		return nil, err
	}
	path, err := centralPath(p)
	return &region{name, p, outline, path}, err
}

// polygon returns the linear program over some corners, given anticlockwise.
func polygon(corners ...plot.Point) (*region, error) {
	var c, first, second []float64
	for k, p := range corners {
		q := corners[(k+1)%len(corners)]
		length := math.Hypot(q.X-p.X, q.Y-p.Y)
		nx, ny := (q.Y-p.Y)/length, (p.X-q.X)/length // the outward normal of a side
		c, first, second = append(c, nx*p.X+ny*p.Y), append(first, nx), append(second, ny)
	}
	return newRegion("A polygon", jordan.Orthant(len(c)), c, first, second, corners)
}

// hexagon has a top side that is almost level, so that the central path must turn.
func hexagon() (*region, error) {
	return polygon(at(0.6, 1), at(3, 0.3), at(6, 1), at(7, 2.8), at(6, 4.4), at(1, 3.7))
}

func at(x, y float64) plot.Point { return plot.Point{X: x, Y: y} }

// slice returns the semidefinite program over the matrices
//
//	[1 u v; u 1 w; v w 1],  with w = (u + v)/2,
//
// where (u, v) is y, moved and stretched to lie where the hexagon does.
func slice() (*region, error) {
	const cone, rays = jordan.Symmetric(3), 240
	centre, radius := at(3.9, 2.3), at(3.1, 2.1)
	matrix := func(diagonal, u, v float64) []float64 {
		return triangle([]float64{diagonal, u, v}, []float64{diagonal, (u + v) / 2}, []float64{diagonal})
	}
	r, err := newRegion("A slice of the semidefinite cone", cone, matrix(1, -centre.X/radius.X, -centre.Y/radius.Y),
		matrix(0, -1/radius.X, 0), matrix(0, 0, -1/radius.Y), nil)
	if err != nil {
		return nil, err
	}
	for k := range rays {
		v, u := math.Sincos(2 * math.Pi * float64(k) / rays)
		reach, _ := jordan.MaxStep(cone, jordan.Identity(cone), element(r.problem, matrix(0, u, v)))
		r.outline = append(r.outline, at(centre.X+reach*u*radius.X, centre.Y+reach*v*radius.Y))
	}
	return r, nil
}

func bothRegions() ([]*region, error) {
	flat, err1 := hexagon()
	curved, err2 := slice()
	return []*region{flat, curved}, errors.Join(err1, err2)
}

func place(it ipm.Iteration) plot.Point { return at(it.Point.Y[0], it.Point.Y[1]) }

func places(steps []ipm.Iteration) []plot.Point {
	points := make([]plot.Point, len(steps))
	for k, it := range steps {
		points[k] = place(it)
	}
	return points
}

// chart returns the region and its central path, under some further series.
func (r *region) chart(series ...plot.Series) plot.Chart {
	x, y := plot.Axis{Min: -0.2, Max: 7.4}, plot.Axis{Min: -0.3, Max: 4.9}
	for _, s := range series {
		for _, p := range s.Points {
			x.Min, x.Max, y.Min, y.Max = min(x.Min, p.X), max(x.Max, p.X), min(y.Min, p.Y), max(y.Max, p.Y)
		}
	}
	return plot.Chart{Title: r.name, Map: true, X: x, Y: y,
		Series: append([]plot.Series{
			{Color: plot.Grey, Style: plot.Area, Points: r.outline},
			{Name: "central path", Color: plot.Black, Style: plot.Dashed, Points: places(r.path)},
		}, series...)}
}
