//go:build purego || !amd64

package kernel

// Dot returns x'y, for vectors of equal length.
func Dot(x, y []float64) float64 { return dotGo(x, y) }

// MaxAbs returns the largest magnitude in x, or NaN if x holds one.
func MaxAbs(x []float64) float64 { return maxAbsGo(x) }

// Combine sets dst = alpha x + beta y, for vectors of equal length.
func Combine(dst []float64, alpha float64, x []float64, beta float64, y []float64) {
	combineGo(dst, alpha, x, beta, y)
}

// Scale multiplies x by alpha.
func Scale(x []float64, alpha float64) { scaleGo(x, alpha) }

// Run does the sweep.
func (s *Sweep) Run() { s.runGo() }

// Copy sets Dst to Src.
func (m *Move) Copy() { m.copyGo() }

// Transpose sets Dst, which is Cols by Rows, to the transpose of Src.
func (m *Move) Transpose() { m.transposeGo() }

// Run does the substitution.
func (s *Substitution) Run() { s.runGo() }

// Run does the product, or reports false if Start or Index is out of range.
func (s *SparseProduct) Run() bool { return s.runGo() }
