package chol_test

import (
	"fmt"

	"github.com/symcone/symcone/chol"
	"github.com/symcone/symcone/mat"
)

func ExampleFactor() {
	a := mat.FromRows([][]float64{{4, 2}, {2, 10}})
	if err := chol.Factor(nil, a); err != nil {
		fmt.Println(err)
		return
	}
	x := []float64{8, 22}
	chol.Solve(a, x)
	fmt.Println(x)

	fmt.Println(chol.Factor(nil, mat.FromRows([][]float64{{1, 2}, {2, 1}})))
	// Output:
	// [1 2]
	// chol: pivot 1 is -3: the matrix is not definite
}

func ExampleDenseLDL() {
	a := mat.FromRows([][]float64{{4, 2}, {2, -3}})
	f := chol.NewDenseLDL(2, []bool{false, true})
	if _, err := f.Factor(nil, a, chol.Regularization{}); err != nil {
		fmt.Println(err)
		return
	}
	x := []float64{8, -4}
	f.Solve(nil, x)
	fmt.Println(x)
	// Output: [1 2]
}
