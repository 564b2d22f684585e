// Package lower turns a [conic.Problem] into the standard form that package ipm
// solves, and maps points and certificates back.
//
// There is one real lowering, to the primal standard form. The rest are
// rewritings of one conic problem as another that come before it: splitting
// matrix blocks, stating far bounds as rows, and taking the dual.
package lower

import (
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model/internal/conic"
)

// Shape says which standard form to lower to.
type Shape uint8

// The shapes.
const (
	// Cheapest splits blocks and takes the form with the smaller Newton system.
	Cheapest Shape = iota
	// Natural is Dual for a problem that has only free variables and LMIs, as an
	// SDPA file does, and otherwise Primal.
	Natural
	// Primal makes the problem's variables the standard form's x.
	Primal
	// Dual makes them its -y.
	Dual
)

// Form is a problem in standard form, and the way back from it.
type Form struct {
	Problem *ipm.Problem
	// Dualized tells that the standard form's primal is the problem's dual, so
	// that its objectives are minus the problem's.
	Dualized bool

	layout   *layout
	rewrites []rewrite
}

// A rewrite has replaced a problem by an equivalent one.
type rewrite interface {
	// restore maps a point, or either side of one, to the earlier problem.
	restore(*conic.Point) *conic.Point
}

// New lowers a valid minimisation in which no bounds cross. If the solver could
// not even hold its vectors in maxMemory bytes, the error is an [*ipm.MemoryError].
func New(p *conic.Problem, shape Shape, maxMemory int64) (*Form, error) {
	f := &Form{}
	if shape == Cheapest {
		p = f.splitBlocks(p)
	}
	if need := leastBytes(p); need > float64(maxMemory) {
		return nil, &ipm.MemoryError{What: "the standard form", Need: need, Limit: float64(maxMemory)}
	}
	if shape == Dual || shape == Natural && onlyLMIs(p) || shape == Cheapest && dualIsCheaper(p) {
		f.Dualized = true
		p = f.dualize(p)
	} else {
		p = f.farBoundsAsRows(p)
	}
	f.layout = newLayout(p)
	f.Problem = f.layout.standardForm()
	return f, nil
}

// Recover maps a point of the standard form to the problem. The claim is
// what it proves of the standard form. The result's matrices may be parts of
// point; the rest of it lasts until the next call.
func (f *Form) Recover(claim conic.Claim, point ipm.Point) *conic.Point {
	q := f.layout.recover(claim, point)
	for k := len(f.rewrites) - 1; k >= 0; k-- {
		q = f.rewrites[k].restore(q)
	}
	return q
}

// Claim returns what a claim about the standard form says of the problem.
func (f *Form) Claim(claim conic.Claim) conic.Claim {
	switch {
	case f.Dualized && claim == conic.PrimalInfeasible:
		return conic.DualInfeasible
	case f.Dualized && claim == conic.DualInfeasible:
		return conic.PrimalInfeasible
	}
	return claim
}

// leastBytes is a lower bound on a solve's memory, known before any of it is
// allocated.
func leastBytes(p *conic.Problem) float64 {
	const vectors = 12 // the data, an iterate, a direction, residuals and the best point
	entries := float64(p.Vars()+p.Rows()) + conic.Entries(p.Matrices) + conic.Entries(p.LMIs)
	return 8 * vectors * entries
}

func onlyLMIs(p *conic.Problem) bool {
	if len(p.LMIs) == 0 || p.Rows()+len(p.Matrices)+len(p.VarCones) > 0 {
		return false
	}
	for j := range p.Cost {
		if boundsOf(p.Lower[j], p.Upper[j]) != unbounded {
			return false
		}
	}
	return true
}

// dualIsCheaper compares the orders of the two Newton systems: a form's
// equations, less its upper bounds, plus its free variables.
func dualIsCheaper(p *conic.Problem) bool {
	dual := p.Vars() + int(conic.Entries(p.Matrices))
	for i := range p.RowLower {
		if p.RowLower[i] == p.RowUpper[i] {
			dual++
		}
	}
	slots := int(conic.Entries(p.LMIs))
	if slots+len(p.Matrices) == 0 {
		// Both systems are then sparse, so the order is only a rough guide to
		// their cost, and the primal form has its upper bounds for nothing.
		dual *= 2
	}
	// Each variable saves at most one equation, or adds one free variable.
	if slots-p.Vars() > dual {
		return true
	}
	if slots+p.Rows()+p.Vars() <= dual {
		return false
	}
	return dual < newLayout(p).newtonOrder()
}
