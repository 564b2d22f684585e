package eig

import (
	"math"

	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

// This file has the fast twins of implicitQR. In qrStep each rotation waits for the square root
// and the division of the one before. Here all follow from the leading minors p_k of T - shift I,
// whose recurrence has neither, so the processor can overlap them (Sameh and Kuck 1977):
//
//	p_k     = (d_k - shift) p_{k-1} - e_{k-1}^2 p_{k-2}
//	rho_k^2 = p_k^2 + e_k^2 rho_{k-1}^2,   c_k = p_k / rho_k,   s_k = e_k rho_{k-1} / rho_k
//
// With gamma_k = p_{k-1} p_k / rho_{k-1}^2, the new entries are gamma_k + d_{k+1} - gamma_{k+1}
// on the diagonal and s_{k-1} rho_k / rho_{k-1} beside it.

// Minors grow or shrink geometrically. They are rescaled on leaving [1/minorRange, minorRange],
// which leaves room for one more step of any recurrence here.
const minorRange = 0x1p300

// diagonalize leaves the eigenvalues of (d, e) in d and their ranking in order, and applies each
// rotation to z, which must be padded with zeros. The order is at most maxQROrder.
func diagonalize(d, e []float64, z mat.Dense, order []int) error {
	var rotations [maxQROrder]kernel.Rotation
	rows, tolerance := roundUp(z.Rows, kernel.Lanes), splitTolerance(d, e)
	for last, steps := len(d)-1, 0; ; steps++ {
		var first int
		if first, last = unreducedBlock(e, last, tolerance); first == last {
			break
		}
		if steps > stepsPerValue*len(d) {
			return errNoConvergence
		}
		used := rotations[:last-first]
		minorStep(d[first:last+1], e[first:last], used)
		kernel.Rotate(z.Data[first*z.Stride:], z.Stride, rows, used)
	}
	for i := range order {
		order[i] = i
	}
	sortIndices(order, d)
	return nil
}

// minorStep does one QR step on an unreduced matrix, and records its rotations.
func minorStep(d, e []float64, rotations []kernel.Rotation) {
	last := len(e)
	shift := wilkinsonShift(d[last-1], e[last-1]*e[last-1], d[last])
	previous, p := 1.0, d[0]-shift
	gamma, sine := p, 0.0
	rho, squared, inverse := 1.0, 1.0, 1.0 // rho, rho^2 and 1/rho
	for k, ek := range e {
		if squared > minorRange || squared < 1/minorRange {
			previous, p = previous*inverse, p*inverse
			rho, squared, inverse = 1, 1, 1
		}
		squared = p*p + ek*ek*squared
		nextRho, reciprocal := math.Sqrt(squared), 1/squared
		if k > 0 {
			e[k-1] = sine * nextRho * inverse
		}
		inverse = nextRho * reciprocal
		sine, rho = ek*rho*inverse, nextRho
		rotations[k] = kernel.Rotation{C: p * inverse, S: sine}
		previous, p = p, (d[k+1]-shift)*p-ek*ek*previous
		nextGamma := previous * p * reciprocal
		d[k], gamma = gamma+(d[k+1]-nextGamma), nextGamma
	}
	d[last], e[last-1] = gamma+shift, sine*p*inverse
}

// rootFreeQR leaves the eigenvalues of (d, e) in d, in no particular order. Without rotations to
// record it can work on the squares of e, and needs no square roots.
func rootFreeQR(d, e []float64) error {
	tolerance := splitTolerance(d, e)
	for k := range e {
		e[k] *= e[k]
	}
	for last, steps := len(d)-1, 0; steps <= stepsPerValue*len(d); steps++ {
		var first int
		if first, last = unreducedBlock(e, last, tolerance*tolerance); first == last {
			return nil
		}
		rootFreeStep(d[first:last+1], e[first:last])
	}
	return errNoConvergence
}

// rootFreeStep is minorStep on the squares of the off-diagonal entries.
func rootFreeStep(d, squares []float64) {
	last := len(squares)
	shift := wilkinsonShift(d[last-1], squares[last-1], d[last])
	previous, p := 1.0, d[0]-shift
	gamma, sineSquared := p, 0.0
	squared, reciprocal := 1.0, 1.0 // rho^2 and 1/rho^2
	for k, square := range squares {
		if squared > minorRange || squared < 1/minorRange {
			inverse := math.Sqrt(reciprocal)
			previous, p = previous*inverse, p*inverse
			squared, reciprocal = 1, 1
		}
		carried := square * squared
		squared = p*p + carried
		if k > 0 {
			squares[k-1] = sineSquared * squared * reciprocal
		}
		reciprocal = 1 / squared
		sineSquared = carried * reciprocal
		previous, p = p, (d[k+1]-shift)*p-square*previous
		nextGamma := previous * p * reciprocal
		d[k], gamma = gamma+(d[k+1]-nextGamma), nextGamma
	}
	d[last], squares[last-1] = gamma+shift, sineSquared*p*p*reciprocal
}
