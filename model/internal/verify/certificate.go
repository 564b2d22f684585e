package verify

import (
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

const (
	// cancellation is the largest share of the size of its own terms that a
	// certificate's violation may have, and the largest ratio of its relative
	// error to the share of its objective that survives cancellation. Scaling
	// changes neither; what only looks like a certificate has both near 1.
	cancellation = 1e-3
	// rounding is the relative error below which no sum can be trusted.
	rounding = 0x1p-53
	// A certificate's noise is removed node by node for carefulRounds, then by
	// size, which ends long chains, and given up after maxRounds.
	carefulRounds, maxRounds = 8, 40
)

// Certificate tests q as a proof of the claim that the problem, or its dual, is
// infeasible. It returns a proof made from a copy of q and scaled to an objective
// of size 1, and its error: +Inf if q proves nothing.
//
// The error is the largest violation, both as it stands and relative to the data
// that it is made of. Small violations alone prove only that solutions are large:
// x >= 1e10 has the "certificate" y = 1e-10. So a proof within the tolerance must
// also owe every violation to cancellation, once those of its entries that are
// only noise have been put to zero.
func (c *Checker) Certificate(claim conic.Claim, q *conic.Point, tolerance float64) (*conic.Point, float64) {
	r := c.newRay(claim, q)
	for round := range maxRounds {
		gain, size := r.evaluate()
		if !(gain > 0 && size <= math.MaxFloat64) {
			break
		}
		absolute := max(mat.MaxAbs(r.violation), r.outside) / gain
		relative := r.relativeError()
		err := max(absolute, relative)
		if math.IsNaN(err) {
			break
		}
		if absolute <= tolerance && relative > tolerance && r.keepUnlinked() {
			continue
		}
		if err <= tolerance && r.dropNoise(round >= carefulRounds) {
			continue
		}
		if err <= tolerance && max(relative, rounding)*size > cancellation*gain {
			break
		}
		if err <= tolerance && hasMinors(c.p) && !c.newRay(claim, r.point).survivesEntrywise(gain) {
			break
		}
		r.scale(1 / gain)
		return r.point, err
	}
	return nil, math.Inf(1)
}

// ray is a candidate certificate. Its sources are the multipliers of a proof of
// primal infeasibility, or the variables of a proof of dual infeasibility; their
// images under the problem's coefficients must lie in the cones of the targets.
type ray struct {
	c      *Checker
	farkas bool
	point  *conic.Point

	sources, targets *nodes
	scalars, images  []float64
	matrices         [][]float64
	imageMatrices    [][]float64

	magnitude []float64 // of each source
	unit      []float64 // the largest coefficient of each source
	violation []float64 // at each target
	outside   float64   // how far the source matrices are from PSD
}

func (c *Checker) newRay(claim conic.Claim, q *conic.Point) *ray {
	if c.graph == nil {
		c.graph = newGraph(c.p)
	}
	r := &ray{c: c, farkas: claim == conic.PrimalInfeasible}
	if r.farkas {
		r.sources, r.targets = &c.graph.constraints, &c.graph.variables
		r.allocate(q.Y, q.LMIDuals)
		r.point = &conic.Point{Y: r.scalars, LMIDuals: r.matrices, Z: r.images, MatrixDuals: r.imageMatrices}
		c.rows.admitMultipliers(r.scalars)
	} else {
		r.sources, r.targets = &c.graph.variables, &c.graph.constraints
		r.allocate(q.X, q.Matrices)
		r.point = &conic.Point{X: r.scalars, Matrices: r.matrices, Slacks: r.imageMatrices}
		c.vars.admitDirection(r.scalars)
	}
	r.eachLink(func(source, _ int, size float64) { r.unit[source] = max(r.unit[source], size) })
	return r
}

func (r *ray) allocate(scalars []float64, matrices [][]float64) {
	r.scalars, r.images = append([]float64{}, scalars...), make([]float64, len(r.targets.scalar))
	for _, m := range matrices {
		r.matrices = append(r.matrices, slices.Clone(m))
	}
	for _, b := range r.targets.blocks {
		r.imageMatrices = append(r.imageMatrices, make([]float64, b.Dim()))
	}
	r.magnitude, r.unit = make([]float64, r.sources.count), make([]float64, r.sources.count)
	r.violation = make([]float64, r.targets.count)
}

func (r *ray) eachLink(visit func(source, target int, size float64)) {
	for _, l := range r.c.graph.links {
		if r.farkas {
			visit(l.constraint, l.variable, l.size)
		} else {
			visit(l.variable, l.constraint, l.size)
		}
	}
}

// evaluate sets the images, violations and magnitudes. It returns the ray's
// objective, positive for a proof, and the size of that sum's terms.
func (r *ray) evaluate() (gain, size float64) {
	c := r.c
	exact, sign := c.activity, 1.0
	if r.farkas {
		exact, sign = c.price, -1
		constants, constantSize := c.evaluatePrices(r.point)
		mat.Scale(exact, -1)
		copy(r.images, exact)
		c.vars.admitMultipliers(r.images)
		rows, rowSize, _ := c.rows.support(r.scalars, nil)
		vars, varSize, _ := c.vars.support(r.images, nil)
		gain, size = rows+vars-constants, rowSize+varSize+constantSize
	} else {
		gain, size = c.evaluateRows(r.point)
		gain = -gain
		copy(r.images, exact)
		c.rows.admitDirection(r.images)
	}
	clear(r.violation)
	for i, node := range r.targets.scalar {
		r.violation[node] = max(r.violation[node], math.Abs(r.images[i]-exact[i]))
	}
	for k, image := range r.imageMatrices {
		b, first := &r.targets.blocks[k], r.targets.first[k]
		combine(image, b, 0, sign, r.scalars)
		if b.Kind != conic.Diagonal {
			r.violation[first] = c.outside(b, image)
			continue
		}
		for i, v := range image {
			r.violation[first+i] = max(0, -v)
		}
	}
	r.outside = c.outsideAll(r.sources.blocks, r.matrices)
	clear(r.magnitude)
	r.sources.each(r.scalars, r.matrices, func(node int, v *float64) { r.magnitude[node] = max(r.magnitude[node], math.Abs(*v)) })
	return gain, size
}

// relativeError is the largest violation once the sources, the targets and the
// ray are all scaled to size 1.
func (r *ray) relativeError() float64 {
	length := 0.0
	for source, unit := range r.unit {
		length = max(length, unit*r.magnitude[source])
	}
	unit := make([]float64, r.targets.count)
	r.eachLink(func(source, target int, size float64) { unit[target] = max(unit[target], size/r.unit[source]) })
	worst := 0.0
	for target, v := range r.violation {
		if v != 0 {
			worst = max(worst, v/unit[target]/length)
		}
	}
	if r.outside != 0 {
		worst = max(worst, r.outside/mat.MaxAbs(r.magnitude))
	}
	return worst
}

// dropNoise zeroes the sources of each violation that is not small beside its
// own terms and, if bySize, all smaller sources. It tells whether there were any.
func (r *ray) dropNoise(bySize bool) bool {
	terms := make([]float64, r.targets.count)
	r.eachLink(func(source, target int, size float64) { terms[target] = max(terms[target], size*r.magnitude[source]) })
	drop, found, largest := make([]bool, r.sources.count), false, 0.0
	r.eachLink(func(source, target int, _ float64) {
		if r.violation[target] > cancellation*terms[target] {
			drop[source], found = true, true
			largest = max(largest, r.unit[source]*r.magnitude[source])
		}
	})
	r.sources.each(r.scalars, r.matrices, func(node int, v *float64) {
		if drop[node] || bySize && r.unit[node] > 0 && r.unit[node]*r.magnitude[node] < largest {
			*v = 0
		}
	})
	return found
}

// keepUnlinked zeroes all sources but those without coefficients, and tells
// whether there were both kinds. An empty row or column can be a proof by
// itself, and beside it all the others are noise.
func (r *ray) keepUnlinked() bool {
	var linked, unlinked bool
	r.sources.each(r.scalars, r.matrices, func(node int, v *float64) {
		if r.unit[node] == 0 {
			unlinked = unlinked || *v != 0
		} else {
			linked = linked || *v != 0
		}
	})
	if linked && unlinked {
		r.sources.each(r.scalars, r.matrices, func(node int, v *float64) {
			if r.unit[node] != 0 {
				*v = 0
			}
		})
	}
	return linked && unlinked
}

func (r *ray) scale(factor float64) {
	for _, v := range slices.Concat(r.matrices, r.imageMatrices, [][]float64{r.scalars, r.images}) {
		mat.Scale(v, factor)
	}
}
