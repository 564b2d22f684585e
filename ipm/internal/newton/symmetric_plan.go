package newton

import (
	"math"
	"slices"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// An entry stands for value (e_p e_q' + e_q e_p') in a constraint matrix.
type entry struct {
	p, q  int32
	value float64
}

// A formula is a way to find <A_i, X A_j Z> for one j and all later i. The
// first three are those of Fujisawa, Kojima and Nakata (1997).
type formula int

const (
	entrywise formula = iota // from the entries of A_j; best for one or two
	partial                  // form A_j Z, but only the entries of X A_j Z that are needed
	full                     // form X A_j Z on the dense kernels
	rankOne                  // A_j = ±a a', so X A_j Z = ±(X a)(Z a)'
)

// A job is count constraints from first on, with one formula.
type job struct {
	formula      formula
	first, count int
}

// Rough costs in nanoseconds, by which formulas are chosen.
const (
	gatherCost     = 1.0  // an entry of a constraint, against one outer product
	batchedCost    = 0.2  // the same against a full product, in a batch
	flopCost       = 0.03 // a flop in the dense kernels
	callCost       = 8    // a call of a vector kernel
	multiplyCost   = 80   // a call of the matrix multiply
	maxBatch       = 16   // full products that meet the constraints together
	batchBudget    = 1 << 19
	rankOneRounded = 1e-14 // how far rounding may leave a a' from rank one
)

// symmetricAssembler adds the products of a symmetric block's constraints to
// the Schur complement, each by the formula that is cheapest for it.
type symmetricAssembler struct {
	*clique
	cone    *symmetricCone
	workers []assemblyScratch // shared by all blocks

	positions []entry // of the used coordinates; the value takes P_pq + P_qp to svec(P + P')/2
	// The constraints' entries, in the coefficients' order, from the place
	// firstEntry on. Those before it serve only their own full products.
	entries    []entry
	firstEntry int
	single     int // from this constraint on, each has one entry

	// Constraint j of rank one is signs[j] a a', with a in factors[starts[j]:starts[j+1]].
	factors []entry
	starts  []int
	signs   []float64

	jobs     []job
	parallel bool
	target   *schurMatrix
}

func newSymmetricAssembler(c *clique, cone *symmetricCone, workers []assemblyScratch) *symmetricAssembler {
	a := &symmetricAssembler{clique: c, cone: cone, workers: workers}
	a.positions = make([]entry, len(c.used))
	a.starts, a.signs = make([]int, len(c.rows)+1), make([]float64, len(c.rows))
	n, column, diagonal := cone.x.Rows, 0, 0
	for u, k := range c.used {
		for k >= diagonal+n-column {
			diagonal += n - column
			column++
		}
		a.positions[u] = entry{int32(column + k - diagonal), int32(column), 1 / math.Sqrt2}
		if k == diagonal {
			a.positions[u].value = 0.5
		}
	}
	for a.single = len(c.rows); a.single > 0 && a.length(a.single-1) == 1; {
		a.single--
	}
	return a
}

func (a *symmetricAssembler) length(j int) int {
	return a.coefficients.Start[j+1] - a.coefficients.Start[j]
}

// constraint returns the entries of a constraint that is kept.
func (a *symmetricAssembler) constraint(j int) []entry { return a.from(j)[:a.length(j)] }

// from returns the entries of a constraint that is kept, and of all later ones.
func (a *symmetricAssembler) from(j int) []entry {
	return a.entries[a.coefficients.Start[j]-a.firstEntry:]
}

// own returns the entries of any constraint, in scratch unless it is kept.
func (a *symmetricAssembler) own(j int, s *assemblyScratch) []entry {
	from, to := a.coefficients.Start[j], a.coefficients.Start[j+1]
	if from >= a.firstEntry {
		return a.constraint(j)
	}
	s.entries = a.appendEntries(s.entries[:0], from, to)
	return s.entries
}

func (a *symmetricAssembler) appendEntries(dst []entry, from, to int) []entry {
	dst = slices.Grow(dst, to-from)
	for k, u := range a.coefficients.Index[from:to] {
		e := a.positions[u]
		e.value *= a.coefficients.Values[from+k]
		dst = append(dst, e)
	}
	return dst
}

// keepEntries keeps those from the first job on that meets later constraints entry by entry.
func (a *symmetricAssembler) keepEntries() {
	if k := slices.IndexFunc(a.jobs, func(j job) bool { return j.formula != full }); k >= 0 {
		a.firstEntry = a.coefficients.Start[a.jobs[k].first]
	}
	a.entries = a.appendEntries(a.entries[:0], a.firstEntry, len(a.coefficients.Index))
}

// load takes the form's values, and chooses the formulas.
func (a *symmetricAssembler) load(f *standard.Form, scratch []int) {
	b, n := f.Blocks[a.block], a.cone.x.Rows
	a.loadValues(f, scratch)
	a.firstEntry = len(a.coefficients.Index)
	a.workers[0].reserve(assemblyNeeds{order: n, columns: 1})
	needs := assemblyNeeds{order: n, columns: 1, constraints: len(a.rows), batch: 1}
	batch := max(1, min(maxBatch, batchBudget/max(1, len(a.used))))
	a.jobs, a.factors = a.jobs[:0], a.factors[:0]
	total := 0.0
	for j := range a.rows {
		entries := a.own(j, &a.workers[0])
		touched := a.workers[0].touch(entries)
		chosen, cost := a.cheapest(j, len(touched))
		if a.findFactor(j, entries, touched) {
			chosen, cost = rankOne, gatherCost*float64(len(a.coefficients.Index)-a.coefficients.Start[j])
		}
		total += cost
		if chosen == partial || chosen == full {
			needs.columns = max(needs.columns, len(touched))
		}
		if last := len(a.jobs) - 1; last >= 0 && a.jobs[last].formula == chosen && a.jobs[last].count < batch {
			a.jobs[last].count++
		} else {
			a.jobs = append(a.jobs, job{chosen, j, 1})
		}
		if chosen == full {
			needs.used, needs.batch = len(a.used), max(needs.batch, a.jobs[len(a.jobs)-1].count)
			needs.entries = max(needs.entries, len(entries))
		}
	}
	a.keepEntries()
	a.cone.pattern.find(blockData{n, f.C[b.Start:b.End], f.A.Start[b.Start : b.End+1]}, a.factors[:a.starts[min(1, len(a.rows))]])
	if !a.cone.pattern.sparse {
		a.cone.spareMatrix()
	}
	a.parallel = total > parallelWork && len(a.jobs) > 1
	for i := range a.workers {
		if i == 0 || a.parallel {
			a.workers[i].reserve(needs)
		}
	}
}

// cheapest counts the cost of constraint j by each general formula.
func (a *symmetricAssembler) cheapest(j, touched int) (formula, float64) {
	n, k := float64(a.cone.x.Rows), float64(touched)
	own, later := float64(a.length(j)), float64(len(a.coefficients.Index)-a.coefficients.Start[j])
	timesZ := min(2*own*(callCost+4*flopCost*n), multiplyCost+2*flopCost*n*n*k)
	best, cost := entrywise, 2*own*later*gatherCost
	if c := timesZ + k*later*gatherCost; c < cost {
		best, cost = partial, c
	}
	if c := timesZ + multiplyCost + 2*flopCost*n*n*(k+4) + gatherCost*float64(len(a.used)) + batchedCost*later; c < cost {
		best, cost = full, c
	}
	return best, cost
}

// findFactor reports whether constraint j, of more than one entry, is ±a a',
// and if so records a. Its entries come by columns, so the first column is a
// multiple of a.
func (a *symmetricAssembler) findFactor(j int, entries []entry, touched []int32) bool {
	k := len(touched)
	a.starts[j+1] = len(a.factors)
	if k < 2 || len(entries) != k*(k+1)/2 || entries[0].value == 0 {
		return false
	}
	corner, vector := 2*entries[0].value, a.workers[0].u[:a.cone.x.Rows]
	for _, e := range entries[:k] {
		vector[e.p] = e.value / math.Sqrt(math.Abs(corner))
	}
	vector[entries[0].p] *= 2
	a.signs[j] = math.Copysign(1, corner)
	for _, e := range entries {
		want := a.signs[j] * vector[e.p] * vector[e.q]
		if e.p == e.q {
			want /= 2
		}
		if !(math.Abs(e.value-want) <= rankOneRounded*math.Abs(want)) {
			return false
		}
	}
	for _, e := range entries[:k] {
		a.factors = append(a.factors, entry{p: e.p, value: vector[e.p]})
	}
	a.starts[j+1] = len(a.factors)
	return true
}

// assemblyScratch is one worker's.
type assemblyScratch struct {
	u, v     []float64 // the columns of X, and of Z A_j, that A_j touches
	product  []float64 // X A_j Z, and before it the touched part of A_j
	table    []float64 // for a batch of products, their used coordinates
	products []float64 // with the later constraints
	entries  []entry   // of a constraint that the assembler does not keep
	touched  []int32
	slot     []int32 // of each touched row, in touched
	rest     mat.Sparse
}

type assemblyNeeds struct{ order, columns, constraints, used, batch, entries int }

func (s *assemblyScratch) reserve(n assemblyNeeds) {
	atLeast := func(x *[]float64, size int) {
		if len(*x) < size {
			*x = make([]float64, size)
		}
	}
	atLeast(&s.u, n.order*n.columns)
	atLeast(&s.v, n.order*n.columns)
	atLeast(&s.table, n.used*n.batch)
	atLeast(&s.products, n.constraints*n.batch)
	atLeast(&s.product, n.columns*n.columns)
	if n.used > 0 {
		atLeast(&s.product, n.order*n.order)
	}
	s.entries = slices.Grow(s.entries[:0], n.entries)
	if len(s.slot) < n.order {
		s.slot, s.touched = make([]int32, n.order), make([]int32, 0, n.order)
	}
}

// touch lists the rows in which a constraint has an entry, and sets their slots.
func (s *assemblyScratch) touch(entries []entry) []int32 {
	touched := s.touched[:0]
	for _, e := range entries {
		for _, i := range [2]int32{e.q, e.p} {
			if at := int(s.slot[i]); at >= len(touched) || touched[at] != i {
				s.slot[i] = int32(len(touched))
				touched = append(touched, i)
			}
		}
	}
	return touched
}
