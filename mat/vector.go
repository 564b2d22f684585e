package mat

import (
	"math"

	"github.com/symcone/symcone/mat/internal/kernel"
)

// Dot returns x'y.
func Dot(x, y []float64) float64 {
	sameLength(x, y)
	return kernel.Dot(x, y)
}

// Axpy adds alpha x to y.
func Axpy(y []float64, alpha float64, x []float64) { Combine(y, alpha, x, 1, y) }

// Combine sets dst = alpha x + beta y; dst may be x or y.
func Combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	sameLength(dst, x)
	sameLength(dst, y)
	kernel.Combine(dst, alpha, x, beta, y)
}

// Scale multiplies x by alpha.
func Scale(x []float64, alpha float64) { kernel.Scale(x, alpha) }

// Norm returns the Euclidean norm of x, without needless overflow or underflow.
func Norm(x []float64) float64 {
	// Above this sum, squares that underflowed are too small to matter.
	const safeSum = 0x1p-900
	if sum := Dot(x, x); sum > safeSum && sum <= math.MaxFloat64 {
		return math.Sqrt(sum)
	}
	largest := MaxAbs(x)
	if !(largest > 0 && largest <= math.MaxFloat64) {
		return largest
	}
	sum := 0.0
	for _, v := range x {
		v /= largest
		sum += v * v
	}
	return largest * math.Sqrt(sum)
}

// MaxAbs returns the largest magnitude in x: 0 if x is empty, NaN if any entry is.
func MaxAbs(x []float64) float64 { return kernel.MaxAbs(x) }

// rescale is Scale, except that beta 0 also clears NaN and Inf.
func rescale(y []float64, beta float64) {
	if beta == 0 {
		clear(y)
	} else if beta != 1 {
		Scale(y, beta)
	}
}

func sameLength(x, y []float64) {
	if len(x) != len(y) {
		panic("mat: vectors differ in length")
	}
}
