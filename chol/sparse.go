package chol

import (
	"errors"
	"fmt"
	"math"

	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
)

// SparseOptions tell [Analyze] what the pattern does not.
type SparseOptions struct {
	// Negative says which pivots are negative. With nil, none is.
	Negative []bool
	// The final Last indices are eliminated last, in their own order.
	Last int
	// Workspace, if not nil, lends its threads to the ordering of a large
	// matrix. It is not kept, and does not change the result.
	Workspace *mat.Workspace
}

// SparseLDL factors sparse quasi-definite matrices of one pattern as
// P A P' = L diag(±1) L', where the permutation P keeps L sparse. It serves one
// caller at a time.
type SparseLDL struct {
	analysis *symbolic.Analysis
	factor   *sparseFactor // made by the first Factor
	solver   *sparseSolver
	factored bool
}

// Analyze orders the symmetric matrix with the given lower triangle, and finds
// the size of its factor. It reads only the pattern, so Values may be nil, and
// keeps none of its arguments. A missing diagonal entry counts as zero.
//
// The factor's storage is allocated by the first [SparseLDL.Factor], so a caller
// can look at [SparseLDL.Bytes] first.
func Analyze(lower *mat.Sparse, o SparseOptions) (*SparseLDL, error) {
	if err := checkLowerPattern(lower); err != nil {
		return nil, err
	}
	if o.Negative != nil && len(o.Negative) != lower.Cols {
		return nil, fmt.Errorf("chol: Negative has length %d, but the matrix has order %d", len(o.Negative), lower.Cols)
	}
	if o.Last < 0 || o.Last > lower.Cols {
		return nil, fmt.Errorf("chol: Last is %d, outside 0 to the order %d", o.Last, lower.Cols)
	}
	return &SparseLDL{analysis: symbolic.Analyze(o.Workspace, lower.Start, lower.Index, o.Negative, o.Last)}, nil
}

func checkLowerPattern(a *mat.Sparse) error {
	switch {
	case a == nil:
		return errors.New("chol: the sparse matrix is nil")
	case a.Rows != a.Cols || a.Cols < 0:
		return fmt.Errorf("chol: the matrix is %dx%d, not square", a.Rows, a.Cols)
	case a.Cols >= graph.MaxSize || len(a.Index) >= graph.MaxSize:
		return fmt.Errorf("chol: order %d with %d entries is too large: both must be below %d", a.Cols, len(a.Index), graph.MaxSize)
	case len(a.Start) != a.Cols+1 || a.Start[0] != 0 || a.Start[a.Cols] != len(a.Index):
		return fmt.Errorf("chol: Start must have %d elements that run from 0 to len(Index) = %d", a.Cols+1, len(a.Index))
	}
	for j := range a.Cols {
		from, to := a.Start[j], a.Start[j+1]
		if to < from || to > len(a.Index) {
			return fmt.Errorf("chol: column %d ends at %d, outside %d to %d", j, to, from, len(a.Index))
		}
		least := j
		for _, i := range a.Index[from:to] {
			if i < j || i >= a.Rows {
				return fmt.Errorf("chol: entry (%d, %d) is outside the lower triangle of order %d", i, j, a.Rows)
			}
			if i < least {
				return fmt.Errorf("chol: entry (%d, %d) is repeated or out of order", i, j)
			}
			least = i + 1
		}
	}
	return nil
}

// Nonzeros returns the number of entries of L, with its diagonal.
func (f *SparseLDL) Nonzeros() int64 { return f.analysis.Nonzeros }

// Flops returns the number of operations in a factorisation, counted so that a
// dense matrix takes about n³/3.
func (f *SparseLDL) Flops() float64 { return f.analysis.Flops }

// Bytes estimates the memory that f holds once it has factored a matrix.
func (f *SparseLDL) Bytes() int64 {
	const vectors = 3 // the pivots' inverses, a right-hand side and a map of rows
	a := f.analysis
	return 8*(a.Values+vectors*int64(len(a.Order))) + a.LayoutBytes()
}

// Factor factors the matrix with the given values, which are in the order of
// the pattern's Index, and returns the number of pivots that it replaced.
// A [PivotError] gives the pivot's index in the matrix, not its place in P.
func (f *SparseLDL) Factor(w *mat.Workspace, values []float64, reg Regularization) (replaced int, err error) {
	f.factored = false
	if len(values) != len(f.analysis.Entries) {
		return 0, fmt.Errorf("chol: %d values for a pattern of %d entries", len(values), len(f.analysis.Entries))
	}
	if f.factor == nil {
		if f.Bytes() > maxFactorBytes {
			return 0, fmt.Errorf("chol: the factor needs %d bytes, more than can be addressed", f.Bytes())
		}
		f.factor = newSparseFactor(f.analysis)
		f.solver = newSparseSolver(f.factor)
	}
	replaced, err = f.factor.compute(w, values, reg)
	f.factored = err == nil
	return replaced, err
}

// Solve sets x = A^-1 x, for the matrix of the last Factor and with its replaced
// pivots. Unless that call succeeded, it fills x with NaN.
func (f *SparseLDL) Solve(w *mat.Workspace, x []float64) {
	if n := len(f.analysis.Order); len(x) != n {
		panic(fmt.Sprintf("chol: a vector of length %d for a matrix of order %d", len(x), n))
	}
	if !f.factored {
		for i := range x {
			x[i] = math.NaN()
		}
		return
	}
	f.solver.solve(w, x)
}

// maxFactorBytes is within what Go can allocate, on 32 bits and on 64.
const maxFactorBytes = min(math.MaxInt, 1<<46)
