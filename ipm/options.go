package ipm

import "time"

// Options control a solve. The zero value of each field is its default.
type Options struct {
	// Method is the algorithm. The default is Mehrotra{}.
	Method Method
	// Tolerance bounds every one of an optimal point's [Errors]. The default
	// is 1e-8, or 1e-7 if there is a matrix cone.
	Tolerance float64
	// MaxIterations limits the Newton steps. The default suits the method.
	MaxIterations int
	// TimeLimit limits the wall time. The default is no limit.
	TimeLimit time.Duration
	// Threads limits the goroutines at work. The default is GOMAXPROCS. The
	// result does not depend on it, not even in the last bit.
	Threads int
	// MaxMemory is the most bytes that a solve may need. A larger problem is
	// refused with a [*MemoryError]. The default is [DefaultMaxMemory].
	MaxMemory int64
	// Raw solves the problem as it is given, without equilibration.
	Raw bool
	// Check tests the method's lemmas at each step, into [Result.Breaches].
	Check bool
	// Start is a strictly feasible point for the feasible methods, which use
	// the self-dual embedding without one. For this package's other methods it
	// is an error.
	Start *Point
	// Callback is called at the start and after each Newton step. Its argument
	// and the slices in it are valid until it returns.
	Callback func(*Iteration)
	// Vectors makes the callback's argument hold the step's vectors too.
	Vectors bool
	// Verifier, if set, has the last word on every verdict.
	Verifier Verifier
}

// Verifier judges points in the terms of the problem that a [Problem] was
// derived from, so that verdicts hold there. The solver calls it only when a
// verdict is near, and once for the point that it returns. It must not keep or
// change its arguments. Package model supplies one; most callers need none.
type Verifier interface {
	// Errors measures a candidate solution.
	Errors(p Point) Errors
	// PrimalInfeasibility returns the error of p.Y, with p.S = -A'y, as a proof
	// that no x is feasible: +Inf if it is no such proof.
	PrimalInfeasibility(p Point) float64
	// DualInfeasibility returns the error of p.X as a proof that no y is
	// feasible: +Inf if it is no such proof.
	DualInfeasibility(p Point) float64
}
