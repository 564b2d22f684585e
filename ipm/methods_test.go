package ipm_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

var (
	provedMethods = []ipm.Method{
		ipm.FullNT{}, ipm.KernelNT{}, ipm.OneStep{}, ipm.Wide{Step: ipm.TheoryStep}, ipm.AiZhang{Step: ipm.TheoryStep},
		ipm.LogKernel{Step: ipm.TheoryStep, SmallUpdate: true},
	}
	infeasibleMethods = []ipm.Method{
		ipm.FullNT{Adaptive: true}, ipm.KernelNT{Adaptive: true}, ipm.OneStep{Adaptive: true},
		ipm.OneStep{Adaptive: true, Transformation: ipm.PowerTransformation(0.5)},
		&ipm.KernelNT{Adaptive: true, Kernel: (*ipm.PowerKernel)(nil)},
	}
	feasibleMethods = []ipm.Method{
		ipm.Wide{}, ipm.AiZhang{}, ipm.LogKernel{}, ipm.LogKernel{Kernel: ipm.PowerKernel(1), Theta: 0.95},
		&ipm.LogKernel{Kernel: &ipm.LogPowerKernel{Q: 3, S: 2}},
	}
	practicalMethods = slices.Concat(infeasibleMethods, feasibleMethods)

	everyCone   = planted.Shape{Rows: 7, Free: 2, Bounds: 1, Density: 0.6, Cones: jordan.Product{jordan.Orthant(3), jordan.SecondOrder(3), jordan.Symmetric(3), jordan.Hermitian(2)}}
	vectorCones = planted.Shape{Rows: 5, Free: 1, Density: 0.6, Cones: jordan.Product{jordan.Orthant(7), jordan.SecondOrder(4)}}
)

func TestMethodsOnEveryCone(t *testing.T) {
	for seed, shape := range []planted.Shape{everyCone, vectorCones} {
		p, want := plantedProblem(uint64(seed), shape)
		methods := practicalMethods
		if seed == 0 {
			methods = slices.Concat(provedMethods, methods)
		}
		for _, m := range methods {
			r := solveOrFail(t, p, ipm.Options{Method: m, Check: true})
			if r.Status != ipm.Optimal || !(math.Abs(r.Objective-want) <= 1e-6*(1+math.Abs(want))) || r.Breaches != nil {
				t.Errorf("%#v: %s (%s), objective %v, want %v; breaches %v", m, r.Status, r.Message, r.Objective, want, r.Breaches)
			}
			if r.Bound != 0 && float64(r.Iterations) > r.Bound {
				t.Errorf("%#v: %d steps, above the bound %v", m, r.Iterations, r.Bound)
			}
		}
	}
}

// smallLP has the optimum 1 at x = (1, 0, 0).
func smallLP(b float64) *ipm.Problem {
	return denseProblem(0, jordan.Product{jordan.Orthant(3)}, []float64{1, 2, 3}, []float64{b}, []float64{1, 1, 1})
}

func TestMethodsWithoutACone(t *testing.T) {
	onlyFree := denseProblem(2, nil, []float64{1, 1}, []float64{3, 1}, []float64{1, 2}, []float64{1, 0})
	for _, m := range practicalMethods {
		for want, p := range map[float64]*ipm.Problem{2: onlyFree, 3: {Offset: 3}} {
			if r := solveOrFail(t, p, ipm.Options{Method: m, Check: true}); r.Status != ipm.Optimal || !(math.Abs(r.Objective-want) < 1e-6) || r.Breaches != nil {
				t.Errorf("%#v: %s (%s), objective %v, want %v; breaches %v", m, r.Status, r.Message, r.Objective, want, r.Breaches)
			}
		}
	}
}

func TestMethodsOnInfeasibleProblems(t *testing.T) {
	unbounded := denseProblem(0, jordan.Product{jordan.Orthant(2)}, []float64{-1, 0}, []float64{1}, []float64{1, -1})
	for want, p := range map[ipm.Status]*ipm.Problem{ipm.PrimalInfeasible: smallLP(-1), ipm.DualInfeasible: unbounded} {
		for _, m := range append(provedMethods[3:], ipm.Wide{}, ipm.Wide{Eps: 1e-3}, ipm.AiZhang{}, ipm.LogKernel{}, ipm.LogKernel{Eps: 1e-3}) {
			if r := solveOrFail(t, p, ipm.Options{Method: m}); r.Status != want {
				t.Errorf("%#v: %s (%s), want %s", m, r.Status, r.Message, want)
			}
		}
		for _, m := range slices.Concat(provedMethods[:3], infeasibleMethods) {
			if r := solveOrFail(t, p, ipm.Options{Method: m}); r.Status != ipm.Stalled || !strings.Contains(r.Message, "too small, or the problem has no solution") {
				t.Errorf("%#v on a %s problem: %s (%s)", m, want, r.Status, r.Message)
			}
		}
	}
}

