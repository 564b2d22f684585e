package mat_test

import (
	"fmt"

	"github.com/symcone/symcone/mat"
)

func ExampleWorkspace_Mul() {
	w := mat.NewWorkspace(0)
	defer w.Release()
	l := mat.FromRows([][]float64{
		{2, 99}, // Lower ignores the 99
		{1, 3},
	})
	c := mat.NewDense(2, 2)
	w.Mul(c, 1, l.Lower(), l.Lower().T(), 0)
	fmt.Println(c.Col(0), c.Col(1))
	// Output: [4 2] [2 10]
}

func ExampleNewSparse() {
	s, err := mat.NewSparse(2, 3, []mat.Entry{{Row: 1, Col: 2, Value: 5}, {Row: 0, Col: 0, Value: 2}})
	if err != nil {
		fmt.Println(err)
		return
	}
	y := make([]float64, 2)
	s.MulVec(y, 1, []float64{1, 1, 2}, 0)
	fmt.Println(y)
	// Output: [2 10]
}
