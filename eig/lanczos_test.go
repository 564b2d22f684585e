package eig

import (
	"math"
	"testing"

	"github.com/symcone/symcone/mat"
)

type countingOperator struct {
	a     mat.Dense
	calls int
}

func (o *countingOperator) Apply(dst, x []float64) {
	o.calls++
	mat.MulVec(dst, 1, o.a.Plain(), x, 0)
}

func TestLanczosBracketsSmallest(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 5, 20, 60} {
		outlier := withSpectrum(n, func(i int) float64 { return 1 + 1e-4*float64(i) - 0.01*indicator(i == 0) })
		for _, f := range append(families(n), family{"outlier", outlier}) {
			values := make([]float64, n)
			if err := s.Values(values, f.a); err != nil {
				t.Fatal(err)
			}
			norm := mat.MaxAbs(values)
			for _, tolerance := range []float64{1e-3, 1e-10, 0} {
				got := s.Lanczos(n, &countingOperator{a: f.a}, tolerance, norm, n)
				if !(math.Abs(got-values[0]) <= (tolerance+roundoff(n))*norm) {
					t.Errorf("%s, order %d, tolerance %g: got %g, want %g", f.name, n, tolerance, got, values[0])
				}
			}
		}
	}
}

func TestLanczosStopsEarlyAndErrsLow(t *testing.T) {
	const n = 100
	a := withSpectrum(n, func(i int) float64 { return float64(i)/n - 2*indicator(i == 0) })
	for _, c := range []struct{ maxSteps, wantSteps int }{{n, 8}, {3, 3}} {
		op := &countingOperator{a: a}
		got := NewSolver(nil).Lanczos(n, op, 1e-4, 0, c.maxSteps)
		if op.calls > c.wantSteps || !(got <= -2) {
			t.Errorf("got %g after %d steps, want just under -2 after at most %d", got, op.calls, c.wantSteps)
		}
	}
}

func TestLanczosOnBadOperators(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		a := gaussian(9, 1)
		a.Set(4, 4, bad)
		if got := NewSolver(nil).Lanczos(9, &countingOperator{a: a}, 1e-3, 1, 9); !math.IsNaN(got) {
			t.Errorf("with an entry %v: got %v, want NaN", bad, got)
		}
	}
	if got := NewSolver(nil).Lanczos(0, nil, 1e-3, 1, 9); !math.IsInf(got, 1) {
		t.Errorf("at order 0: got %v, want +Inf", got)
	}
}