func TestXiIsEnlargedUnlessFixed(t *testing.T) {
	starts := 0
	count := func(it *ipm.Iteration) {
		if it.Kind == ipm.StartPoint {
			starts++
		}
	}
	if r := solveOrFail(t, smallLP(1e5), ipm.Options{Method: ipm.FullNT{}, Raw: true, Callback: count}); r.Status != ipm.Optimal || starts < 2 {
		t.Errorf("%s after %d starts", r.Status, starts)
	}
	if r := solveOrFail(t, smallLP(1e5), ipm.Options{Method: ipm.FullNT{Xi: 1}}); r.Status != ipm.Stalled || !strings.Contains(r.Message, "xi = 1 is too small") {
		t.Errorf("fixed xi: %s (%s)", r.Status, r.Message)
	}
	if r := solveOrFail(t, smallLP(1), ipm.Options{Method: ipm.FullNT{Xi: 100, Theta: 0.999}}); r.Status != ipm.Stalled || !strings.Contains(r.Message, "theta is too large") {
		t.Errorf("large theta: %s (%s)", r.Status, r.Message)
	}
}

func TestCallersStart(t *testing.T) {
	type V = []float64
	for _, m := range feasibleMethods {
		for _, x := range []V{{0.5, 0.3, 0.2}, {1e-9, 1e-9, 1 - 2e-9}} { // well and badly centred
			var first V
			o := ipm.Options{Method: m, Check: true, Vectors: true, Start: &ipm.Point{X: x, Y: V{0}, S: V{1, 2, 3}}, Callback: func(it *ipm.Iteration) {
				if it.Number == 0 {
					first = slices.Clone(it.Point.X)
				}
			}}
			if r := solveOrFail(t, smallLP(1), o); r.Status != ipm.Optimal || !slices.Equal(first, x) || r.Breaches != nil {
				t.Errorf("%#v from %v: %s (%s), began at %v; breaches %v", m, x, r.Status, r.Message, first, r.Breaches)
			}
		}
	}
	for want, start := range map[string]ipm.Point{
		"need 3, 1 and 3": {X: V{1}},
		"not finite":      {X: V{0.5, 0.3, 0.2}, Y: V{math.NaN()}, S: V{1, 2, 3}},
		"interior":        {X: V{1, 0, 0}, Y: V{0}, S: V{1, 2, 3}},
		"b - Ax":          {X: V{1, 1, 1}, Y: V{0}, S: V{1, 2, 3}},
		"c - A'y - s":     {X: V{0.5, 0.3, 0.2}, Y: V{0}, S: V{1, 1, 1}},
	} {
		if _, err := ipm.Solve(context.Background(), smallLP(1), ipm.Options{Method: ipm.Wide{}, Start: &start}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// shiftedKernel has its minimum in the wrong place.
type shiftedKernel struct{ ipm.PowerKernel }

func (shiftedKernel) Derivative(t float64) float64 { return t }

func TestParameterErrorsGiveTheRange(t *testing.T) {
	for want, m := range map[string]ipm.Method{
		"theta is 1, but must be above 0 and below 1":   ipm.FullNT{Theta: 1},
		"tau is 0.6, but must be above 0 and at most":   ipm.FullNT{Tau: 0.6},
		"either given or adaptive":                      ipm.OneStep{Theta: 0.1, Adaptive: true},
		"xi is -1":                                      ipm.KernelNT{Xi: -1},
		"eps is NaN, but must be positive":              ipm.Wide{Eps: math.NaN()},
		"beta is 2, but must be above 0 and below 1":    ipm.AiZhang{Beta: 2},
		"must be SearchStep or TheoryStep":              ipm.Wide{Step: ipm.PrintedStep},
		"q is 1, but must be above 1":                   ipm.LogKernel{Kernel: ipm.LogPowerKernel{Q: 1}},
		"s is -1, but must be from 1 to":                ipm.LogKernel{Kernel: ipm.LogPowerKernel{S: -1}},
		"p is -1, but must be at least 0":               ipm.KernelNT{Kernel: ipm.PowerKernel(-1)},
		"printed step is only for the paper's kernel":   ipm.LogKernel{Kernel: ipm.PowerKernel(1), Step: ipm.PrintedStep},
		"psi(1) = psi'(1) = 0":                          ipm.LogKernel{Kernel: shiftedKernel{}},
		"a transformation must be finite and have psi'": ipm.OneStep{Transformation: ipm.PowerTransformation(0)},
	} {
		if _, err := ipm.Solve(context.Background(), smallLP(1), ipm.Options{Method: m}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestCallbackVectors(t *testing.T) {
	p, _ := plantedProblem(3, everyCone)
	var mu float64
	steps := 0
	solveOrFail(t, p, ipm.Options{Method: ipm.Wide{}, Vectors: true, MaxIterations: 5, Callback: func(it *ipm.Iteration) {
		if it.Kind != ipm.StartPoint {
			steps++
			rank := float64(everyCone.Cones.Rank() + 1)
			next := mu * (rank + mat.Dot(it.V, it.DX) + mat.Dot(it.V, it.DS)) / rank
			if len(it.V) != everyCone.Cones.Dim()+1 || !(math.Abs(mat.Dot(it.DX, it.DS)) < 1e-8 && math.Abs(next/it.Mu-1) < 1e-8) {
				t.Errorf("step %d: Tr(d_x o d_s) = %g; mu is %v, but the vectors give %v", it.Number, mat.Dot(it.DX, it.DS), it.Mu, next)
			}
		}
		mu = it.Mu
	}})
	if steps != 5 {
		t.Errorf("%d steps, want 5", steps)
	}
}

// A kept solver repeats itself to the bit, and what it allocates does not grow with the steps.
func TestStepsAllocateNothing(t *testing.T) {
	p, _ := plantedProblem(0, everyCone)
	for _, m := range practicalMethods {
		var allocations [2]float64
		for i, steps := range []int{4, 8} {
			s, err := ipm.NewSolver(p, ipm.Options{Method: m, MaxIterations: steps, Threads: 1, Check: true, Vectors: true})
			if err != nil {
				t.Fatal(err)
			}
			first, _ := s.Solve(context.Background())
			objective := first.Objective
			allocations[i] = testing.AllocsPerRun(3, func() {
				if r, _ := s.Solve(context.Background()); r.Objective != objective || r.Iterations != steps {
					t.Errorf("%#v: %v after %d steps, want %v after %d", m, r.Objective, r.Iterations, objective, steps)
				}
			})
		}
		if allocations[0] != allocations[1] {
			t.Errorf("%#v: %v allocations for 4 and 8 steps", m, allocations)
		}
	}
}

type scriptedMethod func(e *ipm.Engine)

func (s scriptedMethod) Run(e *ipm.Engine) error { s(e); return nil }

func TestMisuseOfTheEngineStalls(t *testing.T) {
	p := func(t float64) float64 { return 1 - t }
	started := func(s scriptedMethod) scriptedMethod {
		return func(e *ipm.Engine) { e.StartInfeasible(0); e.Follow(ipm.Rules{}); s(e) }
	}
	var d, unsolved ipm.Direction
	for _, c := range []struct {
		message string
		script  scriptedMethod
	}{
		{"did not call a start", func(e *ipm.Engine) { e.Newton(&d, 0, p); e.Try(0, d.Times(1)); e.Restart(""); e.V(); e.Stops(0) }},
		{"did not call a start", func(e *ipm.Engine) { e.StartInfeasible(1); e.ReduceMu(0.5) }},
		{"Follow without a start", func(e *ipm.Engine) { e.Follow(ipm.Rules{}) }},
		{"not in the interior", func(e *ipm.Engine) { e.StartInfeasible(math.NaN()); e.Follow(ipm.Rules{}) }},
		{"nil argument", started(func(e *ipm.Engine) { e.Newton(nil, 0, p) })},
		{"without a move", started(func(e *ipm.Engine) { e.Take(ipm.Centring, 0) })},
		{"not between 0 and 1", started(func(e *ipm.Engine) { e.ReduceMu(1) })},
		{"did not find", started(func(e *ipm.Engine) { e.Try(0, ipm.Move{}) })},
		{"did not find", started(func(e *ipm.Engine) { e.Take(ipm.Centring, 0, unsolved.Times(1)) })},
		{"did not find", started(func(e *ipm.Engine) { e.Newton(&d, 0, p); e.ReduceMu(0.1); e.Take(ipm.Centring, 0, d.Times(1)) })},
		{"without a verdict", started(func(e *ipm.Engine) { e.Newton(&d, math.NaN(), p); e.Take(ipm.Centring, 0, d.Times(1)) })},
	} {
		s, err := ipm.NewSolver(smallLP(1), ipm.Options{Method: c.script})
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			if r, _ := s.Solve(context.Background()); r.Status != ipm.Stalled || r.Iterations != 0 || !strings.Contains(r.Message, c.message) {
				t.Errorf("%s after %d steps (%s), want a stall with %q", r.Status, r.Iterations, r.Message, c.message)
			}
		}
	}
}

func TestTryForetellsTake(t *testing.T) {
	problem, _ := plantedProblem(0, everyCone)
	solveOrFail(t, problem, ipm.Options{Method: scriptedMethod(func(e *ipm.Engine) {
		e.StartInfeasible(0)
		e.Follow(ipm.Rules{Proximity: slices.Max[[]float64]})
		var centre, residual ipm.Direction
		e.Newton(&centre, 0, func(t float64) float64 { return -t })
		e.Newton(&residual, 1, func(float64) float64 { return 0 })
		if !math.IsInf(e.Try(0, centre.Times(5)), 1) || e.Take(ipm.Centring, 0, centre.Times(5)) {
			t.Error("a step out of the cone was allowed")
		}
		want := e.Try(0.2, centre.Times(0.1), residual.Times(0.2))
		if !e.Take(ipm.Feasibility, 0.2, centre.Times(0.1), residual.Times(0.2)) || !(math.Abs(e.Proximity()-want) < 1e-12) {
			t.Errorf("the proximity is %v, but Try gave %v", e.Proximity(), want)
		}
	})})
}
