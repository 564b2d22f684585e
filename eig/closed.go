package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// closedForm solves an eigenproblem of order at most 2.
func closedForm(values []float64, vectors, a mat.Dense) {
	if len(values) < 2 {
		copy(values, a.Data)
		setIdentity(vectors)
		return
	}
	var c, s float64
	values[0], values[1], c, s = orderTwo(a.Data[0], a.Data[1], a.Data[a.Stride+1])
	setOrderTwo(vectors, c, s, -s, c)
}

// orderTwo returns the eigenvalues of [a b; b d], whose eigenvectors are (c, s) and (-s, c).
func orderTwo(a, b, d float64) (low, high, c, s float64) {
	c, t := 1.0, 0.0
	if b != 0 {
		c, s, t = jacobiRotation(a, b, d)
	}
	if low, high = a+t*b, d-t*b; low > high {
		return high, low, -s, c
	}
	return low, high, c, s
}

func setOrderTwo(a mat.Dense, a00, a10, a01, a11 float64) {
	a.Data[0], a.Data[1], a.Data[a.Stride], a.Data[a.Stride+1] = a00, a10, a01, a11
}

// closedFormSVD solves a problem of order 1 or 2 at any condition. A'A gives V accurately, and with it
// the larger value and its left vector; the rest follows from the determinant.
func closedFormSVD(values []float64, u, v, a mat.Dense) {
	if len(values) == 1 {
		values[0] = math.Abs(a.Data[0])
		if u.Rows > 0 {
			u.Data[0] = math.Copysign(1, a.Data[0])
		}
		if v.Rows > 0 {
			v.Data[0] = 1
		}
		return
	}
	a00, a10, a01, a11 := a.Data[0], a.Data[1], a.Data[a.Stride], a.Data[a.Stride+1]
	_, _, c, s := orderTwo(a00*a00+a10*a10, a00*a01+a10*a11, a01*a01+a11*a11)
	y, x, large := givens(a11*c-a10*s, a01*c-a00*s)
	det := a00*a11 - a01*a10
	values[0], values[1] = 0, large
	if large > 0 {
		values[0] = min(math.Abs(det)/large, large)
	}
	if u.Rows > 0 {
		sign := math.Copysign(1, det)
		setOrderTwo(u, sign*y, -sign*x, x, y)
	}
	if v.Rows > 0 {
		setOrderTwo(v, c, s, -s, c)
	}
}
