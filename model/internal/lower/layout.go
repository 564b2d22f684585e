package lower

import (
	"math"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/model/internal/conic"
)

// none is the column or the equation of something that has none.
const none = -1

// layout places a problem in the primal standard form.
//
// The columns are the free variables, one orthant, the second-order cones and
// the matrix cones. An inequality, a member of a row cone and an entry of an
// LMI each have a column for their slack, and an equation that defines it. But
// where a cone's member is just a multiple of a free variable plus a constant,
// the variable itself moves into that column, and no equation is needed.
type layout struct {
	p    *conic.Problem
	vars []placedVar
	rows []placedRow

	matrixStart, lmiStart []int   // first column of each block
	lmiEquation           [][]int // of each packed entry
	caps                  []upperBound
	rotated               []int // first column of each rotated cone

	cones      jordan.Product
	free, cols int // the columns before the orthant, and in all
	equations  int // less the caps, which come last

	point conic.Point // the storage of recovered points
	x, s  []float64
}

// placedVar says that a variable is shift + scale*X[col].
type placedVar struct {
	col          int
	shift, scale float64
	weight       float64 // how often its column counts in an inner product
	role         role
}

// role tells why a variable is in its column.
type role uint8

const (
	freeVar  role = iota
	fixedVar      // it has no column
	boundedVar
	coneVar
	movedVar // it stands in for a slack
)

// placedRow says that a row's equation is row - direction*X[slack] = bound.
type placedRow struct {
	equation, slack  int
	bound, direction float64
}

// upperBound is the equation X[col] + X[slack] = width.
type upperBound struct {
	col, slack int
	width      float64
	variable   int // the one in col, or none
}

func newLayout(p *conic.Problem) *layout {
	l := &layout{p: p, vars: make([]placedVar, p.Vars()), rows: make([]placedRow, p.Rows())}
	for _, c := range p.VarCones {
		for j := c.Start; j < c.Start+c.Size; j++ {
			l.vars[j].role = coneVar
		}
	}
	l.matrixStart, l.lmiStart = make([]int, len(p.Matrices)), make([]int, len(p.LMIs))
	varStart, rowStart := make([]int, len(p.VarCones)), make([]int, len(p.RowCones))
	// Columns count from the orthant's first, until the free variables are known.
	l.placeVars()
	l.placeRows()
	l.placeCones(varStart, p.VarCones, true)
	l.placeCones(rowStart, p.RowCones, true)
	l.placeBlocks(l.matrixStart, p.Matrices, true)
	l.placeBlocks(l.lmiStart, p.LMIs, true)
	if l.cols > 0 {
		l.cones = append(l.cones, jordan.Orthant(l.cols))
	}
	l.placeCones(varStart, p.VarCones, false)
	l.placeCones(rowStart, p.RowCones, false)
	l.placeBlocks(l.matrixStart, p.Matrices, false)
	l.placeBlocks(l.lmiStart, p.LMIs, false)

	for k, c := range p.VarCones {
		for n := range c.Size {
			l.vars[c.Start+n] = placedVar{col: varStart[k] + n, scale: 1, weight: 1, role: coneVar}
		}
	}
	l.moveIntoLMIs()
	l.moveIntoRowCones(rowStart)
	l.numberEquations()
	l.placeFree()
	return l
}

func (l *layout) newtonOrder() int { return l.equations + l.free }

// take returns the first of n new columns.
func (l *layout) take(n int) int {
	l.cols += n
	return l.cols - n
}

// placeInterval gives a column to the distance from one end of an interval.
func (l *layout) placeInterval(lower, upper float64, variable int) int {
	col := l.take(1)
	if width := upper - lower; width <= math.MaxFloat64 {
		l.caps = append(l.caps, upperBound{col, l.take(1), width, variable})
	}
	return col
}

func (l *layout) placeVars() {
	for j := range l.vars {
		lower, upper := l.p.Lower[j], l.p.Upper[j]
		switch boundsOf(lower, upper) {
		case fixed:
			l.vars[j] = placedVar{col: none, shift: lower, role: fixedVar}
		case oneSided, boxed:
			shift, scale := anchor(lower, upper)
			l.vars[j] = placedVar{l.placeInterval(lower, upper, j), shift, scale, 1, boundedVar}
		}
	}
}

func (l *layout) placeRows() {
	cones := l.p.RowCones
	for i := range l.rows {
		if len(cones) > 0 && i == cones[0].Start+cones[0].Size {
			cones = cones[1:]
		}
		lower, upper := l.p.RowLower[i], l.p.RowUpper[i]
		r := &l.rows[i]
		r.slack = none
		r.bound, r.direction = anchor(lower, upper)
		switch kind := boundsOf(lower, upper); {
		case kind == unbounded:
			r.equation = none
		case kind != fixed && (len(cones) == 0 || i < cones[0].Start):
			r.slack = l.placeInterval(lower, upper, none)
		}
	}
}

// placeCones places the cones that are orthants, or else the others.
func (l *layout) placeCones(start []int, cones []conic.Cone, orthants bool) {
	for k, c := range cones {
		if orthant := c.Size == 1 || c.Rotated && c.Size == 2; orthant != orthants {
			continue
		}
		start[k] = l.take(c.Size)
		if !orthants {
			l.cones = append(l.cones, jordan.SecondOrder(c.Size))
			if c.Rotated {
				l.rotated = append(l.rotated, start[k])
			}
		}
	}
}

// placeBlocks places the blocks that are orthants, or else the others.
func (l *layout) placeBlocks(start []int, blocks []conic.Block, orthants bool) {
	for k, b := range blocks {
		if orthant := b.Kind == conic.Diagonal || b.Order == 1; orthant != orthants {
			continue
		}
		start[k] = l.take(b.Dim())
		if !orthants && b.Kind == conic.Hermitian {
			l.cones = append(l.cones, jordan.Hermitian(b.Order))
		} else if !orthants {
			l.cones = append(l.cones, jordan.Symmetric(b.Order))
		}
	}
}

func (l *layout) numberEquations() {
	number := func(equation *int) {
		if *equation != none {
			*equation = l.equations
			l.equations++
		}
	}
	for i := range l.rows {
		number(&l.rows[i].equation)
	}
	for _, equations := range l.lmiEquation {
		for place := range equations {
			number(&equations[place])
		}
	}
}

// placeFree puts the variables that are still free before all other columns.
func (l *layout) placeFree() {
	for j := range l.vars {
		if v := &l.vars[j]; v.role == freeVar {
			*v = placedVar{col: l.free, scale: 1, weight: 1}
			l.free++
		}
	}
	if l.free == 0 {
		return
	}
	for j := range l.vars {
		if v := &l.vars[j]; v.role != freeVar && v.col != none {
			v.col += l.free
		}
	}
	for i := range l.rows {
		if l.rows[i].slack != none {
			l.rows[i].slack += l.free
		}
	}
	for k := range l.caps {
		l.caps[k].col += l.free
		l.caps[k].slack += l.free
	}
	for _, cols := range [][]int{l.matrixStart, l.lmiStart, l.rotated} {
		for k := range cols {
			cols[k] += l.free
		}
	}
	l.cols += l.free
}
