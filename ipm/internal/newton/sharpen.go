package newton

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/mat"
)

// Forming M = A W'W A' squares the condition number of the scaled constraints.
// A sharpener wins the digits back where they are lost. It factors M with
// pivoting until the pivots are mostly rounding errors:
//
//	M = L [ I   ] L'     L = [ L1   ]     L^-1 M Z = [ 0 ]     Z = L^-T [ 0 ]
//	      [   S ]            [ L2 I ]                [ S ]              [ I ]
//
// Then it finds M Z anew, as A W'(W A'Z), in which the cancellation comes before
// the squaring. That gives S more digits, and the factorisation goes on.
type sharpener struct {
	pivoted
	active bool
	y      []float64
}

// sharpRows returns for how many rows there is time to find S anew.
func (s *System) sharpRows() int {
	row := 2*gatherCost*float64(len(s.form.A.Values)) + 1
	for _, b := range s.form.Blocks {
		row += smallConeWork(b)
		if formsClique(b.Algebra) {
			row += 8 * flopCost * cube(b.Algebra.Rank())
		}
	}
	return int(min(float64(s.form.MainRows), max(sharpTime, sharpFactorisations*s.cost.Factor)/row))
}

// CanSharpen reports whether the Schur complement can be factored sharply. A
// sparse one must become dense for that.
func (s *System) CanSharpen() bool {
	rows := s.form.MainRows
	small := s.reduced.matrix.sparse == nil || flopCost*cube(rows)/3 <= sharpTime && 8*float64(rows)*float64(rows) <= s.spareBytes
	return small && rows > 0 && s.sharpRows()*sharpRowRatio >= rows
}

// factorSharply takes more rows for dependent, the larger boost is.
func (s *System) factorSharply(boost float64) bool {
	m, w := s.reduced.matrix, s.workspace
	sharp := &m.sharp
	if m.sparse != nil {
		m.makeDense()
	}
	if sharp.begin(m.dense); sharp.y == nil {
		sharp.y = make([]float64, s.form.Rows)
	}
	noise := sharpNoise
	for round := 0; round < sharpRounds && sharp.rank < s.form.MainRows; round++ {
		sharp.advance(w, sharpMargin*noise, noise, s.sharpRows())
		s.renewRest(sharp)
		// S now has the errors of W A'Z, times its length.
		noise = sharpNoise * math.Sqrt(sharpMargin*noise)
	}
	sharp.advance(w, 0, boost*sharpFloor, 0)
	sharp.active = !w.Interrupted() && !math.IsNaN(mat.Dot(sharp.pivots, sharp.pivots))
	return sharp.active
}

// renewRest finds S anew, with Z in the unused upper triangle. In the place of
// the 0 above S comes a small E, which is what L2' lacks.
func (s *System) renewRest(sharp *sharpener) {
	a, w, rank, left := sharp.a, s.workspace, sharp.rank, sharp.a.Rows-sharp.rank
	if rank == 0 || left == 0 {
		return
	}
	l1, l2 := a.View(0, 0, rank, rank), a.View(rank, 0, left, rank)
	top, rest := a.View(0, rank, rank, left), a.View(rank, rank, left, left)
	top.CopyTransposed(l2)
	w.SolveLeft(l1.Lower().T(), top)
	for k := rank; k < a.Cols && !w.Interrupted(); k++ {
		column, y := a.Col(k), sharp.y
		clear(y)
		for i, v := range column[:rank] {
			y[sharp.order[i]] = -v
		}
		y[sharp.order[k]] = 1
		s.applySchur(y)
		for i, row := range sharp.order {
			column[i] = y[row]
		}
	}
	w.SolveLeft(l1.Lower(), top)
	w.MulLower(rest, -1, l2.Plain(), top.Plain(), 1)
	w.RankK(rest, -1, top.T(), 1)
	for k := range left {
		for j, e := range top.Col(k) {
			l2.Data[k+j*l2.Stride] += e
		}
	}
}

// applySchur replaces y by M y, without the help of M. Its bound rows must be 0.
func (s *System) applySchur(y []float64) {
	f, c, u := s.form, s.reduced.columns, s.history[0].x
	clear(u)
	f.AddAdjoint(u, 1, y)
	multiplyEach(u[:f.Free], c.product)
	for k, block := range f.Blocks {
		if part := u[block.Start:block.End]; block.IsOrthant() {
			multiplyEach(part, c.product[c.first[k]:])
		} else {
			s.cones[k].scaling().ScaleDual(part, part)
			s.cones[k].scaling().UnscalePrimal(part, part)
		}
	}
	f.Apply(y, 1, u, 0)
}

func multiplyEach(x, factors []float64) {
	for j := range x {
		x[j] *= factors[j]
	}
}

func (s *sharpener) solve(x []float64) {
	for k, i := range s.order {
		s.y[k] = x[i]
	}
	chol.Solve(s.a, s.y[:len(x)])
	for k, i := range s.order {
		x[i] = s.y[k]
	}
}
