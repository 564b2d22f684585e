package jordan

import "github.com/symcone/symcone/mat"

// Multiply returns the Jordan product x o y, which is L_x y.
func Multiply(a Algebra, x, y []float64) []float64 {
	z := make([]float64, a.Dim())
	a.Multiply(z, x, y)
	return z
}

// Quadratic returns Q_p x = 2 p o (p o x) - (p o p) o x, the quadratic
// representation of p applied to x. For matrices it is P X P.
func Quadratic(a Algebra, p, x []float64) []float64 {
	y := Multiply(a, p, Multiply(a, p, x))
	mat.Combine(y, 2, y, -1, Multiply(a, Multiply(a, p, p), x))
	return y
}

// MultiplicationMatrix returns L_x, the symmetric matrix with L_x y = x o y.
// It has Dim^2 entries, so it is for study: [Multiply] applies it.
func MultiplicationMatrix(a Algebra, x []float64) mat.Dense {
	return matrixOf(a, x, Multiply)
}

// QuadraticMatrix returns the symmetric matrix Q_p = 2 L_p^2 - L_(p o p).
// It has Dim^2 entries, so it is for study: [Quadratic] applies it.
func QuadraticMatrix(a Algebra, p []float64) mat.Dense {
	return matrixOf(a, p, Quadratic)
}

// matrixOf returns the matrix of the linear map from y to action(a, x, y).
func matrixOf(a Algebra, x []float64, action func(a Algebra, x, y []float64) []float64) mat.Dense {
	n := a.Dim()
	checkLen(x, n)
	m, unit := mat.NewDense(n, n), make([]float64, n)
	for j := range n {
		unit[j] = 1
		copy(m.Col(j), action(a, x, unit))
		unit[j] = 0
	}
	return m
}

// NTPoint returns the Nesterov-Todd point of x and s: the one interior w with
// Q_w s = x. ok is false unless both are in the interior of the cone.
func NTPoint(a Algebra, x, s []float64) (w []float64, ok bool) {
	scaling := a.NewScaling(nil)
	if !scaling.Update(x, s) {
		return nil, false
	}
	// W is Q_(w^1/2) followed by a rotation that fixes e, so W'e = w.
	w = Identity(a)
	scaling.UnscalePrimal(w, w)
	return w, true
}

// MaxStep returns the largest alpha with x + alpha d in the cone: +Inf if there
// is no limit, and 0 if d holds a NaN. ok is false unless x is interior.
func MaxStep(a Algebra, x, d []float64) (alpha float64, ok bool) {
	// Any scaling of x keeps the cone, and so the step.
	scaling, scaled := a.NewScaling(nil), Identity(a)
	if !scaling.Update(x, scaled) {
		return 0, false
	}
	scaling.ScalePrimal(scaled, d)
	return scaling.MaxStep(scaled), true
}
