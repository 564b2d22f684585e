package ipm_test

import (
	"math"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// kheirfamExample is Example 1 of Kheirfam (2013), mended. Each matrix is its
// lower triangle, by columns.
func kheirfamExample() *ipm.Problem {
	type V = []float64
	return denseProblem(0, jordan.Product{jordan.Symmetric(5)},
		V{3, 3, -3, 1, 1, 5, 3, 1, 2, -1, 1, 2, -3, -1, -1}, V{-2, 2, -2},
		V{0, 1, 0, 0, 0, 2, 0, 0, -1, 0, 0, 1, -2, -1, -2},
		V{0, 0, -2, 2, 0, 2, 1, 0, 2, -2, 0, 1, 0, 0, 2},
		V{2, 2, -1, -1, 1, 0, 2, 1, 1, 0, 1, 0, -2, 0, -2})
}

// The counts 182, 229 and 369 are the paper's Table 1. The other counts and the
// proximities come from a separate dense implementation.
func TestKheirfamExample(t *testing.T) {
	printed := ipm.Point{
		X: []float64{0.0714, -0.0718, 0.0167, 0.0650, -0.1580, 0.0725, -0.0182, -0.0603, 0.1674, 0.0103, -0.0085, -0.0770, 0.1486, 0.0060, 0.6017},
		Y: []float64{0.8584, 1.0937, 0.7832},
		S: []float64{1.4334, 0.5749, -0.0290, -0.4044, 0.2167, 1.0954, 0.3395, 0.2167, -0.1125, 1.1877, 0.2167, 0.0477, 0.2835, -0.1415, 0.0959},
	}
	for _, c := range []struct {
		method       ipm.Method
		outer, steps int
		proximity    float64 // the largest; 0 if there is no reference
	}{
		{ipm.FullNT{Theta: 0.05, Xi: 1, Eps: 1e-3}, 182, 182, 0.1177},
		{ipm.FullNT{Theta: 0.04, Xi: 1, Eps: 1e-3}, 229, 229, 0.0932},
		{ipm.FullNT{Theta: 0.025, Xi: 1, Eps: 1e-3}, 369, 369, 0.0573},
		{ipm.FullNT{Xi: 1, Eps: 1e-3}, 306, 306, 0.0692},
		{ipm.FullNT{Theta: 0.2, Xi: 1, Eps: 1e-3}, 42, 42 + 84, 0},
		{ipm.KernelNT{Kernel: ipm.PowerKernel(0), Xi: 1, Eps: 1e-3}, 182, 182, 0.0574},
		{ipm.KernelNT{Xi: 1, Eps: 1e-3}, 182, 182, 0.0191},
		{ipm.KernelNT{Kernel: ipm.PowerKernel(1), Xi: 1, Eps: 1e-3}, 182, 182, 0.0007},
		{ipm.OneStep{Xi: 1, Eps: 1e-3}, 655, 655, 0.0321},
	} {
		// A given xi is in the caller's units, so equilibration changes nothing.
		for _, raw := range []bool{true, false} {
			largest := 0.0
			watch := func(it *ipm.Iteration) { largest = max(largest, it.Proximity) }
			r := solveOrFail(t, kheirfamExample(), ipm.Options{Method: c.method, Raw: raw, Check: true, Callback: watch})
			if r.Status != ipm.Optimal || r.OuterIterations != c.outer || r.Iterations != c.steps || r.Breaches != nil {
				t.Errorf("%#v: %s after %d and %d, want %d and %d; breaches %v", c.method, r.Status, r.OuterIterations, r.Iterations, c.outer, c.steps, r.Breaches)
			}
			if c.proximity != 0 && !(math.Abs(largest-c.proximity) <= 0.5e-4) {
				t.Errorf("%#v: largest proximity %.5f, want %.4f", c.method, largest, c.proximity)
			}
			if d := max(distance(r.X, printed.X), distance(r.Y, printed.Y), distance(r.S, printed.S)); !(d <= 1e-3) {
				t.Errorf("%#v: %g from the printed solution", c.method, d)
			}
		}
	}
}

func distance(x, y []float64) float64 {
	largest := 0.0
	for i := range y {
		largest = max(largest, math.Abs(x[i]-y[i]))
	}
	return largest
}

func TestBoundsAreTheTheorems(t *testing.T) {
	// The largest of r xi^2, |r_p| and |r_d| at the start is |C - I| = sqrt(124).
	logarithm := math.Log(math.Sqrt(124) / 1e-3)
	for method, want := range map[ipm.Method]float64{
		ipm.FullNT{Xi: 1, Eps: 1e-3}:              160.0 / 3 * 5 * logarithm,
		ipm.OneStep{Xi: 1, Eps: 1e-3}:             10 * math.Sqrt2 * 5 * logarithm,
		ipm.FullNT{Theta: 0.05, Xi: 1, Eps: 1e-3}: 0,
		ipm.KernelNT{Xi: 1, Eps: 1e-3}:            0,
		ipm.Wide{Tau: 0.25}:                       0,
	} {
		if r := solveOrFail(t, kheirfamExample(), ipm.Options{Method: method}); r.Bound != math.Ceil(want) {
			t.Errorf("%#v: bound %v, want %v", method, r.Bound, want)
		}
	}
}

func TestKernelDerivatives(t *testing.T) {
	const h = 1e-6
	for _, k := range []ipm.Kernel{ipm.PowerKernel(0), ipm.PowerKernel(0.5), ipm.PowerKernel(1), ipm.LogPowerKernel{}, ipm.LogPowerKernel{Q: 1.5, S: 4}} {
		for _, x := range []float64{0.3, 1, 2.5} {
			first, second := (k.Value(x+h)-k.Value(x-h))/(2*h), (k.Derivative(x+h)-k.Derivative(x-h))/(2*h)
			if !(math.Abs(first-k.Derivative(x)) <= 1e-7*(1+math.Abs(first)) && math.Abs(second-k.SecondDerivative(x)) <= 1e-7*second) {
				t.Errorf("%#v at %v: derivatives %v and %v, differences %v and %v", k, x, k.Derivative(x), k.SecondDerivative(x), first, second)
			}
		}
	}
}

func TestTransformationsGiveThePapersDirections(t *testing.T) {
	const v = 1.3
	for psi, want := range map[ipm.Transformation]float64{
		ipm.RatioTransformation{}: 1 - v*v, ipm.PowerTransformation(1): 1/v - v, ipm.PowerTransformation(0.5): 2 * (1 - v),
	} {
		if p := (psi.Value(1) - psi.Value(v*v)) / (v * psi.Derivative(v*v)); !(math.Abs(p-want) <= 1e-14) {
			t.Errorf("%#v: p = %v, want %v", psi, p, want)
		}
	}
}

// The printed step must be (4.2) of Guemmaz et al., and the proved one shorter.
func TestLogKernelStepLengths(t *testing.T) {
	const q, s = 2.0, 3.0
	firstStep := func(rule ipm.StepRule) (alpha, delta float64) {
		method := ipm.LogKernel{Kernel: ipm.LogPowerKernel{Q: q, S: s}, Theta: 0.95, Step: rule}
		solveOrFail(t, kheirfamExample(), ipm.Options{Method: method, MaxIterations: 1, Callback: func(it *ipm.Iteration) { alpha = it.PrimalStep }})
		return alpha, math.Sqrt(6) * method.Kernel.Derivative(1/math.Sqrt(0.05)) / 2
	}
	printed, delta := firstStep(ipm.PrintedStep)
	denominator := 2*s + s*math.Pow(4*delta+2, 2/(s*q))
	for j := 1.0; j <= s; j++ {
		denominator += q * j * math.Pow(4*delta+2, (j*q+1)/(s*q))
	}
	if proved, _ := firstStep(ipm.TheoryStep); !(math.Abs(printed*denominator/(2*s)-1) <= 1e-12 && 0 < proved && proved < printed/2) {
		t.Errorf("printed step %v, want %v; proved step %v", printed, 2*s/denominator, proved)
	}
}
