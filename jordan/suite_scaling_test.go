package jordan_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func (c suite) scale(x, s []float64) jordan.Scaling {
	c.Helper()
	w := c.a.NewScaling(nil)
	if !w.Update(x, s) {
		c.Fatal("Update refused an interior pair")
	}
	return w
}

// checkScaling checks the equations that define the scaling of x and s.
func (c suite) checkScaling(tolerance float64, x, s []float64) jordan.Scaling {
	c.Helper()
	w := c.scale(x, s)
	lambda := c.compose(w, w.Eigenvalues())
	c.within(tolerance, "W^-T x", c.image(w.ScalePrimal, x), lambda)
	c.within(tolerance, "W s", c.image(w.ScaleDual, s), lambda)
	c.within(tolerance, "W' lambda", c.image(w.UnscalePrimal, lambda), x)

	values := make([]float64, c.a.Rank())
	if !c.a.NewScaling(nil).Trial(values, x, s) {
		c.Error("Trial refused an interior pair")
	}
	want := sorted(w.Eigenvalues())
	for i, v := range sorted(values) {
		c.within(1e-10, "eigenvalue from Trial", []float64{v}, want[i:i+1])
	}
	return w
}

func (c suite) scaling() {
	p, e := c.interior(), jordan.Identity(c.a)
	for _, pair := range [][2][]float64{
		{c.interior(), c.interior()}, {e, e}, {p, p}, {p, e}, {e, p}, {p, jordan.Inverse(c.a, p)},
	} {
		x, s, u, v, z := pair[0], pair[1], c.random(), c.random(), c.blank()
		w := c.checkScaling(roundoff, x, s)
		w.Trial(make([]float64, c.a.Rank()), c.interior(), c.interior()) // must leave w alone
		lambda := c.compose(w, w.Eigenvalues())
		c.near("<W^-T u, W v>", mat.Dot(c.image(w.ScalePrimal, u), c.image(w.ScaleDual, v)), mat.Dot(u, v))
		c.equal("W' W^-T u", c.image(w.UnscalePrimal, c.image(w.ScalePrimal, u)), u)
		c.equal("eigenvalues", sorted(w.Eigenvalues()), sorted(jordan.Eigenvalues(c.a, lambda)))
		w.Divide(z, u, v)
		c.equal("Divide", c.mul(lambda, z), c.mul(u, v))

		point, _ := jordan.NTPoint(c.a, x, s)
		root := jordan.Apply(c.a, math.Sqrt, x)
		inner := jordan.Apply(c.a, math.Sqrt, jordan.Quadratic(c.a, root, s))
		c.equal("NT point", point, jordan.Quadratic(c.a, root, jordan.Inverse(c.a, inner)))
		c.equal("Q_w s", jordan.Quadratic(c.a, point, s), x)
		c.equal("W'W", c.image(w.UnscalePrimal, c.image(w.ScaleDual, u)), jordan.Quadratic(c.a, point, u))
	}
}

// complementary returns a pair as at the end of a run: half the eigenvalues of
// x are about mu, and so are the other half of those of s, on a frame that is
// turned by about sqrt(mu).
func (c suite) complementary(mu float64) (x, s []float64) {
	values, frame := c.a.Decompose(c.random())
	dual := make([]float64, len(values))
	for i := range values {
		values[i], dual[i] = mu*(1+c.rng.Float64()), 1+c.rng.Float64()
		if i%2 == 1 {
			values[i], dual[i] = dual[i], values[i]
		}
	}
	turn := c.random()
	turn = plus(jordan.Identity(c.a), math.Sqrt(mu)/(1+mat.Norm(turn)), turn)
	return c.compose(frame, values), jordan.Quadratic(c.a, turn, c.compose(frame, dual))
}

func (c suite) boundary() {
	for _, mu := range []float64{1e-4, 1e-8, 1e-12} {
		// Rounding x moves its small eigenvalues by a relative 1e-16/mu.
		tolerance := 1e-14 / mu
		x, s := c.complementary(mu)
		c.checkScaling(tolerance, x, x)
		c.checkScaling(tolerance, x, c.interior())
		w := c.checkScaling(tolerance, x, s)
		length := mat.Norm(w.Eigenvalues())
		c.within(tolerance, "|lambda|^2", []float64{length * length}, []float64{mat.Dot(x, s)})
		if c.a.Dim() > 0 {
			alpha, _ := jordan.MaxStep(c.a, x, times(-1, jordan.Identity(c.a)))
			c.within(tolerance, "step along -e", []float64{alpha}, []float64{jordan.MinEigenvalue(c.a, x)})
		}
	}
}

