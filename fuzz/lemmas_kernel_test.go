package fuzz_test

import (
	"math"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// FuzzKernelLemmas tests the lemmas of Guemmaz, Djeffal and Bounibane (2022), as
// mended where the print is false.
func FuzzKernelLemmas(f *testing.F) { target(f, 150, kernelLemmas) }

type kernel struct{ ipm.LogPowerKernel }

func chooseKernel(s *fuzz.Source) kernel {
	return kernel{ipm.LogPowerKernel{Q: []float64{2, 1 + share(s), 1 + 3*share(s)}[s.Int(0, 2)], S: s.Int(1, 4)}}
}

func (k kernel) sq() float64 { return float64(k.S) * k.Q }

// mean returns half the mean of f(jq) over j = 1..s.
func (k kernel) mean(f func(jq float64) float64) (sum float64) {
	for j := 1; j <= k.S; j++ {
		sum += f(float64(j) * k.Q)
	}
	return sum / float64(2*k.S)
}

// slope is psi' as printed.
func (k kernel) slope(t float64) float64 {
	return t - 1/(2*t) - k.mean(func(jq float64) float64 { return math.Pow(t, -jq) })
}

// solve returns the t between low and high where the rising function f is 0.
func solve(low, high float64, f func(float64) float64) float64 {
	for range 60 {
		if middle := math.Sqrt(low * high); f(middle) < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// sigma inverts psi on t >= 1, and rho inverts -psi'/2 on t <= 1.
func (k kernel) sigma(z float64) float64 {
	return solve(1, 1e15, func(t float64) float64 { return k.Value(t) - z })
}

func (k kernel) rho(z float64) float64 {
	return solve(1e-15, 1, func(t float64) float64 { return k.Derivative(t) + 2*z })
}

func (k kernel) barrier(values []float64) (sum float64) {
	for _, t := range values {
		sum += k.Value(t)
	}
	return sum
}

// longestStep is the alpha-bar of Lemma 4.4.
func (k kernel) longestStep(delta float64) float64 {
	return (k.rho(delta) - k.rho(2*delta)) / (2 * delta)
}

// barrierAfterUpdate is the bound of Lemma 3.5.
func barrierAfterUpdate(rank, theta, tau float64) float64 {
	return (theta*rank + 2*tau + 2*math.Sqrt(2*tau*rank)) / (2 * (1 - theta))
}

func kernelLemmas(s *fuzz.Source, c *claims) {
	k, cones := chooseKernel(s), s.Cones(s.Int(1, 6))
	k.scalarLemmas(c, math.Exp(s.Uniform(-3, 3)*share(s)), math.Exp(s.Uniform(-7, 7)))

	point := func() []float64 { return mapped(direction(s, cones.Rank(), 0.05+1.5*share(s)), math.Exp) }
	t, other := newScaledStep(s, c, cones, point()), point()
	second := make([]float64, cones.Dim())
	s.Frame(cones).Compose(second, other)
	between, _ := scaledPoint(cones, t.v, second)
	phi := k.barrier(jordan.Eigenvalues(cones, t.v))
	c.lemma("2022 Theorem 3.1, with its root", k.barrier(between), (phi+k.barrier(other))/2)

	theta, n := share(s), t.rank()
	growth := 1 / math.Sqrt(1-theta)
	updated := k.barrier(times(growth, t.values))
	c.lemma("2022 Lemma 3.4", updated, n*k.Value(growth*k.sigma(phi/n)))
	c.lemma("2022 Lemma 3.5", updated, barrierAfterUpdate(n, theta, phi))
	c.lemma("2022 Section 4.2, small update", updated, (6+k.sq()+k.Q)/(8*(1-theta))*square(theta*math.Sqrt(n)+math.Sqrt(2*phi)))

	t.split(s, func(t float64) float64 { return -k.Derivative(t) }, 0)
	k.stepLemmas(c, t, share(s))
}

func (k kernel) scalarLemmas(c *claims, t, z float64) {
	psi, slope, curve := k.Value(t), k.Derivative(t), k.SecondDerivative(t)
	agrees := func(name string, got, want float64) { c.lemma(name, math.Abs(got-want)/(1+math.Abs(want)), 0) }
	agrees("2022 psi", psi, (t*t-1)/2-math.Log(t)/2-k.mean(func(jq float64) float64 { return math.Expm1((1-jq)*math.Log(t)) / (1 - jq) }))
	agrees("2022 psi'", slope, k.slope(t))
	agrees("2022 psi''", curve, 1+1/(2*t*t)+k.mean(func(jq float64) float64 { return jq * math.Pow(t, -jq-1) }))
	c.lemma("2022 Lemma 3.1, psi'' > 1", 1, curve)
	c.lemma("2022 Lemma 3.1, psi'' falls", k.SecondDerivative(t*(1+z)), curve)
	c.lemma("2022 Lemma 3.1, t psi'' > |psi'|", math.Abs(slope), t*curve)
	c.lemma("2022 Lemma 3.2, (3.3) below", square(t-1)/2, psi)
	c.lemma("2022 Lemma 3.2, (3.3) above", psi, slope*slope/2)
	bend := (6 + k.sq() + k.Q) / 8
	if t > 1 {
		c.lemma("2022 Lemma 3.2, (3.4)", psi, bend*square(t-1))
	}
	c.lemma("2022 Lemma 3.3, (3.5) below", 1+math.Sqrt(z/bend), k.sigma(z))
	c.lemma("2022 Lemma 3.3, (3.5) above", k.sigma(z), 1+math.Sqrt(2*z))
	// For s = 1 this is (3.6) as printed.
	c.lemma("2022 Lemma 3.3, (3.6) with the factor s", math.Pow(float64(k.S)*(4*z+2), -1/k.sq()), k.rho(z))
}

func (k kernel) stepLemmas(c *claims, t *scaledStep, part float64) {
	phi, delta := k.barrier(t.values), math.Sqrt(t.squares())/2
	c.lemma("2022 Lemma 4.1", math.Sqrt(phi/2), delta)
	longest := k.longestStep(delta)
	c.lemma("2022 Lemma 4.5, below", 1/k.SecondDerivative(k.rho(2*delta)), longest)
	c.lemma("2022 Lemma 4.5, above", longest, 1/k.SecondDerivative(k.rho(delta)))
	if next, inside := t.next(part * longest); c.holds("2022 Lemma 4.8, interior", inside) {
		c.lemma("2022 Lemma 4.8", k.barrier(next), phi-part*longest*delta*delta)
	}
}
