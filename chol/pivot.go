package chol

import (
	"errors"
	"fmt"
	"math"
)

// ErrInterrupted is returned by a factorisation that gave up because its
// workspace was interrupted; see [mat.Workspace.Interrupt].
var ErrInterrupted = errors.New("chol: interrupted")

// A PivotError names the first pivot that was not finite or, unless it could be
// replaced, was too small or of the wrong sign.
type PivotError struct {
	Index int
	Value float64
}

func (e *PivotError) Error() string {
	return fmt.Sprintf("chol: pivot %d is %g: the matrix is not definite", e.Index, e.Value)
}

// Regularization says what to do with a pivot that cancellation has ruined.
// With a the matrix's own diagonal entry, a pivot d that should have sign s is
// ruined if s*d <= Threshold*|a|. It becomes s*max(Replacement*|a|, |d|), or
// s*Replacement if that is 0. If Replacement is 0 it is a *PivotError instead,
// as a NaN or infinite pivot always is.
type Regularization struct{ Threshold, Replacement float64 }

// mend returns the magnitude to use for a pivot whose value times its sign is
// d, and whether that is a replacement. It returns 0 if there is none to use.
func (r Regularization) mend(d, diagonal float64) (magnitude float64, replaced bool) {
	diagonal = math.Abs(diagonal)
	switch {
	case !(math.Abs(d) <= math.MaxFloat64):
		return 0, false
	case d > 0 && d > r.Threshold*diagonal:
		return d, false
	case !(r.Replacement > 0):
		return 0, false
	}
	if magnitude = max(r.Replacement*diagonal, math.Abs(d)); magnitude == 0 {
		magnitude = r.Replacement
	}
	return magnitude, true
}
