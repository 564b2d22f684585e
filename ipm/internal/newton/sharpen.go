package newton

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/mat"
)

// Forming M = B B' from the scaled constraints B = A W' squares their condition
// number. A sharpener wins the digits back as a QR factorisation of B would, by
// a second pass of Cholesky: if L L' is M well regularised, then C = L^-1 B is
// far better conditioned than B, and M = L (C C') L' (Fukaya et al. 2020).
type sharpener struct {
	active bool
	scaled mat.Dense // B', then C'
	second mat.Dense // the factor of C C'
	task   scalingTask
}

// CanSharpen reports whether the problem is small enough to be factored sharply.
func (s *System) CanSharpen() bool {
	rows, dim := float64(s.form.MainRows), float64(s.form.Dim)
	work := 2 * rows * rows * dim
	for _, b := range s.form.Blocks {
		if formsClique(b.Algebra) {
			work += 4 * rows * cube(b.Algebra.Rank())
		}
	}
	return s.reduced.matrix.sparse == nil && rows > 0 && rows*dim <= sharpEntries && work <= sharpFlops
}

// factorSharply allocates its memory at first use, since few runs need it.
func (s *System) factorSharply(boost float64) bool {
	m, w := s.reduced.matrix, s.workspace
	if m.factor(boost*sharpShare) != nil {
		return false
	}
	sharp := &m.sharp
	if sharp.scaled.Data == nil {
		sharp.scaled, sharp.second = mat.NewDense(s.form.Dim, m.order), mat.NewDense(m.order, m.order)
	}
	s.scaleConstraints(sharp.scaled)
	w.SolveRight(sharp.scaled, m.dense.Lower().T())
	w.RankK(sharp.second, 1, sharp.scaled.T(), 0)
	for i := range m.order {
		sharp.second.Col(i)[i] += boost * sharpFloor
	}
	sharp.active = chol.Definite(w, sharp.second)
	return sharp.active
}

// scaleConstraints sets column i of b to W A_i.
func (s *System) scaleConstraints(b mat.Dense) {
	f, c, assemblers := s.form, s.reduced.columns, s.reduced.assemblers
	s.scaleColumns(b, 0, f.Free, c.product)
	for k, block := range f.Blocks {
		if block.IsOrthant() {
			s.scaleColumns(b, block.Start, block.End, c.product[c.first[k]:])
			continue
		}
		part := b.View(block.Start, 0, block.End-block.Start, b.Cols)
		if formsClique(block.Algebra) {
			a, ok := assemblers[0].(*symmetricAssembler)
			if assemblers = assemblers[1:]; ok {
				s.reduced.matrix.sharp.task.run(a, part, s.workspace)
				continue
			}
		}
		s.scaleColumns(b, block.Start, block.End, nil)
		for i := range part.Cols {
			s.cones[k].scaling().ScaleDual(part.Col(i), part.Col(i))
		}
	}
}

// scaleColumns copies the columns of A from start to end into those rows of b,
// each times the root of its weight if there are weights.
func (s *System) scaleColumns(b mat.Dense, start, end int, weights []float64) {
	if start == end {
		return
	}
	b.View(start, 0, end-start, b.Cols).Zero()
	for j := start; j < end; j++ {
		root := 1.0
		if weights != nil {
			root = math.Sqrt(weights[j-start])
		}
		rows, values := s.form.MainColumn(j)
		for k, i := range rows {
			b.Set(j, i, root*values[k])
		}
	}
}

// scalingTask is ScaleDual for the constraints of a symmetric block: it finds
// each G'A_i G from the rows that A_i touches.
type scalingTask struct {
	assembler       *symmetricAssembler
	transposed, dst mat.Dense // G', and the block's rows of B'
}

func (t *scalingTask) run(a *symmetricAssembler, dst mat.Dense, w *mat.Workspace) {
	t.assembler, t.dst, t.transposed = a, dst, a.cone.spareMatrix()
	t.transposed.CopyTransposed(a.cone.ntFactor())
	if len(a.rows) < dst.Cols {
		dst.Zero()
	}
	n := t.transposed.Rows
	for i := range a.workers {
		a.workers[i].reserve(assemblyNeeds{order: n, columns: n})
	}
	if float64(len(a.rows))*(multiplyCost+float64(n*n)) > parallelWork {
		w.Run(len(a.rows), t)
		return
	}
	for j := range a.rows {
		t.Do(j, w)
	}
}

// Do scales one constraint.
func (t *scalingTask) Do(j int, w *mat.Workspace) {
	a := t.assembler
	svec.Pack(t.dst.Col(a.rows[j]), a.fullProduct(j, t.transposed, t.transposed, &a.workers[w.Worker()], w))
}

func (s *sharpener) solve(first mat.Dense, x []float64) {
	mat.SolveVec(first.Lower(), x)
	chol.Solve(s.second, x)
	mat.SolveVec(first.Lower().T(), x)
}
