package standard

import "github.com/symcone/symcone/mat"

// supportShare is the largest share of the coordinates for which visiting a
// list of them beats a pass over all.
const supportShare = 0.06

// Support is the coordinates on which a dual vector can be nonzero. From a
// start at a multiple of the identity, s, r_d and ds are sums of multiples of
// c, the rows of A and the identity. With large sparse matrices that is a small
// part of the whole.
type Support struct {
	coordinates []int // nil for all
	whole       bool  // for good
}

// UseWholeSupport is for a run whose s may be anywhere.
func (f *Form) UseWholeSupport() { f.Support = Support{whole: true} }

// widenSupport adds the entries of a new c. The support never shrinks, so that
// nothing is left outside it from an earlier run.
func (f *Form) widenSupport(identity []float64) {
	s := &f.Support
	limit := int(supportShare * float64(f.Dim))
	if s.whole || !f.HasMatrix || len(f.A.Values) > 4*limit {
		f.UseWholeSupport()
		return
	}
	f.Identity(identity, 1)
	for _, j := range s.coordinates {
		identity[j] = 1
	}
	s.coordinates = s.coordinates[:0]
	for j, c := range f.C {
		if c != 0 || identity[j] != 0 || f.A.Start[j+1] > f.A.Start[j] {
			if s.coordinates = append(s.coordinates, j); len(s.coordinates) > limit {
				f.UseWholeSupport()
				return
			}
		}
	}
}

// Dot returns <a,b>, where a or b is a dual vector.
func (s *Support) Dot(a, b []float64) float64 {
	if s.coordinates == nil {
		return mat.Dot(a, b)
	}
	sum := 0.0
	for _, j := range s.coordinates {
		sum += a[j] * b[j]
	}
	return sum
}

// Combine sets dst = alpha a + beta b, for three dual vectors.
func (s *Support) Combine(dst []float64, alpha float64, a []float64, beta float64, b []float64) {
	if s.coordinates == nil {
		mat.Combine(dst, alpha, a, beta, b)
		return
	}
	for _, j := range s.coordinates {
		dst[j] = alpha*a[j] + beta*b[j]
	}
}
