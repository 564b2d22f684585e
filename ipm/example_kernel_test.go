package ipm_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/symcone/symcone/ipm"
)

// Exponential is the kernel psi(t) = (t^2 - 1)/2 + exp(1/t - 1) - 1.
type Exponential struct{}

func (Exponential) Value(t float64) float64      { return (t*t-1)/2 + math.Expm1(1/t-1) }
func (Exponential) Derivative(t float64) float64 { return t - math.Exp(1/t-1)/(t*t) }
func (Exponential) SecondDerivative(t float64) float64 {
	return 1 + (1+2*t)*math.Exp(1/t-1)/(t*t*t*t)
}

func ExampleKernel() {
	method := ipm.LogKernel{Kernel: Exponential{}, Theta: 0.9}
	result, err := ipm.Solve(context.Background(), leastEigenvalue(), ipm.Options{Method: method})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.5f\n", result.Status, result.Objective)
	// Output: optimal 1.00000
}
