package newton

import (
	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/mat"
)

// A side is the primal or the dual half of a symmetricCone. The longest step
// from L L' along D follows from the smallest eigenvalue of L^-1 D L^-T.
type side struct {
	factor, work mat.Dense
	solver       *eig.Solver
	vector       []float64

	point    []float64
	interior bool

	sparse          *pattern // the direction, if it is sparse; otherwise work holds it
	tolerance, step float64
}

func (s *side) factorPoint(w *mat.Workspace) {
	svec.Unpack(s.factor, s.point)
	s.interior = chol.Definite(w, s.factor)
}

// findStep is exact on a small block. On a large one it is a Lanczos estimate,
// which the Cholesky factorisation at the next point confirms.
func (s *side) findStep(w *mat.Workspace) {
	if n := s.factor.Rows; n >= lanczosOrder {
		s.step = stepTo(s.solver.Lanczos(n, s, s.tolerance, 1, lanczosSteps))
		return
	}
	s.work.MirrorLower()
	w.SolveLeft(s.factor.Lower(), s.work)
	w.SolveRight(s.work, s.factor.Lower().T())
	smallest, err := s.solver.Smallest(s.work)
	if s.step = stepTo(smallest); err != nil {
		s.step = 0
	}
}

// Apply sets dst = L^-1 D L^-T x.
func (s *side) Apply(dst, x []float64) {
	copy(s.vector, x)
	mat.SolveVec(s.factor.Lower().T(), s.vector)
	if s.sparse != nil {
		s.sparse.apply(dst, s.vector)
	} else {
		mat.MulVec(dst, 1, s.work.Symmetric(), s.vector, 0)
	}
	mat.SolveVec(s.factor.Lower(), dst)
}
