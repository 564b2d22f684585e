package eig

import (
	"fmt"
	"math"
	"testing"

	"github.com/symcone/symcone/mat"
)

var methods = []struct {
	name     string
	maxOrder int // keeps the tests quick
	solve    func(s *Solver, values []float64, vectors, a mat.Dense) error
}{
	{"QR", 200, (*Solver).QR},
	{"Jacobi", 50, (*Solver).Jacobi},
	{"DivideAndConquer", 200, (*Solver).DivideAndConquer},
	{"Symmetric", 50, (*Solver).Symmetric},
}

func TestMethodsAgree(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 3, 4, 5, 8, 9, 17, 33, 47, 105, 6} {
		for _, f := range families(n) {
			var want []float64
			agree := func(what string, err error, got ...float64) {
				t.Helper()
				what = fmt.Sprintf("%s, %s, order %d", what, f.name, n)
				if err != nil {
					t.Fatalf("%s: %v", what, err)
				}
				checkSmall(t, what, distance(got, want[:len(got)]), roundoff(n)*mat.MaxAbs(want))
			}
			for _, m := range methods {
				if n > m.maxOrder {
					continue
				}
				values, vectors := make([]float64, n), guarded(f.a)
				err := m.solve(s, values, vectors, guarded(f.a))
				if want == nil {
					want = values
				}
				agree(m.name, err, values...)
				checkDecomposition(t, fmt.Sprintf("%s, %s, order %d", m.name, f.name, n), f.a, values, vectors)
			}
			values := sequence(n, func(int) float64 { return math.NaN() })
			agree("Values", s.Values(values, guarded(f.a)), values...)
			smallest, err := s.Smallest(guarded(f.a))
			agree("Smallest", err, smallest)
		}
	}
}
