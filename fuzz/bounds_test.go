package fuzz_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// FuzzIterationBounds runs each proved method under its theorem's hypotheses. It
// must end within the theorem's bound, and check mode must find no breach.
func FuzzIterationBounds(f *testing.F) { target(f, 30, iterationBounds) }

func iterationBounds(s *fuzz.Source, c *claims) {
	theorem, eps := s.Int(0, 3), powerOfTen(s, -3, -1)
	h := s.Shape(3)
	h.Kind, h.Free, h.Bounds, h.Thin, h.Decades = []fuzz.Kind{fuzz.Solvable, fuzz.Centred}[theorem/2], 0, 0, false, 0
	problem := s.Plant(h)
	c.subject = problem
	o := ipm.Options{Raw: true, Check: true, Threads: 1}
	r, name, bound := float64(h.Cones.Rank()), "", 0.0
	switch theorem {
	case 0:
		xi, size := infeasibleStart(s, problem)
		name, o.Method, bound = "2013 Theorem 17", ipm.FullNT{Xi: xi, Eps: eps}, 160*r/3*math.Log(size/eps)
	case 1:
		xi, size := infeasibleStart(s, problem)
		name, o.Method, bound = "2017 Theorem 4.5", ipm.OneStep{Xi: xi, Eps: eps}, 10*math.Sqrt2*r*math.Log(size/eps)
	case 2:
		tau, beta := s.Uniform(0.5, 1)/19, s.Uniform(0.5, 1)/19
		o.Method, o.Start = ipm.Wide{Tau: tau, Beta: beta, Step: ipm.TheoryStep, Eps: eps}, &problem.Planted
		name, bound = "2020 Theorem 4.12", 6*math.Sqrt(2*r/(beta*tau))*math.Log(1/eps)
	default:
		k, theta, tau := chooseKernel(s), s.Uniform(0.1, 0.9), s.Uniform(1, r+1)
		o.Method, o.Start = ipm.LogKernel{Kernel: k.LogPowerKernel, Theta: theta, Tau: tau, Step: ipm.TheoryStep, Eps: eps}, &problem.Planted
		inner := 8 * math.Sqrt2 * k.Q * float64(k.S+8) * (1 + 4*k.sq()) / (k.sq() + 1) * math.Pow(barrierAfterUpdate(r, theta, tau), (k.sq()+1)/(2*k.sq()))
		name, bound = "2022 (4.3)", inner*math.Log(r/eps)/theta
	}
	result, err := ipm.Solve(context.Background(), problem.Problem, o)
	if !c.succeeds("Solve", err) {
		return
	}
	c.holds(fmt.Sprintf("%T%+v ends as optimal, not %s: %s", o.Method, o.Method, result.Status, result.Message), result.Status == ipm.Optimal)
	c.holds(fmt.Sprintf("check mode finds no breach, not %v", result.Breaches[:min(len(result.Breaches), 3)]), len(result.Breaches) == 0)
	c.atMost(name, float64(result.Iterations), math.Ceil(bound))
	c.atMost("the reported bound holds", float64(result.Iterations), result.Bound)
}

// infeasibleStart returns a xi with x + s <= xi e at the planted solution, and
// max(r xi^2, |r_p|, |r_d|) at x = s = xi e.
func infeasibleStart(s *fuzz.Source, problem *fuzz.Case) (xi, size float64) {
	p, planted := problem.Problem, problem.Planted
	weights := make([]float64, len(p.C))
	p.Cones.Weights(weights)
	sum, dual := plus(planted.X, 1, planted.S), slices.Clone(p.C)
	for j, w := range weights {
		sum[j], dual[j] = w*sum[j], w*dual[j]
	}
	xi = slices.Max(jordan.Eigenvalues(p.Cones, sum)) * float64(s.Int(1, 3))
	start, primal := times(xi, jordan.Identity(p.Cones)), slices.Clone(p.B)
	p.A.MulVec(primal, -1, start, 1)
	return xi, max(float64(p.Cones.Rank())*xi*xi, mat.Norm(primal), mat.Norm(plus(dual, -1, start)))
}
