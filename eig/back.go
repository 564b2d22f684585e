package eig

import (
	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

// Up to this order, reflections are applied faster one by one than in blocks.
const maxUnblockedOrder = 64

// reflectEach sets Z = QZ, for the Q whose reflectors are in a. Both matrices are padded. If z is
// the identity, each reflection can skip the columns before it.
func reflectEach(z, a mat.Dense, tau []float64, identity bool) {
	n, bottom := a.Rows, roundUp(a.Rows, kernel.Lanes)
	for k := n - 3; k >= 0; k-- {
		top, first := roundDown(k+1, kernel.Lanes), 0
		v := a.Data[k*a.Stride:][:bottom]
		clear(v[top : k+1])
		clear(v[n:])
		if identity {
			first = k + 1
		}
		kernel.Reflect(z.Data[first*z.Stride+top:], z.Stride, n-first, v[top:], tau[k])
	}
}

type backScratch struct{ gram, triangle, scaled, product buffer }

// backTransform sets Z = QZ, for the Q whose reflectors are in a. A run of reflections is
// I - VTV' with T upper triangular (Schreiber and Van Loan 1989), and so takes matrix products.
func (s *Solver) backTransform(z, a mat.Dense, tau []float64) {
	n, b := a.Rows, &s.back
	if n <= maxUnblockedOrder {
		reflectEach(z, a, tau, false)
		return
	}
	// Wider runs make faster products, but T costs in proportion to the width.
	run := min(max(roundUp(n/10, 8), 24), 96)
	for first := (n - 3) / run * run; first >= 0; first -= run {
		// Row first of V is zero. It is included to keep the columns aligned.
		width, m := min(run, n-2-first), n-first
		v, rows := a.View(first, first, m, width), z.View(first, 0, m, n)
		for j := range width {
			clear(v.Col(j)[:j+1])
		}
		scaled, product := b.scaled.dense(m, width), b.product.dense(width, n)
		s.w.Mul(scaled, 1, v.Plain(), s.transposedT(v, tau[first:]).Lower().T(), 0)
		s.w.Mul(product, 1, v.T(), rows.Plain(), 0)
		s.w.Mul(rows, -1, scaled.Plain(), product.Plain(), 1)
	}
}

// transposedT returns T' in a lower triangle. Putting I - tau vv' before I - VTV' gives T the new
// first row (tau, -tau v'VT).
func (s *Solver) transposedT(v mat.Dense, tau []float64) mat.Dense {
	width := v.Cols
	gram, t := s.back.gram.dense(width, width), s.back.triangle.dense(width, width)
	s.w.RankK(gram, 1, v.T(), 0)
	for j := width - 1; j >= 0; j-- {
		later := t.View(j+1, j+1, width-j-1, width-j-1)
		t.Set(j, j, tau[j])
		mat.MulVec(t.Col(j)[j+1:], -tau[j], later.Lower(), gram.Col(j)[j+1:], 0)
	}
	return t
}
