package ipm_test

import (
	"context"
	"fmt"
	"log"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// The smallest eigenvalue of C is the least <C,X> over PSD matrices of trace 1.
func ExampleSolve() {
	cone := jordan.Symmetric(2)
	c := make([]float64, cone.Dim())
	c[cone.Index(0, 0)], c[cone.Index(1, 0)], c[cone.Index(1, 1)] = 2, 1, 2
	trace, err := mat.NewSparse(1, cone.Dim(), []mat.Entry{
		{Row: 0, Col: cone.Index(0, 0), Value: 1},
		{Row: 0, Col: cone.Index(1, 1), Value: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	problem := &ipm.Problem{Cones: jordan.Product{cone}, A: trace, B: []float64{1}, C: c}

	result, err := ipm.Solve(context.Background(), problem, ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.5f, with X[1,0] = %.3f\n", result.Status, result.Objective, result.X[cone.Index(1, 0)])
	// Output: optimal: 1.00000, with X[1,0] = -0.500
}

// A kept solver finds the distance from the origin to the line 3u + 4v = b, for
// one b after another, and allocates nothing after the first.
func ExampleSolver() {
	line, err := mat.NewSparse(1, 3, []mat.Entry{{Row: 0, Col: 1, Value: 3}, {Row: 0, Col: 2, Value: 4}})
	if err != nil {
		log.Fatal(err)
	}
	// Minimise t subject to t >= |(u, v)|.
	problem := &ipm.Problem{Cones: jordan.Product{jordan.SecondOrder(3)}, A: line, B: []float64{0}, C: []float64{1, 0, 0}}
	solver, err := ipm.NewSolver(problem, ipm.Options{Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range []float64{5, 10, 35} {
		problem.B[0] = b
		result, err := solver.Solve(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("b = %g: %s, %.5f\n", b, result.Status, result.Objective)
	}
	// Output:
	// b = 5: optimal, 1.00000
	// b = 10: optimal, 2.00000
	// b = 35: optimal, 7.00000
}
