package kernel

// A Move takes a Rows by Cols matrix, which is not empty, from Src to Dst.
type Move struct {
	Rows, Cols           int
	Dst, Src             []float64
	DstStride, SrcStride int
}

func (m *Move) copyGo() {
	for j := range m.Cols {
		copy(m.Dst[j*m.DstStride:][:m.Rows], m.Src[j*m.SrcStride:])
	}
}

func (m *Move) transposeGo() {
	for j := range m.Cols {
		at := j
		for _, v := range m.Src[j*m.SrcStride:][:m.Rows] {
			m.Dst[at] = v
			at += m.DstStride
		}
	}
}

// MaxSubstitution is the greatest order of a Substitution.
const MaxSubstitution = 8

// A Substitution sets X = X U^-1, for an upper triangular U of order Cols and
// an X that is not empty. Negative strides make this a backward substitution.
type Substitution struct {
	Rows, Cols          int
	X, U                []float64
	XAt, XStride        int // X(i, j) is X[XAt+i+j*XStride]
	UAt, UDown, UAcross int // U(p, j) is U[UAt+p*UDown+j*UAcross]
}

func (s *Substitution) runGo() {
	for j := range s.Cols {
		x, u := s.X[s.XAt+j*s.XStride:][:s.Rows], s.UAt+j*s.UAcross
		for p := range j {
			combineGo(x, -s.U[u+p*s.UDown], s.X[s.XAt+p*s.XStride:], 1, x)
		}
		scaleGo(x, 1/s.U[u+j*s.UDown])
	}
}

// A SparseProduct is C = A B, for a dense A of Rows by Depth and a B in
// compressed columns, of which there are len(Start)-1 > 0.
type SparseProduct struct {
	Rows, Depth      int
	C, A             []float64
	CStride, AStride int
	Start, Index     []int
	Values           []float64 // as long as Index
}

func (s *SparseProduct) runGo() bool {
	for j, from := range s.Start[:len(s.Start)-1] {
		to := s.Start[j+1]
		if from < 0 || from > to || to > len(s.Index) {
			return false
		}
		c := s.C[j*s.CStride:][:s.Rows]
		clear(c)
		for p, i := range s.Index[from:to] {
			if i < 0 || i >= s.Depth {
				return false
			}
			combineGo(c, s.Values[from+p], s.A[i*s.AStride:], 1, c)
		}
	}
	return true
}
