package newton

import (
	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/internal/svec"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// symmetricCone is a block of real symmetric matrices, with
//
//	H U = (X U Z + Z U X)/2
//
// Nesterov and Todd's scaling has X = Z = the NT point. The cheaper one of
// Helmberg, Kojima and Monteiro (HKM) has the primal point for X and the
// inverse of the dual slack for Z, and needs no eigenvectors.
type symmetricCone struct {
	nt        scaledCone // its scaling is made when first asked for
	useNT     bool
	workspace *mat.Workspace
	pattern   pattern
	convert   svec.Converter

	x, z         mat.Dense // both triangles
	spare        mat.Dense // for a dual matrix that is not sparse
	primal, dual side
	sideWork     func(*side, *mat.Workspace)
}

func newSymmetricCone(n int, g *group) *symmetricCone {
	c := &symmetricCone{nt: scaledCone{scratch: &g.scratch}, workspace: g.workspace, convert: svec.Converter{Workspace: g.workspace}}
	squares := [...]*mat.Dense{&c.x, &c.z, &c.primal.factor, &c.primal.work, &c.dual.factor, &c.dual.work}
	for i, store := range standard.Vectors(g.workspace, len(squares), n*n) {
		*squares[i] = denseIn(store, n, n)
	}
	if g.solvers[0] == nil {
		g.solvers = [2]*eig.Solver{eig.NewSolver(mat.NewWorkspace(1)), eig.NewSolver(mat.NewWorkspace(1))}
	}
	c.primal.solver, c.dual.solver = g.solvers[0], g.solvers[1]
	if n >= lanczosOrder {
		c.primal.vector, c.dual.vector = make([]float64, n), make([]float64, n)
	}
	return c
}

func (c *symmetricCone) scaling() jordan.Scaling {
	if c.nt.nt == nil {
		algebra := jordan.Symmetric(c.x.Rows)
		c.nt.nt = algebra.NewScaling(c.workspace)
		c.nt.scratch.reserve(algebra.Dim())
	}
	return c.nt.nt
}

// ntFactor returns G, where the NT point is G G'.
func (c *symmetricCone) ntFactor() mat.Dense {
	return c.nt.nt.(interface{ Factor() mat.Dense }).Factor()
}

func (c *symmetricCone) scale(x, s []float64, nt bool) bool {
	if c.useNT = nt; nt {
		if !c.scaling().Update(x, s) {
			return false
		}
		c.workspace.RankK(c.x, 1, c.ntFactor().Plain(), 0)
		c.convert.Mirror(c.x)
		c.z.CopyFrom(c.x)
		return true
	}
	c.primal.point, c.dual.point = x, s
	c.onBothSides((*side).factorPoint, c.x.Rows < sharedFactorOrder || c.workspace.Threads() <= 2)
	if !c.primal.interior || !c.dual.interior {
		return false
	}
	chol.Invert(c.workspace, c.z, c.dual.factor)
	c.convert.Mirror(c.z)
	c.convert.UnpackWhole(c.x, x)
	return true
}

func (c *symmetricCone) spareMatrix() mat.Dense {
	if c.spare.Data == nil {
		c.spare = mat.NewDense(c.x.Rows, c.x.Rows)
	}
	return c.spare
}

// timesDual returns left U, in the dual side's work matrix, for a U in dual space.
func (c *symmetricCone) timesDual(left mat.Dense, u []float64) mat.Dense {
	if c.pattern.sparse {
		c.pattern.load(u)
		c.pattern.multiply(c.dual.work, left, c.workspace)
	} else {
		c.convert.UnpackWhole(c.spareMatrix(), u)
		c.workspace.Mul(c.dual.work, 1, left.Plain(), c.spare.Plain(), 0)
	}
	return c.dual.work
}

// zTimesDual returns Z U.
func (c *symmetricCone) zTimesDual(u []float64) mat.Dense {
	if p := &c.pattern; p.hasOuter() {
		c.applyZ(p.image[:copy(p.image, p.outer)])
	}
	return c.timesDual(c.z, u)
}

// applyZ replaces a by Z a under the HKM scaling. Where S is huge along a, the
// factor gives the tiny a'Za its digits, and the explicit inverse does not.
func (c *symmetricCone) applyZ(a []float64) { chol.Solve(c.dual.factor, a) }

// packProduct sets dst to the symmetric part of alpha a b.
func (c *symmetricCone) packProduct(dst []float64, alpha float64, a, b mat.Dense) {
	c.workspace.Mul(c.primal.work, 1, a.Plain(), b.Plain(), 0)
	c.convert.PackSum(dst, alpha/2, c.primal.work)
}

func (c *symmetricCone) weigh(dst, u []float64) {
	if c.useNT {
		c.nt.weigh(dst, u)
		return
	}
	c.packProduct(dst, 1, c.zTimesDual(u), c.x)
}

// weighWithinPattern finds each entry of Z U X that is in a sparse pattern as a
// dot product, which saves the dense multiply.
func (c *symmetricCone) weighWithinPattern(dst, u []float64) {
	if c.useNT || !c.pattern.sparse || c.pattern.hasOuter() {
		c.weigh(dst, u)
		return
	}
	c.convert.Transpose(c.primal.work, c.zTimesDual(u))
	clear(dst)
	c.pattern.sample(dst, c.primal.work, c.x, c.workspace)
}

// target is the symmetric part of (mu I - dX dS) Z, less X.
func (c *symmetricCone) target(dst []float64, mu float64, dx, ds []float64) {
	if c.useNT {
		c.nt.target(dst, mu, dx, ds)
		return
	}
	c.convert.UnpackWhole(c.primal.work, dx)
	if p := &c.pattern; p.hasOuter() {
		mat.MulVec(p.image, 1, c.primal.work.Plain(), p.outer, 0)
	}
	second := c.timesDual(c.primal.work, ds)
	for i := range second.Rows {
		second.Data[i+i*second.Stride] -= mu
	}
	c.packProduct(dst, -1, second, c.z)
	c.convert.Subtract(dst, c.x, c.primal.point)
}

func (c *symmetricCone) maxSteps(dx, ds []float64, tolerance float64) (primal, dual float64) {
	if c.useNT {
		return c.nt.maxSteps(dx, ds, tolerance)
	}
	c.primal.tolerance, c.dual.tolerance = tolerance, tolerance
	c.dual.sparse = nil
	if c.pattern.sparse {
		c.pattern.load(ds)
		c.dual.sparse = &c.pattern
	} else {
		c.convert.Unpack(c.dual.work, ds)
	}
	c.convert.Unpack(c.primal.work, dx)
	c.onBothSides((*side).findStep, true)
	return c.primal.step, c.dual.step
}

// onBothSides does the work for each side: side by side if that is asked for and pays.
func (c *symmetricCone) onBothSides(work func(*side, *mat.Workspace), together bool) {
	if c.sideWork = work; together && c.x.Rows >= parallelOrder {
		c.workspace.Run(2, c)
		return
	}
	c.Do(0, c.workspace)
	c.Do(1, c.workspace)
}

// Do does one side's work.
func (c *symmetricCone) Do(i int, w *mat.Workspace) {
	c.sideWork([...]*side{&c.primal, &c.dual}[i], w)
}
