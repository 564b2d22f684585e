package fuzz_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// withDenseColumns returns an LP whose first two columns are full. The others are so
// short that many rows have no more, and depend on each other. It has interior points
// on both sides, or else a planted optimum that is degenerate on both.
func withDenseColumns(seed uint64, interior bool) *ipm.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	m := 150 + random.IntN(100)
	n := m + random.IntN(2*m)
	a := &mat.Sparse{Rows: m, Cols: n, Start: []int{0}}
	x, y, s := make([]float64, n), make([]float64, m), make([]float64, n)
	for j := range n {
		for i := range m {
			if j < 2 || random.Float64() < 1.5/float64(m) {
				a.Index, a.Values = append(a.Index, i), append(a.Values, random.NormFloat64())
			}
		}
		a.Start = append(a.Start, len(a.Index))
		side := random.IntN(5)
		if interior || side < 2 {
			x[j] = 0.1 + random.Float64()
		}
		if interior || side > 2 {
			s[j] = 0.1 + random.Float64()
		}
	}
	for i := range y {
		y[i] = random.NormFloat64()
	}
	p := &ipm.Problem{A: a, B: make([]float64, m), C: s, Cones: jordan.Product{jordan.Orthant(n)}}
	a.MulVec(p.B, 1, x, 0)
	a.MulTransVec(p.C, 1, y, 1)
	return p
}

func TestDenseColumnsCostNoAccuracy(t *testing.T) {
	const problems, mostMisses = 100, 2
	for _, interior := range []bool{true, false} {
		var missed []uint64
		for seed := range uint64(problems) {
			p := withDenseColumns(seed, interior)
			size, err := ipm.Estimate(p, ipm.Options{})
			if err != nil || size.Order != len(p.B)+2 {
				t.Fatalf("seed %d has no border: %+v, %v", seed, size, err)
			}
			// With interior points the border must do without the memory for a dense rescue.
			var o ipm.Options
			if interior {
				o.MaxMemory = size.Bytes + 1
			}
			r, err := ipm.Solve(context.Background(), p, o)
			if err != nil {
				t.Fatal(err)
			}
			if err := fuzz.Verify(p, r, 0); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
			if r.Status != ipm.Optimal {
				missed = append(missed, seed)
			}
		}
		if t.Logf("interior %v: the seeds %v are not solved", interior, missed); len(missed) > mostMisses {
			t.Fail()
		}
	}
}
