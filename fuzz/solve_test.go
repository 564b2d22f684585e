package fuzz_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/fuzz/internal/route"
	"github.com/symcone/symcone/ipm"
)

// FuzzVerdicts solves problems of every shape by every route. No verdict may be false.
func FuzzVerdicts(f *testing.F) { target(f, 100, verdicts) }

func verdicts(s *fuzz.Source, c *claims) {
	way, raw := route.All()[s.Int(0, 2)], s.Int(0, 3) == 3
	problem := s.Case(s.Int(1, 8))
	c.subject = problem
	result, err := way.Solve(problem, ipm.Options{Raw: raw, Threads: 1})
	if name := fmt.Sprintf("route %s, raw %v", way, raw); c.succeeds(name, err) {
		c.succeeds(name, way.Judge(problem, result))
	}
}

func practicalMethods() []ipm.Method {
	return []ipm.Method{
		ipm.Mehrotra{}, ipm.Wide{}, ipm.AiZhang{}, ipm.LogKernel{},
		ipm.FullNT{Adaptive: true}, ipm.KernelNT{Adaptive: true}, ipm.OneStep{Adaptive: true},
	}
}

// FuzzMethodsAgree has every method find the planted optimum, and none reach a
// false verdict where there is no optimum.
func FuzzMethodsAgree(f *testing.F) { target(f, 12, methodsAgree) }

func methodsAgree(s *fuzz.Source, c *claims) {
	problem := tame(s, 4, fuzz.Solvable, fuzz.Solvable, fuzz.Solvable, fuzz.Infeasible, fuzz.Unbounded)
	c.subject = problem
	var o ipm.Options
	if problem.Shape.Kind != fuzz.Solvable {
		o.MaxIterations = 100 // the infeasible methods would go on to their largest xi
	}
	for _, o.Method = range practicalMethods() {
		solveAndJudge(c, fmt.Sprintf("%T", o.Method), route.Direct, problem, o)
	}
}

// solveAndJudge claims that the verdict is not false, and that a planted optimum is found.
func solveAndJudge(c *claims, name string, way route.Route, problem *fuzz.Case, o ipm.Options) {
	o.Threads = 1
	result, err := way.Solve(problem, o)
	if c.succeeds(name, err) && c.succeeds(name, way.Judge(problem, result)) && problem.Shape.Kind == fuzz.Solvable {
		found := result.Status == ipm.Optimal || result.Status == ipm.Inaccurate
		c.holds(fmt.Sprintf("%s finds the optimum, but is %s: %s", name, result.Status, result.Message), found)
	}
}

// FuzzWildData puts extreme numbers into a problem. A solve must refuse those
// that are not finite, and for the rest return nothing false.
func FuzzWildData(f *testing.F) { target(f, 100, wildData) }

func wildData(s *fuzz.Source, c *claims) {
	way, method := route.All()[s.Int(0, 2)], practicalMethods()[max(s.Int(-6, 6), 0)]
	problem, finite := s.Case(s.Int(1, 4)), true
	c.subject = problem
	p := problem.Problem
	for range s.Int(1, 3) {
		data := [][]float64{p.B, p.C, p.A.Values}[s.Int(0, 2)]
		if len(data) > 0 && s.Int(0, 1) == 0 {
			data = data[s.Int(0, len(data)-1):][:1]
		}
		factor := []float64{0, powerOfTen(s, -20, 20), math.Pow(10, 3*float64(s.Int(-107, 102))), math.NaN()}[s.Int(0, 9)/3]
		copy(data, times(factor, data))
	}
	for _, data := range [][]float64{p.B, p.C, p.A.Values} {
		for _, v := range data {
			finite = finite && math.Abs(v) <= math.MaxFloat64
		}
	}
	o := ipm.Options{Method: method, MaxIterations: 100, Threads: 1}
	name := fmt.Sprintf("%T by route %s", method, way)
	if !finite {
		_, err := ipm.Solve(context.Background(), p, o)
		c.holds(name+" refuses data that are not finite", err != nil)
		return
	}
	result, err := way.Solve(problem, o)
	if way == route.Direct {
		c.succeeds(name, err)
	}
	if err == nil && hasVerdict(result) {
		if way == route.Model && result.Status == ipm.Optimal {
			p, result = asBuilt(p, result)
		}
		c.succeeds(name+", "+string(result.Status), fuzz.Verify(p, result, way.Tolerance(problem)))
	}
}

func hasVerdict(r *ipm.Result) bool {
	return r.Status == ipm.Optimal || r.Status == ipm.PrimalInfeasible || r.Status == ipm.DualInfeasible
}

// Infeasibility does not depend on c, nor a ray on the size of b. But when those
// are tiny, a point far out along the ray meets every relative measure.
func TestTinyDataHideNoRay(t *testing.T) {
	for seed := range uint64(150) {
		s := fuzz.FromSeed(seed)
		problem := tame(s, 4, fuzz.Infeasible, fuzz.Unbounded)
		p := problem.Problem
		if p.Offset = 0; problem.Shape.Kind == fuzz.Infeasible {
			p.C = times(1e-40, p.C)
		} else {
			p.B = times(1e-40, p.B)
		}
		if result, err := route.Direct.Solve(problem, ipm.Options{}); err != nil || result.Status == ipm.Optimal {
			t.Fatalf("seed %d ends as optimal, or with %v\n%v", seed, err, problem)
		}
	}
}
