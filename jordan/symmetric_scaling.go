package jordan

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/mat"
)

// squareSpread is the least ratio of smallest to largest eigenvalue of P'P at
// which their roots serve as the singular values of P: they then have about 11
// correct digits.
const squareSpread = 1e-5

// symmetricScaling is W S = G'SG. From the Cholesky factors X = LL' and S = RR'
// and the singular value decomposition R'L = U D V',
//
//	G = L V D^-1/2   and   H = G^-T = R U D^-1/2
//
// give G'SG = H'XH = D, so lambda is diagonal (Todd, Toh and Tütüncü, 1998).
type symmetricScaling struct {
	diagonalFrame
	isTiny  bool
	work    *mat.Workspace
	solver  *eig.Solver
	g, h    mat.Dense
	a, b, c mat.Dense // scratch
}

// NewScaling returns the scaling W S = G'SG that makes lambda diagonal. From its
// first use it holds five matrices and the scratch of an eigensolver. It has the
// further method
//
//	Factor() mat.Dense
//
// which returns G, in memory that Update overwrites. The Nesterov-Todd point is GG'.
func (n Symmetric) NewScaling(w *mat.Workspace) Scaling {
	if w == nil {
		w = mat.NewWorkspace(1)
	}
	return &symmetricScaling{diagonalFrame: newDiagonalFrame(int(n)), isTiny: n <= tinyOrder, work: w}
}

func (m *symmetricScaling) Factor() mat.Dense {
	m.allocate()
	return m.g
}

func (m *symmetricScaling) allocate() {
	if m.solver != nil {
		return
	}
	m.solver = eig.NewSolver(m.work)
	n := len(m.lambda)
	matrices := [...]*mat.Dense{&m.g, &m.h, &m.a, &m.b, &m.c}
	all := mat.NewDense(n, len(matrices)*n)
	for i, matrix := range matrices {
		*matrix = all.View(0, i*n, n, n)
	}
}

// factorPair sets a to L, b to R and c to R'L.
func (m *symmetricScaling) factorPair(x, s []float64) bool {
	m.allocate()
	svec.Unpack(m.a, x)
	svec.Unpack(m.b, s)
	if !chol.Definite(m.work, m.a) || !chol.Definite(m.work, m.b) {
		return false
	}
	m.work.Mul(m.c, 1, m.b.Lower().T(), m.a.Lower(), 0)
	return true
}

func (m *symmetricScaling) Update(x, s []float64) bool {
	if !m.factorPair(x, s) || m.solver.SVD(m.lambda, m.h, m.g, m.c) != nil || !m.setRoots() {
		return false
	}
	m.finishFactor(m.g, m.a)
	m.finishFactor(m.h, m.b)
	return true
}

// finishFactor replaces the singular vectors Q by L Q D^-1/2.
func (m *symmetricScaling) finishFactor(q, l mat.Dense) {
	m.work.Mul(m.c, 1, l.Lower(), q.Plain(), 0)
	for j, root := range m.inverseRoots {
		scale(q.Col(j), root, m.c.Col(j))
	}
}

func (m *symmetricScaling) Trial(values, x, s []float64) bool {
	checkLen(values, len(m.lambda))
	if !m.factorPair(x, s) {
		return false
	}
	m.work.RankK(m.a, 1, m.c.T(), 0)
	if m.solver.Values(values, m.a) == nil && takeRoots(values) {
		return true
	}
	return m.solver.SVD(values, m.a, m.b, m.c) == nil && allPositive(values)
}

// takeRoots replaces the rising eigenvalues of P'P by the singular values of P,
// and reports whether these are accurate.
func takeRoots(values []float64) bool {
	smallest, largest := values[0], values[len(values)-1]
	for i, v := range values {
		values[i] = math.Sqrt(v)
	}
	return smallest > safeMin && smallest > squareSpread*largest
}

func (m *symmetricScaling) ScalePrimal(dst, x []float64)   { m.congruence(dst, &m.h, false, x) }
func (m *symmetricScaling) ScaleDual(dst, s []float64)     { m.congruence(dst, &m.g, false, s) }
func (m *symmetricScaling) UnscalePrimal(dst, u []float64) { m.congruence(dst, &m.g, true, u) }

// congruence sets dst to F'XF, where F is g or its transpose.
func (m *symmetricScaling) congruence(dst []float64, g *mat.Dense, transposed bool, x []float64) {
	if m.isTiny {
		tinyCongruence(dst, g, transposed, x)
		return
	}
	f := g.Plain()
	if transposed {
		f = f.T()
	}
	svec.Unpack(m.a, x)
	m.work.Mul(m.b, 1, m.a.Symmetric(), f, 0)
	m.work.MulLower(m.a, 1, f.T(), m.b.Plain(), 0)
	svec.Pack(dst, m.a)
}

func (m *symmetricScaling) Divide(dst, u, v []float64) {
	if m.isTiny {
		tinyDivide(dst, m.lambda, u, v)
		return
	}
	svec.Unpack(m.a, u)
	svec.Unpack(m.b, v)
	m.work.Mul(m.c, 1, m.a.Symmetric(), m.b.Symmetric(), 0)
	svec.PackSum(dst, 1, m.c)
	m.divideBySums(dst, 0)
}

func (m *symmetricScaling) MaxStep(d []float64) float64 {
	svec.Unpack(m.a, d)
	m.whiten(m.a)
	smallest, err := m.solver.Smallest(m.a)
	if err != nil {
		return 0
	}
	return stepToBoundary(smallest)
}
