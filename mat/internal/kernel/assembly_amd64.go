//go:build !purego

package kernel

//go:noescape
func tileAVX512(t *Tile)

//go:noescape
func tileAVX2(t *Tile)

//go:noescape
func dotAVX512(x, y *float64, n int) float64

//go:noescape
func dotAVX2(x, y *float64, n int) float64

//go:noescape
func maxAbsAVX2(x *float64, n int) float64

//go:noescape
func maxAbsAVX512(x *float64, n int) float64

//go:noescape
func combineAVX512(dst, x, y *float64, n int, alpha, beta float64)

//go:noescape
func combineAVX2(dst, x, y *float64, n int, alpha, beta float64)

//go:noescape
func scaleAVX512(x *float64, n int, alpha float64)

//go:noescape
func scaleAVX2(x *float64, n int, alpha float64)

//go:noescape
func sweepAVX512(s *Sweep)

//go:noescape
func sweepAVX2(s *Sweep)

//go:noescape
func copyAVX512(m *Move)

//go:noescape
func copyAVX2(m *Move)

//go:noescape
func substituteAVX512(s *Substitution)

//go:noescape
func substituteAVX2(s *Substitution)

//go:noescape
func sparseAVX512(s *SparseProduct, row int) (rows int)

//go:noescape
func sparseAVX2(s *SparseProduct, row int) (rows int)

//go:noescape
func transposeAVX2(m *Move)
