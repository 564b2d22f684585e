package presolve_test

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/presolve"
)

// Presolve alone solves: minimise x + 3y subject to x + 2y = 4, 2x <= 6, x, y >= 0.
func ExampleReduce() {
	inf := math.Inf(1)
	r := presolve.Reduce(&conic.Problem{
		Cost: []float64{1, 3}, Lower: []float64{0, 0}, Upper: []float64{inf, inf},
		A:        &mat.Sparse{Rows: 2, Cols: 2, Start: []int{0, 2, 3}, Index: []int{0, 1, 0}, Values: []float64{1, 2, 2}},
		RowLower: []float64{4, -inf}, RowUpper: []float64{4, 6},
	})
	fmt.Println("left:", r.Problem.Rows(), "rows,", r.Problem.Vars(), "variables, constant", r.Problem.Constant)
	point := r.Postsolve(conic.Optimal, &conic.Point{})
	fmt.Println("values", point.X, "duals", point.Y)
	// Output:
	// left: 0 rows, 0 variables, constant 4.5
	// values [3 0.5] duals [1.5 -0.25]
}
