package eig

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// A tridiagonal is T = Q'AQ, with Q = H_0 H_1 ... H_{n-2} and H_k = I - tau_k v_k v_k'. The
// vector v_k is zero down to row k and 1 in row k+1; it is kept in column k of A, from row k+1.
type tridiagonal struct {
	d, e []float64 // the diagonal, and e[k] = T(k+1, k) with e[n-1] = 0
	tau  []float64
}

func (t *tridiagonal) resize(n int) {
	t.d, t.e, t.tau = resize(t.d, n), resize(t.e, n), resize(t.tau, n)
	if n > 0 {
		t.e[n-1], t.tau[n-1] = 0, 0
	}
}

// reflector overwrites x by the v, with v[0] = 1, for which (I - tau v v') x = (beta, 0, ..., 0).
func reflector(x []float64) (beta, tau float64) {
	head, tail := x[0], x[1:]
	x[0] = 1
	squares := mat.Dot(tail, tail)
	if squares <= negligible*negligible {
		return head, 0
	}
	beta = -math.Copysign(math.Sqrt(head*head+squares), head)
	mat.Scale(tail, 1/(head-beta))
	return beta, (beta - head) / beta
}

// tridiagonalize reduces a by one Householder reflection a column.
func (s *Solver) tridiagonalize(a mat.Dense) *tridiagonal {
	n, t := a.Rows, &s.reduced
	t.resize(n)
	scratch := s.vector.floats(n)
	for k := range n - 1 {
		v, w, rest := a.Col(k)[k+1:], scratch[k+1:], a.View(k+1, k+1, n-k-1, n-k-1)
		t.e[k], t.tau[k] = reflector(v)

		// HAH = A - vw' - wv', with p = tau Av and w = p - (tau p'v/2) v.
		mat.MulVec(w, t.tau[k], rest.Symmetric(), v, 0)
		mat.Axpy(w, -t.tau[k]*mat.Dot(w, v)/2, v)
		for j := range v {
			mat.Axpy(rest.Col(j)[j:], -w[j], v[j:])
			mat.Axpy(rest.Col(j)[j:], -v[j], w[j:])
		}
	}
	for k := range n {
		t.d[k] = a.At(k, k)
	}
	return t
}

// formQ multiplies out the reflections, last first, so that H_k meets only the columns after k.
func formQ(q, reflectors mat.Dense, tau []float64) {
	setIdentity(q)
	for k := q.Rows - 2; k >= 0; k-- {
		v := reflectors.Col(k)[k+1:]
		for j := k + 1; j < q.Cols; j++ {
			column := q.Col(j)[k+1:]
			mat.Axpy(column, -tau[k]*mat.Dot(v, column), v)
		}
	}
}
