package cmat

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// shortVector is the length up to which one plain loop beats four calls of a
// vector kernel.
const shortVector = 24

// vector is re + i im.
type vector struct{ re, im []float64 }

func (x vector) at(i int) complex128 { return complex(x.re[i], x.im[i]) }

func (x vector) set(i int, v complex128) { x.re[i], x.im[i] = real(v), imag(v) }

func (x vector) from(i int) vector { return vector{x.re[i:], x.im[i:]} }

func (x vector) clear() {
	clear(x.re)
	clear(x.im)
}

func (x vector) scale(alpha float64) {
	mat.Scale(x.re, alpha)
	mat.Scale(x.im, alpha)
}

func (x vector) norm() float64 { return math.Hypot(mat.Norm(x.re), mat.Norm(x.im)) }

// dot returns x^H y.
func (x vector) dot(y vector) complex128 {
	if len(x.re) > shortVector {
		return complex(mat.Dot(x.re, y.re)+mat.Dot(x.im, y.im), mat.Dot(x.re, y.im)-mat.Dot(x.im, y.re))
	}
	var re, im float64
	for i, a := range x.re {
		b, c, d := x.im[i], y.re[i], y.im[i]
		re += a*c + b*d
		im += a*d - b*c
	}
	return complex(re, im)
}

// add adds alpha y to x.
func (x vector) add(alpha complex128, y vector) {
	a, b := real(alpha), imag(alpha)
	if len(x.re) > shortVector {
		mat.Axpy(x.re, a, y.re)
		mat.Axpy(x.im, a, y.im)
		mat.Axpy(x.re, -b, y.im)
		mat.Axpy(x.im, b, y.re)
		return
	}
	for i, c := range y.re {
		d := y.im[i]
		x.re[i] += a*c - b*d
		x.im[i] += a*d + b*c
	}
}
