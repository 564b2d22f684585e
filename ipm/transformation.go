package ipm

import "math"

// Transformation is a function psi with psi' > 0 on t > 0. It rewrites the
// central path as psi(x o s/mu) = psi(e), on which Newton's method has
//
//	p(v) = (psi(e) - psi(v^2)) / (v psi'(v^2))
type Transformation interface {
	Value(t float64) float64
	Derivative(t float64) float64
}

// RatioTransformation is psi(t) = sqrt(t)/(2(1 + sqrt(t))), of Kheirfam (2017).
// It gives p = e - v^2.
type RatioTransformation struct{}

// Value returns psi(t).
func (RatioTransformation) Value(t float64) float64 { return 1 / (2 + 2/math.Sqrt(t)) }

// Derivative returns psi'(t).
func (RatioTransformation) Derivative(t float64) float64 {
	root := math.Sqrt(t)
	return 1 / (4 * root * square(1+root))
}

// PowerTransformation is psi(t) = t^a, for its value a > 0. With a = 1 it gives
// the classical p = 1/v - v, and with a = 1/2 Darvay's p = 2(e - v).
type PowerTransformation float64

// Value returns psi(t).
func (a PowerTransformation) Value(t float64) float64 { return math.Pow(t, float64(a)) }

// Derivative returns psi'(t).
func (a PowerTransformation) Derivative(t float64) float64 {
	return float64(a) * math.Pow(t, float64(a)-1)
}
