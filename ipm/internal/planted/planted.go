// Package planted makes random standard-form problems with a known optimum, for
// the tests of the engine.
package planted

import (
	"math/rand/v2"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// Shape describes a problem. Each entry of A is nonzero with the chance Density.
type Shape struct {
	Rows, Free int
	Cones      jordan.Product
	Density    float64
	Dense      []int // columns without a zero
	Bounds     int   // further rows x_j + x_(j+Bounds) = u, on the first cone, an orthant
}

// Problem is the data, as ordinary entries, with its optimal value.
type Problem struct {
	A       *mat.Sparse
	B, C    []float64
	Optimum float64
}

// New plants complementary x and s, and derives b and c from them.
func New(seed uint64, shape Shape) Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	x, s, weights := complementary(random, shape)
	p := Problem{A: matrix(random, shape), C: s}
	p.B = make([]float64, p.A.Rows)
	for j, w := range weights {
		x[j] *= w * w
	}
	p.A.MulVec(p.B, 1, x, 0)
	p.A.MulTransVec(p.C, 1, Normal(random, p.A.Rows), 1)
	p.Optimum = mat.Dot(p.C, x)
	return p
}

// Normal returns n standard normal numbers.
func Normal(random *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

// complementary splits a random element into its positive and negative parts.
func complementary(random *rand.Rand, shape Shape) (x, s, weights []float64) {
	z := Normal(random, shape.Cones.Dim())
	x = append(Normal(random, shape.Free), jordan.Apply(shape.Cones, func(t float64) float64 { return max(t, 0) }, z)...)
	s = append(make([]float64, shape.Free), jordan.Apply(shape.Cones, func(t float64) float64 { return max(-t, 0) }, z)...)
	weights = make([]float64, len(x))
	shape.Cones.Weights(weights[shape.Free:])
	for j := range x {
		if j < shape.Free {
			weights[j] = 1
		}
		x[j] /= weights[j]
		s[j] /= weights[j]
	}
	return x, s, weights
}

func matrix(random *rand.Rand, shape Shape) *mat.Sparse {
	a := &mat.Sparse{Rows: shape.Rows + shape.Bounds, Cols: shape.Free + shape.Cones.Dim(), Start: []int{0}}
	add := func(i int, v float64) { a.Index, a.Values = append(a.Index, i), append(a.Values, v) }
	dense := make([]bool, a.Cols)
	for _, j := range shape.Dense {
		dense[j] = true
	}
	for j := range a.Cols {
		k := j - shape.Free
		if slack := k >= shape.Bounds && k < 2*shape.Bounds; !slack {
			for i := range shape.Rows {
				if dense[j] || i == j%shape.Rows || random.Float64() < shape.Density {
					add(i, random.NormFloat64())
				}
			}
		}
		if k >= 0 && k < 2*shape.Bounds {
			add(shape.Rows+k%shape.Bounds, 0.5+random.Float64())
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}
