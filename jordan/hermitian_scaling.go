package jordan

import (
	"github.com/symcone/symcone/jordan/internal/cmat"
	"github.com/symcone/symcone/mat"
)

// hermitianScaling is symmetricScaling with conjugate transposes: W S = G^H S G,
// from X = L L^H, S = R R^H and R^H L = U D V^H.
type hermitianScaling struct {
	diagonalFrame
	n       Hermitian
	work    *mat.Workspace
	solver  *cmat.Solver
	g, h    cmat.Matrix // L V D^-1/2 and R U D^-1/2
	a, b, c cmat.Matrix // scratch
}

// NewScaling returns the scaling W S = G^H S G that makes lambda real and diagonal.
func (n Hermitian) NewScaling(w *mat.Workspace) Scaling {
	if w == nil {
		w = mat.NewWorkspace(1)
	}
	return &hermitianScaling{diagonalFrame: newDiagonalFrame(int(n)), n: n, work: w}
}

// factorPair sets a to L, b to R and c to R^H L.
func (m *hermitianScaling) factorPair(x, s []float64) bool {
	if n := int(m.n); m.solver == nil {
		m.solver = cmat.NewSolver(m.work, n)
		m.g, m.h, m.a, m.b, m.c = cmat.New(n), cmat.New(n), cmat.New(n), cmat.New(n), cmat.New(n)
	}
	m.n.unpack(m.a, x)
	m.n.unpack(m.b, s)
	if !cmat.Cholesky(m.a) || !cmat.Cholesky(m.b) {
		return false
	}
	cmat.Mul(m.work, m.c, m.b.Lower().H(), m.a.Lower())
	return true
}

func (m *hermitianScaling) Update(x, s []float64) bool {
	if !m.factorPair(x, s) || m.solver.SVD(m.lambda, m.h, m.g, m.c) != nil || !m.setRoots() {
		return false
	}
	cmat.Mul(m.work, m.c, m.a.Lower(), m.g.Plain())
	m.g.ScaleColumns(m.c, m.inverseRoots)
	cmat.Mul(m.work, m.c, m.b.Lower(), m.h.Plain())
	m.h.ScaleColumns(m.c, m.inverseRoots)
	return true
}

func (m *hermitianScaling) Trial(values, x, s []float64) bool {
	checkLen(values, int(m.n))
	if !m.factorPair(x, s) {
		return false
	}
	cmat.MulLower(m.work, m.a, m.c.Plain().H(), m.c.Plain())
	if m.solver.Values(values, m.a) == nil && takeRoots(values) {
		return true
	}
	return m.solver.SVD(values, m.a, m.b, m.c) == nil && allPositive(values)
}

func (m *hermitianScaling) Compose(dst, values []float64) {
	re, im := m.n.split(dst)
	m.diagonalFrame.Compose(re, values)
	clear(im)
}

// congruence sets dst to F^H X F.
func (m *hermitianScaling) congruence(dst []float64, f cmat.Operand, x []float64) {
	m.n.unpack(m.a, x)
	cmat.Mul(m.work, m.b, m.a.Plain(), f)
	cmat.MulLower(m.work, m.a, f.H(), m.b.Plain())
	m.n.pack(dst, m.a)
}

func (m *hermitianScaling) ScalePrimal(dst, x []float64)   { m.congruence(dst, m.h.Plain(), x) }
func (m *hermitianScaling) ScaleDual(dst, s []float64)     { m.congruence(dst, m.g.Plain(), s) }
func (m *hermitianScaling) UnscalePrimal(dst, u []float64) { m.congruence(dst, m.g.Plain().H(), u) }

func (m *hermitianScaling) Divide(dst, u, v []float64) {
	m.n.unpack(m.a, u)
	m.n.unpack(m.b, v)
	cmat.Mul(m.work, m.c, m.a.Plain(), m.b.Plain())
	m.n.packSum(dst, 1, m.c)
	re, im := m.n.split(dst)
	m.divideBySums(re, 0)
	m.divideBySums(im, 1)
}

func (m *hermitianScaling) MaxStep(d []float64) float64 {
	m.n.unpack(m.a, d)
	m.whiten(m.a.Re)
	m.whiten(m.a.Im)
	if smallest, err := m.solver.Smallest(m.a); err == nil {
		return stepToBoundary(smallest)
	}
	return 0
}
