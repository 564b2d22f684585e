package ipm

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
)

// Kernel is a kernel function psi: strictly convex on t > 0, with
// psi(1) = psi'(1) = 0. Its sum over the eigenvalues of v is a barrier, and
// -psi'(v) is the right side of a Newton system.
type Kernel interface {
	Value(t float64) float64
	Derivative(t float64) float64
	SecondDerivative(t float64) float64
}

// PowerKernel is the kernel with psi'(t) = t - t^-p, for its value p >= 0.
// PowerKernel(1) is the classical logarithmic kernel (t^2 - 1)/2 - log t, and
// PowerKernel(0) is (t - 1)^2/2.
type PowerKernel float64

// Value returns psi(t).
func (p PowerKernel) Value(t float64) float64 { return (t*t-1)/2 - powerIntegral(t, float64(p)) }

// Derivative returns psi'(t).
func (p PowerKernel) Derivative(t float64) float64 { return t - math.Pow(t, -float64(p)) }

// SecondDerivative returns the derivative of psi'(t).
func (p PowerKernel) SecondDerivative(t float64) float64 {
	return 1 + float64(p)*math.Pow(t, -float64(p)-1)
}

// powerIntegral returns the integral of u^-p from 1 to t.
func powerIntegral(t, p float64) float64 {
	if p == 1 {
		return math.Log(t)
	}
	return math.Expm1((1-p)*math.Log(t)) / (1 - p)
}

// LogPowerKernel is the kernel of Guemmaz, Djeffal and Bounibane (2022),
//
//	psi(t) = (t^2 - 1)/2 - log(t)/2 - 1/(2s) sum_{j=1..s} (t^(1-jq) - 1)/(1 - jq)
type LogPowerKernel struct {
	Q float64 // above 1; the default is 2
	S int     // from 1 to 1000; the default is 1
}

// maxKernelTerms bounds the work of one evaluation.
const maxKernelTerms = 1000

// mean returns the mean of term(jq) over j = 1..s.
func (k LogPowerKernel) mean(term func(power float64) float64) float64 {
	q, s := k.parameters()
	sum := 0.0
	for j := 1.0; j <= s; j++ {
		sum += term(j * q)
	}
	return sum / s
}

func (k LogPowerKernel) parameters() (q, s float64) { return cmp.Or(k.Q, 2), float64(cmp.Or(k.S, 1)) }

// Value returns psi(t).
func (k LogPowerKernel) Value(t float64) float64 {
	log := math.Log(t)
	return (t*t - 1 - log - k.mean(func(p float64) float64 { return math.Expm1((1-p)*log) / (1 - p) })) / 2
}

// Derivative returns psi'(t).
func (k LogPowerKernel) Derivative(t float64) float64 {
	return t - (1/t+k.mean(func(p float64) float64 { return math.Pow(t, -p) }))/2
}

// SecondDerivative returns the derivative of psi'(t).
func (k LogPowerKernel) SecondDerivative(t float64) float64 {
	return 1 + (1/(t*t)+k.mean(func(p float64) float64 { return p * math.Pow(t, -p-1) }))/2
}

// kernelOr returns k, or the default in place of nil. It returns a kernel of
// this package by value, even if it was given by pointer.
func kernelOr(k, fallback Kernel) Kernel {
	if k == nil || isNilPointer(reflect.ValueOf(k)) {
		return fallback
	}
	switch k := k.(type) {
	case *PowerKernel:
		return *k
	case *LogPowerKernel:
		return *k
	}
	return k
}

func isNilPointer(v reflect.Value) bool { return v.Kind() == reflect.Pointer && v.IsNil() }

// kernelSlack is how far from 0 rounding may leave psi(1) and psi'(1).
const kernelSlack = 1e-12

func validateKernel(k Kernel) error {
	switch k := k.(type) {
	case PowerKernel:
		if !(k >= 0 && isFinite(float64(k))) {
			return fmt.Errorf("p is %v, but must be at least 0 and finite", float64(k))
		}
	case LogPowerKernel:
		if k.S < 0 || k.S > maxKernelTerms {
			return fmt.Errorf("s is %d, but must be from 1 to %d", k.S, maxKernelTerms)
		}
		if q, _ := k.parameters(); !(q > 1 && isFinite(q)) {
			return fmt.Errorf("q is %v, but must be above 1 and finite", q)
		}
	}
	if !(math.Abs(k.Value(1)) <= kernelSlack && math.Abs(k.Derivative(1)) <= kernelSlack && k.SecondDerivative(1) > 0) {
		return errors.New("a kernel must have psi(1) = psi'(1) = 0 and psi''(1) > 0")
	}
	return nil
}

// barrier returns Phi(v), the sum of psi over the eigenvalues.
func barrier(k Kernel, v []float64) float64 {
	sum := 0.0
	for _, t := range v {
		sum += k.Value(t)
	}
	return sum
}

// rho returns the t in (0, 1] with -psi'(t)/2 = z, or a number just below it.
func rho(k Kernel, z float64) float64 {
	const smallest, halvings = 1e-30, 48
	return largestFitting(smallest, 1, halvings, func(t float64) bool { return -k.Derivative(t) >= 2*z })
}

// norm returns |f(v)|.
func norm(v []float64, f func(t float64) float64) float64 {
	sum := 0.0
	for _, t := range v {
		sum += square(f(t))
	}
	return math.Sqrt(sum)
}

// classicalCentring is the p of the ordinary Newton step towards the central path.
func classicalCentring(t float64) float64 { return 1/t - t }
