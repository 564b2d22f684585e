package mat

// Mul sets C = alpha A B + beta C. With beta 0 it does not read C.
func (w *Workspace) Mul(c Dense, alpha float64, a, b Operand, beta float64) {
	multiply(c, alpha, a, b, beta, false)
}

// MulLower is Mul for the entries of C on and below the diagonal.
func (w *Workspace) MulLower(c Dense, alpha float64, a, b Operand, beta float64) {
	multiply(c, alpha, a, b, beta, true)
}

// RankK sets the lower triangle of C to that of alpha A A' + beta C.
func (w *Workspace) RankK(c Dense, alpha float64, a Operand, beta float64) {
	w.MulLower(c, alpha, a, a.T(), beta)
}

func multiply(c Dense, alpha float64, a, b Operand, beta float64, lower bool) {
	m, k := a.shape()
	if rows, n := b.shape(); rows != k || m != c.Rows || n != c.Cols {
		panic("mat: Mul: mismatched shapes")
	}
	for j := range c.Cols {
		first := 0
		if lower {
			first = min(j, m)
		}
		col := c.Col(j)
		rescale(col[first:], beta)
		for p := range k {
			s := alpha * b.at(p, j)
			for i := first; i < m; i++ {
				col[i] += a.at(i, p) * s
			}
		}
	}
}

// SolveLeft sets B = T^-1 B for a triangular T.
func (w *Workspace) SolveLeft(t Operand, b Dense) {
	for j := range b.Cols {
		SolveVec(t, b.Col(j))
	}
}

// SolveRight sets B = B T^-1 for a triangular T.
func (w *Workspace) SolveRight(b Dense, t Operand) {
	for step := range b.Cols {
		j, from, to := step, 0, step
		if !t.transposed {
			j = b.Cols - 1 - step
			from, to = j+1, b.Cols
		}
		for p := from; p < to; p++ {
			Axpy(b.Col(j), -t.at(p, j), b.Col(p))
		}
		Scale(b.Col(j), 1/t.at(j, j))
	}
}

// MulSparse sets C = A B.
func (w *Workspace) MulSparse(c, a Dense, b *Sparse) {
	for j := range b.Cols {
		clear(c.Col(j))
		index, values := b.Col(j)
		for p, i := range index {
			Axpy(c.Col(j), values[p], a.Col(i))
		}
	}
}

// MulVec sets y = alpha A x + beta y. With beta 0 it does not read y.
func MulVec(y []float64, alpha float64, a Operand, x []float64, beta float64) {
	multiply(Dense{len(y), 1, len(y), y}, alpha, a, Dense{len(x), 1, len(x), x}.Plain(), beta, false)
}

// SolveVec sets x = T^-1 x for a triangular T.
func SolveVec(t Operand, x []float64) {
	if t.transposed {
		for j := len(x) - 1; j >= 0; j-- {
			x[j] = (x[j] - Dot(t.d.Col(j)[j+1:], x[j+1:])) / t.d.At(j, j)
		}
		return
	}
	for j := range x {
		x[j] /= t.d.At(j, j)
		Axpy(x[j+1:], -x[j], t.d.Col(j)[j+1:])
	}
}
