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

// A step is tested to stepTolerance while mu is above stepDepth times its first
// value. The Newton matrix's condition grows as 1/mu^2, to 1e8 there.
const stepTolerance, stepDepth = 1e-6, 1e-4

// FuzzDirections tests the Newton equations and Tr(d_x o d_s) of every published
// method's steps, against right sides that are restated here from the papers.
func FuzzDirections(f *testing.F) { target(f, 60, directions) }

// published is a method with its right side p, step lengths included.
type published struct {
	method    ipm.Method
	feasible  bool
	rightSide func(step *ipm.Iteration, theta, t float64) float64
}

func choosePublished(s *fuzz.Source) published {
	adaptive, rule := s.Int(0, 1) == 0, ipm.StepRule(s.Int(0, 1))
	split := func(p func(t float64) float64) func(*ipm.Iteration, float64, float64) float64 {
		return func(step *ipm.Iteration, _, t float64) float64 {
			return step.PrimalStep*min(p(t), 0) + step.DualStep*max(p(t), 0)
		}
	}
	switch s.Int(0, 5) {
	case 0:
		return published{ipm.FullNT{Adaptive: adaptive}, false, func(_ *ipm.Iteration, _, t float64) float64 { return 1 - t }}
	case 1:
		p := float64(s.Int(0, 2)) / 2
		return published{ipm.KernelNT{Adaptive: adaptive, Kernel: ipm.PowerKernel(p)}, false, func(step *ipm.Iteration, theta, t float64) float64 {
			if step.Kind == ipm.Centring {
				return 1/t - t
			}
			return math.Pow(1-theta, (1+p)/2)*math.Pow(t, -p) - t
		}}
	case 2:
		i := s.Int(0, 2)
		psi := []ipm.Transformation{ipm.RatioTransformation{}, ipm.PowerTransformation(1), ipm.PowerTransformation(0.5)}[i]
		return published{ipm.OneStep{Adaptive: adaptive, Transformation: psi}, false, func(_ *ipm.Iteration, _, t float64) float64 {
			return [...]float64{1 - t*t, 1/t - t, 2 * (1 - t)}[i]
		}}
	case 3:
		return published{ipm.Wide{Step: rule}, true, split(func(t float64) float64 { return 2 * (math.Sqrt(1.0/19) - t) })}
	case 4:
		return published{ipm.AiZhang{Step: rule}, true, split(func(t float64) float64 { return 0.25/t - t })}
	}
	psi := chooseKernel(s)
	return published{ipm.LogKernel{Kernel: psi.LogPowerKernel, Step: rule}, true, func(step *ipm.Iteration, _, t float64) float64 {
		return -step.PrimalStep * psi.slope(t)
	}}
}

func clonePoint(p ipm.Point) ipm.Point {
	return ipm.Point{X: slices.Clone(p.X), Y: slices.Clone(p.Y), S: slices.Clone(p.S)}
}

// tame returns a well-posed case of one of the kinds, without bad scaling.
func tame(s *fuzz.Source, size int, kinds ...fuzz.Kind) *fuzz.Case {
	h := s.Shape(size)
	h.Kind, h.Thin, h.Decades = kinds[s.Int(0, len(kinds)-1)], false, 0
	h.Degenerate = h.Degenerate && h.Kind == fuzz.Solvable
	return s.Plant(h)
}

func directions(s *fuzz.Source, c *claims) {
	m, problem := choosePublished(s), tame(s, 5, fuzz.Centred, fuzz.Solvable)
	c.subject = problem
	o := ipm.Options{Method: m.method, Vectors: true, Threads: 1, MaxIterations: 25, Raw: s.Int(0, 1) == 1}
	cones, embedded := problem.Problem.Cones, m.feasible && problem.Shape.Kind != fuzz.Centred
	if embedded {
		cones = jordan.Product{cones, jordan.Orthant(1)}
	} else if m.feasible {
		o.Start = &problem.Planted
	}
	var last ipm.Iteration
	var firstMu float64
	o.Callback = func(step *ipm.Iteration) {
		if step.Kind == ipm.StartPoint {
			firstMu = step.Mu
		} else if step.Mu > stepDepth*firstMu && len(c.faults) == 0 {
			claim := m.step(&last, step)
			name := fmt.Sprintf("%T%+v, raw %v, step %d", m.method, m.method, o.Raw, step.Number)
			if !embedded {
				c.succeeds(name, fuzz.VerifyStep(problem.Problem, claim, stepTolerance))
			}
			checkScaledStep(c, name, cones, step, claim)
		}
		last = *step
		last.Point = clonePoint(step.Point)
	}
	_, err := ipm.Solve(context.Background(), problem.Problem, o)
	c.succeeds("Solve", err)
}

// step states what the method claims of the step between two iterations.
func (m published) step(last, step *ipm.Iteration) fuzz.Step {
	claim := fuzz.Step{From: last.Point, To: step.Point, Mu: last.Mu}
	if step.Kind == ipm.Feasibility {
		claim.Eta = 1 - step.Mu/last.Mu
	} else if step.Kind == ipm.Centring {
		claim.Mu = step.Mu
	}
	claim.RightSide = func(t float64) float64 { return m.rightSide(step, claim.Eta, t) }
	return claim
}

// checkScaledStep tests the vectors that a callback gets, which on the embedding
// hold tau and kappa too.
func checkScaledStep(c *claims, name string, cones jordan.Algebra, step *ipm.Iteration, claim fuzz.Step) {
	p := jordan.Apply(cones, claim.RightSide, step.V)
	squares := mat.Dot(step.DX, step.DX) + mat.Dot(step.DS, step.DS)
	limit := stepTolerance * (1 + squares)
	c.near(name+": d_x + d_s = p(v)", plus(step.DX, 1, step.DS), p, limit)
	if claim.Eta == 0 {
		c.atMost(name+": Tr(d_x o d_s) = 0", math.Abs(jordan.Trace(cones, jordan.Multiply(cones, step.DX, step.DS))), limit)
		c.atMost(name+": |d_x|^2 + |d_s|^2 = |p|^2", math.Abs(squares-mat.Dot(p, p)), 2*limit)
	}
}
