package newton

// Regularisation. Refinement takes its effect out of the direction again.
const (
	// staticShare of its diagonal is added to the Schur complement: a few
	// roundings, which is what forming it has already cost.
	staticShare = 1e-15
	// The border's columns count in that diagonal with borderShare of their terms.
	// Without them y runs away on rows that little else holds up, and with all of
	// them the other rows drown.
	borderShare = 1e-5
	// A pivot that has fallen below pivotThreshold of its diagonal entry is
	// rounding noise, as on a dependent row, and becomes pivotReplacement of it.
	pivotThreshold   = 1e-15
	pivotReplacement = 1e-10
	// A free variable, and a row's multiplier, weigh this many times as much as a
	// cone variable of their size would on the central path. A large weight on a
	// free variable's column would swamp the rest of its rows.
	freeWeight = 30
	rowWeight  = 1e7
	// Where matrices make a refinement cost dearSolve nanoseconds, the inverse of a
	// row's weight is at most matrixShiftShare of its diagonal entry, to need none.
	dearSolve        = 1e5
	matrixShiftShare = 1e-11
)

// The embedding takes its textbook form once kappa is rayRatio times tau.
const rayRatio = 10

// The sharp factorisation.
const (
	// A pivot has errors of sharpNoise times its diagonal entry at first, and is
	// used if it is sharpMargin times its errors. In the end, one below sharpFloor
	// of its diagonal entry is that of a dependent row.
	sharpNoise  = 1e-15
	sharpMargin = 1e3
	sharpFloor  = 1e-28
	// Later rounds would gain less than a digit each.
	sharpRounds = 3
	// It may take sharpTime nanoseconds, or as long as sharpFactorisations plain
	// ones. That must be enough to renew one row in sharpRowRatio.
	sharpTime           = 1e8
	sharpFactorisations = 10
	sharpRowRatio       = 8
)

// Refinement.
const (
	// maxRefinements is the most corrections that one direction gets.
	maxRefinements = 12
	// maxHistory corrections are kept to be orthogonal to, if they fit in
	// historyBudget numbers.
	maxHistory    = 8
	historyBudget = 1 << 20
	// Refinement gives up after more than maxSlowSteps corrections in a row that
	// each leave slowProgress of the residual. But each free variable can make
	// one more step slow, so they count while the residual is farFromGoal times
	// what was asked.
	farFromGoal  = 1e4
	slowProgress = 0.9
	maxSlowSteps = 2
	// The residual is updated, not computed anew, so it errs by this share of the first.
	recurrenceNoise = 1e-14
)

// The choice of the Schur complement's form.
const (
	// Up to alwaysDense rows a dense factorisation costs less than an ordering.
	alwaysDense = 130
	// A sparse factorisation must need less than this share of the dense flops.
	sparseFlopShare = 0.4
	// A column may go to the border if it is longer than shortColumn, and
	// denseColumnRatio times as long as the median column.
	shortColumn      = 60
	denseColumnRatio = 10
	// The border costs accuracy, so it must divide the flops by borderGain.
	borderGain = 3
	// A column with more than 1/longColumnRatio of the rows is added to a dense
	// matrix faster by the dense kernels, panelWidth columns at a time.
	longColumnRatio = 6
	panelWidth      = 128
)

// Symmetric blocks.
const (
	// From lanczosOrder on, Lanczos finds a step length faster than an eigensolver.
	lanczosOrder = 48
	// A step needs only two digits, since it stops short of the boundary, and a
	// rough one, which is never taken, needs one.
	lanczosTolerance = 1e-2
	roughTolerance   = 1e-1
	lanczosSteps     = 50
	// Up to this share of entries, a sparse product beats a dense one.
	sparseShare = 0.12
	// From parallelOrder on, a block has enough work for several threads.
	parallelOrder = 64
	// Below sharedFactorOrder, its two Cholesky factorisations run faster side by
	// side than in turn on all threads. With two threads they always do.
	sharedFactorOrder = 600
)

// parallelWork is about the nanoseconds of work that repay waking a thread.
const parallelWork = 20e3

// sharedAssembly is the work from which columns are assembled side by side. The
// result must then move between caches.
const sharedAssembly = 150e3
