package newton

import (
	"math"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/internal/svec"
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

	x, z         mat.Dense // both triangles
	primal, dual side
	point        []float64 // x, packed
}

func newSymmetricCone(n int, g *group) *symmetricCone {
	c := &symmetricCone{nt: scaledCone{scratch: &g.scratch}, workspace: g.workspace}
	store := make([]float64, 6*n*n)
	for i, m := range [...]*mat.Dense{&c.x, &c.z, &c.primal.factor, &c.primal.work, &c.dual.factor, &c.dual.work} {
		*m = mat.Dense{Rows: n, Cols: n, Stride: n, Data: store[i*n*n : (i+1)*n*n]}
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

func (c *symmetricCone) scale(x, s []float64, nt bool) bool {
	c.useNT, c.point = nt, x
	if nt {
		if !c.scaling().Update(x, s) {
			return false
		}
		g := c.nt.nt.(interface{ Factor() mat.Dense }).Factor()
		c.workspace.RankK(c.x, 1, g.Plain(), 0)
		c.x.MirrorLower()
		c.z.CopyFrom(c.x)
		return true
	}
	svec.Unpack(c.primal.factor, x)
	svec.Unpack(c.dual.factor, s)
	if !chol.Definite(c.workspace, c.primal.factor) || !chol.Definite(c.workspace, c.dual.factor) {
		return false
	}
	chol.Invert(c.workspace, c.z, c.dual.factor)
	svec.Unpack(c.x, x)
	c.x.MirrorLower()
	c.z.MirrorLower()
	return true
}

// timesZ returns Z U, in the dual side's work matrix, for a U in dual space.
func (c *symmetricCone) timesZ(u []float64) mat.Dense {
	if c.pattern.sparse {
		c.workspace.MulSparse(c.dual.work, c.z, c.pattern.load(u))
	} else {
		svec.Unpack(c.primal.work, u)
		c.workspace.Mul(c.dual.work, 1, c.z.Plain(), c.primal.work.Symmetric(), 0)
	}
	return c.dual.work
}

func (c *symmetricCone) weigh(dst, u []float64) {
	if c.useNT {
		c.nt.weigh(dst, u)
		return
	}
	c.workspace.Mul(c.primal.work, 1, c.timesZ(u).Plain(), c.x.Plain(), 0)
	svec.PackSum(dst, 0.5, c.primal.work)
}

// weighWithinPattern finds each entry of Z U X that is in a sparse pattern as a
// dot product, which saves the dense multiply.
func (c *symmetricCone) weighWithinPattern(dst, u []float64) {
	if c.useNT || !c.pattern.sparse {
		c.weigh(dst, u)
		return
	}
	uz, m := c.primal.work, &c.pattern.matrix
	transpose(uz, c.timesZ(u))
	clear(dst)
	for j := range m.Cols {
		for k := m.Start[j]; k < m.Start[j+1]; k++ {
			entry := mat.Dot(uz.Col(m.Index[k]), c.x.Col(j))
			if m.Index[k] != j {
				entry *= 1 / math.Sqrt2
			}
			dst[c.pattern.source[k]] += entry
		}
	}
}

// transpose works in strips that are a cache line wide.
func transpose(dst, src mat.Dense) {
	const strip = 8
	n := src.Rows
	for first := 0; first < n; first += strip {
		width := min(strip, n-first)
		for i := range n {
			row := dst.Data[first+i*n:][:width]
			for k := range row {
				row[k] = src.Data[i+(first+k)*n]
			}
		}
	}
}

// target is mu Z - X - (Z dS dX + dX dS Z)/2.
func (c *symmetricCone) target(dst []float64, mu float64, dx, ds []float64) {
	if c.useNT {
		c.nt.target(dst, mu, dx, ds)
		return
	}
	zds := c.timesZ(ds)
	svec.Unpack(c.primal.work, dx)
	// The product borrows the place of X, for which the packed point stands in.
	c.x.CopyFrom(c.z)
	c.workspace.Mul(c.x, -1, zds.Plain(), c.primal.work.Symmetric(), mu)
	svec.PackSum(dst, 0.5, c.x)
	mat.Axpy(dst, -1, c.point)
	svec.Unpack(c.x, c.point)
	c.x.MirrorLower()
}

func (c *symmetricCone) maxSteps(dx, ds []float64) (primal, dual float64) {
	if c.useNT {
		return c.nt.maxSteps(dx, ds)
	}
	c.primal.direction, c.dual.direction = dx, ds
	c.dual.sparse = nil
	if c.pattern.sparse && c.x.Rows >= lanczosOrder {
		c.dual.sparse = c.pattern.load(ds)
	}
	if c.x.Rows >= parallelOrder {
		c.workspace.Run(2, c)
	} else {
		c.primal.findStep(c.workspace)
		c.dual.findStep(c.workspace)
	}
	return c.primal.step, c.dual.step
}

// Do finds the step of one side.
func (c *symmetricCone) Do(i int, w *mat.Workspace) {
	[...]*side{&c.primal, &c.dual}[i].findStep(w)
}
