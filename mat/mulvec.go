package mat

import "github.com/symcone/symcone/mat/internal/kernel"

// MulVec sets y = alpha A x + beta y. With beta 0, what y held does not matter.
// It reads a symmetric A only once.
func MulVec(y []float64, alpha float64, a Operand, x []float64, beta float64) {
	rows, cols := a.shape()
	checkMulVec(len(y), rows, cols, len(x))
	d := &a.d
	d.check()
	rescale(y, beta)
	if d.empty() {
		return
	}
	var s kernel.Sweep
	s.Mode, s.Rows, s.Cols, s.Stride = a.sweepMode(), d.Rows, d.Cols-d.Cols%kernel.SweepCols, d.Stride
	s.A, s.X, s.Y, s.Alpha = d.Data, x, y, alpha
	if s.Cols > 0 {
		s.Run()
	}
	for j := s.Cols; j < d.Cols; j++ {
		switch col := d.Col(j); s.Mode {
		case kernel.Scatter:
			kernel.Combine(y, alpha*x[j], col, 1, y)
		case kernel.Gather:
			y[j] += alpha * kernel.Dot(col, x)
		default: // the last corner of a triangle
			y[j] += alpha * x[j] * col[j]
			for i := j + 1; i < len(col); i++ {
				if s.Mode&kernel.Scatter != 0 {
					y[i] += alpha * x[j] * col[i]
				}
				if s.Mode&kernel.Gather != 0 {
					y[j] += alpha * x[i] * col[i]
				}
			}
		}
	}
}

func (o *Operand) sweepMode() kernel.Mode {
	mode := kernel.Scatter
	if o.transposed {
		mode = kernel.Gather
	}
	switch o.form {
	case triangular:
		mode |= kernel.Triangle
	case symmetric:
		mode |= kernel.Triangle | kernel.Gather
	}
	return mode
}

// SolveVec sets x = T^-1 x, where T is l.Lower() or l.Lower().T().
func SolveVec(t Operand, x []float64) {
	t.checkTriangle(len(x))
	if t.transposed {
		solveBackward(&t.d, x)
	} else {
		solveForward(&t.d, x)
	}
}

// solveForward finds four unknowns at a time, and scatters them into the rest.
// Reciprocals keep the slow divisions off the chain of dependent steps.
func solveForward(l *Dense, x []float64) {
	var s kernel.Sweep
	s.Mode, s.Cols, s.Stride, s.Alpha = kernel.Scatter, 4, l.Stride, -1
	j := 0
	for ; j+4 <= len(x); j += 4 {
		c0, c1, c2, c3 := l.corner(j)
		u := (*[4]float64)(x[j:])
		u0 := u[0] * (1 / c0[0])
		u1 := (u[1] - c0[1]*u0) * (1 / c1[1])
		u2 := (u[2] - c0[2]*u0 - c1[2]*u1) * (1 / c2[2])
		u3 := (u[3] - c0[3]*u0 - c1[3]*u1 - c2[3]*u2) * (1 / c3[3])
		u[0], u[1], u[2], u[3] = u0, u1, u2, u3
		if s.Rows = len(x) - j - 4; s.Rows > 0 {
			s.A, s.X, s.Y = l.Data[j+4+j*l.Stride:], u[:], x[j+4:]
			s.Run()
		}
	}
	for ; j < len(x); j++ {
		col := l.Col(j)
		x[j] /= col[j]
		for i := j + 1; i < len(x); i++ {
			x[i] -= col[i] * x[j]
		}
	}
}

// solveBackward gathers the known unknowns into the next four, and finds those.
func solveBackward(l *Dense, x []float64) {
	whole := len(x) &^ 3
	for j := len(x) - 1; j >= whole; j-- {
		col, sum := l.Col(j), x[j]
		for i := j + 1; i < len(x); i++ {
			sum -= col[i] * x[i]
		}
		x[j] = sum / col[j]
	}
	var s kernel.Sweep
	s.Mode, s.Cols, s.Stride, s.Alpha = kernel.Gather, 4, l.Stride, -1
	for j := whole - 4; j >= 0; j -= 4 {
		u := (*[4]float64)(x[j:])
		if s.Rows = len(x) - j - 4; s.Rows > 0 {
			s.A, s.X, s.Y = l.Data[j+4+j*l.Stride:], x[j+4:], u[:]
			s.Run()
		}
		c0, c1, c2, c3 := l.corner(j)
		u3 := u[3] * (1 / c3[3])
		u2 := (u[2] - c2[3]*u3) * (1 / c2[2])
		u1 := (u[1] - c1[3]*u3 - c1[2]*u2) * (1 / c1[1])
		u0 := (u[0] - c0[3]*u3 - c0[2]*u2 - c0[1]*u1) * (1 / c0[0])
		u[0], u[1], u[2], u[3] = u0, u1, u2, u3
	}
}

// corner returns the columns of the 4x4 block that begins at entry (j, j).
func (d *Dense) corner(j int) (c0, c1, c2, c3 *[4]float64) {
	a := d.Data[j+j*d.Stride:]
	return (*[4]float64)(a), (*[4]float64)(a[d.Stride:]), (*[4]float64)(a[2*d.Stride:]), (*[4]float64)(a[3*d.Stride:])
}
