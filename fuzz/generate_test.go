package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

func TestPlantedPointsAreTrue(t *testing.T) {
	for seed := range uint64(300) {
		c := fuzz.FromSeed(seed).Case(5)
		var err error
		if c.Shape.Kind == fuzz.Centred {
			// Only on the central path does the classical step stay put.
			stay := fuzz.Step{From: c.Planted, To: c.Planted, Mu: centralMu(c), Eta: 1, RightSide: func(t float64) float64 { return 1/t - t }}
			err = fuzz.VerifyStep(c.Problem, stay, 1e-9)
		} else {
			err = c.Judge(plantedResult(c), 1e-9)
		}
		if err != nil {
			t.Fatalf("seed %d: %v\n%v", seed, err, c)
		}
	}
}

func centralMu(c *fuzz.Case) (mu float64) {
	p := c.Problem
	weights := make([]float64, len(p.C))
	p.Cones.Weights(weights[p.Free:])
	for j, w := range weights {
		mu += w * w * c.Planted.X[j] * c.Planted.S[j]
	}
	return mu / float64(p.Cones.Rank())
}

func TestSourcesRepeat(t *testing.T) {
	for _, source := range []func(n byte) *fuzz.Source{
		func(n byte) *fuzz.Source { return fuzz.FromSeed(uint64(n)) },
		func(n byte) *fuzz.Source { return fuzz.FromBytes([]byte{n}) },
	} {
		first, again, other := source(1).Case(4).String(), source(1).Case(4).String(), source(2).Case(4).String()
		if first != again || first == other {
			t.Error("a case must depend on its source, and on nothing else")
		}
	}
}

func TestInteriorHasItsCondition(t *testing.T) {
	a := jordan.Product{jordan.Symmetric(4), jordan.SecondOrder(3)}
	values := jordan.Eigenvalues(a, fuzz.FromSeed(1).Interior(a, 1e8))
	if low, high := slices.Min(values), slices.Max(values); math.Abs(low-1e-8) > 1e-14 || math.Abs(high-1) > 1e-14 {
		t.Errorf("the eigenvalues reach from %v to %v", low, high)
	}
}

// A cone that the checker does not know is judged by its own eigenvalues.
func TestVerifyTakesAnyAlgebra(t *testing.T) {
	c := fuzz.FromSeed(1).Plant(fuzz.Shape{Kind: fuzz.Unbounded, Cones: jordan.Product{skewed{jordan.Symmetric(3), 0}}})
	objects(t, fuzz.Verify(c.Problem, plantedResult(c), 0), "")
	wrong := &ipm.Result{Status: ipm.DualInfeasible, Point: ipm.Point{X: times(-1, c.Planted.X)}}
	c.Problem.C = times(-1, c.Problem.C)
	objects(t, fuzz.Verify(c.Problem, wrong, 0), "x is outside")
}
