package newton

import (
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// A Plan is the analysis of a problem's pattern. It takes memory in proportion
// to the problem and the Schur complement's pattern, but none for the factor.
type Plan struct {
	form    *standard.Form
	columns *columns
	byRow   *rowView
	cliques []*clique
	layout  layout
	perRow  []int // scratch
}

// NewPlan analyses a form. It gives up a sparse pattern that would itself take
// more than maxBytes.
func NewPlan(f *standard.Form, w *mat.Workspace, maxBytes float64) *Plan {
	p := &Plan{form: f, columns: newColumns(f), perRow: make([]int, f.Rows)}
	p.byRow = newRowView(p.columns)
	for i, b := range f.Blocks {
		if formsClique(b.Algebra) {
			p.cliques = append(p.cliques, newClique(f, i, p.perRow))
		}
	}
	planner := layoutPlanner{w, p.columns, p.byRow, p.cliques, maxBytes / bytesPerPatternEntry}
	p.layout = planner.choose()
	return p
}

// bytesPerPatternEntry covers an entry's index and value, and the ordering's graph.
const bytesPerPatternEntry = 48

// Order is that of the factored matrix.
func (p *Plan) Order() int { return p.layout.order }

// Sparse reports whether it is factored as a sparse matrix.
func (p *Plan) Sparse() bool { return p.layout.sparse != nil }

// Cost is the rough nanoseconds of the two parts of an iteration.
type Cost struct {
	Factor float64 // scaling, assembling and factoring
	Solve  float64 // one more direction, with its step lengths
}

// Cost counts the work of an iteration. It does not depend on the machine or on
// the threads, so neither do the choices that are based on it.
func (p *Plan) Cost() Cost {
	entries, order := float64(p.Nonzeros()), float64(p.Order())
	c := Cost{Factor: flopCost*p.layout.flops + 2*entries, Solve: entries/2 + 3*float64(len(p.form.A.Values)) + 10*order + 1}
	if p.Sparse() {
		c.Factor, c.Solve = c.Factor+3*entries+40*order, c.Solve+entries/2
	}
	for j := range p.columns.Cols {
		length := float64(p.columns.length(j))
		c.Factor += 3*length + length*min(length, float64(p.columns.Rows)/longColumnRatio)/2
		c.Solve += 10
	}
	for _, q := range p.cliques {
		rank := p.form.Blocks[q.block].Algebra.Rank()
		c.Factor += gatherCost*float64(len(q.rows))*float64(len(q.coefficients.Index))/4 + 2*flopCost*cube(rank)
		c.Solve += 8*flopCost*cube(rank) + 40*float64(rank)*float64(rank) + 1000
	}
	c.Solve += 100 * float64(len(p.columns.extras))
	return c
}

// Nonzeros counts the entries of the factor.
func (p *Plan) Nonzeros() int64 {
	if p.Sparse() {
		return p.layout.sparse.Nonzeros()
	}
	return int64(p.Order()) * int64(p.Order()+1) / 2
}

// Bytes estimates the memory of the Schur complement and its factor.
func (p *Plan) Bytes() float64 {
	if !p.Sparse() {
		return 8 * float64(p.Order()) * float64(p.Order())
	}
	bytes := float64(p.layout.sparse.Bytes()) + 16*float64(len(p.layout.pattern.Index))
	for _, q := range p.cliques {
		bytes += 4 * float64(len(q.rows)) * float64(len(q.rows)+1)
	}
	return bytes
}

// NewSystem allocates the system's workspaces. Load gives it its values. A rescue
// may take spareBytes more.
func (p *Plan) NewSystem(w *mat.Workspace, spareBytes float64) *System {
	f := p.form
	s := &System{form: f, workspace: w, cost: p.Cost(), spareBytes: spareBytes}
	s.reduced = reduced{form: f, columns: p.columns, perRow: p.perRow, matrix: newSchurMatrix(p.layout, p.columns, p.byRow, w)}
	s.reduced.findFlows()
	s.makeCones()
	workers := make([]assemblyScratch, w.Threads())
	for _, q := range p.cliques {
		if p.Sparse() {
			q.locate(p.layout.pattern)
		}
		var assembler cliqueAssembler
		placed := s.cones[q.block]
		if symmetric, ok := placed.cone.(*symmetricCone); ok {
			assembler = newSymmetricAssembler(q, symmetric, workers)
		} else {
			assembler = newPlainAssembler(q, placed.cone, placed.end-placed.start)
		}
		s.reduced.assemblers = append(s.reduced.assemblers, assembler)
	}

	size := s.reduced.size()
	store := make([]float64, 6*size+2)
	s.aim.unit, s.aim.tauRow, s.aim.tauColumn = carve(&store, size), carve(&store, size), carve(&store, size)
	s.solution, s.errors, s.errorWeights = carve(&store, size), carve(&store, size+1), carve(&store, size+1)
	s.history = make([]correction, 0, max(1, min(maxHistory, historyBudget/(2*f.Dim+2*size+1))))
	s.growHistory(1)
	return s
}

// makeCones makes each block's cone, and shares the small ones among groups.
func (s *System) makeCones() {
	f, c := s.form, s.reduced.columns
	s.sweep = sweep{workspace: s.workspace, large: group{workspace: s.workspace}}
	total := 0.0
	for _, b := range f.Blocks {
		total += smallConeWork(b)
	}
	share := max(parallelWork, total/float64(2*s.workspace.Threads()))
	var current *group
	room, extras := 0.0, c.extras
	s.cones = make([]placedCone, len(f.Blocks))
	for i, b := range f.Blocks {
		g := &s.sweep.large
		if work := smallConeWork(b); work > 0 && total > 2*parallelWork && s.workspace.Threads() > 1 {
			if room <= 0 {
				current, room = &group{workspace: mat.NewWorkspace(1)}, share
				s.sweep.small = append(s.sweep.small, current)
			}
			g, room = current, room-work
		}
		placed, n, first := placedCone{start: b.Start, end: b.End}, b.End-b.Start, c.first[i]
		switch algebra := b.Algebra.(type) {
		case jordan.Orthant:
			placed.cone = &orthantCone{xInverse: make([]float64, n), sInverse: make([]float64, n),
				weight: c.weight[first : first+n], eliminated: c.eliminated[first : first+n]}
		case jordan.SecondOrder:
			nt := algebra.NewScaling(g.workspace)
			g.scratch.reserve(2 * n)
			placed.cone = &secondOrderCone{scaledCone{nt, &g.scratch}, nt.(ntPoint), extras[0].plus, extras[0].minus,
				c.weight[first : first+n+2], c.eliminated[first : first+n+2]}
			extras = extras[1:]
		case jordan.Symmetric:
			placed.cone = newSymmetricCone(int(algebra), g)
		default:
			g.scratch.reserve(n)
			placed.cone = &scaledCone{algebra.NewScaling(g.workspace), &g.scratch}
		}
		s.cones[i], g.cones = placed, append(g.cones, placed)
	}
}

// smallConeWork is roughly the nanoseconds of one operation on a block, or 0
// if the block is large enough for threaded kernels.
func smallConeWork(b standard.Block) float64 {
	dim, rank := float64(b.End-b.Start), float64(b.Algebra.Rank())
	switch {
	case b.IsOrthant():
		return dim
	case !formsClique(b.Algebra):
		return 30 + 2*dim
	case rank < float64(parallelOrder):
		return 300 + 8*dim + dim*rank/4
	}
	return 0
}
