package model

import (
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// Solution is the outcome of a solve. The words primal and dual, the signs and
// the errors are all the model's own.
//
// With the status [ipm.PrimalInfeasible] there are only dual values. They weight
// the constraints and bounds so that the variables cancel and 0 >= 1 remains: a
// lower bound has a positive weight, an upper bound a negative one, and the
// weights of cones and LMIs lie in those cones. With [ipm.DualInfeasible] there
// are only primal values: a direction that keeps every constraint and improves
// the objective by 1. Every other status has both, at the best point found.
// A lower bound above its own upper bound needs no weights: they are all 0, and
// the Message names the bound.
//
// A value that the solution lacks, or that belongs to another model, is NaN, nil
// or a matrix of order 0.
type Solution struct {
	Status ipm.Status
	// Objective and DualObjective are NaN with a certificate.
	Objective, DualObjective float64
	// Errors are measured on the model's own data; they are zero with a certificate.
	Errors ipm.Errors
	// CertificateError is how far a certificate is from an exact one.
	CertificateError float64
	ipm.Report

	owner          *Model
	point          conic.Point // in the user's signs
	matrices, lmis []conic.Block
}

// Value returns the value of an expression. In a direction, constants count as 0.
func (s *Solution) Value(e Expr) float64 {
	if s.point.X == nil {
		return math.NaN()
	}
	total := e.constant
	if s.Status == ipm.DualInfeasible {
		total = 0
	}
	for _, leaf := range leaves(e) {
		switch n := leaf.node; n.kind {
		case invalidNode:
			return math.NaN()
		case variableNode:
			total += leaf.scale * s.pick(n.owner, s.point.X, n.index)
		default:
			total += leaf.scale * n.combine(s.Value)
		}
	}
	return total
}

func (s *Solution) pick(owner *Model, values []float64, index int) float64 {
	if owner != s.owner || index >= len(values) {
		return math.NaN()
	}
	return values[index]
}

// VectorValue returns the value of each expression.
func (s *Solution) VectorValue(v Vector) []float64 {
	values := make([]float64, len(v))
	for i, e := range v {
		values[i] = s.Value(e)
	}
	return values
}

// MatrixValue returns the real and imaginary parts of a matrix's value.
func (s *Solution) MatrixValue(a Matrix) (re, im mat.Dense) {
	if s.point.X == nil {
		return re, im
	}
	re, im = mat.NewDense(a.rows, a.cols), mat.NewDense(a.rows, a.cols)
	for _, e := range a.entries {
		re.Set(e.row, e.col, s.Value(e.re))
		im.Set(e.row, e.col, s.Value(e.im))
	}
	return re, im
}

// ReducedCost returns the dual value of a variable's bounds.
func (s *Solution) ReducedCost(variable Expr) float64 {
	j, ok := variable.variableOf(s.owner)
	if !ok {
		return math.NaN()
	}
	return s.pick(s.owner, s.point.Z, j)
}

// Dual returns the dual value, or shadow price, of a scalar constraint.
func (s *Solution) Dual(r Row) float64 { return s.pick(r.owner, s.point.Y, r.index) }

// ConeDual returns the dual value of each expression in a cone constraint. The
// vector lies in the cone when minimising, and in its negative when maximising.
func (s *Solution) ConeDual(c Cone) []float64 {
	if c.owner != s.owner || c.start+c.size > len(s.point.Y) {
		return nil
	}
	return slices.Clone(s.point.Y[c.start : c.start+c.size])
}

// MatrixDual returns the dual value of a matrix inequality. It is positive
// semidefinite when minimising, and negative semidefinite when maximising.
func (s *Solution) MatrixDual(l LMI) PackedMatrix {
	if l.owner != s.owner {
		return PackedMatrix{}
	}
	return packedMatrix(s.lmis, s.point.LMIDuals, l.index)
}

// Values returns the scalar variables in the order of the model or its file. A
// norm or a sum of squares has added one, and some rows, where it was first used.
func (s *Solution) Values() []float64 { return slices.Clone(s.point.X) }

// ReducedCosts returns the reduced costs in the order of [Solution.Values].
func (s *Solution) ReducedCosts() []float64 { return slices.Clone(s.point.Z) }

// Duals returns the dual values of the rows, those of cones included, in the
// order of the model or its file.
func (s *Solution) Duals() []float64 { return slices.Clone(s.point.Y) }

// Block is a semidefinite matrix of a solution, with its dual.
type Block struct {
	Name        string
	Value, Dual PackedMatrix
}

// MatrixVariables returns the semidefinite variables that a file has declared.
func (s *Solution) MatrixVariables() []Block {
	return blocks(s.matrices, s.point.Matrices, s.point.MatrixDuals)
}

// LMIs returns the matrix inequalities, in order. Each Value is a semidefinite
// matrix that equals the inequality's expression to within the primal error.
func (s *Solution) LMIs() []Block { return blocks(s.lmis, s.point.Slacks, s.point.LMIDuals) }

func blocks(shapes []conic.Block, values, duals [][]float64) []Block {
	var all []Block
	for k, b := range shapes {
		all = append(all, Block{b.Name, packedMatrix(shapes, values, k), packedMatrix(shapes, duals, k)})
	}
	return all
}

// PackedMatrix is a symmetric or Hermitian matrix of numbers, stored by one
// triangle. An entry outside it is NaN.
type PackedMatrix struct {
	kind   conic.Kind
	order  int
	packed []float64
}

func packedMatrix(shapes []conic.Block, packed [][]float64, k int) PackedMatrix {
	if k >= len(packed) {
		return PackedMatrix{}
	}
	return PackedMatrix{shapes[k].Kind, shapes[k].Order, packed[k]}
}

// Order returns the number of rows.
func (v PackedMatrix) Order() int { return v.order }

// Diagonal tells whether only the diagonal exists, as a file may declare.
func (v PackedMatrix) Diagonal() bool { return v.kind == conic.Diagonal }

// Hermitian tells whether there is an imaginary part.
func (v PackedMatrix) Hermitian() bool { return v.kind == conic.Hermitian }

// At returns the real part of entry (i, j).
func (v PackedMatrix) At(i, j int) float64 { return v.part(i, j, false) }

// ImagAt returns the imaginary part of entry (i, j).
func (v PackedMatrix) ImagAt(i, j int) float64 { return v.part(i, j, true) }

func (v PackedMatrix) part(i, j int, imag bool) float64 {
	t := conic.EntryAt(max(i, j), min(i, j), imag)
	switch {
	case min(i, j) < 0 || max(i, j) >= v.order:
		return math.NaN()
	case v.Diagonal() && i != j, imag && (i == j || !v.Hermitian()):
		return 0
	}
	shape := conic.Block{Kind: v.kind, Order: v.order}
	if imag && i < j {
		return -v.packed[shape.Place(t)]
	}
	return v.packed[shape.Place(t)]
}

// Dense returns the real part as a full matrix.
func (v PackedMatrix) Dense() mat.Dense {
	d := mat.NewDense(v.order, v.order)
	for j := range v.order {
		for i := j; i < v.order; i++ {
			d.Set(i, j, v.At(i, j))
		}
	}
	d.MirrorLower()
	return d
}
