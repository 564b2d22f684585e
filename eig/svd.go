package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

type svdScratch struct{ gram, values, left buffer }

// SVD computes A = U diag(values) V' for a square a. Pass the zero Dense as u or v to skip it.
func (s *Solver) SVD(values []float64, u, v, a mat.Dense) error {
	n := a.Rows
	if u.Rows == 0 {
		u = s.svd.left.dense(n, n)
	}
	u.CopyFrom(a)
	for j := range n {
		if !isFinite(mat.MaxAbs(u.Col(j))) {
			return entryError(u, 0, j)
		}
	}
	setIdentity(v)
	for range maxSweeps {
		done := true
		for p := range n {
			for q := p + 1; q < n; q++ {
				x, y := u.Col(p), u.Col(q)
				xx, xy, yy := mat.Dot(x, x), mat.Dot(x, y), mat.Dot(y, y)
				if math.Abs(xy) <= 2*epsilon*math.Sqrt(float64(n)*xx*yy) {
					continue
				}
				done = false
				c, s, _ := jacobiRotation(xx, xy, yy)
				rotate(x, y, c, s)
				if v.Rows > 0 {
					rotate(v.Col(p), v.Col(q), c, s)
				}
			}
		}
		if done {
			for j := range n {
				if values[j] = mat.Norm(u.Col(j)); values[j] > 0 {
					mat.Scale(u.Col(j), 1/values[j])
				}
			}
			sortPairs(values, u, v)
			return nil
		}
	}
	return errNoConvergence
}
