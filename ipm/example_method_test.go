package ipm_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// ShortStep is the classical short-step method: one full Newton step towards
// the central path, then a small update of mu. It stays within 1/sqrt(2) of
// the path.
type ShortStep struct{}

func (ShortStep) Run(e *ipm.Engine) error {
	rank, err := e.StartFeasible()
	if err != nil {
		return err
	}
	theta := 1 / math.Sqrt(2*float64(rank))
	p := func(t float64) float64 { return 1/t - t }
	proximity := func(v []float64) float64 {
		sum := 0.0
		for _, t := range v {
			sum += p(t) * p(t)
		}
		return math.Sqrt(sum) / 2
	}
	e.Follow(ipm.Rules{Proximity: proximity, Threshold: 1 / math.Sqrt2, Rate: 1 / theta})
	var d ipm.Direction
	for !e.Done() {
		e.Newton(&d, 0, p)
		if !e.Take(ipm.Centring, theta, d.Times(1)) {
			e.Stall("the full step left the cone")
		}
	}
	return nil
}

// leastEigenvalue minimises <C,X> over X with trace 1, for C = [2 1; 1 2].
func leastEigenvalue() *ipm.Problem {
	trace, err := mat.NewSparse(1, 3, []mat.Entry{{Col: 0, Value: 1}, {Col: 2, Value: 1}})
	if err != nil {
		log.Fatal(err)
	}
	return &ipm.Problem{Cones: jordan.Product{jordan.Symmetric(2)}, A: trace, B: []float64{1}, C: []float64{2, 1, 2}}
}

// A method of one's own runs on every cone, and gets verdicts, limits, the
// callback and check mode from the engine.
func ExampleMethod() {
	result, err := ipm.Solve(context.Background(), leastEigenvalue(), ipm.Options{Method: ShortStep{}, Check: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.5f\n", result.Status, result.Objective)
	fmt.Println("within the bound:", float64(result.Iterations) <= result.Bound)
	fmt.Println("breaches:", len(result.Breaches))
	// Output:
	// optimal 1.00000
	// within the bound: true
	// breaches: 0
}
