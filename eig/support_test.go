package eig

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
)

// symmetricFrom builds the symmetric matrix whose lower triangle is given by entry.
func symmetricFrom(n int, entry func(i, j int) float64) mat.Dense {
	a := mat.NewDense(n, n)
	for j := range n {
		for i := j; i < n; i++ {
			a.Set(i, j, entry(i, j))
		}
	}
	a.MirrorLower()
	return a
}

func gaussian(n int, seed int64) mat.Dense {
	rng, a := rand.New(rand.NewSource(seed)), mat.NewDense(n, n)
	for j := range n {
		for i := range n {
			a.Set(i, j, rng.NormFloat64())
		}
	}
	return a
}

// orthogonal returns a random orthogonal matrix, by Gram-Schmidt done twice.
func orthogonal(n int, seed int64) mat.Dense {
	q := gaussian(n, seed)
	for j := range n {
		for range 2 {
			for i := range j {
				mat.Axpy(q.Col(j), -mat.Dot(q.Col(i), q.Col(j)), q.Col(i))
			}
		}
		mat.Scale(q.Col(j), 1/mat.Norm(q.Col(j)))
	}
	return q
}

func product(a, b mat.Operand, n int) mat.Dense {
	c := mat.NewDense(n, n)
	mat.NewWorkspace(1).Mul(c, 1, a, b, 0)
	return c
}

// compose returns U diag(values) V'.
func compose(u mat.Dense, values []float64, v mat.Dense) mat.Dense {
	scaled := u.Clone()
	for j, x := range values {
		mat.Scale(scaled.Col(j), x)
	}
	return product(scaled.Plain(), v.T(), len(values))
}

func sequence(n int, f func(i int) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = f(i)
	}
	return x
}

func withSpectrum(n int, f func(i int) float64) mat.Dense {
	q := orthogonal(n, int64(n))
	a := compose(q, sequence(n, f), q)
	a.MirrorLower()
	return a
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func scaled(a mat.Dense, factor float64) mat.Dense {
	b := a.Clone()
	mat.Scale(b.Data, factor)
	return b
}

type family struct {
	name string
	a    mat.Dense
}

// families returns symmetric matrices of order n of the kinds that break eigensolvers.
func families(n int) []family {
	g := gaussian(n, 1)
	random := symmetricFrom(n, g.At)
	grade := func(i int) float64 { return math.Pow(1e-20, float64(i)/float64(n)) }
	band := func(d, e func(i int) float64) mat.Dense {
		return symmetricFrom(n, func(i, j int) float64 { return indicator(i == j)*d(j) + indicator(i == j+1)*e(j) })
	}
	one := func(int) float64 { return 1 }
	return []family{
		{"random", random},
		{"huge", scaled(random, 1e300)},
		{"tiny", scaled(random, 1e-290)},
		{"small", scaled(random, 1e-17)},
		{"large", scaled(random, 1e17)},
		{"zero", mat.NewDense(n, n)},
		{"ones", symmetricFrom(n, func(int, int) float64 { return 1 })},
		{"diagonal", band(func(i int) float64 { return g.At(i, i) }, func(int) float64 { return 0 })},
		{"identity", withSpectrum(n, one)},
		{"repeated", withSpectrum(n, func(i int) float64 { return float64(i%3 - 1) })},
		{"clustered", withSpectrum(n, func(i int) float64 { return float64(i%2) + 1e-13*float64(i) })},
		{"graded spectrum", withSpectrum(n, grade)},
		{"graded down", symmetricFrom(n, func(i, j int) float64 { return g.At(i, j) * grade(i) * grade(j) })},
		{"graded up", symmetricFrom(n, func(i, j int) float64 { return g.At(i, j) * grade(n-i) * grade(n-j) })},
		{"underflowing", symmetricFrom(n, func(i, j int) float64 { return g.At(i, j) * math.Pow(grade(i)*grade(j), 8) })},
		{"blocks", symmetricFrom(n, func(i, j int) float64 { return indicator(i/5 == j/5) * g.At(i%5, j%5) })},
		{"second difference", band(func(int) float64 { return -2 }, one)},
		{"zero diagonal", band(func(int) float64 { return 0 }, one)},
		{"Wilkinson", band(func(i int) float64 { return math.Abs(float64(i - n/2)) }, one)},
		{"glued Wilkinson", band(func(i int) float64 { return math.Abs(float64(i%21 - 10)) },
			func(i int) float64 { return max(indicator(i%21 != 20), 1e-8) })},
	}
}

// roundoff is the relative error that a backward stable method may make at order n.
func roundoff(n int) float64 { return 4 * float64(n+2) * epsilon }

func distance(x, y []float64) float64 {
	difference := slices.Clone(x)
	mat.Axpy(difference, -1, y)
	return mat.MaxAbs(difference)
}

func checkSmall(t *testing.T, what string, got, limit float64) {
	t.Helper()
	if !(got <= limit) {
		t.Errorf("%s: error %.3g, want at most %.3g", what, got, limit)
	}
}

func orthogonalityError(q mat.Dense) float64 {
	identity := mat.NewDense(q.Rows, q.Rows)
	setIdentity(identity)
	return distance(product(q.T(), q.Plain(), q.Rows).Data, identity.Data)
}

// checkDecomposition checks that A = V diag(values) V', with V orthogonal and values ascending.
func checkDecomposition(t *testing.T, what string, a mat.Dense, values []float64, v mat.Dense) {
	t.Helper()
	if !slices.IsSorted(values) {
		t.Errorf("%s: the values do not ascend", what)
	}
	limit := roundoff(a.Rows)
	checkSmall(t, what+": V'V = I", orthogonalityError(v), limit)
	checkSmall(t, what+": A = VDV'", distance(compose(v, values, v).Data, a.Data), limit*mat.MaxAbs(values))
}

// guarded returns a copy of a's lower triangle inside a larger matrix of NaNs.
func guarded(a mat.Dense) mat.Dense {
	n := a.Rows
	frame := mat.NewDense(n+3, n+2)
	for i := range frame.Data {
		frame.Data[i] = math.NaN()
	}
	view := frame.View(1, 1, n, n)
	for j := range n {
		copy(view.Col(j)[j:], a.Col(j)[j:])
	}
	return view
}
