package newton

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// sameOnEveryPath compares what the kernels compute with what the plain loops do.
func sameOnEveryPath(t *testing.T, what string, compute func() []float64) {
	t.Helper()
	var want []float64
	cpu.Each(func(path cpu.Path) {
		got := slices.Clone(compute())
		if path == cpu.Portable {
			want = got
		} else if !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-14*(1+math.Abs(b)) }) {
			t.Errorf("%s on %v: %v, not %v", what, path, got, want)
		}
	})
}

func newOrthantCone(n int) *orthantCone {
	c := &orthantCone{xInverse: make([]float64, n), sInverse: make([]float64, n), weight: make([]float64, n)}
	c.eliminated = c.weight
	return c
}

func TestOrthantKernelsMatchTheirLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 1; n < 20; n++ {
		x, s, dx, ds := planted.Normal(random, n), planted.Normal(random, n), planted.Normal(random, n), planted.Normal(random, n)
		for j := range x {
			x[j], s[j] = math.Exp(x[j]), math.Exp(s[j])
		}
		sameOnEveryPath(t, "the orthant", func() []float64 {
			c, out := newOrthantCone(n), make([]float64, 3*n+2)
			if !c.scale(x, s, false) {
				t.Fatal("not interior")
			}
			c.weigh(out[:n], dx)
			c.target(out[n:2*n], 0.3, dx, ds)
			c.recentre(out[2*n:3*n], dx, ds, 0.7, 0.4, Band{0.5, 1.5})
			out[3*n], out[3*n+1] = c.maxSteps(dx, ds, 0)
			return out
		})
	}
}

func TestOrthantKernelsFindEveryPointOutside(t *testing.T) {
	const n = 9
	for _, bad := range [][2]float64{{0, 1}, {1, 0}, {-1, -1}, {1, -1}, {math.NaN(), 1}, {1, math.NaN()}, {math.Inf(1), 1}, {1, math.Inf(1)}, {1e300, 1e-300}} {
		for j := range n {
			x, s := make([]float64, n), make([]float64, n)
			jordan.Orthant(n).Identity(x)
			jordan.Orthant(n).Identity(s)
			x[j], s[j] = bad[0], bad[1]
			cpu.Each(func(path cpu.Path) {
				if newOrthantCone(n).scale(x, s, false) {
					t.Errorf("%v: %v at %d passes for interior", path, bad, j)
				}
			})
		}
	}
}

func TestAssemblyKernelMatchesItsLoop(t *testing.T) {
	cones := jordan.Product{jordan.Orthant(60)}
	p := planted.New(1, planted.Shape{Rows: 40, Density: 0.1, Cones: cones})
	x := newFixture(t, 0, cones, p, false)
	x.Assemble()
	c, byRow := x.reduced.columns, newRowView(x.reduced.columns)
	sameOnEveryPath(t, "the Schur complement", func() []float64 {
		m := mat.NewDense(c.Rows, c.Rows)
		for i := range c.Rows {
			c.addTerms(m.Col(i), byRow.row(i))
		}
		if mat.MaxAbs(m.Data) == 0 {
			t.Fatal("no terms")
		}
		return m.Data
	})
}
