package verify

import (
	"math"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// region is the set that a problem's rows, or its variables, must lie in.
type region struct {
	lower, upper []float64
	cones        []conic.Cone
	boxes        []span // the runs between the cones
}

type span struct{ from, to int }

func newRegion(lower, upper []float64, cones []conic.Cone) region {
	r := region{lower: lower, upper: upper, cones: cones}
	from := 0
	for _, c := range cones {
		if from < c.Start {
			r.boxes = append(r.boxes, span{from, c.Start})
		}
		from = c.Start + c.Size
	}
	r.boxes = append(r.boxes, span{from, len(lower)})
	return r
}

// admit moves v into the region.
func (r *region) admit(v []float64) {
	for _, b := range r.boxes {
		for i := b.from; i < b.to; i++ {
			if v[i] < r.lower[i] {
				v[i] = r.lower[i]
			} else if v[i] > r.upper[i] {
				v[i] = r.upper[i]
			}
		}
	}
	for _, c := range r.cones {
		z, apex := v[c.Start:c.Start+c.Size], r.lower[c.Start:]
		if math.IsInf(apex[0], 0) {
			lift(z, c.Rotated)
			continue
		}
		mat.Axpy(z, -1, apex[:c.Size])
		lift(z, c.Rotated)
		mat.Axpy(z, 1, apex[:c.Size])
	}
}

// admitDirection moves v into the cone of the directions that never leave the region.
func (r *region) admitDirection(v []float64) { r.admitSigns(v, false) }

// admitMultipliers moves v into the dual of that cone.
func (r *region) admitMultipliers(v []float64) { r.admitSigns(v, true) }

func (r *region) admitSigns(v []float64, multipliers bool) {
	for _, b := range r.boxes {
		for i := b.from; i < b.to; i++ {
			hasLower, hasUpper := r.lower[i] >= -math.MaxFloat64, r.upper[i] <= math.MaxFloat64
			mayRise, mayFall := !hasUpper, !hasLower
			if multipliers {
				mayRise, mayFall = hasLower, hasUpper
			}
			if v[i] > 0 && !mayRise || v[i] < 0 && !mayFall {
				v[i] = 0
			}
		}
	}
	for _, c := range r.cones {
		lift(v[c.Start:c.Start+c.Size], c.Rotated)
	}
}

// lift moves z along the cone's axis until it is inside.
func lift(z []float64, rotated bool) {
	if !rotated {
		z[0] = max(z[0], mat.Norm(z[1:]))
		return
	}
	// The least d with (p+d)(q+d) >= h^2, in a form that does not cancel.
	p, q, h := z[0], z[1], mat.Norm(z[2:])/math.Sqrt2
	d := math.Hypot((p-q)/2, h) - (p+q)/2
	if p+q > 0 {
		d = (h*h - p*q) / (d + p + q)
	}
	if !(d <= 0) {
		z[0], z[1] = p+d, q+d
	}
}

// support returns the least value of multipliers'v over the region, for admitted
// multipliers, and the sum of the sizes of its terms. If v is not nil, excess is
// how far multipliers'v lies above it.
func (r *region) support(multipliers, v []float64) (least, size, excess float64) {
	add := func(i int, bound float64) {
		least += multipliers[i] * bound
		size += math.Abs(multipliers[i] * bound)
		if v != nil {
			excess += multipliers[i] * (v[i] - bound)
		}
	}
	for _, b := range r.boxes {
		for i := b.from; i < b.to; i++ {
			if y := multipliers[i]; y < 0 {
				add(i, r.upper[i])
			} else if y != 0 {
				add(i, r.lower[i])
			}
		}
	}
	for _, c := range r.cones {
		for i := c.Start; i < c.Start+c.Size; i++ {
			add(i, conic.Apex(r.lower[i]))
		}
	}
	return least, size, excess
}
