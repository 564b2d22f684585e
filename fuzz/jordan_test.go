package fuzz_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// FuzzJordan tests the identities of the algebras, their frames, and Nesterov-Todd scaling.
func FuzzJordan(f *testing.F) {
	target(f, 150, func(s *fuzz.Source, c *claims) {
		cones := s.Cones(s.Int(2, 12))
		c.subject = cones
		if s.Int(0, 1) == 0 {
			x := s.Normal(cones.Dim())
			if s.Int(0, 1) == 1 { // repeated eigenvalues
				s.Frame(cones).Compose(x, mapped(s.Normal(cones.Rank()), math.Round))
			}
			checkAlgebra(c, cones, times(powerOfTen(s, -20, 20), x), s.Normal(cones.Dim()), s.Normal(cones.Dim()))
			return
		}
		primal, dual := powerOfTen(s, 0, 6), powerOfTen(s, 0, 6)
		x, z := s.Interior(cones, primal), s.Interior(cones, dual)
		if s.Int(0, 1) == 1 { // nearly complementary, as late in a solve
			z, dual = plus(times(1/primal, jordan.Inverse(cones, x)), 1/primal, z), primal
		}
		x, z = times(powerOfTen(s, -30, 30), x), times(powerOfTen(s, -30, 30), z)
		checkScaling(c, cones, cones.NewScaling(nil), x, z, s.Normal(cones.Dim()), math.Sqrt(primal*dual)+primal+dual)
	})
}

// roundingOf is the relative error allowed to a few products or decompositions.
func roundingOf(a jordan.Algebra) float64 { return 16 * float64(a.Rank()+a.Dim()/a.Rank()) * epsilon }

func checkAlgebra(c *claims, a jordan.Algebra, x, y, z []float64) {
	mul := func(x, y []float64) []float64 { return jordan.Multiply(a, x, y) }
	q := func(p, x []float64) []float64 { return jordan.Quadratic(a, p, x) }
	unit, nx, ny, nz := roundingOf(a), mat.Norm(x), mat.Norm(y), mat.Norm(z)
	xx := mul(x, x)
	c.near("x o y = y o x", mul(x, y), mul(y, x), unit*nx*ny)
	c.near("e o x = x", mul(jordan.Identity(a), x), x, unit*nx)
	c.near("the Jordan identity", mul(x, mul(xx, y)), mul(xx, mul(x, y)), unit*nx*nx*nx*ny)
	c.atMost("Tr(x o y) = <x,y>", math.Abs(jordan.Trace(a, mul(x, y))-mat.Dot(x, y)), unit*nx*ny)
	c.atMost("<x o y, z> = <y, x o z>", math.Abs(mat.Dot(mul(x, y), z)-mat.Dot(y, mul(x, z))), unit*nx*ny*nz)
	c.near("Q_(Q_x y) = Q_x Q_y Q_x", q(q(x, y), z), q(x, q(y, q(x, z))), unit*square(nx*nx*ny)*nz)
	if a.Dim() <= 40 {
		l := jordan.MultiplicationMatrix(a, x)
		want := plus(times(2, multiplied(l, l).Data), -1, jordan.MultiplicationMatrix(a, xx).Data)
		c.near("Q_p = 2 L_p^2 - L_(p^2)", jordan.QuadraticMatrix(a, x).Data, want, unit*nx*nx*math.Sqrt(float64(a.Dim())))
		c.near("Q_p as a matrix and as a map", multiplied(jordan.QuadraticMatrix(a, x), column(y)).Data, q(x, y), unit*nx*nx*ny)
	}
	values, frame := a.Decompose(x)
	checkFrame(c, a, x, values, frame)
	c.atMost("MinEigenvalue", math.Abs(jordan.MinEigenvalue(a, x)-slices.Min(values)), unit*nx)
	above, below := jordan.PositivePart(a, x), jordan.NegativePart(a, x)
	c.near("x is the sum of its parts", plus(above, 1, below), x, unit*nx)
	c.atMost("the parts are orthogonal", mat.Norm(mul(above, below)), unit*nx*nx)
	c.near("f(x) for f(t) = t^2", jordan.Apply(a, square, x), xx, unit*nx*nx)
}

