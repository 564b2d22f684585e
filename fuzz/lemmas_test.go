package fuzz_test

import (
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// The lemmas speak only of v, d_x and d_s. They are tested on any such triple,
// which reaches corners that no run of a solver does.

// lemmaRounding bounds the error of an eigenvalue of size 1 that is the root of a
// computed one, when that is at least 1e-10.
const lemmaRounding = 1e-9

// lemma claims value <= limit, but for rounding.
func (c *claims) lemma(name string, value, limit float64) {
	c.atMost(name, value, limit+lemmaRounding*(1+math.Abs(limit)))
}

// scaledStep is a point v, given by its eigenvalues and frame, with directions.
type scaledStep struct {
	cones     jordan.Product
	frame     jordan.Frame
	values    []float64
	v, dx, ds []float64
}

func (t *scaledStep) String() string {
	return fmt.Sprintf("%v\nv = %v\nd_x = %v\nd_s = %v", t.cones, t.v, t.dx, t.ds)
}

func newScaledStep(s *fuzz.Source, c *claims, cones jordan.Product, values []float64) *scaledStep {
	t := &scaledStep{cones: cones, frame: s.Frame(cones), values: values}
	t.v, c.subject = t.compose(values), t
	return t
}

func (t *scaledStep) rank() float64 { return float64(len(t.values)) }

func (t *scaledStep) compose(values []float64) []float64 {
	x := make([]float64, t.cones.Dim())
	t.frame.Compose(x, values)
	return x
}

// direction returns a vector of the given length. Bounds are tight when it has
// few large entries, so it often does.
func direction(s *fuzz.Source, n int, length float64) []float64 {
	u := s.Normal(n)
	if spikes := s.Int(0, 3); spikes > 0 {
		u = times(1e-3, u)
		for range spikes {
			u[s.Int(0, n-1)] = float64(2*s.Int(0, 1) - 1)
		}
	}
	return times(length/mat.Norm(u), u)
}

// split sets d_x + d_s = p(v) and |d_x - d_s| = |p(v)| + excess. With no excess
// they are orthogonal, and every orthogonal pair arises so.
func (t *scaledStep) split(s *fuzz.Source, p func(float64) float64, excess float64) {
	sum := t.compose(mapped(t.values, p))
	length := max(mat.Norm(sum)+excess, 0)
	difference := direction(s, len(sum), length)
	if s.Int(0, 2) == 0 {
		difference = t.compose(direction(s, len(t.values), length))
	}
	t.dx, t.ds = times(0.5, plus(sum, 1, difference)), times(0.5, plus(sum, -1, difference))
}

// product returns d_x o d_s.
func (t *scaledStep) product() []float64 { return jordan.Multiply(t.cones, t.dx, t.ds) }

func (t *scaledStep) squares() float64 { return mat.Dot(t.dx, t.dx) + mat.Dot(t.ds, t.ds) }

// next returns the eigenvalues of v after a step of length alpha, at the same mu,
// and whether the step ends inside the cone.
func (t *scaledStep) next(alpha float64) (values []float64, inside bool) {
	return scaledPoint(t.cones, plus(t.v, alpha, t.dx), plus(t.v, alpha, t.ds))
}

// scaledPoint returns the eigenvalues of (Q_(x^1/2) s)^1/2, if x and s are interior.
func scaledPoint(a jordan.Algebra, x, s []float64) (values []float64, inside bool) {
	if !(jordan.MinEigenvalue(a, x) > 0 && jordan.MinEigenvalue(a, s) > 0) {
		return nil, false
	}
	values = jordan.Eigenvalues(a, jordan.Quadratic(a, jordan.Apply(a, math.Sqrt, x), s))
	return mapped(values, math.Sqrt), slices.Min(values) > 0
}

// share chooses a number in (0, 1), often at either end.
func share(s *fuzz.Source) float64 {
	return []float64{s.Uniform(0.001, 0.999), 1 - 1e-6, s.Uniform(0.9, 0.999), s.Uniform(0.001, 0.1)}[s.Int(0, 3)]
}

// distance returns |f(v)|, given the eigenvalues of v.
func distance(values []float64, f func(float64) float64) float64 { return mat.Norm(mapped(values, f)) }
