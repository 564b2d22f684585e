package fuzz_test

import (
	"context"
	"fmt"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// Judge any solver: put its answer into an ipm.Result.
func Example() {
	for seed := range uint64(4) {
		c := fuzz.FromSeed(seed).Case(6)
		result, err := ipm.Solve(context.Background(), c.Problem, ipm.Options{})
		if err != nil {
			panic(err)
		}
		fmt.Println(c.Shape.Kind, result.Status, c.Judge(result, 0))
	}
	// Output:
	// solvable optimal <nil>
	// centred optimal <nil>
	// infeasible primal_infeasible <nil>
	// solvable optimal <nil>
}

func ExampleVerify() {
	c := fuzz.FromSeed(1).Plant(fuzz.Shape{Kind: fuzz.Unbounded, Cones: jordan.Product{jordan.Orthant(3)}, Rows: 1})
	claim := &ipm.Result{Status: ipm.DualInfeasible, Point: c.Planted}
	fmt.Println(fuzz.Verify(c.Problem, claim, 0))
	clear(claim.X)
	fmt.Println(fuzz.Verify(c.Problem, claim, 0))
	// Output:
	// <nil>
	// the status is dual_infeasible, but <c,x> is 0, from terms of size 0
}
