package ipm

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// faulty takes one step that may be wrong, under a paper's lemmas.
type faulty struct {
	feasible bool
	rules    Rules
	lemmas   func(*stepFacts, expectation)
	kind     StepKind
	before   float64 // an update of mu before the step
	eta      float64
	p        func(t float64) float64
	spoil    func(d *Direction)
}

func (f faulty) Run(e *Engine) (err error) {
	if f.feasible {
		_, err = e.StartFeasible()
	} else {
		e.StartInfeasible(0)
	}
	e.Follow(f.rules)
	if f.before > 0 {
		e.ReduceMu(f.before)
	}
	e.checkLemmas(f.lemmas)
	var d Direction
	e.Newton(&d, f.eta, f.p)
	if f.spoil != nil {
		f.spoil(&d)
	}
	e.Take(f.kind, f.eta, d.Times(1))
	return err
}

func TestCheckModeObjects(t *testing.T) {
	shape := planted.Shape{Rows: 4, Density: 1, Cones: jordan.Product{jordan.Orthant(3), jordan.Symmetric(3)}}
	data := planted.New(1, shape)
	problem := &Problem{Cones: shape.Cones, A: data.A, B: data.B, C: data.C}
	right, backwards := func(t float64) float64 { return 1 - t }, func(t float64) float64 { return t - 1 }
	sigma := Rules{Proximity: func(v []float64) float64 { return norm(v, right) }}
	phi := Rules{Proximity: func(v []float64) float64 { return barrier(LogPowerKernel{}, v) }}
	wide := Rules{FollowGap: true, Proximity: func(v []float64) float64 { return shortfall(v, 3, math.Abs) }}
	shiftBoth := func(d *Direction) { d.delta.X[0] += 0.1; d.delta.S[0] -= 0.1 }
	constant := func(c float64) func(float64) float64 { return func(float64) float64 { return c } }
	for want, method := range map[string]faulty{
		"":                 {rules: sigma, lemmas: fullNTLemmas(0.125), kind: Centring, before: 0.2, p: right},
		"Newton equation":  {kind: Centring, before: 0.2, p: right, spoil: func(d *Direction) { mat.Scale(d.delta.X, 1.001) }},
		"orthogonality":    {kind: Centring, before: 0.2, p: right, spoil: shiftBoth},
		"feasibility step": {kind: Feasibility, eta: 0.1, p: right, spoil: shiftBoth},
		"primal residual":  {kind: Feasibility, eta: 0.1, p: right, spoil: func(d *Direction) { d.eta *= 1.001 }},
		"dual residual":    {feasible: true, kind: Centring, before: 0.2, p: right, spoil: func(d *Direction) { d.delta.Y[0] += 1e-4 }},
		"Lemma 10":         {rules: sigma, lemmas: fullNTLemmas(0.125), kind: Centring, before: 0.2, p: backwards},
		"Corollary 11":     {rules: sigma, lemmas: fullNTLemmas(0.125), kind: Centring, before: 0.2, p: constant(0)},
		"Lemma 14":         {rules: sigma, lemmas: fullNTLemmas(0.125), kind: Feasibility, eta: 0.01, p: constant(0.1)},
		"2017, Lemma 4.2":  {rules: sigma, lemmas: oneStepLemmas, kind: Feasibility, eta: 0.01, p: constant(0.1)},
		"Lemma 4.11":       {feasible: true, rules: wide, lemmas: wideLemmas(wideLimit, wideLimit), kind: WideStep, p: constant(-0.1)},
		"Corollary 4.5":    {feasible: true, rules: wide, lemmas: wideLemmas(wideLimit, wideLimit), kind: WideStep, p: constant(0.1)},
		"lowers":           {feasible: true, rules: phi, lemmas: logKernelLemmas(LogPowerKernel{}, 1), kind: Centring, before: 0.2, p: backwards},
	} {
		r, err := Solve(context.Background(), problem, Options{Method: method, Check: true})
		if err != nil {
			t.Fatal(err)
		}
		found := slices.ContainsFunc(r.Breaches, func(b Breach) bool { return strings.Contains(b.Name, want) && b.Iteration == 1 && b.Value > b.Limit })
		if r.Iterations != 1 || found != (want != "") {
			t.Errorf("want a breach of %q, got %v after %d steps", want, r.Breaches, r.Iterations)
		}
	}
}

func TestLineSearchAndRho(t *testing.T) {
	alpha, _ := minimise(1e-3, func(a float64) float64 {
		if a > 0.75 {
			return math.Inf(1)
		}
		return square(a - 0.7)
	})
	if !(math.Abs(alpha-0.7) < 0.007) {
		t.Errorf("the line search gave %v, want 0.7", alpha)
	}
	// The classical kernel has rho(z) = sqrt(z^2 + 1) - z.
	if got, want := rho(PowerKernel(1), 3), math.Sqrt(10)-3; !(got <= want && got > want-1e-12) {
		t.Errorf("rho(3) = %v, want %v", got, want)
	}
}
