package fuzz_test

import (
	"math"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Each test here is a counterexample to a statement as it is printed. The fuzz
// targets test the mended statement.

// refuted fails unless value <= limit is false, by far more than rounding.
func refuted(t *testing.T, value, limit float64) {
	t.Helper()
	t.Logf("the print says %.4g <= %.4g", value, limit)
	if !(value > limit+0.01*math.Abs(limit)) {
		t.Error("that is no counterexample")
	}
}

// Kheirfam (2020): |u||v| <= (|G^-1/2 u|^2 + |G^1/2 v|^2)/2 lacks the factor
// sqrt(cond G). Nesterov-Todd scaling has G = I, so the theorem stands.
func TestWideLemma47IsFalseAsPrinted(t *testing.T) {
	a, u, v := jordan.Orthant(2), []float64{1, 0}, []float64{0, 1}
	root := []float64{2, 1} // G = diag(4, 1)
	left, right := jordan.Multiply(a, jordan.Inverse(a, root), u), jordan.Multiply(a, root, v)
	refuted(t, mat.Norm(u)*mat.Norm(v), (mat.Dot(left, left)+mat.Dot(right, right))/2)
}

// Guemmaz et al. (2022): Phi(V1^1/2 V2 V1^1/2) <= (Phi(V1) + Phi(V2))/2 lacks a root on the left.
func TestKernelTheorem31IsFalseAsPrinted(t *testing.T) {
	k, a, v := kernel{ipm.LogPowerKernel{Q: 2, S: 1}}, jordan.Symmetric(1), []float64{2}
	refuted(t, k.barrier(jordan.Quadratic(a, jordan.Apply(a, math.Sqrt, v), v)), k.barrier(v))
}

// Guemmaz et al. (2022): rho(z) > (4z + 2)^(-1/(sq)) needs s = 1.
func TestKernelInequality36IsFalseAsPrinted(t *testing.T) {
	const z = 10
	k := kernel{ipm.LogPowerKernel{Q: 2, S: 2}}
	refuted(t, math.Pow(4*z+2, -1/k.sq()), k.rho(z))
}

// printedStep is the step (4.2) of Guemmaz et al. (2022).
func (k kernel) printedStep(delta float64) float64 {
	return 1 / k.SecondDerivative(math.Pow(4*delta+2, -1/k.sq()))
}

// Guemmaz et al. (2022): the step (4.2) is said to be at most the alpha-bar of Lemma 4.4.
func TestKernelLemma46IsFalseAsPrinted(t *testing.T) {
	const delta = 10
	k := kernel{ipm.LogPowerKernel{Q: 2, S: 1}}
	refuted(t, k.printedStep(delta), k.longestStep(delta))
}

// A lemma whose hypotheses no case meets would pass untested.
func TestEveryLemmaIsReached(t *testing.T) {
	c := newClaims()
	for seed := range uint64(60) {
		for _, test := range []property{fullStepLemmas, wideLemmas, kernelLemmas} {
			test(fuzz.FromSeed(seed), c)
		}
	}
	c.report(t)
	for paper, names := range map[string][]string{
		"2013": {"Lemma 3, spectral norm", "Lemma 4", "Lemma 5", "Corollary 6", "Lemma 7", "Lemma 8", "Lemma 9", "Lemma 10", "Corollary 11", "Lemma 13", "Lemma 14", "(35)"},
		"2017": {"Lemma 3.1, below", "Lemma 4.1", "Lemma 4.2"},
		"2020": {"Lemma 3.1", "Proposition 4.1", "Lemma 4.2", "Lemma 4.3 (i)", "Lemma 4.4", "Corollary 4.5", "Lemma 4.6 (i)", "Lemma 4.7, with its factor", "Lemma 4.8", "Lemma 4.9", "Lemma 4.10", "Lemma 4.11"},
		"2022": {"Lemma 3.1, psi'' > 1", "Theorem 3.1, with its root", "Lemma 3.2, (3.4)", "Lemma 3.3, (3.5) below", "Lemma 3.4", "Lemma 3.5", "Lemma 4.1", "Lemma 4.5, below", "Lemma 4.8"},
	} {
		for _, name := range names {
			if !c.tested[paper+" "+name] {
				t.Errorf("no case reaches %s %s", paper, name)
			}
		}
	}
}
