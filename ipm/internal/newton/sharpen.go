package newton

import (
	"math"

	"github.com/symcone/symcone/chol"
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
	f, c := s.form, s.reduced.columns
	for i := range b.Cols {
		column := b.Col(i)
		clear(column)
		index, values := f.ByRow.Col(i)
		for k, j := range index {
			column[j] = values[k]
		}
		scaleByRoots(column[:f.Free], c.product)
		for k, block := range f.Blocks {
			switch part := column[block.Start:block.End]; {
			case isOrthant(block.Algebra):
				scaleByRoots(part, c.product[c.first[k]:])
			case mat.MaxAbs(part) != 0:
				s.cones[k].scaling().ScaleDual(part, part)
			}
		}
	}
}

func scaleByRoots(x, weights []float64) {
	for j, v := range x {
		if v != 0 {
			x[j] = v * math.Sqrt(weights[j])
		}
	}
}

func (s *sharpener) solve(first mat.Dense, x []float64) {
	mat.SolveVec(first.Lower(), x)
	chol.Solve(s.second, x)
	mat.SolveVec(first.Lower().T(), x)
}
