package newton

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestARowSetAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, order := range []int{1, 63, 64, 65, 128, 1000} {
		set := newRowSet(order)
		for range 50 {
			first, want := r.IntN(order), []int{-1}
			for range r.IntN(5) {
				rows := r.Perm(order)[:r.IntN(order+1)]
				set.add(rows)
				want = append(want, slices.DeleteFunc(rows, func(i int) bool { return i < first })...)
			}
			slices.Sort(want)
			if got, want := set.drain([]int{-1}, first), slices.Compact(want); !slices.Equal(got, want) {
				t.Fatalf("order %d from %d: got %v, want %v", order, first, got, want)
			}
		}
	}
}
