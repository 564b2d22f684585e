package chol_test

import (
	"fmt"
	"log"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/mat"
)

// The point nearest to 0 with x0 + 2 x1 = 5 solves a quasi-definite system,
// whose last unknown is the constraint's multiplier.
func ExampleAnalyze() {
	lower, err := mat.NewSparse(3, 3, []mat.Entry{
		{Row: 0, Col: 0, Value: 1},
		{Row: 1, Col: 1, Value: 1},
		{Row: 2, Col: 0, Value: 1}, {Row: 2, Col: 1, Value: 2},
	})
	if err != nil {
		log.Fatal(err)
	}
	// The multiplier's diagonal entry is 0, so it must be eliminated last.
	f, err := chol.Analyze(lower, chol.SparseOptions{Negative: []bool{false, false, true}, Last: 1})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := f.Factor(nil, lower.Values, chol.Regularization{}); err != nil {
		log.Fatal(err)
	}
	x := []float64{0, 0, 5}
	f.Solve(nil, x)
	fmt.Printf("%d nonzeros, x = %.3f\n", f.Nonzeros(), x)
	// Output: 5 nonzeros, x = [1.000 2.000 -1.000]
}
