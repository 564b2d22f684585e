package fuzz

import (
	"math"
	"slices"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// This file makes a draft harder to solve, and keeps its planted point true.

// cancelled is the share of its terms below which a sum is only rounding error.
const cancelled = 64 * epsilon

func (d *draft) addRow(row []float64, b, y float64) {
	d.rows, d.b, d.y = append(d.rows, row), append(d.b, b), append(d.y, y)
}

// addDependentRows adds sums of none, one or two rows, each at a random place.
func (d *draft) addDependentRows() {
	for range d.Dependent {
		sums := make([]sum, len(d.c)+1) // the last is of b
		for range d.Int(0, 2) {
			i, factor := d.Int(0, len(d.b)-1), d.nonzero()
			for j, a := range append(slices.Clone(d.rows[i]), d.b[i]) {
				sums[j].add(factor * a)
			}
		}
		// What is left of rows that cancel would be a new constraint, made of noise.
		row := make([]float64, len(sums))
		for j, s := range sums {
			if math.Abs(s.value) > cancelled*s.size {
				row[j] = s.value
			}
		}
		d.addRow(row[:len(d.c)], row[len(d.c)], 0)
		i, last := d.Int(0, len(d.b)-1), len(d.b)-1
		d.rows[i], d.rows[last] = d.rows[last], d.rows[i]
		d.b[i], d.b[last], d.y[i], d.y[last] = d.b[last], d.b[i], d.y[last], d.y[i]
	}
}

// addBounds gives upper bounds to orthant variables that no ray moves.
func (d *draft) addBounds() {
	var bounded []int
	for _, block := range blocks(d.Free, d.Shape.Cones) {
		if _, flat := block.cone.(jordan.Orthant); flat && d.Kind != Centred {
			for j := block.start; j < block.end && len(bounded) < d.Bounds; j++ {
				if d.Kind != Unbounded || d.x[j] == 0 {
					bounded = append(bounded, j)
				}
			}
		}
	}
	for _, j := range bounded {
		d.addBound(j)
	}
	if len(bounded) > 0 {
		d.Shape.Cones = append(slices.Clone(d.Shape.Cones), jordan.Orthant(len(bounded)))
	}
}

// addBound adds the row x_j + slack = u, which cuts off no planted point. Half of
// the time it then substitutes for x_j, so that x_j >= 0 is the slack's upper bound.
func (d *draft) addBound(j int) {
	const abovePlanted = 4 // the largest of Source.positive
	u := d.x[j] + abovePlanted + d.positive()
	slack := 0.0
	if d.Kind == Solvable {
		slack = u - d.x[j]
	}
	d.x, d.s, d.c, d.times = append(d.x, slack), append(d.s, 0), append(d.c, 0), append(d.times, 1)
	for i := range d.rows {
		d.rows[i] = append(d.rows[i], 0)
	}
	bound, y := make([]float64, len(d.c)), 0.0
	bound[j], bound[len(bound)-1] = 1, 1
	if d.Uniform(0, 2) < 1 {
		for i, row := range d.rows {
			d.b[i] -= row[j] * u
			mat.Axpy(row, -row[j], bound)
		}
		d.offset += d.c[j] * u
		mat.Axpy(d.c, -d.c[j], bound)
		y = -d.s[j]
	}
	d.addRow(bound, u, y)
}

func (d *draft) rescale() {
	if d.Decades == 0 {
		return
	}
	factor := func() float64 { return math.Pow(10, d.Uniform(-d.Decades, d.Decades)) }
	for i, row := range d.rows {
		f := factor()
		mat.Scale(row, f)
		d.b[i] *= f
		d.y[i] /= f
	}
	for _, block := range blocks(0, append(jordan.Product{jordan.Orthant(d.Free)}, d.Shape.Cones...)) {
		_, flat := block.cone.(jordan.Orthant)
		for j, f := block.start, factor(); j < block.end; j++ {
			if flat {
				f = factor()
			}
			for _, row := range d.rows {
				row[j] *= f
			}
			d.c[j], d.s[j], d.x[j] = d.c[j]*f, d.s[j]*f, d.x[j]/f
		}
	}
	primal, dual := factor(), factor()
	mat.Scale(d.b, primal)
	mat.Scale(d.x, primal)
	for _, v := range [][]float64{d.c, d.y, d.s} {
		mat.Scale(v, dual)
	}
	d.offset *= primal * dual
}