func checkFrame(c *claims, a jordan.Algebra, x, values []float64, frame jordan.Frame) {
	unit := roundingOf(a)
	sum, composed := make([]float64, a.Dim()), make([]float64, a.Dim())
	for i, value := range values {
		idempotent := jordan.Idempotent(a, frame, i)
		c.near("c_i o c_i = c_i", jordan.Multiply(a, idempotent, idempotent), idempotent, unit)
		c.atMost("Tr c_i = 1", math.Abs(jordan.Trace(a, idempotent)-1), unit)
		c.atMost("c_i o c_j = 0", mat.Norm(jordan.Multiply(a, idempotent, sum)), unit)
		sum, composed = plus(sum, 1, idempotent), plus(composed, value, idempotent)
	}
	c.near("a frame sums to e", sum, jordan.Identity(a), unit*math.Sqrt(float64(a.Rank())))
	c.near("x is the sum of lambda_i c_i", composed, x, unit*mat.Norm(x))
}

// checkScaling tests a scaling of x and s, whose rounding the condition magnifies.
func checkScaling(c *claims, a jordan.Algebra, w jordan.Scaling, x, s, d []float64, condition float64) {
	if !c.holds("interior points can be scaled", w.Update(x, s)) {
		return
	}
	apply := func(f func(dst, x []float64), x []float64) []float64 {
		dst := make([]float64, a.Dim())
		f(dst, x)
		return dst
	}
	values := slices.Clone(w.Eigenvalues())
	lambda := apply(w.Compose, values)
	// The SVD behind a matrix scaling trades up to six digits for speed.
	spread := slices.Max(values) / slices.Min(values)
	unit := roundingOf(a) * (condition + min(spread*spread, 1e6))
	c.near("W^-T x = lambda", apply(w.ScalePrimal, x), lambda, unit*mat.Norm(lambda))
	c.near("W s = lambda", apply(w.ScaleDual, s), lambda, unit*mat.Norm(lambda))
	c.near("W' lambda = x", apply(w.UnscalePrimal, lambda), x, unit*mat.Norm(x))
	c.atMost("|lambda|^2 = <x,s>", math.Abs(mat.Dot(values, values)-mat.Dot(x, s)), unit*mat.Dot(x, s))
	point, _ := jordan.NTPoint(a, x, s)
	c.near("W'W = Q_w", apply(w.UnscalePrimal, apply(w.ScaleDual, d)), jordan.Quadratic(a, point, d), unit*mat.Dot(point, point)*mat.Norm(d))

	quotient := apply(func(dst, u []float64) { w.Divide(dst, u, u) }, d)
	c.near("Divide", jordan.Multiply(a, lambda, quotient), jordan.Multiply(a, d, d), roundingOf(a)*mat.Norm(lambda)*mat.Norm(quotient))
	if alpha := w.MaxStep(d); math.IsInf(alpha, 1) {
		c.atMost("no step limit means d is in the cone", -jordan.MinEigenvalue(a, d), roundingOf(a)*spread*mat.Norm(d))
	} else {
		edge := jordan.MinEigenvalue(a, plus(lambda, alpha, d))
		c.atMost("MaxStep ends on the boundary", math.Abs(edge), roundingOf(a)*spread*(mat.Norm(lambda)+alpha*mat.Norm(d)))
	}
	trial := make([]float64, len(values))
	c.holds("Trial accepts what Update does", w.Trial(trial, x, s))
	slices.Sort(trial)
	slices.Sort(values)
	c.near("Trial gives lambda", mapped(trial, square), mapped(values, square), unit*mat.Dot(values, values))
	c.holds("a point outside is refused", !w.Update(plus(x, -2*mat.Norm(x), jordan.Identity(a)), s))
}
