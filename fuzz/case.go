package fuzz

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// Kind says what is planted in a problem.
type Kind string

// The kinds of problem.
const (
	Solvable   Kind = "solvable"   // an optimal point
	Centred    Kind = "centred"    // a strictly feasible point on the central path
	Infeasible Kind = "infeasible" // a proof that no x is feasible; the dual is feasible
	Unbounded  Kind = "unbounded"  // a ray along which the objective falls; some x is feasible
)

// Shape describes a problem to generate.
type Shape struct {
	Kind  Kind
	Cones jordan.Product
	Free  int
	Rows  int // before dependent rows and bounds; at least 1
	// Density is the chance that an entry of A is nonzero.
	Density float64
	// Bounds is the most orthant variables that get an upper bound, which adds a
	// row and a slack. A Centred problem has none.
	Bounds int
	// Dependent is the number of further rows that are zero, repeated, or sums of others.
	Dependent int
	// Degenerate gives up strict complementarity, or puts a certificate on the
	// boundary of the cone.
	Degenerate bool
	// Thin lets a Solvable problem or its dual lack a strictly feasible point.
	Thin bool
	// Decades rescales each row, each cone or scalar variable, b and c by a factor
	// between 10^-Decades and 10^Decades.
	Decades float64
}

// WellPosed reports whether a solver can be expected to reach a verdict: the
// problem is linear, or both sides have interior points, or its certificate is one.
func (h Shape) WellPosed() bool {
	curved := func(a jordan.Algebra) bool { _, flat := a.(jordan.Orthant); return !flat }
	switch {
	case h.Kind == Centred || !slices.ContainsFunc(factors(h.Cones), curved):
		return true
	case h.Kind == Solvable:
		return !h.Thin
	}
	return !h.Degenerate
}

// Case is a problem with what is known about it, which holds up to the rounding
// of its data.
type Case struct {
	Shape   Shape
	Problem *ipm.Problem
	// Planted is the point that Shape.Kind names. A certificate is laid out and
	// scaled as in an [ipm.Result].
	Planted ipm.Point
}

// Shape chooses a shape with the cones of [Source.Cones].
func (s *Source) Shape(size int) Shape {
	kinds := []Kind{Solvable, Solvable, Solvable, Centred, Infeasible, Unbounded}
	h := Shape{Kind: kinds[s.Int(0, len(kinds)-1)], Cones: s.Cones(size)}
	if s.oneIn(3) {
		h.Free = s.Int(1, size)
	}
	h.Rows = s.Int(1, min(h.Free+h.Cones.Dim(), 4*size))
	h.Density = 1 / float64(s.Int(1, 6))
	if s.oneIn(3) && h.Kind != Centred {
		h.Bounds = s.Int(1, size)
	}
	if s.oneIn(4) {
		h.Dependent = s.Int(1, 3)
	}
	h.Degenerate = s.oneIn(3) && h.Kind != Centred
	h.Thin = s.oneIn(5) && h.Kind == Solvable
	if s.oneIn(4) {
		h.Decades = float64(s.Int(1, 3))
	}
	return h
}

// Case generates a problem of any shape that [Source.Shape] chooses.
func (s *Source) Case(size int) *Case { return s.Plant(s.Shape(size)) }

// Judge returns an error if r has a false verdict: one that [Verify] rejects, or
// that contradicts what was planted. A result without a verdict is not false.
func (c *Case) Judge(r *ipm.Result, tolerance float64) error {
	if err := Verify(c.Problem, r, tolerance); err != nil {
		return err
	}
	if r.Status != ipm.Optimal && r.Status != ipm.PrimalInfeasible && r.Status != ipm.DualInfeasible {
		return nil
	}
	if r.Status != c.Status() {
		return fmt.Errorf("the verdict is %s, but the problem is %s", r.Status, c.Shape.Kind)
	}
	if c.Shape.Kind != Solvable || !c.Shape.WellPosed() {
		return nil
	}
	// Relative errors in b and c move the optimum by |b|'|y| + <|c|,|x|> times
	// as much. A verdict is false when it is off by two digits more than that.
	const twoDigits = 100
	primal := weightedSum(c.Problem.C, c.Planted.X, multiplicities(c.Problem))
	dual := weightedSum(c.Problem.B, c.Planted.Y, nil)
	optimum := primal.value + c.Problem.Offset
	limit := twoDigits * defaultTolerance(c.Problem, tolerance) * (1 + math.Abs(optimum) + primal.size + dual.size)
	if !(math.Abs(r.Objective-optimum) <= limit) {
		return fmt.Errorf("the objective is %.12g, but the planted optimum is %.12g", r.Objective, optimum)
	}
	return nil
}

// Status returns the true verdict.
func (c *Case) Status() ipm.Status {
	switch c.Shape.Kind {
	case Infeasible:
		return ipm.PrimalInfeasible
	case Unbounded:
		return ipm.DualInfeasible
	}
	return ipm.Optimal
}

// String returns the problem as a CBF file, with its shape in a comment.
func (c *Case) String() string {
	var file strings.Builder
	fmt.Fprintf(&file, "# %+v\n", c.Shape)
	if err := writeCBF(&file, c.Problem); err != nil {
		fmt.Fprintf(&file, "# %v\n", err)
	}
	return file.String()
}
