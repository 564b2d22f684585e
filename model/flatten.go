package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

var (
	errProduct   = errors.New("two expressions with variables are multiplied")
	errForeign   = errors.New("a variable belongs to another model")
	errComplex   = errors.New("a complex matrix multiplies a vector")
	errNotConvex = errors.New("a norm or a sum of squares is used in a way that is not convex: it may only be minimised or bounded from above")
)

// curvature is what an expression may be: the sign that its norms may have.
type curvature float64

const (
	concave curvature = -1
	affine  curvature = 0
	convex  curvature = 1
)

// linear is an affine function, with each variable once and in rising order.
type linear struct {
	terms    []conic.Coefficient
	constant float64
}

// flatten expands e. Each norm and sum of squares in it becomes a variable that
// bounds it from above, which is exact where e is pushed the way that shape allows.
func (m *Model) flatten(e Expr, shape curvature) (linear, error) {
	f := linear{constant: e.constant}
	for _, leaf := range leaves(e) {
		n := leaf.node
		switch {
		case n.kind == invalidNode:
			return linear{}, n.err
		case n.owner != nil && n.owner != m:
			return linear{}, errForeign
		case leaf.scale == 0:
			continue
		case n.kind != variableNode && leaf.scale*float64(shape) <= 0:
			return linear{}, errNotConvex
		case n.owner == nil:
			if err := m.addEpigraph(n); err != nil {
				return linear{}, err
			}
		}
		f.terms = append(f.terms, conic.Coefficient{Var: n.index, Value: leaf.scale})
	}
	f.terms = mergeTerms(f.terms)
	for _, c := range f.terms {
		if c.Value-c.Value != 0 {
			return linear{}, fmt.Errorf("the coefficient of %s is %v", m.handle().Draft().VarLabel(c.Var), c.Value)
		}
	}
	if f.constant-f.constant != 0 {
		return linear{}, fmt.Errorf("its constant is %v", f.constant)
	}
	return f, nil
}

func mergeTerms(terms []conic.Coefficient) []conic.Coefficient {
	slices.SortFunc(terms, func(a, b conic.Coefficient) int { return cmp.Compare(a.Var, b.Var) })
	merged := terms[:0]
	for _, c := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == c.Var {
			merged[last].Value += c.Value
		} else {
			merged = append(merged, c)
		}
	}
	return slices.DeleteFunc(merged, func(c conic.Coefficient) bool { return c.Value == 0 })
}

// addEpigraph gives n a variable t with t >= |v|, or with 2 t (1/2) >= |v|^2.
func (m *Model) addEpigraph(n *node) error {
	parts, err := m.flattenAll(n.parts)
	if err != nil {
		return err
	}
	n.owner, n.index = m, m.handle().AddVariable("", math.Inf(-1), math.Inf(1))
	head := []linear{{terms: []conic.Coefficient{{Var: n.index, Value: 1}}}}
	if n.kind == squaresNode {
		head = append(head, linear{constant: 0.5})
	}
	m.addCone("", append(head, parts...), n.kind == squaresNode)
	return nil
}

// flattenAll flattens expressions that must be affine.
func (m *Model) flattenAll(v []Expr) ([]linear, error) {
	flat := make([]linear, len(v))
	for i, e := range v {
		var err error
		if flat[i], err = m.flatten(e, affine); err != nil {
			return nil, err
		}
	}
	return flat, nil
}

// leaves returns e, less its constant, as a sum of multiples of nodes that are
// not sums. It visits a sum once, however many paths lead to it.
func leaves(e Expr) []Expr {
	if e.node == nil {
		return nil
	}
	if e.node.kind != sumNode {
		return []Expr{e}
	}
	// A sum is opened when all the sums that use it have passed their weights on.
	type state struct {
		users  int
		weight float64
	}
	inner := map[*node]state{}
	for stack := []*node{e.node}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, part := range n.parts {
			if part.node.kind == sumNode {
				users := inner[part.node].users
				inner[part.node] = state{users: users + 1}
				if users == 0 {
					stack = append(stack, part.node)
				}
			}
		}
	}
	found := make([]Expr, 0, len(e.node.parts))
	for ready := []Expr{e}; len(ready) > 0; {
		sum := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		for _, part := range sum.node.parts {
			if part.scale *= sum.scale; part.node.kind != sumNode {
				found = append(found, part)
				continue
			}
			s := inner[part.node]
			s = state{s.users - 1, s.weight + part.scale}
			if inner[part.node] = s; s.users == 0 {
				ready = append(ready, Expr{scale: s.weight, node: part.node})
			}
		}
	}
	return found
}