func (c suite) magnitudes() {
	x, s, d := c.interior(), c.interior(), plus(c.random(), -3, c.interior())
	base := c.scale(x, s)
	want := base.MaxStep(c.image(base.ScalePrimal, d))
	for _, f := range [][2]float64{{1e200, 1e200}, {1e-200, 1e-200}, {1e200, 1e-200}, {1e-200, 1}} {
		w := c.checkScaling(roundoff, times(f[0], x), times(f[1], s))
		c.equal("eigenvalues", w.Eigenvalues(), times(math.Sqrt(f[0])*math.Sqrt(f[1]), base.Eigenvalues()))
		c.near("step", w.MaxStep(c.image(w.ScalePrimal, times(f[0], d))), want)
		c.near("step of another length", base.MaxStep(c.image(base.ScalePrimal, times(f[0], d)))*f[0], want)
		c.equal("decomposition", jordan.Eigenvalues(c.a, times(f[0], d)), times(f[0], jordan.Eigenvalues(c.a, d)))
	}
}

func (c suite) aliasing() {
	w, u, v := c.scale(c.interior(), c.interior()), c.random(), c.random()
	for name, f := range map[string]func(dst, x []float64){
		"ScalePrimal": w.ScalePrimal, "ScaleDual": w.ScaleDual, "UnscalePrimal": w.UnscalePrimal,
		"Divide, left":    func(dst, x []float64) { w.Divide(dst, x, v) },
		"Divide, right":   func(dst, x []float64) { w.Divide(dst, v, x) },
		"Multiply, left":  func(dst, x []float64) { c.a.Multiply(dst, x, v) },
		"Multiply, right": func(dst, x []float64) { c.a.Multiply(dst, v, x) },
	} {
		inPlace := slices.Clone(u)
		f(inPlace, inPlace)
		c.within(0, name+" in place", inPlace, c.image(f, u))
	}
}

func (c suite) rejection() {
	if c.a.Dim() == 0 {
		return
	}
	p, values := c.interior(), make([]float64, c.a.Rank())
	outside := plus(p, -jordan.MinEigenvalue(c.a, p)-1e-9, jordan.Identity(c.a))
	bad := [][]float64{outside, times(0, p), times(-1, p)}
	for _, v := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		for _, i := range []int{0, len(p) / 2, len(p) - 1} {
			x := slices.Clone(p)
			x[i] = v
			bad = append(bad, x)
			if largest := mat.MaxAbs(jordan.Eigenvalues(c.a, x)); largest <= math.MaxFloat64 {
				c.Errorf("with %v at %d, the eigenvalues are finite", v, i)
			}
			if math.IsNaN(v) && (c.scale(p, p).MaxStep(x) != 0 || !math.IsNaN(jordan.MinEigenvalue(c.a, x))) {
				c.Errorf("MaxStep or MinEigenvalue missed a NaN at %d", i)
			}
		}
	}
	w := c.a.NewScaling(nil)
	for i, x := range bad {
		_, hasPoint := jordan.NTPoint(c.a, p, x)
		_, hasStep := jordan.MaxStep(c.a, x, p)
		if hasPoint || hasStep || w.Update(x, p) || w.Update(x, x) || w.Trial(values, x, p) || w.Trial(values, p, x) {
			c.Errorf("bad point %d was accepted", i)
		}
	}
	if !w.Update(p, p) {
		c.Fatal("Update failed after a refusal")
	}
	c.within(0, "W p after a refusal", c.image(w.ScaleDual, p), c.image(c.scale(p, p).ScaleDual, p))
}

func (c suite) allocations() {
	x, s, d, z := c.interior(), c.interior(), c.random(), c.random()
	w, values := c.a.NewScaling(nil), make([]float64, c.a.Rank())
	if count := testing.AllocsPerRun(2, func() {
		w.Update(x, d)
		w.Update(x, s)
		w.Trial(values, x, s)
		w.Compose(z, w.Eigenvalues())
		w.ScalePrimal(z, d)
		w.ScaleDual(z, d)
		w.UnscalePrimal(z, d)
		w.Divide(z, d, d)
		w.MaxStep(d)
	}); count != 0 {
		c.Errorf("%v allocations", count)
	}
}

func (c suite) lengths() {
	p, long := c.interior(), make([]float64, c.a.Dim()+1)
	w := c.scale(p, p)
	for name, call := range map[string]func(){
		"Identity":  func() { c.a.Identity(long) },
		"Multiply":  func() { c.a.Multiply(p, p, long) },
		"Decompose": func() { c.a.Decompose(long) },
		"Update":    func() { w.Update(p, long) },
		"Trial":     func() { w.Trial(long, p, p) },
		"Compose":   func() { w.Compose(p, long) },
		"ScaleDual": func() { w.ScaleDual(long, p) },
		"Divide":    func() { w.Divide(p, long, p) },
		"MaxStep":   func() { w.MaxStep(long) },
	} {
		if message := panicOf(call); !strings.Contains(message, fmt.Sprint(len(long))) {
			c.Errorf("%s with a long slice: panic %s", name, message)
		}
	}
}

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return
}
