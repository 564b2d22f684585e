package ipm

// Verdicts.
const (
	// The default tolerances. Double precision reaches a digit less on matrices.
	vectorTolerance = 1e-8
	matrixTolerance = 1e-7
	// inaccurateTolerance parts Inaccurate from Stalled.
	inaccurateTolerance = 1e-4
	// A point is verified on the caller's data once its gap is within this many
	// tolerances. The engine's own figures cannot decide: presolve may have
	// made the problem easier or harder to meet.
	verifyFrom = 3
	// A certificate ends the run at once if, on the equilibrated data, its error
	// is below firmCertificate. Any other may only mean that the solution is
	// huge, so it must last for certificatePatience more steps.
	firmCertificate     = 1e-13
	certificatePatience = 4
	// In the limit of an infeasible problem kappa = b'y - <c,x> is positive. A
	// certificate's b'y or -<c,x> must not exceed kappa by more than this.
	certificateBalance = 1e4
)

// The engine.
const (
	// Refinement need not push a residual below this share of the tolerance.
	residualFloor = 0.3
	// A step that turns out to leave the cone shrinks by retreat, at most
	// maxRetreats times.
	retreat     = 0.7
	maxRetreats = 12
	// Each new try at a factorisation has boostFactor times the regularisation.
	boostFactor = 100
	maxBoost    = 1e8
	// maxThreads is far above any machine's; each thread costs scratch memory.
	maxThreads = 4096
)
