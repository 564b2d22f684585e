// Package model states and solves linear, second-order cone and semidefinite
// programs in their user's terms.
//
// A [Model] gives out variables. They are expressions ([Expr], [Vector],
// [Matrix]), which combine into further expressions; the model takes those as
// constraints and as its objective. [Model.Solve] presolves the problem, lowers
// it to the cheaper of two standard forms for package ipm, and verifies the
// answer on the data as they were given. Packages mps, cbf and sdpa read and
// write models.
//
// Building never fails on the spot. The first mistake, such as a NaN, sizes that
// do not match, another model's variable or a norm bounded from below, is kept
// and returned by Solve, with the name of the constraint that it is in.
//
// Every dual value is the rate at which the optimal objective changes as the
// constraint's right side, or the variable's bound, rises. That holds for
// minimising and maximising alike.
package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/symcone/symcone/model/internal/conic"
)

// Model is an optimisation problem. The zero value is empty and ready for use.
// A model may be changed and solved again. Several goroutines may solve it at
// once, but none may do so while it is being changed. It has no exported
// fields, and must not be copied after first use.
type Model conic.Handle

// New returns an empty model.
func New() *Model { return &Model{} }

func (m *Model) handle() *conic.Handle { return (*conic.Handle)(m) }

// fail records a misuse, if err is one, in the named part of the model.
func (m *Model) fail(part, name string, err error) {
	if err == nil {
		return
	}
	if name != "" {
		part += " " + strconv.Quote(name)
	}
	m.handle().Fail(fmt.Errorf("%s: %w", part, err))
}

// mostEntries keeps a size that is a mistake from overflowing, or from being allocated.
const mostEntries = 1 << 27

// Scalar adds a variable between two bounds, which may be infinite. Names serve
// messages, files and look-ups, and may be empty.
func (m *Model) Scalar(name string, lower, upper float64) Expr {
	return m.variable(m.handle().AddVariable(name, lower, upper))
}

func (m *Model) variable(index int) Expr {
	return Expr{scale: 1, node: &node{kind: variableNode, owner: m, index: index}}
}

// Vector adds n variables with the same bounds, named name[0], name[1] and so on.
func (m *Model) Vector(name string, n int, lower, upper float64) Vector {
	if n < 0 || n > mostEntries {
		m.fail("vector", name, fmt.Errorf("its length is %d", n))
		return nil
	}
	v := make(Vector, n)
	for i := range v {
		v[i] = m.Scalar(subscript(name, i), lower, upper)
	}
	return v
}

func subscript(name string, indices ...int) string {
	if name == "" {
		return ""
	}
	text := append(append(make([]byte, 0, 64), name...), '[')
	for _, i := range indices {
		text = append(strconv.AppendInt(text, int64(i), 10), ',')
	}
	text[len(text)-1] = ']'
	return string(text)
}

// Symmetric adds a symmetric matrix of order n, with a free variable name[i,j]
// for each i >= j. [Model.PSD] makes it positive semidefinite, and
// [Model.SetBounds] bounds its entries.
func (m *Model) Symmetric(name string, n int) Matrix { return m.matrixVariable(name, n, false) }

// Hermitian is like [Model.Symmetric] for a complex matrix. The imaginary part
// of entry i > j is the variable name.im[i,j].
func (m *Model) Hermitian(name string, n int) Matrix { return m.matrixVariable(name, n, true) }

func (m *Model) matrixVariable(name string, n int, hermitian bool) Matrix {
	if n < 1 || n > mostEntries/n {
		err := fmt.Errorf("its order is %d", n)
		m.fail("matrix", name, err)
		return Matrix{err: err}
	}
	imagName, inf := name, math.Inf(1)
	if name != "" {
		imagName += ".im"
	}
	entries := make([]entry, n*n)
	for j := range n {
		for i := j; i < n; i++ {
			e := entry{row: i, col: j, re: m.Scalar(subscript(name, i, j), -inf, inf)}
			if hermitian && i > j {
				e.im = m.Scalar(subscript(imagName, i, j), -inf, inf)
			}
			entries[i+j*n], entries[j+i*n] = e, e.adjoint()
		}
	}
	return Matrix{rows: n, cols: n, entries: entries}
}

// SetBounds replaces the bounds of some variables.
func (m *Model) SetBounds(lower, upper float64, variables ...Expr) {
	p := m.handle().Draft()
	for _, x := range variables {
		j, ok := x.variableOf(m)
		if !ok {
			m.fail("SetBounds", "", errors.New("an expression is not a plain variable of this model"))
			return
		}
		p.Lower[j], p.Upper[j] = lower, upper
	}
}

// Minimize sets the objective, in place of any other. It must be convex. A model
// without an objective asks for any feasible point.
func (m *Model) Minimize(objective Expr) { m.setObjective(objective, convex) }

// Maximize is like [Model.Minimize], for a concave objective.
func (m *Model) Maximize(objective Expr) { m.setObjective(objective, concave) }

func (m *Model) setObjective(objective Expr, shape curvature) {
	f, err := m.flatten(objective, shape)
	m.fail("objective", "", err)
	p := m.handle().Draft()
	p.Maximize, p.Constant = shape == concave, f.constant
	clear(p.Cost)
	for _, c := range f.terms {
		p.Cost[c.Var] = c.Value
	}
	for k := range p.Matrices {
		p.Matrices[k].Terms = slices.DeleteFunc(p.Matrices[k].Terms, func(t conic.Term) bool { return t.Index == conic.Fixed })
	}
}

// VariableNames returns the names of the scalar variables in the order of
// [Solution.Values], or nil if none has one.
func (m *Model) VariableNames() []string { return slices.Clone(m.handle().Draft().VarNames) }

// RowNames returns the names of the rows in the order of [Solution.Duals], or
// nil if none has one.
func (m *Model) RowNames() []string { return slices.Clone(m.handle().Draft().RowNames) }

// Variable searches for the first scalar variable with a name, as in a model
// that was read from a file.
func (m *Model) Variable(name string) (x Expr, found bool) {
	j := slices.Index(m.handle().Draft().VarNames, name)
	if j < 0 {
		return spoiled(fmt.Errorf("there is no variable %q", name)), false
	}
	return m.variable(j), true
}

// Row searches for the first row with a name.
func (m *Model) Row(name string) (r Row, found bool) {
	i := slices.Index(m.handle().Draft().RowNames, name)
	if i < 0 {
		return Row{}, false
	}
	return Row{m, i}, true
}
