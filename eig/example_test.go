package eig_test

import (
	"fmt"
	"log"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/mat"
)

func ExampleSymmetric() {
	values, vectors, err := eig.Symmetric(mat.FromRows([][]float64{
		{2, 1, 0},
		{1, 2, 1},
		{0, 1, 2},
	}))
	if err != nil {
		log.Fatal(err)
	}
	top := vectors.Col(2)
	mat.Scale(top, 1/top[0])
	fmt.Printf("values %.4f\nlast vector along %.4f\n", values, top)
	// Output:
	// values [0.5858 2.0000 3.4142]
	// last vector along [1.0000 1.4142 1.0000]
}

func ExampleSolver_SVD() {
	a := mat.FromRows([][]float64{{1, 1}, {0, 1e-7}})
	values, v := make([]float64, 2), mat.NewDense(2, 2)
	if err := eig.NewSolver(nil).SVD(values, mat.Dense{}, v, a); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6e\n", values)
	// Output: [7.071068e-08 1.414214e+00]
}

// A chain is the matrix with ones beside its diagonal, and -2 in its first entry.
type chain struct{}

func (chain) Apply(dst, x []float64) {
	dst[0] = -2 * x[0]
	for i := 1; i < len(x); i++ {
		dst[i-1] += x[i]
		dst[i] = x[i-1]
	}
}

func ExampleSolver_Lanczos() {
	fmt.Printf("%.5f\n", eig.NewSolver(nil).Lanczos(1000, chain{}, 1e-7, 0, 60))
	// Output: -2.50000
}
