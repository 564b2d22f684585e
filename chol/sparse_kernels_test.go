package chol

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/internal/cpu"
)

// expectAsTwin runs a kernel on every path and its twin, each on a copy of data.
// A NaN must stay where it is, and spread nowhere.
func expectAsTwin(t *testing.T, what string, data []float64, kernel, twin func([]float64)) {
	t.Helper()
	want := slices.Clone(data)
	twin(want)
	cpu.Each(func(path cpu.Path) {
		got := slices.Clone(data)
		kernel(got)
		for i, v := range want {
			if !(math.Abs(got[i]-v) <= 1e-12*(1+math.Abs(v))) && !(math.IsNaN(v) && math.IsNaN(data[i]) && math.IsNaN(got[i])) {
				t.Fatalf("%s on %v: entry %d is %g, not %g", what, path, i, got[i], v)
			}
		}
	})
}

// trapezoid returns a panel with NaN above its diagonal, below its height and after its end.
func trapezoid(rng *rand.Rand, width, height, stride int) []float64 {
	a := normalVector(rng, (width+1)*stride)
	for k := range a {
		if i, j := k%stride, k/stride; i < j || i >= height || j == width {
			a[k] = math.NaN()
		}
	}
	return a
}

// everyOther returns rising places with gaps: all of the first few, then every other one.
func everyOther(adjacent, n int) []int32 {
	places := make([]int32, n)
	for k := range places {
		places[k] = int32(k + max(k-adjacent+1, 0))
	}
	return places
}

func TestStripKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for width := 1; width <= stripWidth; width++ {
		for height := width; height < width+6; height++ {
			s := stripSweep{rows: everyOther(width, height), values: trapezoid(rng, width, height, height+1), inverse: normalVector(rng, width)}
			s.strips = []strip{{width: int32(width), height: int32(height), stride: int32(height + 1), sign: -1}}
			on := func(sweep func(*stripSweep)) func([]float64) {
				return func(x []float64) { s.x = x; sweep(&s) }
			}
			x := normalVector(rng, 2*height)
			expectAsTwin(t, "forward", x, on((*stripSweep).forward), on((*stripSweep).forwardGo))
			expectAsTwin(t, "backward", x, on((*stripSweep).backward), on((*stripSweep).backwardGo))
		}
	}
}

func TestUpdateKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for width := 1; width <= 2*stripWidth+1; width++ {
		for rows := 1; rows < 8; rows++ {
			u := scatteredUpdate{height: 2 * rows, stride: rows, places: everyOther(1, rows), columns: (rows + 1) / 2, width: width, alpha: -1}
			on := func(add func(*scatteredUpdate)) func([]float64) {
				return func(target []float64) { u.target = target; add(&u) }
			}
			target := normalVector(rng, 4*rows*rows)
			u.source = append(normalVector(rng, width*rows), math.NaN())
			expectAsTwin(t, "a product", target, on((*scatteredUpdate).addProduct), on((*scatteredUpdate).addProductGo))
			u.source = trapezoid(rng, u.columns, rows, rows)
			expectAsTwin(t, "a matrix", target, on((*scatteredUpdate).addMatrix), on((*scatteredUpdate).addMatrixGo))
		}
	}
}

// A leaf's kernel must leave to the plain loop a pivot that is to be replaced, in any column.
func TestLeafKernelMatchesItsLoop(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for width := 1; width <= leafWidth; width++ {
		for height := width; height < width+20; height++ {
			a, ruined := trapezoid(rng, width, height, height), rng.Intn(width+1)
			diagonal := make([]float64, width)
			for j := range diagonal {
				if a[j*height+j] = 50; j == ruined {
					a[j*height+j] = -50
				}
				diagonal[j] = a[j*height+j]
			}
			factor := func(a []float64) {
				k := newLeafWorker(a, width, height, diagonal)
				if !k.factorLeaf(0, width) || k.replaced != min(width-ruined, 1) {
					t.Fatalf("%d by %d, column %d ruined: %d pivots replaced", height, width, ruined, k.replaced)
				}
			}
			expectAsTwin(t, "a leaf", a, factor, func(a []float64) {
				cpu.Each(func(path cpu.Path) {
					if path == cpu.Portable {
						factor(a)
					}
				})
			})
		}
	}
}

func newLeafWorker(a []float64, width, height int, diagonal []float64) *panelWorker {
	f := &sparseFactor{values: a, inverse: make([]float64, width), reg: Regularization{Threshold: 1e-14, Replacement: 1e-10}}
	return &panelWorker{sparseFactor: f, target: &symbolic.Panel{Width: int32(width), Height: int32(height)}, diagonal: diagonal}
}
