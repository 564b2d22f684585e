package jordan_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

func TestHermitianIdentities(t *testing.T) {
	runSuite(t, jordan.Hermitian(1), jordan.Hermitian(2), jordan.Hermitian(3), jordan.Hermitian(8), jordan.Hermitian(29),
		jordan.Product{jordan.Hermitian(3), jordan.SecondOrder(3), jordan.Symmetric(2), jordan.Orthant(2)})
}

func TestHermitianThreads(t *testing.T) { newSuite(t, jordan.Hermitian(100)).sameOnAnyThreads() }

func TestHermitianIgnoresUnits(t *testing.T) {
	const n = jordan.Hermitian(9)
	newSuite(t, n).ignoresUnits(func(i, j int) []int {
		re, im := n.Index(i, j)
		if i == j {
			return []int{re}
		}
		return []int{re, im}
	})
}

func TestHermitianSizes(t *testing.T) {
	for _, n := range []jordan.Hermitian{-1, 0, math.MaxInt / 2} {
		if jordan.Validate(n) == nil {
			t.Errorf("%v is valid", n)
		}
	}
}

func TestHermitianLayout(t *testing.T) {
	const n, r = jordan.Hermitian(3), math.Sqrt2
	c := newSuite(t, n)
	re := mat.FromRows([][]float64{{1, 2, 3}, {2, 4, 5}, {3, 5, 6}})
	im := mat.FromRows([][]float64{{0, -7, -8}, {7, 0, -9}, {8, 9, 0}})
	x, weights := n.Pack(re, im), c.blank()
	n.Weights(weights)
	c.equal("Pack", x, []float64{1, 2 * r, 3 * r, 4, 5 * r, 6, 7 * r, 8 * r, 9 * r})
	for k := range 9 {
		i, j := k%3, k/3
		atRe, atIm := n.Index(i, j)
		c.near("real part", x[atRe]/weights[atRe], re.At(i, j))
		if i != j {
			c.near("imaginary part", x[atIm]/weights[atIm], im.At(max(i, j), min(i, j)))
		} else if atIm != -1 {
			t.Errorf("the diagonal has the imaginary coordinate %d", atIm)
		}
	}
}

// The map from A + iB to [A, -B; B, A] keeps products and doubles each eigenvalue.
func TestHermitianAgainstRealEmbedding(t *testing.T) {
	for _, n := range []int{1, 2, 5, 27} {
		a, twice := jordan.Hermitian(n), jordan.Symmetric(2*n)
		embed := func(x []float64) []float64 {
			re, im := a.Unpack(x)
			m := mat.NewDense(2*n, 2*n)
			m.View(0, 0, n, n).CopyFrom(re)
			m.View(n, n, n, n).CopyFrom(re)
			m.View(n, 0, n, n).CopyFrom(im)
			return twice.Pack(m)
		}
		c := newSuite(t, a)
		x, s, d := c.interior(), c.interior(), plus(c.random(), -3, c.interior())
		values := jordan.Eigenvalues(a, d)
		c.equal("eigenvalues", sorted(append(values, values...)), jordan.Eigenvalues(twice, embed(d)))
		c.equal("product", embed(c.mul(x, d)), jordan.Multiply(twice, embed(x), embed(d)))
		c.equal("exponential", embed(jordan.Apply(a, math.Exp, d)), jordan.Apply(twice, math.Exp, embed(d)))
		point, _ := jordan.NTPoint(a, x, s)
		realPoint, _ := jordan.NTPoint(twice, embed(x), embed(s))
		c.equal("NT point", embed(point), realPoint)
		step, _ := jordan.MaxStep(a, x, d)
		realStep, _ := jordan.MaxStep(twice, embed(x), embed(d))
		c.near("step", step, realStep)
	}
}

func BenchmarkHermitianScaling(b *testing.B) {
	benchmarkScalings(b, jordan.Hermitian(2), jordan.Hermitian(10), jordan.Hermitian(100))
}

// Two equally likely quantum states can be told apart with probability at most
// 1/2 + Tr (rho - sigma)+ / 2, the Helstrom bound.
func ExampleHermitian() {
	qubit := jordan.Hermitian(2)
	rho := qubit.Pack(mat.FromRows([][]float64{{1, 0}, {0, 0}}), mat.NewDense(2, 2))
	sigma := qubit.Pack(mat.FromRows([][]float64{{0.5, 0}, {0, 0.5}}), mat.FromRows([][]float64{{0, -0.5}, {0.5, 0}}))
	mat.Axpy(rho, -1, sigma)
	fmt.Printf("%.6f\n", 0.5+jordan.Trace(qubit, jordan.PositivePart(qubit, rho))/2)
	// Output: 0.853553
}
