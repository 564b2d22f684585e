// Package presolve shrinks a cone program before it is solved, and maps the
// solutions and certificates of the smaller problem back.
//
// Each rule turns the problem in hand into a smaller one and logs a step.
// Undoing a step maps a primal and dual feasible point of the smaller problem
// to one of the larger, with no larger a duality gap. No step needs that point
// to be a vertex, or even optimal, so the iterates of an interior-point method
// map back as well as their limit does. A certificate is a feasible point of
// the problem with its costs or its bounds put to zero, and the same steps map
// it back too.
//
// Variables in cones or LMIs, and rows in cones or with matrix variables, are
// locked: their coefficients may change, but they stay, and no rule relies on
// their bounds or on the signs of their multipliers.
package presolve

import "github.com/symcone/symcone/model/internal/conic"

// Reduction is a smaller problem with the way back to the original, or else a
// proof that the original has no solution.
type Reduction struct {
	// Problem is the original itself if no rule applied, and nil with a
	// Certificate. Otherwise it has no names of rows or variables, and may have
	// no rows or variables at all.
	Problem *conic.Problem
	// Certificate, unless nil, proves Claim for the original problem.
	Certificate *conic.Point
	Claim       conic.Claim

	way *wayBack // nil if no rule applied
}

// Reduce presolves p, a valid minimisation with no lower bound above its upper
// bound. It does not change p, and the result may share p's matrix blocks.
func Reduce(p *conic.Problem) *Reduction {
	unchanged := &Reduction{Problem: p}
	s := newState(p)
	if s == nil {
		return unchanged
	}
	s.run()
	switch {
	case s.changes == 0 && s.proof == nil:
		return unchanged
	case s.proof != nil:
		if certificate := s.certificate(p); certificate != nil {
			return &Reduction{Certificate: certificate, Claim: s.claim}
		}
		return unchanged
	}
	way := s.wayBack(p)
	reduced := s.extract(p, way)
	if reduced.Validate() != nil { // a number overflowed
		return unchanged
	}
	return &Reduction{Problem: reduced, way: way}
}

// Postsolve maps a point of r.Problem, or a certificate, to one of the original
// problem. It allocates nothing: the result shares the matrices of reduced, and
// is valid until the next call.
func (r *Reduction) Postsolve(claim conic.Claim, reduced *conic.Point) *conic.Point {
	if r.way == nil {
		return reduced
	}
	return r.way.postsolve(claim, reduced)
}

// run applies the rules. Those on one row or column are driven by queues; those
// that search the whole matrix are repeated while that pays.
func (s *state) run() {
	s.drain()
	for pass := 0; pass < maxPasses && s.proof == nil; pass++ {
		before := s.changes
		s.mergeDuplicates()
		s.drain()
		s.substituteColumns()
		s.drain()
		if (s.changes-before)*worthwhilePass <= len(s.rows)+len(s.cols) {
			break
		}
	}
	if s.proof == nil {
		s.dropImpliedRows()
		s.drain()
	}
	if s.proof == nil {
		s.dropImpliedBounds()
	}
}

// drain inspects every row and column that changed since it was last inspected,
// and those that this changes in turn.
func (s *state) drain() {
	s.rowQueue.flush()
	s.colQueue.flush()
	for s.proof == nil && !(s.rowQueue.empty() && s.colQueue.empty()) {
		for s.proof == nil && !s.rowQueue.empty() {
			s.inspectRow(s.rowQueue.pop())
		}
		for s.proof == nil && !s.colQueue.empty() {
			s.inspectColumn(s.colQueue.pop())
		}
	}
}

func (s *state) inspectRow(i int32) {
	row := &s.rows[i]
	if row.gone || row.locked {
		return
	}
	row.activity = s.activity(i, none)
	if s.forcingRow(i) || s.redundantRow(i) {
		return
	}
	switch length := s.a.rows[i].length; {
	case length == 1:
		s.singletonRow(i)
	case length == 2 && row.sides.single():
		s.doubletonEquation(i)
	}
}

func (s *state) inspectColumn(j int32) {
	col := &s.cols[j]
	if col.gone || col.locked || s.fixedColumn(j) || s.emptyColumn(j) {
		return
	}
	if col.moved {
		col.moved = false
		s.touchRowsOf(j)
	}
	if !s.dominatedColumn(j) && s.a.cols[j].length == 1 {
		s.singletonColumn(j)
	}
}
