package verify

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// entries numbers all that one side of a problem holds: its scalars, then the
// packed entries of each block. It sees what a node hides. A row and column of a
// matrix can be scaled on their own, and so can the heads of a rotated cone, so a
// violation may be tiny beside its node and still be all that its entry has.
type entries struct {
	minors []minor
	first  []int // each block's first entry
}

// minor names the two entries that bound an entry v: v^2 <= factor v_a v_b.
// An entry that is its own bound is a diagonal one, or in no cone if factor is 0.
type minor struct {
	a, b   int
	factor float64
}

func (m minor) smaller(values []float64) int {
	if values[m.b] < values[m.a] {
		return m.b
	}
	return m.a
}

func newEntries(scalars int, cones []conic.Cone, blocks []conic.Block) *entries {
	e := &entries{minors: make([]minor, scalars, scalars+int(conic.Entries(blocks)))}
	for i := range scalars {
		e.minors[i] = minor{i, i, 0}
	}
	for _, c := range cones {
		p := c.Start
		for i := p; i < p+c.Size; i++ {
			switch {
			case !c.Rotated:
				e.minors[i] = minor{p, p, 1}
			case i < p+2:
				e.minors[i] = minor{i, i, 1}
			default:
				e.minors[i] = minor{p, p + 1, 2}
			}
		}
	}
	for k := range blocks {
		b, first := &blocks[k], len(e.minors)
		diagonal := func(i int) int { return first + b.Place(conic.EntryAt(i, i, false)) }
		e.first, e.minors = append(e.first, first), e.minors[:first+b.Dim()]
		b.EachEntry(func(place int, t conic.Term) {
			e.minors[first+place] = minor{diagonal(int(t.Row)), diagonal(int(t.Col)), 1}
		})
	}
	return e
}

// hasMinors tells whether any cone of p has parts that scale on their own.
func hasMinors(p *conic.Problem) bool {
	rotated := func(c conic.Cone) bool { return c.Rotated }
	return p.HasBlocks() || slices.ContainsFunc(p.RowCones, rotated) || slices.ContainsFunc(p.VarCones, rotated)
}

// eachCoefficient visits p's nonzeros, as links between entries.
func eachCoefficient(p *conic.Problem, constraints, variables *entries, visit func(link)) {
	add := func(constraint, variable int, value float64) {
		if value != 0 {
			visit(link{constraint, variable, math.Abs(value)})
		}
	}
	for j := range p.Cost {
		rows, values := p.A.Col(j)
		for k, i := range rows {
			add(i, j, values[k])
		}
	}
	for k := range p.Matrices {
		for _, t := range p.Matrices[k].Terms {
			if t.Index != conic.Fixed {
				add(int(t.Index), variables.first[k]+p.Matrices[k].Place(t), t.Value)
			}
		}
	}
	for k := range p.LMIs {
		for _, t := range p.LMIs[k].Terms {
			if t.Index != conic.Fixed {
				add(constraints.first[k]+p.LMIs[k].Place(t), int(t.Index), t.Value)
			}
		}
	}
}

// survivesEntrywise tells whether the ray keeps half its gain once each entry's
// violation is owed to cancellation. It spoils the ray: noise of size e on a
// diagonal goes with noise of size sqrt(e) beside it, far above the tolerance.
func (r *ray) survivesEntrywise(gain float64) bool {
	for round := range maxRounds {
		if left, _ := r.evaluate(); !(left > gain/2) {
			break
		}
		if !r.dropEntryNoise() && !r.dropNoise(round >= carefulRounds) {
			return true
		}
	}
	return false
}

// dropEntryNoise is dropNoise entry by entry. A source off the diagonal goes with
// the whole row and column of its smaller bound, which keeps its matrix PSD.
func (r *ray) dropEntryNoise() (found bool) {
	p := r.c.p
	constraints, variables := newEntries(p.Rows(), p.RowCones, p.LMIs), newEntries(p.Vars(), p.VarCones, p.Matrices)
	sources, targets, exact := variables, constraints, r.c.activity
	if r.farkas {
		sources, targets, exact = constraints, variables, r.c.price
	}
	eachLink := func(visit func(source minor, target int, size float64)) {
		eachCoefficient(p, constraints, variables, func(l link) {
			if r.farkas {
				l.constraint, l.variable = l.variable, l.constraint
			}
			visit(sources.minors[l.variable], l.constraint, l.size)
		})
	}
	parts := append([][]float64{r.scalars}, r.matrices...)
	values, images := slices.Concat(parts...), slices.Concat(exact, slices.Concat(r.imageMatrices...))
	leeway := make([]float64, len(images))
	eachLink(func(s minor, target int, size float64) {
		leeway[target] = max(leeway[target], cancellation*size*geometricMean(values[s.a], values[s.b]))
	})
	drop := make([]bool, len(values))
	eachLink(func(s minor, target int, _ float64) {
		if r.entryViolation(target, targets.minors[target], images, leeway) > leeway[target] {
			drop[s.smaller(values)], found = true, true
		}
	})
	// A source matrix is only nearly PSD, which can hide the same thing.
	for i, s := range sources.minors[len(r.scalars):] {
		if v := values[len(r.scalars)+i]; s.a == s.b && v < 0 || (1-cancellation)*math.Abs(v) > geometricMean(values[s.a], values[s.b]) {
			drop[s.smaller(values)], found = true, true
		}
	}
	minors := sources.minors
	for _, part := range parts {
		for i := range part {
			if drop[minors[i].a] || drop[minors[i].b] {
				part[i] = 0
			}
		}
		minors = minors[len(part):]
	}
	return found
}

// entryViolation is how far an image is beyond its bounds, once they have had their leeway.
func (r *ray) entryViolation(i int, m minor, images, leeway []float64) float64 {
	switch {
	case m.factor == 0:
		return math.Abs(r.images[i] - images[i])
	case m.a == i:
		return -images[i]
	}
	bound := geometricMean(max(0, images[m.a]+leeway[m.a]), max(0, images[m.b]+leeway[m.b]))
	return math.Abs(images[i]) - math.Sqrt(m.factor)*bound
}

func geometricMean(a, b float64) float64 { return math.Sqrt(math.Abs(a)) * math.Sqrt(math.Abs(b)) }
