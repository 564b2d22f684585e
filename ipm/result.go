package ipm

import "time"

// Result is the outcome of a solve.
type Result struct {
	Status Status
	// Point is the best point found, or the certificate of infeasibility: Y
	// and S with a nil X for PrimalInfeasible, X alone for DualInfeasible.
	Point
	// Objective and DualObjective are NaN with a certificate.
	Objective, DualObjective float64
	// Errors are those of Point; they are zero with a certificate.
	Errors Errors
	// CertificateError is how far a certificate is from an exact one.
	CertificateError float64
	Report
}

// Report tells how a solve went.
type Report struct {
	Iterations      int      // Newton steps
	OuterIterations int      // updates of mu
	Bound           float64  // the method's theorem's bound on Iterations; 0 if none applies
	Breaches        []Breach // what Options.Check found
	Message         string   // why the run ended, where the status does not say
	Timing          Timing
}

// Errors are the relative errors of a point. With a matrix cone they are the
// six DIMACS measures, and Effect is 0. Otherwise the residual of row i is
// relative to 1 + |b_i| + (|A||x|)_i, that of a column likewise, and the last
// three are relative to 1 + |objective|.
type Errors struct {
	Primal          float64 // r_p = b - Ax
	PrimalCone      float64 // distance of x from the cone
	Dual            float64 // r_d = c - A'y - s
	DualCone        float64 // distance of s from the cone
	Gap             float64 // |<c,x> - b'y|
	Complementarity float64 // |<x,s>|
	Effect          float64 // |y'r_p| + |<x,r_d>|, the residuals' effect on the objective
}

// Max returns the largest error, or NaN if any is NaN.
func (e Errors) Max() float64 {
	return max(e.Primal, e.PrimalCone, e.Dual, e.DualCone, e.Gap, e.Complementarity, e.Effect)
}

// Timing tells where the wall time went.
type Timing struct {
	Setup     time.Duration // equilibration, ordering and workspaces
	Scaling   time.Duration // scaling the cones
	Assembly  time.Duration // forming the Schur complement
	Factoring time.Duration // factoring it
	Solving   time.Duration // directions and their refinement
	Total     time.Duration // the rest of it is step lengths, residuals and verification
}

// Breach is a lemma that did not hold at a step whose hypotheses did.
type Breach struct {
	Iteration    int
	Name         string
	Value, Limit float64 // the lemma says that Value <= Limit
}
