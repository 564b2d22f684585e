package newton

import "github.com/symcone/symcone/internal/tune"

// Regularisation. Refinement takes its effect out of the direction again.
var (
	// staticShare of its diagonal is added to the Schur complement: a few
	// roundings, which is what forming it has already cost.
	staticShare = tune.Get("STATIC", 1e-15)
	// borderShare is added besides, of the diagonal that the border stands for.
	// Without the border the rest may be singular, and this bounds the growth.
	borderShare = tune.Get("BORDER", 0)
	// A pivot that has fallen below pivotThreshold of its diagonal entry is
	// rounding noise, as on a dependent row, and becomes pivotReplacement of it.
	pivotThreshold   = tune.Get("PIVT", 1e-15)
	pivotReplacement = tune.Get("PIVR", 1e-10)
	// A free variable weighs this many times as much as a cone variable of its
	// size would on the central path. Its true weight is infinite.
	freeWeight = tune.Get("FREE", 30)
)

var rayRatio = tune.Get("RAY", 10)
var tSlowN = int(tune.Get("SLOWN", 2))
var tSharpShare = tune.Get("SS", 1e-12)
var tSharpFloor = tune.Get("SF", 1e-12)

var rowWeight = tune.Get("ROW", 1e7)

// Refinement.
var (
	// maxRefinements is the most corrections that one direction gets.
	maxRefinements = int(tune.Get("REFINE", 12))
	// maxHistory corrections are kept to be orthogonal to, if they fit in
	// historyBudget numbers.
	maxHistory    = 8
	historyBudget = 4 << 20
	// Refinement gives up after a correction leaves this share of the residual.
	slowProgress = tune.Get("SLOW", 0.9)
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
var (
	// From lanczosOrder on, Lanczos finds a step length faster than an eigensolver.
	lanczosOrder = int(tune.Get("LORDER", 32))
	// A step needs only two digits, since it stops short of the boundary.
	lanczosTolerance = tune.Get("LTOL", 1e-2)
	lanczosSteps     = 50
	// Up to this share of entries, a sparse product beats a dense one.
	sparseShare = 0.12
	// From parallelOrder on, a block has enough work for several threads.
	parallelOrder = 64
)

// parallelWork is about the nanoseconds of work that repay waking a thread.
const parallelWork = 20e3
