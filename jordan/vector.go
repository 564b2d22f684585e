package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

const (
	// Between safeMin and safeMax a product or a sum of squares has lost nothing
	// to underflow or overflow, so its root can be taken directly.
	safeMin = 0x1p-900
	safeMax = 0x1p+900

	// rescue, or its reciprocal, brings a number whose square is outside that
	// range to where its square is a normal number. A power of 2 changes no digit.
	rescue = 0x1p+700

	// shortVector is the length up to which a plain loop beats the call of a
	// vector kernel.
	shortVector = 12
)

// positive reports whether v is above zero and finite.
func positive(v float64) bool { return v > 0 && v <= math.MaxFloat64 }

func allPositive(values []float64) bool {
	for _, v := range values {
		if !positive(v) {
			return false
		}
	}
	return true
}

func fill(dst []float64, v float64) {
	for i := range dst {
		dst[i] = v
	}
}

func dot(x, y []float64) float64 {
	if len(x) > shortVector {
		return mat.Dot(x, y)
	}
	sum := 0.0
	for i, v := range x {
		sum += v * y[i]
	}
	return sum
}

func norm(x []float64) float64 {
	if sum := dot(x, x); sum > safeMin && sum < safeMax {
		return math.Sqrt(sum)
	}
	return mat.Norm(x)
}

// combine sets dst to alpha x + beta y.
func combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	if len(dst) > shortVector {
		mat.Combine(dst, alpha, x, beta, y)
		return
	}
	for i := range dst {
		dst[i] = alpha*x[i] + beta*y[i]
	}
}

// scale sets dst to alpha x, for a finite x.
func scale(dst []float64, alpha float64, x []float64) { combine(dst, alpha, x, 0, x) }
