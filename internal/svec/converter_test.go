package svec

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
)

func TestConverterMatchesThePlainPasses(t *testing.T) {
	c := Converter{Workspace: mat.NewWorkspace(3)}
	defer c.Workspace.Release()
	for _, n := range []int{1, 7, sharedOrder, sharedOrder + tile/2 + 1} {
		a, got, want := mat.NewDense(n, n), mat.NewDense(n, n), mat.NewDense(n, n)
		for i := range a.Data {
			a.Data[i] = rand.NormFloat64()
		}
		same := func(what string, got, want []float64) {
			if !slices.Equal(got, want) {
				t.Errorf("%s differs at order %d", what, n)
			}
		}
		x, y := make([]float64, Len(n)), make([]float64, Len(n))
		c.PackSum(x, 0.3, a)
		PackSum(y, 0.3, a)
		same("PackSum", x, y)
		c.Unpack(got, x)
		Unpack(want, x)
		same("Unpack", got.Data, want.Data)
		c.Mirror(got)
		want.MirrorLower()
		same("Mirror", got.Data, want.Data)
		got.Zero()
		c.UnpackWhole(got, x)
		same("UnpackWhole", got.Data, want.Data)
		c.Transpose(got, a)
		for k := range want.Data {
			want.Data[k] = a.At(k/n, k%n)
		}
		same("Transpose", got.Data, want.Data)
	}
}
