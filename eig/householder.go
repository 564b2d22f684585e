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

// newTridiagonal returns the solver's tridiagonal matrix, with room for order n.
func (s *Solver) newTridiagonal(n int) *tridiagonal {
	t, all := &s.reduced, s.bands.floats(3*n)
	t.d, t.e, t.tau = all[:n], all[n:2*n], all[2*n:]
	return t
}

// reflector returns the numbers for which (I - tau vv') x = (beta, 0, ..., 0), with
// v = (1, factor x[1:]), given x[0] and the sum of the squares of x[1:].
func reflector(head, squares float64) (beta, tau, factor float64) {
	if squares <= negligible*negligible {
		return head, 0, 0
	}
	beta = -math.Copysign(math.Sqrt(head*head+squares), head)
	return beta, (beta - head) / beta, 1 / (head - beta)
}

// reduce fills t from row first on, by one Householder reflection for each column of a.
func (t *tridiagonal) reduce(a mat.Dense, first int) {
	n, data, stride := len(t.d), a.Data, a.Stride
	for k := first; k < n; k++ {
		column := data[k*stride:][k:n]
		t.d[k], t.e[k], t.tau[k] = column[0], 0, 0
		v := column[1:]
		if len(v) == 0 {
			break
		}
		beta, tau, factor := reflector(v[0], dot(v[1:], v[1:]))
		t.e[k], t.tau[k] = beta, tau
		for i := range v {
			v[i] *= factor
		}
		v[0] = 1
		if tau != 0 {
			reflectBothSides(data[(k+1)*stride+k+1:], stride, v, tau, t.d[k+1:])
		}
	}
}

// reflectBothSides replaces the lower triangle of A by that of HAH, for H = I - tau vv':
//
//	HAH = A - vw' - wv',  where  w = tau Av - (tau^2 v'Av / 2) v.
func reflectBothSides(a []float64, stride int, v []float64, tau float64, scratch []float64) {
	w := scratch[:len(v)]
	for j := len(v) - 1; j >= 0; j-- {
		column, vj := a[j*stride:][:len(v)], v[j]
		sum := column[j] * vj
		for i := j + 1; i < len(v); i++ {
			w[i] += column[i] * vj
			sum += column[i] * v[i]
		}
		w[j] = sum
	}
	half := tau * tau * dot(w, v) / 2
	for i := range v {
		w[i] = tau*w[i] - half*v[i]
	}
	for j, vj := range v {
		column, wj := a[j*stride:][:len(v)], w[j]
		for i := j; i < len(v); i++ {
			column[i] -= v[i]*wj + w[i]*vj
		}
	}
}

// dot is for vectors so short that calling a vector kernel would cost more.
func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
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
