package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// tinyOrder is the order up to which calling a blocked product costs more than
// the arithmetic. Some problems have thousands of such blocks.
const tinyOrder = 4

// tiny is a matrix of at most tinyOrder, padded with zeros, by columns.
type tiny [tinyOrder]tinyColumn

type tinyColumn [tinyOrder]float64

func (x *tinyColumn) dot(y *tinyColumn) float64 {
	return x[0]*y[0] + x[1]*y[1] + x[2]*y[2] + x[3]*y[3]
}

// unpack fills both triangles from an element of Symmetric(n).
func (a *tiny) unpack(n int, x []float64) {
	checkLen(x, Symmetric(n).Dim())
	k := 0
	for j := range n {
		a[j][j] = x[k]
		for i := j + 1; i < n; i++ {
			v := x[k+i-j] * sqrtHalf
			a[j][i], a[i][j] = v, v
		}
		k += n - j
	}
}

// tinyCongruence sets dst to F'XF, where F is g or its transpose.
func tinyCongruence(dst []float64, g *mat.Dense, transposed bool, x []float64) {
	n, down, across := g.Rows, 1, g.Stride
	if transposed {
		down, across = across, down
	}
	var a, f tiny
	a.unpack(n, x)
	checkLen(dst, len(x))
	for j := range n {
		for i := range n {
			f[j][i] = g.Data[i*down+j*across]
		}
	}
	k := 0
	for j := range n {
		var column tinyColumn // of XF
		for i := range n {
			column[i] = a[i].dot(&f[j])
		}
		dst[k] = f[j].dot(&column)
		for i := j + 1; i < n; i++ {
			dst[k+i-j] = math.Sqrt2 * f[i].dot(&column)
		}
		k += n - j
	}
}

// tinyDivide sets dst to the Z with DZ + ZD = UV + VU, where D = diag(lambda).
func tinyDivide(dst, lambda, u, v []float64) {
	var a, b tiny
	a.unpack(len(lambda), u)
	b.unpack(len(lambda), v)
	checkLen(dst, len(u))
	k := 0
	for j, right := range lambda {
		dst[k] = a[j].dot(&b[j]) / right
		for i := j + 1; i < len(lambda); i++ {
			dst[k+i-j] = math.Sqrt2 * (a[i].dot(&b[j]) + b[i].dot(&a[j])) / (lambda[i] + right)
		}
		k += len(lambda) - j
	}
}
