//go:build !purego

package kernel

import "github.com/symcone/symcone/internal/cpu"

// shortVector is the length below which a loop in Go beats a call to assembly.
const shortVector = 5

// Multiply does the product.
func (t *Tile) Multiply() {
	switch cpu.Active {
	case cpu.AVX512:
		tileAVX512(t)
	case cpu.AVX2:
		tileAVX2(t)
	default:
		t.multiplyGo()
	}
}

// Dot returns x'y, for vectors of equal length.
func Dot(x, y []float64) float64 {
	switch {
	case len(x) < shortVector || cpu.Active == cpu.Portable:
		return dotGo(x, y)
	case cpu.Active == cpu.AVX512:
		return dotAVX512(&x[0], &y[0], len(x))
	}
	return dotAVX2(&x[0], &y[0], len(x))
}

// MaxAbs returns the largest magnitude in x, or NaN if x holds one.
func MaxAbs(x []float64) float64 {
	switch {
	case len(x) < shortVector || cpu.Active == cpu.Portable:
		return maxAbsGo(x)
	case cpu.Active == cpu.AVX512:
		return maxAbsAVX512(&x[0], len(x))
	}
	return maxAbsAVX2(&x[0], len(x))
}

// Combine sets dst = alpha x + beta y, for vectors of equal length.
func Combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	switch {
	case len(dst) < shortVector || cpu.Active == cpu.Portable:
		combineGo(dst, alpha, x, beta, y)
	case cpu.Active == cpu.AVX512:
		combineAVX512(&dst[0], &x[0], &y[0], len(dst), alpha, beta)
	default:
		combineAVX2(&dst[0], &x[0], &y[0], len(dst), alpha, beta)
	}
}

// Scale multiplies x by alpha.
func Scale(x []float64, alpha float64) {
	switch {
	case len(x) < shortVector || cpu.Active == cpu.Portable:
		scaleGo(x, alpha)
	case cpu.Active == cpu.AVX512:
		scaleAVX512(&x[0], len(x), alpha)
	default:
		scaleAVX2(&x[0], len(x), alpha)
	}
}

// Run does the sweep.
func (s *Sweep) Run() {
	switch cpu.Active {
	case cpu.AVX512:
		sweepAVX512(s)
	case cpu.AVX2:
		sweepAVX2(s)
	default:
		s.runGo()
	}
}

// Copy sets Dst to Src.
func (m *Move) Copy() {
	switch cpu.Active {
	case cpu.AVX512:
		copyAVX512(m)
	case cpu.AVX2:
		copyAVX2(m)
	default:
		m.copyGo()
	}
}

// Transpose sets Dst, which is Cols by Rows, to the transpose of Src.
func (m *Move) Transpose() {
	if min(m.Rows, m.Cols) < 4 || cpu.Active == cpu.Portable {
		m.transposeGo()
	} else {
		transposeAVX2(m)
	}
}

// Run does the substitution.
func (s *Substitution) Run() {
	switch cpu.Active {
	case cpu.AVX512:
		substituteAVX512(s)
	case cpu.AVX2:
		substituteAVX2(s)
	default:
		s.runGo()
	}
}

// Run does the product, or reports false if Start or Index is out of range.
func (s *SparseProduct) Run() bool {
	if cpu.Active == cpu.Portable {
		return s.runGo()
	}
	for row, done := 0, 0; row < s.Rows; row += done {
		if cpu.Active == cpu.AVX512 {
			done = sparseAVX512(s, row)
		} else {
			done = sparseAVX2(s, row)
		}
		if done == 0 {
			return false
		}
	}
	return true
}
