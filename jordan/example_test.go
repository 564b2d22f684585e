package jordan_test

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// A matrix is the sum of its eigenvalues times the idempotents of its frame.
func Example() {
	a := jordan.Symmetric(2)
	x := a.Pack(mat.FromRows([][]float64{{2, 1}, {1, 2}}))
	fmt.Printf("%v: trace %.0f, determinant %.0f\n", a, jordan.Trace(a, x), jordan.Det(a, x))

	values, frame := a.Decompose(x)
	for i, value := range values {
		c := a.Unpack(jordan.Idempotent(a, frame, i))
		fmt.Printf("%.0f times %.1f %.1f\n", value, c.Col(0), c.Col(1))
	}
	// Output:
	// Symmetric(2): trace 4, determinant 3
	// 1 times [0.5 -0.5] [-0.5 0.5]
	// 3 times [0.5 0.5] [0.5 0.5]
}

// The positive part is the projection onto the cone.
func ExamplePositivePart() {
	cone := jordan.Product{jordan.Orthant(2), jordan.SecondOrder(3)}
	fmt.Printf("%.1f\n", jordan.PositivePart(cone, []float64{-1, 2, 1, 3, 4}))
	// Output: [0.0 2.0 3.0 1.8 2.4]
}

func ExampleApply() {
	a := jordan.Symmetric(2)
	root := a.Unpack(jordan.Apply(a, math.Sqrt, a.Pack(mat.FromRows([][]float64{{5, 4}, {4, 5}}))))
	fmt.Printf("%.3f %.3f\n", root.Col(0), root.Col(1))
	// Output: [2.000 1.000] [1.000 2.000]
}

func ExampleMaxStep() {
	// The ray from (5, 3, 0) along the last axis leaves the cone at (5, 3, 4).
	alpha, ok := jordan.MaxStep(jordan.SecondOrder(3), []float64{5, 3, 0}, []float64{0, 0, 1})
	fmt.Printf("%.3f %v\n", alpha, ok)
	// Output: 4.000 true
}

// The Nesterov-Todd scaling takes a primal and a dual point to the same place.
func ExampleScaling() {
	x, s := []float64{3, 1, 2}, []float64{2, -1, 1}
	w := jordan.SecondOrder(3).NewScaling(nil)
	if !w.Update(x, s) {
		fmt.Println("not interior")
		return
	}
	w.ScalePrimal(x, x)
	w.ScaleDual(s, s)
	fmt.Printf("%.3f\n%.3f\n", x, s)
	// Output:
	// [2.217 -0.190 1.432]
	// [2.217 -0.190 1.432]
}
