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
	// Nor can it push one below roundingFloor, which is a hundred times what it then asks for.
	roundingFloor = 1e-12
	// A step that turns out to leave the cone shrinks by retreat, at most
	// maxRetreats times.
	retreat     = 0.7
	maxRetreats = 12
	// Each new try at a factorisation has boostFactor times the regularisation.
	// After an inaccurate direction it goes up to usefulBoost, or to sharpBoost if the
	// factor is sharp; after a failure up to maxBoost.
	boostFactor = 30
	usefulBoost = 1e4
	sharpBoost  = 1e6
	maxBoost    = 1e9
	// maxThreads is far above any machine's; each thread costs scratch memory.
	maxThreads = 4096
)

// The default method.
const (
	mehrotraIterations = 400
	// The accuracies asked of a direction, as the share of the residuals and of
	// the gap that its errors may amount to. One that misses poorAccuracy calls
	// for a better factorisation. The sharp one can only take more rows for dependent,
	// which costs digits, so that waits for a direction that is of no use.
	predictorAccuracy = 0.1
	correctorAccuracy = 0.01
	poorAccuracy      = 0.3
	uselessAccuracy   = 3
	// With matrices, a step below blockedStep calls for a better factorisation too, if the
	// direction took more than trustedCorrections.
	blockedStep        = 0.2
	trustedCorrections = 2
	// Beside a corrector this accurate, other directions need no check.
	calmAccuracy = 1e-4
	// A step goes cautiousShare of the way to the boundary if it is short, and
	// up to the boldness if it is long. Matrices recover slowly from a bold one.
	cautiousShare  = 0.9
	vectorBoldness = 0.9995
	matrixBoldness = 0.99
	// Both sides take the same step once kappa is this many times tau.
	equalStepRatio = 1e3

	// The first extra corrector pays where a factorisation costs this many
	// solves, and each further one at nextCorrectorRatio times as many.
	firstCorrectorRatio = 1
	nextCorrectorRatio  = 2.5
	maxCorrectors       = 5
	// None is tried for a step that is longEnough, or after one that gained less
	// than worthwhileGain.
	longEnough     = 0.9
	worthwhileGain = 1.01
	// A centrality corrector looks at the step reachFactor alpha + reachBeyond,
	// and wants each product within a factor bandWidth of sigma mu.
	reachFactor = 1.3
	reachBeyond = 0.2
	bandWidth   = 10

	// The start is pushed startMargin times as far as the cone's boundary, and by
	// at least smallestPush, where equilibrated b and c have entries up to 1.
	startMargin  = 1.5
	smallestPush = 1e-4
	// With matrices the start is X = I and S = matrixSlackStart I, since an
	// eigenvalue of S can be the order times its entries.
	matrixSlackStart = 1000

	// A run is stuck after patience steps in which nothing fell to progressShare
	// of its best. Residuals below spentShare of the first no longer count.
	patience              = 6
	progressShare         = 0.9
	spentShare            = 1e-30
	smallestFirstResidual = 1e-3
)
