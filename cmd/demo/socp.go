package main

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

func socpChapter(l *lesson) error {
	towns := []plot.Point{at(0, 0), at(8, 0), at(4, 8), at(2, 3), at(6, 4), at(5, -1)}
	m := model.New()
	centre := m.Vector("centre", 2, math.Inf(-1), math.Inf(1))
	radius := m.Scalar("radius", math.Inf(-1), math.Inf(1))
	cones := make([]model.Cone, len(towns))
	for k, p := range towns {
		cones[k] = m.SecondOrder("", radius, centre.Sub(model.ConstVector([]float64{p.X, p.Y})))
	}
	m.Minimize(radius)
	s, err := solveModel(m, ipm.Optimal)
	if err != nil {
		return err
	}
	c := s.VectorValue(centre)
	l.say(fmt.Sprintf(`Place a mast to reach %d towns: minimise R with |mast - town| <= R for each.
		After %d steps the mast is at (%.2f, %.2f), and R = %.2f.`, len(towns), s.Iterations, c[0], c[1], s.Objective))
	if !l.detail {
		return nil
	}
	l.say(`Each town is one cone. Its dual weight is 0 unless the town is on the circle: that is x o s = 0 again.
		The weights sum to 1, and the mast is the weighted mean of the towns.`)
	t := l.table("town", "distance", "weight")
	for k, p := range towns {
		t.Add(tuple(p.X, p.Y), fmt.Sprintf("%.2f", math.Hypot(p.X-c[0], p.Y-c[1])), fmt.Sprintf("%.2f", s.ConeDual(cones[k])[0]))
	}
	mast := at(c[0], c[1])
	l.draw(plot.Chart{Title: "The smallest circle", Map: true, Series: []plot.Series{
		{Color: plot.Grey, Style: plot.Area, Points: ring(mast, s.Objective, 96)},
		{Name: "town", Color: plot.Blue, Style: plot.Dots, Points: towns},
		{Name: "mast", Color: plot.Red, Style: plot.Dots, Points: []plot.Point{mast}},
	}}, "The towns on the circle are those with a dual weight.")
	return nil
}

// ring returns n evenly spaced points of a circle, from its top.
func ring(centre plot.Point, radius float64, n int) []plot.Point {
	points := make([]plot.Point, n)
	for k := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(n))
		points[k] = at(centre.X+radius*sin, centre.Y+radius*cos)
	}
	return points
}
