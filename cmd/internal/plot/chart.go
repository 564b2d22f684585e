// Package plot draws charts as SVG. The same markup serves inside a page and as
// a file of its own: it has no script, style sheet or link, and all text is escaped.
package plot

import (
	"fmt"
	"math"
)

// Point is a place in a chart's own units. One that an axis cannot show, such
// as NaN or 0 on a log scale, breaks the line.
type Point struct{ X, Y float64 }

// Style is how a series is drawn.
type Style int

// The styles.
const (
	Line   Style = iota
	Dashed       // for a bound or a reference
	Steps        // a line, with a dot at each point if there are few
	Dots         // the points alone
	Area         // a closed and tinted outline
)

// Series is a list of points. It is in the legend if it has a name.
type Series struct {
	Name   string
	Color  Color
	Style  Style
	Points []Point
}

// Note is a text centred on a point.
type Note struct {
	At   Point
	Text string
}

// Chart is some series on two axes.
type Chart struct {
	Title  string
	X, Y   Axis
	Map    bool // draws no axes, and gives both the same scale
	Series []Series
	Notes  []Note
}

// The layout, in pixels. A chart is narrow enough to be read on a telephone.
const (
	width       = 420
	top         = 34
	plotHeight  = 210
	mapHeight   = 270
	leftMargin  = 58
	rightMargin = 18
	axisHeight  = 42
	mostDots    = 120 // more would merge into a thick line
)

// SVG returns the chart as an svg element.
func (c Chart) SVG() string { return Row(c) }

// Row returns one svg element with the charts side by side.
func Row(charts ...Chart) string {
	var body canvas
	height, title := 0.0, ""
	for k := range charts {
		fmt.Fprintf(&body, `<g transform="translate(%d)">`, k*width)
		height = max(height, charts[k].draw(&body))
		body.WriteString("</g>\n")
		if k > 0 {
			title += "; "
		}
		title += charts[k].Title
	}
	return body.svg(title, float64(len(charts)*width), height)
}

// draw draws the chart, and returns its height.
func (c *Chart) draw(v *canvas) float64 {
	v.title(c.Title)
	x := c.X.fit(c.Series, func(p Point) float64 { return p.X }, !c.Map)
	y := c.Y.fit(c.Series, func(p Point) float64 { return p.Y }, !c.Map)
	bottom := float64(top + mapHeight + lineHeight/2)
	if c.Map {
		unit := min((width-2*rightMargin)/(x.high-x.low), mapHeight/(y.high-y.low))
		x.centre(width/2, unit)
		y.centre(top+mapHeight/2, -unit)
	} else {
		x.from, x.to, y.from, y.to = leftMargin, width-rightMargin, top+plotHeight, top
		c.drawAxes(v, &x, &y)
		bottom = top + plotHeight + axisHeight
	}
	var legend []Series
	drawn := false
	for _, s := range c.Series {
		pixels := make([]Point, len(s.Points))
		for k, p := range s.Points {
			pixels[k] = Point{x.pixel(p.X), y.pixel(p.Y)}
		}
		shown := v.series(s, pixels)
		if drawn = drawn || shown; shown && s.Name != "" {
			legend = append(legend, s)
		}
	}
	if !drawn {
		v.text(Point{width / 2, top + plotHeight/2}, "middle", "nothing to draw")
	}
	for _, n := range c.Notes {
		v.text(Point{x.pixel(n.At.X), y.pixel(n.At.Y)}, "middle", n.Text)
	}
	return v.legend(legend, bottom)
}

func (c *Chart) drawAxes(v *canvas, x, y *scale) {
	for _, t := range x.ticks {
		at := x.place(t.at)
		v.rule(Point{at, y.from}, Point{at, y.to})
		v.text(Point{at, y.from + 16}, "middle", t.label)
	}
	for _, t := range y.ticks {
		at := y.place(t.at)
		v.rule(Point{x.from, at}, Point{x.to, at})
		v.text(Point{x.from - 6, at + 4}, "end", t.label)
	}
	v.text(Point{(x.from + x.to) / 2, y.from + 34}, "middle", c.X.Label)
	v.WriteString(`<g transform="rotate(-90)">`)
	v.text(Point{-(y.from + y.to) / 2, 14}, "middle", c.Y.Label)
	v.WriteString("</g>\n")
}

// Sample returns n + 1 evenly spaced points of the graph of f, from a to b.
func Sample(f func(float64) float64, a, b float64, n int) []Point {
	points := make([]Point, n+1)
	for k := range points {
		x := a + (b-a)*float64(k)/float64(n)
		points[k] = Point{x, f(x)}
	}
	return points
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
