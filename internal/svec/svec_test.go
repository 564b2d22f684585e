package svec

import (
	"math"
	"math/rand"
	"testing"

	"github.com/symcone/symcone/mat"
)

// poisoned returns a view of order n, full of NaN, with a stride above n.
func poisoned(n int) mat.Dense {
	all := mat.NewDense(n+3, n+1)
	for i := range all.Data {
		all.Data[i] = math.NaN()
	}
	return all.View(3, 1, n, n)
}

func TestAgainstDefinition(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, n := range []int{0, 1, 2, 5, tile - 1, tile, tile + 1, 3*tile + 7} {
		a, back := poisoned(n), poisoned(n)
		for k := range n * n {
			a.Set(k%n, k/n, rng.NormFloat64())
		}
		packed, sum := make([]float64, Len(n)), make([]float64, Len(n))
		Pack(packed, a)
		PackSum(sum, -3, a)
		Unpack(back, packed)
		k := 0
		for j := range n {
			weight := 1.0
			for i := j; i < n; i, k, weight = i+1, k+1, math.Sqrt2 {
				for name, difference := range map[string]float64{
					"Index":   float64(Index(n, i, j) - k),
					"Pack":    packed[k] - weight*a.At(i, j),
					"PackSum": sum[k] + 3*weight*(a.At(i, j)+a.At(j, i)),
					"Unpack":  back.At(i, j) - a.At(i, j),
				} {
					if !(math.Abs(difference) < 1e-14) {
						t.Fatalf("order %d: %s is off by %g at (%d, %d)", n, name, difference, i, j)
					}
				}
				if i > j && !math.IsNaN(back.At(j, i)) {
					t.Fatalf("order %d: Unpack wrote (%d, %d)", n, j, i)
				}
			}
		}
	}
}

func TestWrongLengthPanics(t *testing.T) {
	defer func() {
		if got, want := recover(), "svec: 4 coordinates do not match a 2 by 2 matrix"; got != want {
			t.Errorf("panic %v, want %s", got, want)
		}
	}()
	Pack(make([]float64, 4), mat.NewDense(2, 2))
}
