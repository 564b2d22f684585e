// Package eig solves dense symmetric eigenproblems, A = V diag(values) V', and square singular
// value problems.
//
// [Solver.Symmetric] picks the fastest method for the order. The methods can also be called by
// name: [Solver.Jacobi] and [Solver.QR] are written as in Golub and Van Loan (2013), chapter 8,
// and [Solver.DivideAndConquer] is the blocked and threaded one. [Solver.Values],
// [Solver.Smallest] and [Solver.Lanczos] compute less, and cost less.
//
// A symmetric input is read from its lower triangle. No input is changed, and values always
// ascend. An entry that is NaN or infinite is an error; operands of mismatched shape panic.
// The number of threads never changes a result.
package eig

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
)

const (
	// epsilon is the distance from 1 to the next float64.
	epsilon = 0x1p-52

	// Input whose largest entry lies outside [1/safeRange, safeRange] is scaled first, so that
	// fourth powers of its norm stay far from overflow and underflow.
	safeRange = 0x1p60

	// negligible is far below rounding error for any matrix in the safe range, while its square
	// is still a normal number.
	negligible = 0x1p-400

	// Up to this order the QR iteration is faster than divide and conquer.
	maxQROrder = 40
)

var (
	errNoConvergence = errors.New("eig: the iteration did not converge")
	errOverflow      = errors.New("eig: a value is too large for a float64")
	errInterrupted   = errors.New("eig: the workspace was interrupted")
)

// A Solver holds scratch memory, which grows on demand and is reused for any order, so that a
// repeated call allocates nothing. It serves one caller at a time.
type Solver struct {
	w *mat.Workspace

	matrix  buffer // the scaled copy of the input, and then its reflectors
	basis   buffer // the eigenvectors, before they are sorted
	bands   buffer // the memory of reduced
	reduced tridiagonal
	order   []int // the indices of the eigenvalues, smallest first

	reducer reducer
	divider divider
	back    backScratch
	lanczos lanczosScratch
	svd     svdScratch
}

// NewSolver returns a Solver that multiplies matrices on w, which may be nil. Once w is
// interrupted, the methods may give up with an error.
func NewSolver(w *mat.Workspace) *Solver {
	if w == nil {
		w = mat.NewWorkspace(1)
	}
	return &Solver{w: w}
}

// Symmetric returns the eigenvalues of a and the matrix whose columns are its eigenvectors. It
// allocates, and uses one thread.
func Symmetric(a mat.Dense) (values []float64, vectors mat.Dense, err error) {
	values, vectors = make([]float64, a.Rows), mat.NewDense(a.Rows, a.Rows)
	if err := NewSolver(nil).Symmetric(values, vectors, a); err != nil {
		return nil, mat.Dense{}, err
	}
	return values, vectors, nil
}

// Symmetric stores the eigenvalues of a in values and orthonormal eigenvectors in the columns of
// vectors, by the method that is fastest for a's order. As in all the methods, vectors may be a.
func (s *Solver) Symmetric(values []float64, vectors, a mat.Dense) error {
	if a.Rows > maxQROrder {
		return s.DivideAndConquer(values, vectors, a)
	}
	work, scale, err := s.prepare(values, vectors, a)
	if err != nil {
		return err
	}
	if a.Rows <= 2 {
		closedForm(values, vectors, work)
		return unscale(values, scale)
	}
	t, err := s.tridiagonalize(work)
	if err != nil {
		return err
	}
	z := s.paddedIdentity(a.Rows)
	reflectEach(z, work, t.tau, true)
	s.order = resize(s.order, a.Rows)
	if err := diagonalize(t.d, t.e, z, s.order); err != nil {
		return err
	}
	gather(values, vectors, t.d, z, s.order)
	return unscale(values, scale)
}

// Values stores the eigenvalues of a in values.
func (s *Solver) Values(values []float64, a mat.Dense) error {
	checkValues(values, a.Rows)
	work, scale, err := s.load(a)
	if err != nil {
		return err
	}
	t, err := s.tridiagonalize(work)
	if err != nil {
		return err
	}
	if err := rootFreeQR(t.d, t.e); err != nil {
		return err
	}
	copy(values, t.d)
	slices.Sort(values)
	return unscale(values, scale)
}

// prepare is load for the methods that compute eigenvectors.
func (s *Solver) prepare(values []float64, vectors, a mat.Dense) (work mat.Dense, scale float64, err error) {
	checkValues(values, a.Rows)
	checkSquare(vectors, a.Rows)
	return s.load(a)
}

// load returns a padded copy of a's lower triangle divided by scale, a power of two that brings
// it into the safe range.
func (s *Solver) load(a mat.Dense) (work mat.Dense, scale float64, err error) {
	n := a.Rows
	checkSquare(a, n)
	work = s.matrix.padded(n)
	var largest float64
	for j := range n {
		largest = copyLargest(work.Data[j*work.Stride:][j:n], a.Data[j*a.Stride:][j:n], largest)
		if !isFinite(largest) {
			return work, 0, entryError(a, j, j)
		}
	}
	if scale = safeScale(largest); scale != 1 {
		for j := range n {
			mat.Scale(work.Col(j)[j:], 1/scale)
		}
	}
	return work, scale, nil
}

// copyLargest copies src to dst, and returns the greatest of largest and the entries' magnitudes,
// or NaN if there is one.
func copyLargest(dst, src []float64, largest float64) float64 {
	// Without their signs, floats are ordered as their bits are, with NaN above infinity.
	bits := math.Float64bits(largest)
	for i, x := range src {
		dst[i] = x
		bits = max(bits, math.Float64bits(x)&^(1<<63))
	}
	return math.Float64frombits(bits)
}

// safeScale returns 1 if largest is in the safe range, and otherwise a power of two near it whose
// reciprocal is finite.
func safeScale(largest float64) float64 {
	if largest == 0 || 1/safeRange <= largest && largest <= safeRange {
		return 1
	}
	_, exponent := math.Frexp(largest)
	return math.Ldexp(1, max(-1000, min(exponent, 1000)))
}

// unscale turns the values of the scaled matrix into those of the caller's.
func unscale(values []float64, scale float64) error {
	if scale == 1 {
		return nil
	}
	mat.Scale(values, scale)
	if !isFinite(mat.MaxAbs(values)) {
		return errOverflow
	}
	return nil
}

// interruption returns an error if products on the workspace may have been left unfinished.
func (s *Solver) interruption() error {
	if s.w.Interrupted() {
		return errInterrupted
	}
	return nil
}

func isFinite(x float64) bool { return x-x == 0 }

// entryError names the first entry of column j, from row i down, that is not finite.
func entryError(a mat.Dense, i, j int) error {
	for isFinite(a.At(i, j)) {
		i++
	}
	return fmt.Errorf("eig: entry (%d, %d) is %v", i, j, a.At(i, j))
}

func checkSquare(a mat.Dense, n int) {
	if a.Rows != n || a.Cols != n {
		panic(fmt.Sprintf("eig: a matrix is %d by %d, want %d by %d", a.Rows, a.Cols, n, n))
	}
}

func checkValues(values []float64, n int) {
	if len(values) != n {
		panic(fmt.Sprintf("eig: room for %d values, want %d", len(values), n))
	}
}
