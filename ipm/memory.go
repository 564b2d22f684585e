package ipm

import (
	"fmt"

	"github.com/symcone/symcone/jordan"
)

// DefaultMaxMemory is the default of Options.MaxMemory, in bytes.
const DefaultMaxMemory int64 = 2 << 30

// MemoryError refuses a problem that needs more memory than is allowed.
type MemoryError struct {
	What        string  // what needs the memory
	Need, Limit float64 // bytes
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s needs about %.3g GB of memory, above the limit of %.3g GB", e.What, e.Need/1e9, e.Limit/1e9)
}

// Size describes the work of solving a problem.
type Size struct {
	Order    int   // of the Newton matrix
	Sparse   bool  // whether it is factored as a sparse matrix
	Nonzeros int64 // in its factor
	Bytes    int64 // estimated peak memory
}

// Estimate analyses a problem without allocating its factor or its iterates.
func Estimate(p *Problem, o Options) (Size, error) {
	s, err := newSolver(p, o)
	if err != nil {
		return Size{}, err
	}
	defer s.engine.workspace.Release()
	plan := s.plan()
	return Size{plan.Order(), plan.Sparse(), plan.Nonzeros(), int64(iterateBytes(p) + plan.Bytes())}, nil
}

// Bytes for each variable, row, entry of A and cone, beside the Schur complement.
const (
	bytesPerScalar      = 8 * 56
	bytesPerMatrixEntry = 8 * 52 // the same vectors, and the scaling's square matrices
	bytesPerRow         = 8 * 24
	bytesPerNonzero     = 8 * 11
	bytesPerCone        = 800
)

// iterateBytes estimates the memory that does not depend on the Schur complement.
func iterateBytes(p *Problem) float64 {
	bytes := bytesPerScalar*float64(p.Free) + bytesPerRow*float64(len(p.B)) + coneBytes(p.Cones)
	if p.A != nil {
		bytes += bytesPerNonzero * float64(len(p.A.Values))
	}
	return bytes
}

func coneBytes(a jordan.Algebra) float64 {
	switch a := a.(type) {
	case jordan.Product:
		bytes := 0.0
		for _, factor := range a {
			bytes += coneBytes(factor)
		}
		return bytes
	case jordan.Orthant, jordan.SecondOrder:
		return bytesPerCone + bytesPerScalar*float64(a.Dim())
	}
	return bytesPerCone + bytesPerMatrixEntry*float64(a.Dim())
}

func schurName(order int) string {
	return fmt.Sprintf("the problem, with a Schur complement of order %d,", order)
}
