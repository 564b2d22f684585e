package mat

// Sizes count float64s, and work counts multiply-adds. Only blockDepth and
// solveOrder affect rounding.
const (
	// blockDepth is the most terms of a product's sums that are added up before
	// C is updated. More terms mean fewer passes over C.
	blockDepth = 256
	// blockSize is the size of a packed block of A: half of a 1 MB level-2 cache.
	blockSize = 240 * blockDepth
	// nearSize is the extent of a matrix that a level-2 cache holds whole, and
	// that is read as quickly where it lies as from a packed copy.
	nearSize = 1 << 17
	// A product of up to fewColumns columns uses A too seldom to repay packing
	// it, and one of up to fewRows rows likewise B.
	fewColumns, fewRows = 48, 72
	// smallOrder is the size up to which skipping a triangle's zeros saves less
	// than it costs to keep track of them.
	smallOrder = 20

	// taskWork is the least work worth handing to another thread: some
	// microseconds, to cover moving the operands between caches.
	taskWork = 200_000
	// taperWork, for each thread, repays cutting the last regions of a product smaller.
	taperWork = 2e7
	// tallRows is the height from which whole tiles of rows are fine enough a
	// grain to share work evenly.
	tallRows = 384

	// solveOrder is the order of a triangle that is solved with directly, which
	// reads it once for every few right-hand sides, so it must stay in the cache.
	solveOrder = 192
	// solveRows is the number of right-hand sides that are solved together. An
	// odd number of cache lines spreads their packed copy over all cache sets.
	solveRows = 72

	// sparseRows is the number of rows whose sums fit the widest registers.
	sparseRows = 64
	// sparseUses is how often a sparse product must use each column of A, on
	// average, to repay packing it.
	sparseUses = 16
	// sparseCost is the cost of a multiply-add that loads its own operand,
	// counted in those of a dense product.
	sparseCost = 4

	// mirrorOrder is the order of a triangle that is mirrored entry by entry.
	mirrorOrder = 8
	// transposeCols is the number of columns that a transposition writes at
	// once: no more than a cache set has ways, in case they all share one.
	transposeCols = 8
)
