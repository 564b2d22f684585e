package jordan_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func TestValidate(t *testing.T) {
	cycle := jordan.Product{nil, nil}
	cycle[0], cycle[1] = cycle, cycle
	for _, c := range []struct {
		a    jordan.Algebra
		want string
	}{
		{nil, "jordan: the algebra is nil"},
		{(*jordan.Orthant)(nil), "the algebra is nil"},
		{jordan.Orthant(-1), "Orthant(-1): the dimension must not be negative"},
		{jordan.SecondOrder(1), "SecondOrder(1): the dimension must be at least 2"},
		{jordan.Symmetric(0), "Symmetric(0): the order must be at least 1"},
		{jordan.Symmetric(math.MaxInt), "overflows"},
		{jordan.Symmetric(math.Sqrt(math.MaxInt) + 1), "overflows"},
		{jordan.Product{jordan.Orthant(math.MaxInt), jordan.Orthant(1)}, "factor 1: the dimension of the product overflows"},
		{jordan.Product{jordan.Orthant(0), jordan.Product{nil}}, "factor 1: factor 0: the algebra is nil"},
		{cycle, "jordan: products are nested"},
		{&jordan.Product{nil}, "factor 0: the algebra is nil"},
		{&jordan.Product{jordan.Orthant(-1), jordan.Orthant(2)}, "factor 0: Orthant(-1)"},
		{foreign{jordan.SecondOrder(1)}, "dimension 1 and rank 2"},
		{foreign{jordan.Orthant(-1)}, "dimension -1"},
	} {
		if err := jordan.Validate(c.a); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error %v, want %q", err, c.want)
		}
	}
}

func TestString(t *testing.T) {
	cone := jordan.SecondOrder(3)
	a := jordan.Product{jordan.Orthant(2), cone, cone, jordan.Product{jordan.Symmetric(4), cone}}
	if got, want := fmt.Sprint(a), "Orthant(2) x SecondOrder(3)^2 x (Symmetric(4) x SecondOrder(3))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDetDoesNotOverflowMidway(t *testing.T) {
	c := newSuite(t, jordan.Orthant(4))
	c.near("Det", jordan.Det(c.a, []float64{1e200, -1e200, 1e-200, 3e-200}), -3)
}

func TestMinEigenvalueOfVectorsAllocatesNothing(t *testing.T) {
	c := newSuite(t, jordan.Product{jordan.Orthant(3), jordan.SecondOrder(20)})
	x := c.random()
	if count := testing.AllocsPerRun(2, func() { jordan.MinEigenvalue(c.a, x) }); count != 0 {
		t.Errorf("%v allocations", count)
	}
}

// negated turns an orthant into the cone x <= 0, as far as eigenvalues go.
type negated struct{ jordan.Orthant }

func (n negated) Decompose(x []float64) ([]float64, jordan.Frame) {
	return n.Orthant.Decompose(times(-1, x))
}

func TestOverridesBeatShortcuts(t *testing.T) {
	if got := jordan.MinEigenvalue(jordan.Product{negated{2}}, []float64{1, 2}); got != -2 {
		t.Errorf("MinEigenvalue = %v, want -2", got)
	}
}

func TestOrthantPoint(t *testing.T) {
	c := newSuite(t, jordan.Orthant(2))
	w := c.scale([]float64{8, 1}, []float64{2, 16})
	c.equal("Point", w.(interface{ Point() []float64 }).Point(), []float64{2, 0.25})
}

func TestSymmetricLayout(t *testing.T) {
	const n, r = jordan.Symmetric(3), math.Sqrt2
	c := newSuite(t, n)
	a := mat.FromRows([][]float64{{1, 2, 3}, {2, 4, 5}, {3, 5, 6}})
	x, weights := n.Pack(a), c.blank()
	n.Weights(weights)
	c.equal("Pack", x, []float64{1, 2 * r, 3 * r, 4, 5 * r, 6})
	c.equal("Unpack", n.Unpack(x).Data, a.Data)
	for k := range 9 {
		at := n.Index(k%3, k/3)
		c.near("entry", x[at]/weights[at], a.At(k%3, k/3))
	}
	if message := panicOf(func() { n.Index(0, 3) }); !strings.Contains(message, "outside") {
		t.Errorf("Index(0, 3): panic %s", message)
	}
}

func TestSymmetricFactor(t *testing.T) {
	const n = jordan.Symmetric(6)
	c := newSuite(t, n)
	w, u := c.scale(c.interior(), c.interior()), c.random()
	g := w.(interface{ Factor() mat.Dense }).Factor()
	work, half, whole := mat.NewWorkspace(1), mat.NewDense(6, 6), mat.NewDense(6, 6)
	work.Mul(half, 1, g.Plain(), n.Unpack(u).Plain(), 0)
	work.Mul(whole, 1, half.Plain(), g.T(), 0)
	c.equal("G U G'", n.Pack(whole), c.image(w.UnscalePrimal, u))
}

// ignoresUnits checks that DXD and D^-1 S D^-1 have the scaled point of X and S,
// for a diagonal D that spans 24 orders of magnitude. coordinates lists those of
// an entry.
func (c suite) ignoresUnits(coordinates func(i, j int) []int) {
	x, s, n := c.interior(), c.interior(), c.a.Rank()
	want := c.scale(x, s).Eigenvalues()
	d := func(i int) float64 { return math.Pow(10, float64(5*i%7*4-12)) }
	for j := range n {
		for i := j; i < n; i++ {
			for _, k := range coordinates(i, j) {
				x[k], s[k] = x[k]*d(i)*d(j), s[k]/d(i)/d(j)
			}
		}
	}
	c.equal("eigenvalues", c.checkScaling(roundoff, x, s).Eigenvalues(), want)
}

func TestSymmetricIgnoresUnits(t *testing.T) {
	const n = jordan.Symmetric(9)
	newSuite(t, n).ignoresUnits(func(i, j int) []int { return []int{n.Index(i, j)} })
}

// sameOnAnyThreads checks that the thread count changes no bit of a scaling.
func (c suite) sameOnAnyThreads() {
	x, s, d := c.interior(), c.interior(), c.random()
	work := mat.NewWorkspace(3)
	defer work.Release()
	one, many := c.scale(x, s), c.a.NewScaling(work)
	if !many.Update(x, s) || many.MaxStep(d) != one.MaxStep(d) {
		c.Error("Update or MaxStep differs")
	}
	c.within(0, "W d", c.image(many.ScaleDual, d), c.image(one.ScaleDual, d))
	c.within(0, "W^-T d", c.image(many.ScalePrimal, d), c.image(one.ScalePrimal, d))
}

func TestSymmetricThreads(t *testing.T) { newSuite(t, jordan.Symmetric(150)).sameOnAnyThreads() }
