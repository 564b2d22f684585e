package mat

// Sizes are in float64s, and work is in multiply-adds.
var (
	// blockDepth is the most terms of a product's sums that are added up before
	// C is updated. More terms mean fewer passes over C.
	blockDepth = 256
	// blockSize is the size of a packed block of A, which should fill about
	// half of a level-2 cache.
	blockSize = 240 * 256
	// nearSize is the extent of a matrix that is read as quickly where it lies
	// as from a packed copy.
	nearSize = 1 << 17
	// fewColumns is the width of a product up to which A is used too seldom to
	// repay its packing.
	fewColumns = 16
	// taskWork is the least work worth handing to another thread: some
	// microseconds, to cover moving the operands between caches.
	taskWork = float64(200_000)
	// tallRows is the height from which a product is shared out by rows. Lower
	// ones go by columns, whose finer grain is worth packing A twice.
	tallRows = 384
	// solveOrder is the order of a triangle that is solved with directly.
	solveOrder = 128
	// solveRows is the number of right-hand sides that are solved together. An
	// odd number of cache lines spreads their packed copy over all cache sets.
	solveRows   = 72
	mirrorOrder = 8
	mirrorCols  = 64
	sparseRows  = 64
	smallOrder  = 20
	sparsePack  = 16
)
