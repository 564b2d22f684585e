package main

import (
	"errors"
	"math"
	"strings"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func algebraChapter(l *lesson) error {
	const matrices = jordan.Symmetric(2)
	x := matrices.Pack(mat.FromRows([][]float64{{5, 4}, {4, 5}}))
	l.say(`Linear, second-order and semidefinite programs differ only in a product x o s, that of
		a Jordan algebra. It gives each x eigenvalues, and x is in the cone when none is negative.`)
	t := l.table("cone", "x", "eigenvalues", "its square root")
	for _, one := range []struct {
		name    string
		algebra jordan.Algebra
		x       []float64
	}{
		{"x >= 0", jordan.Orthant(2), []float64{1, 9}},
		{"x0 >= |(x1, x2)|", jordan.SecondOrder(3), []float64{5, 0, 4}},
		{"X semidefinite", matrices, x},
	} {
		a := one.algebra
		t.Add(one.name, show(a, one.x), tuple(jordan.Eigenvalues(a, one.x)...), show(a, jordan.Apply(a, math.Sqrt, one.x)))
	}
	if !l.detail {
		return nil
	}
	values, frame := matrices.Decompose(x)
	l.say(`For vectors the product is entry by entry, and for matrices X o S = (XS + SX)/2. On the second-order cone the
		eigenvalues are (x0 +- |(x1, x2)|)/sqrt(2). The rank r is the number of eigenvalues, and the identity e has them all 1. Every element is a sum over its
		eigenvalues: the X above is the sum of each value below times its projection. A function of X,
		such as the root, acts on the values alone.`)
	t = l.table("eigenvalue", "its projection")
	for i, value := range values {
		t.Add(number(value), show(matrices, jordan.Idempotent(matrices, frame, i)))
	}
	return showScaling(l, matrices, x, matrices.Pack(mat.FromRows([][]float64{{1, 0}, {0, 4}})))
}

func showScaling(l *lesson, a jordan.Algebra, x, s []float64) error {
	w, interior := jordan.NTPoint(a, x, s)
	if !interior {
		return errors.New("the matrices have no Nesterov-Todd point")
	}
	root := jordan.Apply(a, math.Sqrt, w)
	l.say(`A method holds a primal X and a dual S. The Nesterov-Todd scaling finds the one
		W with WSW = X, whose root G takes both to the same point. The published methods look only
		at the eigenvalues of that point, which is why each of them runs on every cone.`)
	t := l.table("matrix", "value")
	t.Add("S", show(a, s))
	t.Add("W", show(a, w))
	t.Add("WSW, which is X", show(a, jordan.Quadratic(a, w, s)))
	t.Add("GSG", show(a, jordan.Quadratic(a, root, s)))
	t.Add("G^-1 X G^-1", show(a, jordan.Quadratic(a, jordan.Inverse(a, root), x)))
	return nil
}

// show writes an element on one line.
func show(a jordan.Algebra, x []float64) string {
	matrices, ok := a.(jordan.Symmetric)
	if !ok {
		return tuple(x...)
	}
	m := matrices.Unpack(x)
	rows := make([]string, m.Rows)
	for i := range rows {
		rows[i] = strings.Join(numbers(m.Col(i)...), " ")
	}
	return "[" + strings.Join(rows, "; ") + "]"
}
