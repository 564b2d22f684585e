// Package verify measures points and certificates on a [conic.Problem]. It
// trusts nothing about where they came from.
package verify

import (
	"math"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// Checker measures points of one minimisation, reusing its storage.
type Checker struct {
	p          *conic.Problem
	rows, vars region

	activity, activitySize []float64 // the rows' values, and |A||x|
	admitted               []float64 // the nearest values that the rows may have
	price, priceSize       []float64 // A'y + sum <F_j, Z>, and |A|'|y|

	workspace *mat.Workspace
	eigen     *eig.Solver
	storage   []float64
	indices   []int
	graph     *graph // made for the first certificate
}

// New returns a checker for p that factors matrices with w.
func New(p *conic.Problem, w *mat.Workspace) *Checker {
	m, n := p.Rows(), p.Vars()
	all := make([]float64, 3*m+2*n)
	return &Checker{
		p: p, workspace: w,
		rows: newRegion(p.RowLower, p.RowUpper, p.RowCones), vars: newRegion(p.Lower, p.Upper, p.VarCones),
		activity: all[:m], activitySize: all[m : 2*m], admitted: all[2*m : 3*m],
		price: all[3*m : 3*m+n], priceSize: all[3*m+n:],
	}
}

// Bytes estimates the memory that checking p's points takes: both sides of each
// block, and room to factor the largest.
func Bytes(p *conic.Problem) float64 {
	largest := 0.0
	for _, blocks := range [][]conic.Block{p.Matrices, p.LMIs} {
		for k := range blocks {
			entries := conic.Entries(blocks[k : k+1])
			largest = max(largest, [...]float64{conic.Symmetric: 2, conic.Hermitian: 4, conic.Diagonal: 1}[blocks[k].Kind]*entries)
		}
	}
	return 8 * (largest + 2*(conic.Entries(p.Matrices)+conic.Entries(p.LMIs)))
}

// Objectives moves q's scalar variables and multipliers into their bounds and
// cones, so that only equations and matrices can be in error, and returns its
// primal and dual objectives.
func (c *Checker) Objectives(q *conic.Point) (primal, dual float64) {
	c.vars.admit(q.X)
	c.rows.admitMultipliers(q.Y)
	c.vars.admitMultipliers(q.Z)
	primal, _ = c.evaluateRows(q)
	constants, _ := c.evaluatePrices(q)
	rows, _, _ := c.rows.support(q.Y, nil)
	vars, _, _ := c.vars.support(q.Z, nil)
	return c.p.Constant + primal, c.p.Constant + (rows + vars - constants)
}

// Activity returns the values of the rows at q, until the next use of c.
func (c *Checker) Activity(q *conic.Point) []float64 {
	c.evaluateRows(q)
	return c.activity
}

// PricesEveryCost tells whether q's multipliers account for each cost, however
// small. [Checker.Errors] overlooks a cost below the tolerance, which is harmless
// only if its variable cannot go far.
func (c *Checker) PricesEveryCost(q *conic.Point) bool {
	c.evaluatePrices(q)
	for j, cost := range c.p.Cost {
		if cost != 0 && math.Abs(cost-c.price[j]-q.Z[j]) > cancellation*(math.Abs(cost)+c.priceSize[j]) {
			return false
		}
	}
	return true
}

// evaluateRows sets the activity, and returns q's cost and the size of its terms.
func (c *Checker) evaluateRows(q *conic.Point) (cost, size float64) {
	clear(c.activity)
	clear(c.activitySize)
	cost, size = contract(c.activity, c.p.Matrices, q.Matrices)
	for j, x := range q.X {
		cost, size = cost+c.p.Cost[j]*x, size+math.Abs(c.p.Cost[j]*x)
		rows, values := c.p.A.Col(j)
		for k, i := range rows {
			c.activity[i] += values[k] * x
			c.activitySize[i] += math.Abs(values[k] * x)
		}
	}
	return cost, size
}

// evaluatePrices sets the prices, and returns sum <F_0, Z> and the size of its terms.
func (c *Checker) evaluatePrices(q *conic.Point) (constants, size float64) {
	for j := range c.price {
		sum, sumSize := 0.0, 0.0
		rows, values := c.p.A.Col(j)
		for k, i := range rows {
			sum += values[k] * q.Y[i]
			sumSize += math.Abs(values[k] * q.Y[i])
		}
		c.price[j], c.priceSize[j] = sum, sumSize
	}
	return contract(c.price, c.p.LMIs, q.LMIDuals)
}

// Errors does what Objectives does, and returns the errors of q as [ipm.Errors]
// defines them.
func (c *Checker) Errors(q *conic.Point) ipm.Errors {
	primal, dual := c.Objectives(q)
	copy(c.admitted, c.activity)
	c.rows.admit(c.admitted)
	_, _, rowExcess := c.rows.support(q.Y, c.admitted)
	_, _, varExcess := c.vars.support(q.Z, q.X)
	complementarity := rowExcess + varExcess

	var e ipm.Errors
	size := 1 + math.Abs(primal)
	if c.p.HasBlocks() {
		size += math.Abs(dual)
		complementarity += c.normwiseErrors(&e, q)
	} else {
		c.entrywiseErrors(&e, q)
		e.Effect /= size
	}
	e.Gap, e.Complementarity = math.Abs(primal-dual)/size, math.Abs(complementarity)/size
	return e
}

// entrywiseErrors sets the residuals of an LP or SOCP, and their absolute effect.
func (c *Checker) entrywiseErrors(e *ipm.Errors, q *conic.Point) {
	// A cone's violation shows at its head, but is that of all its rows.
	for _, cone := range c.p.RowCones {
		sizes := c.activitySize[cone.Start : cone.Start+cone.Size]
		largest := mat.MaxAbs(sizes)
		for i := range sizes {
			sizes[i] = largest
		}
	}
	var primalEffect, dualEffect float64
	for i, admitted := range c.admitted {
		residual := admitted - c.activity[i]
		e.Primal = max(e.Primal, math.Abs(residual)/(1+math.Abs(admitted)+c.activitySize[i]))
		primalEffect += q.Y[i] * residual
	}
	for j, cost := range c.p.Cost {
		residual := cost - c.price[j] - q.Z[j]
		e.Dual = max(e.Dual, math.Abs(residual)/(1+math.Abs(cost)+c.priceSize[j]))
		dualEffect += q.X[j] * residual
	}
	e.Effect = math.Abs(primalEffect) + math.Abs(dualEffect)
}

// normwiseErrors sets the first four DIMACS measures, and returns the sum of the
// inner products of the primal and dual matrices.
func (c *Checker) normwiseErrors(e *ipm.Errors, q *conic.Point) (products float64) {
	p := c.p
	// The bound of an inequality excuses no residual but its own.
	constantSize := 1 + largestFixed(p.LMIs)
	for i, lower := range p.RowLower {
		if lower == p.RowUpper[i] {
			constantSize = max(constantSize, 1+math.Abs(lower))
		}
	}
	costSize := 1 + max(mat.MaxAbs(p.Cost), largestFixed(p.Matrices))

	primal := c.squaredResiduals(p.LMIs, 1, q.X, q.Slacks, constantSize)
	for i, admitted := range c.admitted {
		// That is a bound, unless the row is in a cone: there a huge point must excuse nothing.
		bound := admitted
		if admitted != p.RowUpper[i] {
			bound = p.RowLower[i]
		}
		if residual := admitted - c.activity[i]; residual != 0 {
			residual /= max(constantSize, 1+math.Abs(bound))
			primal += residual * residual
		}
	}
	dual := c.squaredResiduals(p.Matrices, -1, q.Y, q.MatrixDuals, costSize)
	for j, cost := range p.Cost {
		residual := (cost - c.price[j] - q.Z[j]) / costSize
		dual += residual * residual
	}
	e.Primal, e.Dual = math.Sqrt(primal), math.Sqrt(dual)
	e.PrimalCone = max(c.outsideAll(p.LMIs, q.Slacks), c.outsideAll(p.Matrices, q.Matrices)) / constantSize
	e.DualCone = max(c.outsideAll(p.LMIs, q.LMIDuals), c.outsideAll(p.Matrices, q.MatrixDuals)) / costSize
	for k := range p.LMIs {
		products += inner(&p.LMIs[k], q.Slacks[k], q.LMIDuals[k])
	}
	for k := range p.Matrices {
		products += inner(&p.Matrices[k], q.Matrices[k], q.MatrixDuals[k])
	}
	return products
}

// squaredResiduals sums |F_0 + sign sum_j v_j F_j - slack|^2 / unit^2 over the blocks.
func (c *Checker) squaredResiduals(blocks []conic.Block, sign float64, v []float64, slacks [][]float64, unit float64) float64 {
	sum := 0.0
	for k := range blocks {
		b := &blocks[k]
		residual := c.scratch(b.Dim())
		combine(residual, b, 1, sign, v)
		mat.Axpy(residual, -1, slacks[k])
		mat.Scale(residual, 1/unit)
		sum += inner(b, residual, residual)
	}
	return sum
}

func largestFixed(blocks []conic.Block) float64 {
	largest := 0.0
	for _, b := range blocks {
		for _, t := range b.Terms {
			if t.Index == conic.Fixed {
				largest = max(largest, math.Abs(t.Value))
			}
		}
	}
	return largest
}
