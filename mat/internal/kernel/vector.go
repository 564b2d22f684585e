package kernel

import "math"

func dotGo(x, y []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		s0 += x[0] * y[0]
		s1 += x[1] * y[1]
		s2 += x[2] * y[2]
		s3 += x[3] * y[3]
	}
	for i, v := range x {
		s0 += v * y[i]
	}
	return (s0 + s1) + (s2 + s3)
}

func maxAbsGo(x []float64) float64 {
	// Without their signs, floats are ordered as their bits are, with NaN last.
	var largest uint64
	for _, v := range x {
		largest = max(largest, math.Float64bits(v)<<1)
	}
	return math.Float64frombits(largest >> 1)
}

func combineGo(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = alpha*x[i] + beta*y[i]
	}
}

func scaleGo(x []float64, alpha float64) {
	for i := range x {
		x[i] *= alpha
	}
}

// SweepCols is the number of columns that a Sweep takes at once.
const SweepCols = 4

// A Mode says what a Sweep computes.
type Mode int

const (
	Scatter Mode = 1 << iota // Y += Alpha A X
	Gather                   // Y += Alpha A' X
	// Triangle ignores the entries above A's diagonal. With Scatter and Gather,
	// which need it to go together, the diagonal counts once.
	Triangle
)

// A Sweep multiplies a matrix by a vector in one pass over its columns. Cols is
// a positive multiple of SweepCols, and with Triangle it is at most Rows.
type Sweep struct {
	Mode               Mode
	Rows, Cols, Stride int
	A, X, Y            []float64
	Alpha              float64
}

func (s *Sweep) runGo() {
	for j := range s.Cols {
		col, first := s.A[j*s.Stride:][:s.Rows], 0
		if s.Mode&Triangle != 0 {
			s.Y[j] += s.Alpha * s.X[j] * col[j]
			first = j + 1
		}
		if s.Mode&Scatter != 0 {
			y := s.Y[first:s.Rows]
			combineGo(y, s.Alpha*s.X[j], col[first:], 1, y)
		}
		if s.Mode&Gather != 0 {
			s.Y[j] += s.Alpha * dotGo(col[first:], s.X[first:s.Rows])
		}
	}
}
