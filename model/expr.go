package model

import (
	"fmt"
	"math"
	"slices"
)

// Expr is a scalar expression: a variable, a constant, a norm, a sum of squares,
// or a weighted sum of those. The zero value is 0. Expressions never change, and
// an operation's cost does not grow with the size of its operands' expressions,
// so a long sum may be built a term at a time.
type Expr struct {
	constant, scale float64 // the value is constant + scale*node
	node            *node   // nil for a constant
}

// node is a vertex of the graph that expressions share.
type node struct {
	kind  nodeKind
	parts []Expr // the operands
	// A variable is owner's variable number index. A norm or a sum of squares
	// gets one, which bounds it from above, when it is first used.
	owner *Model
	index int
	err   error
}

type nodeKind uint8

const (
	variableNode nodeKind = iota
	sumNode
	normNode
	squaresNode
	invalidNode
)

// spoiled returns the result of a misuse, which spoils whatever it enters.
func spoiled(err error) Expr { return Expr{scale: 1, node: &node{kind: invalidNode, err: err}} }

// Const returns a constant.
func Const(value float64) Expr { return Expr{constant: value} }

// Add returns e + f.
func (e Expr) Add(f Expr) Expr { return Sum(e, f) }

// Sub returns e - f.
func (e Expr) Sub(f Expr) Expr { return Sum(e, f.Scale(-1)) }

// Scale returns factor * e.
func (e Expr) Scale(factor float64) Expr {
	if e.node == nil {
		return Const(factor * e.constant)
	}
	return Expr{factor * e.constant, factor * e.scale, e.node}
}

// times returns e * f, of which one must be constant.
func (e Expr) times(f Expr) Expr {
	switch {
	case e == Expr{} || f == Expr{}:
		return Expr{}
	case e.node == nil:
		return f.Scale(e.constant)
	case f.node == nil:
		return e.Scale(f.constant)
	}
	return spoiled(errProduct)
}

// variableOf returns the index of e, if it is just a variable of m.
func (e Expr) variableOf(m *Model) (int, bool) {
	if e.node == nil || e.node.kind != variableNode || e.node.owner != m || e.scale != 1 || e.constant != 0 {
		return 0, false
	}
	return e.node.index, true
}

// Sum returns the sum of the terms.
func Sum(terms ...Expr) Expr { return sumInPlace(slices.Clone(terms)) }

// sumInPlace is Sum, and keeps the slice. A sum node's operands have no constants.
func sumInPlace(terms []Expr) Expr {
	parts, constant := terms[:0], 0.0
	for _, t := range terms {
		constant += t.constant
		if t.node != nil {
			parts = append(parts, Expr{scale: t.scale, node: t.node})
		}
	}
	switch len(parts) {
	case 0:
		return Const(constant)
	case 1:
		return Expr{constant, parts[0].scale, parts[0].node}
	}
	return Expr{constant, 1, &node{kind: sumNode, parts: parts}}
}

// Dot returns the sum of weights[i] * v[i].
func Dot(weights []float64, v Vector) Expr {
	if len(weights) != len(v) {
		return spoiled(fmt.Errorf("a dot product has %d weights for %d expressions", len(weights), len(v)))
	}
	var terms []Expr
	for i, w := range weights {
		if w != 0 {
			terms = append(terms, v[i].Scale(w))
		}
	}
	return sumInPlace(terms)
}

// Norm returns the Euclidean norm of some linear expressions, and so the absolute
// value of one. It is convex: it may be minimised, or bounded from above.
func Norm(v ...Expr) Expr { return convexNode(normNode, v) }

// SumSquares returns the square of [Norm], which is convex too.
func SumSquares(v ...Expr) Expr { return convexNode(squaresNode, v) }

func convexNode(kind nodeKind, v []Expr) Expr {
	n := &node{kind: kind, parts: slices.Clone(v)}
	if !slices.ContainsFunc(v, func(e Expr) bool { return e.node != nil }) {
		return Const(n.combine(func(e Expr) float64 { return e.constant }))
	}
	return Expr{scale: 1, node: n}
}

// combine returns the value of a node with operands, given theirs.
func (n *node) combine(value func(Expr) float64) float64 {
	total := 0.0
	for _, part := range n.parts {
		switch v := value(part); n.kind {
		case normNode:
			total = math.Hypot(total, v)
		case squaresNode:
			total += v * v
		default:
			total += v
		}
	}
	return total
}

// Vector is a list of expressions.
type Vector []Expr

// ConstVector returns a vector of constants.
func ConstVector(values []float64) Vector {
	v := make(Vector, len(values))
	for i, value := range values {
		v[i] = Const(value)
	}
	return v
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector {
	if len(v) != len(w) {
		return spoiledVector(max(len(v), len(w)), fmt.Errorf("vectors of lengths %d and %d are added or subtracted", len(v), len(w)))
	}
	sum := make(Vector, len(v))
	for i := range v {
		sum[i] = v[i].Add(w[i])
	}
	return sum
}

// Sub returns v - w.
func (v Vector) Sub(w Vector) Vector { return v.Add(w.Scale(-1)) }

// Scale returns factor * v.
func (v Vector) Scale(factor float64) Vector {
	scaled := make(Vector, len(v))
	for i := range v {
		scaled[i] = v[i].Scale(factor)
	}
	return scaled
}

// spoiledVector is never empty, so that its error cannot get lost.
func spoiledVector(n int, err error) Vector {
	v, bad := make(Vector, max(n, 1)), spoiled(err)
	for i := range v {
		v[i] = bad
	}
	return v
}
