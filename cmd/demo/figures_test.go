package main

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// must returns a value that no correct run can fail to make.
func must[T *ipm.Problem | *region | []*region | []ipm.Iteration](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestPaperProblemHasThePrintedSolution(t *testing.T) {
	result, err := solve(must(paperProblem()), ipm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	mat.Axpy(result.Y, -1, []float64{0.8585, 1.0937, 0.7831})
	if !(math.Abs(result.Objective+1.09567796) < 1e-6 && mat.MaxAbs(result.Y) < 1e-3) {
		t.Errorf("the objective is %v, and y is off by %v", result.Objective, result.Y)
	}
}

func TestTraceOfTheDirections(t *testing.T) {
	const accuracy = 1e-9 // to which the engine refines a direction
	p := must(paperProblem())
	for xi, largest := range map[float64]float64{paperXi: 0, provedXi: 0.05} {
		_, steps, err := fullNT(p, largeTheta, xi)
		if err != nil {
			t.Fatal(err)
		}
		centrings := 0
		for k, it := range steps[1:] {
			want := largeTheta * residualWork(p, steps[k].Point, it.Point) / steps[k].Mu
			if it.Kind == ipm.Centring {
				want, centrings = 0, centrings+1
			}
			if got := mat.Dot(it.DX, it.DS); !(math.Abs(got-want) < accuracy) || mat.Norm(it.DX)+mat.Norm(it.DS) == 0 {
				t.Errorf("xi %v, %s step %d: Tr(D_X D_S) = %v, want %v", xi, it.Kind, it.Number, got, want)
			}
		}
		if got := largestTrace(steps, ipm.Feasibility); !(math.Abs(got-largest) < accuracy) || centrings == 0 {
			t.Errorf("xi %v: the largest trace is %v, want %v; %d centring steps", xi, got, largest, centrings)
		}
	}
}

// slack returns c - A'y in the coordinates of package jordan.
func slack(p *ipm.Problem, y ...float64) []float64 {
	s := slices.Clone(p.C)
	p.A.MulTransVec(s, -1, y, 1)
	return element(p, s)
}

func TestPathAndOutlineAreTrue(t *testing.T) {
	for _, r := range must(bothRegions()) {
		p := r.problem
		for power := 2; power >= -5; power-- {
			it, mu := r.centre(power), math.Pow10(power)
			miss := jordan.Multiply(p.Cones, element(p, it.Point.X), slack(p, it.Point.Y...))
			mat.Axpy(miss, -mu, jordan.Identity(p.Cones))
			if !(mat.Norm(miss) < 1e-3*mu && it.PrimalResidual < 1e-9) {
				t.Errorf("%s at mu = %v: x o s - mu e = %v, residual %v", r.name, mu, miss, it.PrimalResidual)
			}
		}
		for _, y := range r.outline {
			if smallest := jordan.MinEigenvalue(p.Cones, slack(p, y.X, y.Y)); !(math.Abs(smallest) < 1e-9) {
				t.Errorf("%s: the outline at %v has the eigenvalue %v", r.name, y, smallest)
			}
		}
	}
}

func TestNeighbourhoodsAreTheMethodsOwn(t *testing.T) {
	r := must(threeSides())
	for _, n := range defaultNeighbourhoods() {
		m := methodNamed(n.name)
		for _, it := range must(r.follow(m)) {
			var v []float64
			for j, x := range it.Point.X {
				v = append(v, math.Sqrt(x*it.Point.S[j]/it.Mu))
			}
			if got := normOf(v, n.term); !(math.Abs(got-it.Proximity) < 1e-9) || math.Abs(n.threshold-it.Threshold) > 1e-15 {
				t.Fatalf("%s, step %d: drawn as %v of %v, but is %v of %v", n.name, it.Number, got, n.threshold, it.Proximity, it.Threshold)
			}
			if m.feasible && !n.holds(inTriangle(it)) {
				t.Errorf("%s, step %d is drawn outside its neighbourhood", n.name, it.Number)
			}
		}
	}
}

func TestNeighbourhoodsNest(t *testing.T) {
	for _, all := range [][]neighbourhood{defaultNeighbourhoods(), nestedNeighbourhoods()} {
		for k, inner := range all[1:] {
			for _, p := range inner.outline() {
				if !all[k].holds(p) || p == at(0, 0) {
					t.Fatalf("%s is not within %s at %v", inner.name, all[k].name, p)
				}
			}
		}
	}
}

func TestStepsKeepTheTheorems(t *testing.T) {
	for _, name := range []string{"full-nt", "one-step", "wide", "log-kernel"} {
		steps, bounds, err := stepsByRank(methodNamed(name).proved(ranksXi, ranksEps))
		if err != nil || len(bounds) != len(steps) {
			t.Fatalf("%s: %d bounds for %d ranks: %v", name, len(bounds), len(steps), err)
		}
		for k, p := range steps {
			if p.Y > bounds[k].Y {
				t.Errorf("%s at rank %v: %v steps, above the bound of %v", name, p.X, p.Y, bounds[k].Y)
			}
		}
	}
}
