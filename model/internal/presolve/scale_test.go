package presolve

import (
	"fmt"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// shapes are programs in n variables on which careless rules take quadratic time.
var shapes = []struct {
	name string
	make func(n int) *conic.Problem
}{
	{"chain under a dense row", func(n int) *conic.Problem {
		return generate(n, n, equal(0), func(j int, add func(int, float64)) {
			add(j, 1)
			if j > 0 {
				add(j-1, -1)
			}
		})
	}},
	{"star", func(n int) *conic.Problem {
		return generate(n, n, equal(0), func(j int, add func(int, float64)) {
			if j > 0 {
				add(j-1, -1)
			}
			for i := 0; j == 0 && i < n-1; i++ {
				add(i, 1+float64(i)/float64(n))
			}
		})
	}},
	{"singletons in a dense row", func(n int) *conic.Problem {
		return generate(1, n, equal(0), func(int, func(int, float64)) {})
	}},
	{"band", func(n int) *conic.Problem {
		return generate(n/2+3, n, equal(1), func(j int, add func(int, float64)) {
			for k := range 3 {
				add(j/2+k, float64(1+(j+k)%5))
			}
		})
	}},
}

// generate makes a program whose last row is dense, with a range, and whose
// other rows have the given sides.
func generate(m, n int, sides interval, column func(j int, add func(i int, v float64))) *conic.Problem {
	p := new(conic.Problem)
	var entries []mat.Entry
	for j := range n {
		column(j, func(i int, v float64) {
			if i < m-1 {
				entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
			}
		})
		entries = append(entries, mat.Entry{Row: m - 1, Col: j, Value: float64(1 + j%7)})
		p.Cost, p.Lower, p.Upper = append(p.Cost, float64(j%3)), append(p.Lower, 0), append(p.Upper, float64(2*n-j))
	}
	for range m {
		p.RowLower, p.RowUpper = append(p.RowLower, sides.lo), append(p.RowUpper, sides.hi)
	}
	p.RowLower[m-1], p.RowUpper[m-1] = 1, float64(n)
	p.A = sparse(m, n, entries)
	return p
}

func TestLogStaysLinear(t *testing.T) {
	for _, shape := range shapes {
		p := shape.make(5000)
		s := newState(p)
		s.run()
		saved := 0
		for _, st := range slices.Concat(s.steps...) {
			saved += len(st.terms)
		}
		if entries := len(p.A.Values); saved > (maxReads+2)*entries || len(s.a.entries) > 2*entries {
			t.Errorf("%s: %d saved terms and %d entries, from %d", shape.name, saved, len(s.a.entries), entries)
		}
	}
}

func TestLongChainCollapses(t *testing.T) {
	p := shapes[0].make(5000)
	r := Reduce(p)
	if r.Problem.Rows() != 0 || r.Problem.Vars() != 0 {
		t.Fatalf("reduced to %d by %d", r.Problem.Rows(), r.Problem.Vars())
	}
	if e := errorOf(p, conic.Optimal, r.Postsolve(conic.Optimal, new(conic.Point))); !(e <= inner) {
		t.Errorf("error %g", e)
	}
}

func BenchmarkReduce(b *testing.B) {
	for _, shape := range shapes {
		for _, n := range []int{1e4, 1e5, 1e6} {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				p := shape.make(n)
				b.ReportAllocs()
				b.ResetTimer()
				for range b.N {
					Reduce(p)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(len(p.A.Values)), "ns/entry")
			})
		}
	}
}
