package jordan_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// roundoff is the relative error allowed in a well conditioned identity.
const roundoff = 1e-12

// foreign hides all but the Algebra interface, as if a user had written it.
type foreign struct{ jordan.Algebra }

func TestIdentities(t *testing.T) {
	runSuite(t,
		jordan.Orthant(0), jordan.Orthant(1), jordan.Orthant(19),
		jordan.SecondOrder(2), jordan.SecondOrder(3), jordan.SecondOrder(13), jordan.SecondOrder(500),
		jordan.Symmetric(1), jordan.Symmetric(2), jordan.Symmetric(3), jordan.Symmetric(4),
		jordan.Symmetric(5), jordan.Symmetric(9), jordan.Symmetric(37),
		jordan.Product{},
		jordan.Product{jordan.Orthant(2), jordan.SecondOrder(4), jordan.Orthant(0), jordan.Symmetric(3)},
		jordan.Product{jordan.Product{jordan.Symmetric(2), jordan.SecondOrder(3)}, foreign{jordan.Symmetric(3)}},
	)
}

// runSuite checks on each algebra the identities that hold in all.
func runSuite(t *testing.T, algebras ...jordan.Algebra) {
	for _, a := range algebras {
		for name, check := range map[string]func(suite){
			"axioms": suite.axioms, "spectrum": suite.spectrum, "frame": suite.frame,
			"functions": suite.functions, "quadratic": suite.quadratic, "step": suite.step,
			"scaling": suite.scaling, "boundary": suite.boundary, "magnitudes": suite.magnitudes,
			"aliasing": suite.aliasing, "rejection": suite.rejection, "allocations": suite.allocations,
			"lengths": suite.lengths,
		} {
			t.Run(fmt.Sprint(a, "/", name), func(t *testing.T) { check(newSuite(t, a)) })
		}
	}
}

type suite struct {
	*testing.T
	a   jordan.Algebra
	rng *rand.Rand
}

func newSuite(t *testing.T, a jordan.Algebra) suite {
	if err := jordan.Validate(a); err != nil {
		t.Fatal(err)
	}
	return suite{t, a, rand.New(rand.NewSource(1))}
}

func (c suite) random() []float64 {
	x := make([]float64, c.a.Dim())
	for i := range x {
		x[i] = c.rng.NormFloat64()
	}
	return x
}

// blank returns an element full of NaN, to show what a method fails to set.
func (c suite) blank() []float64 { return times(math.NaN(), c.random()) }

// interior returns a point with a random frame and eigenvalues from 1/2 to 2.
func (c suite) interior() []float64 {
	return jordan.Apply(c.a, func(float64) float64 { return 0.5 + 1.5*c.rng.Float64() }, c.random())
}

func (c suite) compose(frame jordan.Frame, values []float64) []float64 {
	return c.image(frame.Compose, values)
}

func (c suite) image(f func(dst, x []float64), x []float64) []float64 {
	dst := c.blank()
	f(dst, x)
	return dst
}

func (c suite) mul(x, y []float64) []float64 { return jordan.Multiply(c.a, x, y) }

func (c suite) within(tolerance float64, what string, got, want []float64) {
	c.Helper()
	if distance := mat.Norm(plus(got, -1, want)); !(distance <= tolerance*mat.Norm(want)) {
		c.Errorf("%s: off by %.3g, where the norm is %.3g", what, distance, mat.Norm(want))
	}
}

func (c suite) equal(what string, got, want []float64) {
	c.Helper()
	c.within(roundoff, what, got, want)
}

func (c suite) near(what string, got, want float64) {
	c.Helper()
	if got != want && !(math.Abs(got-want) <= roundoff*(1+math.Abs(want))) {
		c.Errorf("%s = %v, want %v", what, got, want)
	}
}

func plus(x []float64, alpha float64, y []float64) []float64 {
	z := slices.Clone(x)
	mat.Axpy(z, alpha, y)
	return z
}

func times(alpha float64, x []float64) []float64 { return plus(make([]float64, len(x)), alpha, x) }

func sorted(x []float64) []float64 {
	x = slices.Clone(x)
	slices.Sort(x)
	return x
}

func (c suite) axioms() {
	x, y, z, e := c.random(), c.random(), c.random(), c.blank()
	c.a.Identity(e)
	square := c.mul(x, x)
	c.equal("e o x", c.mul(e, x), x)
	c.equal("commutativity", c.mul(x, y), c.mul(y, x))
	c.equal("linearity", c.mul(x, plus(y, 3, z)), plus(c.mul(x, y), 3, c.mul(x, z)))
	c.equal("Jordan identity", c.mul(x, c.mul(square, y)), c.mul(square, c.mul(x, y)))
	c.near("<x o y, z>", mat.Dot(c.mul(x, y), z), mat.Dot(y, c.mul(x, z)))
	c.near("Tr(x o y)", jordan.Trace(c.a, c.mul(x, y)), mat.Dot(x, y))
	c.near("Tr e", jordan.Trace(c.a, e), float64(c.a.Rank()))

	weights := c.blank()
	c.a.Weights(weights)
	for i, w := range weights {
		if w != 1 && (w != math.Sqrt2 || e[i] != 0) {
			c.Errorf("weight %d is %v", i, w)
		}
	}
}

