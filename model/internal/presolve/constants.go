package presolve

// Tolerances. They are relative to the terms that a number was summed from, so
// scaling a row or a column does not change what counts as equal.
const (
	// roundoff is the error that a few dozen operations leave. Numbers this
	// close are equal, and a sum this small is zero.
	roundoff = 1e-13
	// cancelled is the share of a coefficient below which what elimination
	// leaves of it is dropped. It is above roundoff, since noise that stayed
	// could become a pivot.
	cancelled = 1e-11
	// harmless is the violation, relative to 1 + its terms, that an empty row
	// may have and be dropped: far below any tolerance that a solve can reach.
	harmless = 1e-12
	// decisive is the violation, relative to 1 + its terms, that earns a verdict.
	// Anything between roundoff and this is left to the solver.
	decisive = 1e-6
)

// Limits that keep postsolve from amplifying errors.
const (
	// minPivot is the least ratio of a pivot to the largest entry of its row.
	minPivot = 1e-2
	// minSlackPivot is the same for a column singleton with a cost, which passes
	// to the row's other columns and must not drown their own.
	minSlackPivot = 1e-7
	// maxRatio is the largest factor between two lines that are merged.
	maxRatio = 1e4
	// maxOffset is the largest constant in a substitution x = offset + ..., or
	// value given to a variable by choice. Rounding it costs 1e-10.
	maxOffset = 1e6
)

// Limits that keep the work linear in the size of the problem.
const (
	// maxPasses limits the searches of the whole matrix.
	maxPasses = 6
	// worthwhilePass: another pass follows one that made a change for every so
	// many rows and columns.
	worthwhilePass = 20
	// readsPerChange is how many entries of a line one change to it pays for.
	readsPerChange = 8
	// A row of more than shortRow entries is read on behalf of its columns at
	// most maxReads times.
	shortRow, maxReads = 32, 8
	// searchesPerEntry is the budget for finding entries during substitutions.
	searchesPerEntry = 32
	// maxRivals is how many earlier lines with its hash a line is compared with.
	maxRivals = 4
	// An implied free column is substituted only if it has at most maxColumn
	// entries, and changes at most maxProducts. Larger ones nearly always fill.
	maxColumn, maxProducts = 16, 64
	// maxSize keeps every index, fill included, within 32 bits.
	maxSize = 1 << 25
)
