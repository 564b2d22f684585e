package standard

import "math"

// A product adds to dst alpha times each of some lines times x. If sizes is not
// nil, it adds to that the magnitudes of their terms.
type product struct {
	bundles       []bundle
	index         [][width]int32
	values        [][width]float64
	dst, sizes, x []float64
	alpha         float64
}

func (p *product) runGo() {
	for i := range p.bundles {
		b := &p.bundles[i]
		s0, s1, s2, s3 := sumLanes(p.index[b.start:b.end], p.values[b.start:b.end], p.x)
		b.addTo(p.dst, p.alpha, s0, s1, s2, s3)
		if p.sizes != nil {
			s0, s1, s2, s3 = sumMagnitudes(p.index[b.start:b.end], p.values[b.start:b.end], p.x)
			b.addTo(p.sizes, 1, s0, s1, s2, s3)
		}
	}
}

func sumLanes(index [][width]int32, values [][width]float64, x []float64) (s0, s1, s2, s3 float64) {
	values = values[:len(index)]
	for k := range index {
		at, v := &index[k], &values[k]
		s0, s1, s2, s3 = s0+v[0]*x[at[0]], s1+v[1]*x[at[1]], s2+v[2]*x[at[2]], s3+v[3]*x[at[3]]
	}
	return s0, s1, s2, s3
}

func sumMagnitudes(index [][width]int32, values [][width]float64, x []float64) (s0, s1, s2, s3 float64) {
	values = values[:len(index)]
	for k := range index {
		at, v := &index[k], &values[k]
		s0, s1 = s0+math.Abs(v[0]*x[at[0]]), s1+math.Abs(v[1]*x[at[1]])
		s2, s3 = s2+math.Abs(v[2]*x[at[2]]), s3+math.Abs(v[3]*x[at[3]])
	}
	return s0, s1, s2, s3
}

// addTo adds alpha times the sums of the lanes to the bundle's lines.
func (b *bundle) addTo(dst []float64, alpha, s0, s1, s2, s3 float64) {
	if b.alone {
		dst[b.lines[0]] += alpha * ((s0 + s2) + (s1 + s3))
		return
	}
	dst[b.lines[0]] += alpha * s0
	dst[b.lines[1]] += alpha * s1
	dst[b.lines[2]] += alpha * s2
	dst[b.lines[3]] += alpha * s3
}