func (c suite) spectrum() {
	e := jordan.Identity(c.a)
	repeated := jordan.Apply(c.a, func(v float64) float64 { return math.Copysign(1, v) }, c.random())
	for _, x := range [][]float64{c.random(), e, times(0, e), repeated, plus(repeated, 1e-13, c.random())} {
		values, frame := c.a.Decompose(x)
		c.equal("composition", c.compose(frame, values), x)
		trace, det, smallest, ones := 0.0, 1.0, math.Inf(1), make([]float64, len(values))
		for i, v := range values {
			trace, det, smallest, ones[i] = trace+v, det*v, min(smallest, v), 1
		}
		c.equal("sum of the frame", c.compose(frame, ones), e)
		c.near("Trace", jordan.Trace(c.a, x), trace)
		c.near("Det", jordan.Det(c.a, x), det)
		c.near("Norm", jordan.Norm(c.a, x), mat.Norm(values))
		c.near("MinEigenvalue", jordan.MinEigenvalue(c.a, x), smallest)
	}
}

func (c suite) frame() {
	x := c.random()
	values, frame := c.a.Decompose(x)
	for i := 0; i < len(values); i += 1 + len(values)/8 {
		ci := jordan.Idempotent(c.a, frame, i)
		c.equal("c o c", c.mul(ci, ci), ci)
		c.near("Tr c", jordan.Trace(c.a, ci), 1)
		c.near("|x o c - value c|", mat.Norm(plus(c.mul(x, ci), -values[i], ci)), 0)
		if i > 0 {
			c.near("|c_i o c_j|", mat.Norm(c.mul(ci, jordan.Idempotent(c.a, frame, i-1))), 0)
		}
	}
}

func (c suite) functions() {
	x, p := c.random(), c.interior()
	root := jordan.Apply(c.a, math.Sqrt, p)
	c.equal("square root", c.mul(root, root), p)
	c.equal("inverse", c.mul(p, jordan.Inverse(c.a, p)), jordan.Identity(c.a))
	c.equal("cube", jordan.Apply(c.a, func(v float64) float64 { return v * v * v }, x), c.mul(x, c.mul(x, x)))
	above, below := jordan.PositivePart(c.a, x), jordan.NegativePart(c.a, x)
	c.equal("sum of the parts", plus(above, 1, below), x)
	c.near("product of the parts", mat.Norm(c.mul(above, below)), 0)
	c.near("depth of the positive part", min(0, jordan.MinEigenvalue(c.a, above)), 0)
	c.near("height of the negative part", min(0, jordan.MinEigenvalue(c.a, times(-1, below))), 0)
}

func (c suite) quadratic() {
	p, x, y := c.interior(), c.interior(), c.random()
	q := func(p, x []float64) []float64 { return jordan.Quadratic(c.a, p, x) }
	c.equal("Q_p e", q(p, jordan.Identity(c.a)), c.mul(p, p))
	c.equal("Q_p p^-1", q(p, jordan.Inverse(c.a, p)), p)
	c.equal("fundamental formula", q(q(p, x), y), q(p, q(x, q(p, y))))
	det := jordan.Det(c.a, p)
	c.near("det Q_p x / (det^2 p det x)", jordan.Det(c.a, q(p, x))/(det*det*jordan.Det(c.a, x)), 1)
	if c.a.Dim() > 50 {
		return
	}
	// The transposes are applied, to show that the matrices are symmetric.
	got := c.blank()
	mat.MulVec(got, 1, jordan.MultiplicationMatrix(c.a, p).T(), y, 0)
	c.equal("matrix of L_p", got, c.mul(p, y))
	mat.MulVec(got, 1, jordan.QuadraticMatrix(c.a, p).T(), y, 0)
	c.equal("matrix of Q_p", got, q(p, y))
}

func (c suite) step() {
	x := c.interior()
	step := func(d []float64) float64 {
		alpha, ok := jordan.MaxStep(c.a, x, d)
		if !ok {
			c.Fatal("an interior point was refused")
		}
		return alpha
	}
	for _, d := range [][]float64{c.interior(), times(0, x)} {
		if alpha := step(d); !math.IsInf(alpha, 1) {
			c.Errorf("step along the cone = %v", alpha)
		}
	}
	if c.a.Dim() == 0 {
		return
	}
	c.near("step to the vertex", step(times(-4, x)), 0.25)
	for range 4 {
		d := c.random()
		if jordan.MinEigenvalue(c.a, d) >= 0 {
			d = times(-1, d)
		}
		c.near("smallest eigenvalue after the step", jordan.MinEigenvalue(c.a, plus(x, step(d), d)), 0)
	}
}
