package cmat

import (
	"math/cmplx"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/mat"
)

// Solver solves eigenvalue and singular value problems of one order.
// Householder reflections take the matrix to a real one of the same order, so
// repeated values need no care: real orthogonal vectors map back to unitary ones.
//
// Each method destroys its input a. A Hermitian input is read from its lower
// triangle, values rise, and an entry that is not finite is an error.
type Solver struct {
	real        *eig.Solver
	reduced     mat.Dense
	left, right []reflector
	rows        Matrix // the vectors of the reflectors from the right
	scratch     vector
}

// NewSolver returns a Solver for order n that computes on w.
func NewSolver(w *mat.Workspace, n int) *Solver {
	return &Solver{
		real:    eig.NewSolver(w),
		reduced: mat.NewDense(n, n),
		left:    make([]reflector, n),
		right:   make([]reflector, n-1),
		scratch: vector{make([]float64, n), make([]float64, n)},
	}
}

// Hermitian computes A = Q diag(values) Q^H.
func (s *Solver) Hermitian(values []float64, q, a Matrix) error {
	if err := s.real.Symmetric(values, q.Re, s.tridiagonalize(a)); err != nil {
		return err
	}
	applyAll(s.right, q)
	return nil
}

// Values computes the eigenvalues of the Hermitian A.
func (s *Solver) Values(values []float64, a Matrix) error {
	return s.real.Values(values, s.tridiagonalize(a))
}

// Smallest returns the smallest eigenvalue of the Hermitian A.
func (s *Solver) Smallest(a Matrix) (float64, error) {
	return s.real.Smallest(s.tridiagonalize(a))
}

// SVD computes A = U diag(values) V^H.
func (s *Solver) SVD(values []float64, u, v, a Matrix) error {
	if err := s.real.SVD(values, u.Re, v.Re, s.bidiagonalize(a)); err != nil {
		return err
	}
	applyAll(s.left, u)
	applyAll(s.right, v)
	return nil
}

// tridiagonalize returns the real tridiagonal T = Z^H A Z, where Z is the
// product of s.right.
func (s *Solver) tridiagonalize(a Matrix) mat.Dense {
	t := s.reduced
	t.Zero()
	for k := range s.right {
		h, beta := newReflector(a.below(k+1, k))
		h.applyBoth(a, s.scratch)
		s.right[k] = h
		t.Set(k+1, k, beta)
	}
	for k := range t.Rows {
		t.Set(k, k, a.Re.At(k, k))
	}
	return t
}

// bidiagonalize returns the real upper bidiagonal B = Y^H A Z, where Y and Z are
// the products of s.left and s.right (Golub and Kahan, 1965).
func (s *Solver) bidiagonalize(a Matrix) mat.Dense {
	n, b := a.Order(), s.reduced
	if s.rows.Order() == 0 {
		s.rows = New(n)
	}
	b.Zero()
	for k := range n {
		h, beta := newReflector(a.below(k, k))
		h.adjoint().applyLeft(a, k+1)
		s.left[k] = h
		b.Set(k, k, beta)
		if k == n-1 {
			break
		}
		for j := k + 1; j < n; j++ {
			s.rows.Set(j, k, cmplx.Conj(a.At(k, j)))
		}
		h, beta = newReflector(s.rows.below(k+1, k))
		h.applyRight(a, s.scratch)
		s.right[k] = h
		b.Set(k, k+1, beta)
	}
	return b
}
