package cmat

import (
	"math"
	"math/cmplx"
)

// tiny is a length below which a vector may have subnormal entries that matter.
// Dividing by this power of 2 is exact, and restores the full precision.
const tiny = 0x1p-900

// reflector is the unitary matrix H = I - tau v v^H, where v[0] = 1. It acts on
// the last len(v) coordinates.
type reflector struct {
	v   vector
	tau complex128
}

// newReflector returns the H with H^H x = beta e_0 for a real beta. It keeps v
// in the memory of x.
func newReflector(x vector) (h reflector, beta float64) {
	length := x.norm()
	if length == 0 {
		return reflector{v: x}, 0
	}
	if length < tiny {
		x.scale(1 / tiny)
		h, beta = newReflector(x)
		return h, beta * tiny
	}
	beta = -math.Copysign(length, x.re[0]) // so that x[0] - beta does not cancel
	pivot := x.at(0) - complex(beta, 0)
	inverse := 1 / pivot
	x.set(0, 1)
	for i := 1; i < len(x.re); i++ {
		x.set(i, x.at(i)*inverse)
	}
	return reflector{x, complex(-real(pivot)/beta, -imag(pivot)/beta)}, beta
}

func (h reflector) adjoint() reflector { return reflector{h.v, cmplx.Conj(h.tau)} }

// start returns the first coordinate of a on which H acts.
func (h reflector) start(a Matrix) int { return a.Order() - len(h.v.re) }

// applyLeft sets A = HA, in the columns from first on.
func (h reflector) applyLeft(a Matrix, first int) {
	k := h.start(a)
	for j := first; j < a.Order(); j++ {
		column := a.below(k, j)
		column.add(-h.tau*h.v.dot(column), h.v)
	}
}

// applyRight sets B = BH, where B is the trailing block of A of the order of H.
func (h reflector) applyRight(a Matrix, scratch vector) {
	k := h.start(a)
	p := scratch.from(k) // B v
	p.clear()
	for j := range h.v.re {
		p.add(h.v.at(j), a.below(k, k+j))
	}
	for j := range h.v.re {
		a.below(k, k+j).add(-h.tau*cmplx.Conj(h.v.at(j)), p)
	}
}

// applyBoth sets B = H^H B H, where B is the Hermitian trailing block of A of
// the order of H, held in its lower triangle. The result is B - v w^H - w v^H,
// with p = tau B v and w = p - tau (p^H v)/2 v.
func (h reflector) applyBoth(a Matrix, scratch vector) {
	k := h.start(a)
	v, w := h.v, scratch.from(k)
	w.clear()
	for j := range v.re {
		column := a.below(k+j, k+j)
		column.im[0] = 0
		w.from(j).add(h.tau*v.at(j), column)
		w.set(j, w.at(j)+h.tau*column.from(1).dot(v.from(j+1)))
	}
	w.add(-h.tau*w.dot(v)*0.5, v)
	for j := range v.re {
		column := a.below(k+j, k+j)
		column.add(-cmplx.Conj(w.at(j)), v.from(j))
		column.add(-cmplx.Conj(v.at(j)), w.from(j))
	}
}

// applyAll sets Q = H_0 H_1 ... Re Q.
func applyAll(reflectors []reflector, q Matrix) {
	q.Im.Zero()
	for k := len(reflectors) - 1; k >= 0; k-- {
		reflectors[k].applyLeft(q, 0)
	}
}
