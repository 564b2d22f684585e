package fuzz

import (
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// draft is a problem being generated, with dense rows of ordinary entries.
type draft struct {
	*Source
	Shape
	rows    [][]float64
	b, c    []float64
	offset  float64
	x, y, s []float64 // the planted point; the side that a certificate lacks is zero
	times   []float64 // how often each entry counts in an inner product
}

// Plant generates a problem of the given shape. It panics if the kind is unknown,
// or if the cones are invalid or have no variables.
func (s *Source) Plant(h Shape) *Case {
	if jordan.Validate(h.Cones) != nil || h.Cones.Dim() == 0 {
		panic("fuzz: Plant needs valid cones with at least one variable")
	}
	h.Rows, h.Free = max(h.Rows, 1), max(h.Free, 0)
	d := &draft{Source: s, Shape: h, times: multiplicities(&ipm.Problem{Free: h.Free, Cones: h.Cones})}
	n := len(d.times)
	for range h.Rows {
		row := s.sparse(n, h.Density)
		row[s.random.Uint64N(uint64(n))] = s.nonzero()
		d.rows = append(d.rows, row)
	}
	d.x, d.y, d.s = make([]float64, n), make([]float64, h.Rows), make([]float64, n)
	switch h.Kind {
	case Solvable:
		d.plantOptimum()
	case Centred:
		d.plantCentre()
	case Infeasible:
		d.plantFarkas()
	case Unbounded:
		d.plantRay()
	default:
		panic("fuzz: Plant has no kind " + string(h.Kind))
	}
	d.addDependentRows()
	d.addBounds()
	d.rescale()
	return &Case{Shape: h, Problem: d.problem(), Planted: d.planted()}
}

// plantOptimum derives b and c from complementary x and s.
func (d *draft) plantOptimum() {
	cones := d.Shape.Cones
	primal, dual := make([]float64, cones.Rank()), make([]float64, cones.Rank())
	for k, i := range d.random.Perm(len(primal)) {
		switch {
		case k > 1 && d.Degenerate && d.Uniform(0, 3) < 1:
		case k == 0 || k > 1 && d.Uniform(0, 2) < 1:
			primal[i] = d.positive()
		default:
			dual[i] = d.positive()
		}
	}
	frame := d.Frame(cones)
	d.x, d.s = d.withFree(d.element(frame, primal)), d.element(frame, dual)
	d.y = d.sparse(d.Rows, 0.9)
	if !d.Thin && len(primal) > 1 {
		d.plantInterior()
	}
	d.b, d.c = d.apply(d.x), d.cost(d.y, d.s)
}

// plantInterior changes A so that interior points u and w are feasible too: it
// makes w - s a row, and u - x orthogonal to every row. Those two differences
// must be orthogonal themselves, which the scaling of u and w sees to.
func (d *draft) plantInterior() {
	u, w := d.withFree(d.interior()), d.interior()
	uw, xw, us := d.inner(u, w), d.inner(d.x, w), d.inner(u, d.s)
	mat.Combine(u, 2*xw/uw, u, -1, d.x)
	mat.Combine(d.rows[0], 2*us/uw, w, -1, d.s)
	for _, row := range d.rows[1:] {
		d.setProduct(row, u, 0)
	}
}

// plantCentre derives b and c from x and s with x o s = e.
func (d *draft) plantCentre() {
	values := d.spectrum(false)
	frame := d.Frame(d.Shape.Cones)
	d.x = d.withFree(d.element(frame, values))
	for i, v := range values {
		values[i] = 1 / v
	}
	d.y, d.s = d.sparse(d.Rows, 0.9), d.element(frame, values)
	d.b, d.c = d.apply(d.x), d.cost(d.y, d.s)
}

// plantFarkas sets the first row so that A'y + s = 0 and b'y = 1.
func (d *draft) plantFarkas() {
	d.y, d.s = d.sparse(d.Rows, 0.7), d.element(d.Frame(d.Shape.Cones), d.spectrum(d.Degenerate))
	d.y[0] = 0
	d.rows[0] = d.cost(d.y, d.s)
	d.b = d.apply(d.withFree(d.interior()))
	d.b[0] = mat.Dot(d.b, d.y) - 1
	d.y[0] = -1
	d.c = d.cost(d.sparse(d.Rows, 0.9), d.interior())
}

// plantRay sets one column so that Ax = 0 and <c,x> = -1.
func (d *draft) plantRay() {
	d.x = d.withFree(d.element(d.Frame(d.Shape.Cones), d.spectrum(d.Degenerate)))
	if mat.MaxAbs(d.x) == 0 {
		d.x = d.interior()
	}
	for _, row := range d.rows {
		d.setProduct(row, d.x, 0)
	}
	d.b, d.c = d.apply(d.withFree(d.interior())), d.sparse(len(d.x), 0.9)
	d.setProduct(d.c, d.x, -1)
}

// setProduct makes <row,x> = value, by changing the entry where x is largest.
func (d *draft) setProduct(row, x []float64, value float64) {
	largest := mat.MaxAbs(x)
	j := slices.IndexFunc(x, func(v float64) bool { return math.Abs(v) == largest })
	row[j] = 0
	row[j] = (value - d.inner(row, x)) / (d.times[j] * x[j])
}

// spectrum returns positive eigenvalues, or for the boundary about half of them zero.
func (d *draft) spectrum(boundary bool) []float64 {
	values := make([]float64, d.Shape.Cones.Rank())
	for i := range values {
		if !boundary || d.Uniform(0, 2) < 1 {
			values[i] = d.positive()
		}
	}
	return values
}

// element returns the ordinary entries of an element, after zeros for the free variables.
func (d *draft) element(frame jordan.Frame, values []float64) []float64 {
	x := make([]float64, len(d.times))
	frame.Compose(x[d.Free:], values)
	for j := range x {
		x[j] /= math.Sqrt(d.times[j])
	}
	return x
}

func (d *draft) interior() []float64 { return d.element(d.Frame(d.Shape.Cones), d.spectrum(false)) }

func (d *draft) withFree(x []float64) []float64 {
	copy(x, d.sparse(d.Free, 0.9))
	return x
}

func (d *draft) inner(a, b []float64) float64 { return weightedSum(a, b, d.times).value }

// apply returns Ax.
func (d *draft) apply(x []float64) []float64 {
	b := make([]float64, len(d.rows))
	for i, row := range d.rows {
		b[i] = weightedSum(row, x, d.times).settled()
	}
	return b
}

// cost returns A'y + s.
func (d *draft) cost(y, s []float64) []float64 {
	c := make([]float64, len(s))
	for j := range c {
		var total sum
		total.add(s[j])
		for i, row := range d.rows {
			total.add(y[i] * row[j])
		}
		c[j] = total.settled()
	}
	return c
}

func (d *draft) problem() *ipm.Problem {
	a := &mat.Sparse{Rows: len(d.b), Cols: len(d.c), Start: []int{0}}
	for j := range d.c {
		for i, row := range d.rows {
			if row[j] != 0 {
				a.Index, a.Values = append(a.Index, i), append(a.Values, row[j])
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return &ipm.Problem{Free: d.Free, Cones: d.Shape.Cones, A: a, B: d.b, C: d.c, Offset: d.offset}
}

func (d *draft) planted() ipm.Point {
	switch d.Kind {
	case Infeasible:
		gain := mat.Dot(d.b, d.y)
		mat.Scale(d.y, 1/gain)
		mat.Scale(d.s, 1/gain)
		return ipm.Point{Y: d.y, S: d.s}
	case Unbounded:
		mat.Scale(d.x, -1/d.inner(d.c, d.x))
		return ipm.Point{X: d.x}
	}
	return ipm.Point{X: d.x, Y: d.y, S: d.s}
}
