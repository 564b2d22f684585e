package presolve

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/model/internal/conic"
)

var (
	plus = interval{0, inf}
	free = wholeLine()
)

func atMost(v float64) interval  { return interval{-inf, v} }
func atLeast(v float64) interval { return interval{v, inf} }
func equal(v float64) interval   { return interval{v, v} }

// core is a program that no rule reduces. Its optimum is x = (1, 1, 0).
func core() lp {
	return lp{
		cost:   []float64{3, 4, 6},
		bounds: []interval{plus, plus, plus},
		a:      [][]float64{{2, 1, 1}, {1, 3, 2}},
		sides:  []interval{atLeast(3), atLeast(4)},
	}
}

// column adds a variable; missing entries are zero.
func (l lp) column(cost float64, bounds interval, entries ...float64) lp {
	l.cost, l.bounds = append(l.cost, cost), append(l.bounds, bounds)
	entries = append(entries, make([]float64, len(l.a))...)
	for i := range l.a {
		l.a[i] = append(l.a[i], entries[i])
	}
	return l
}

// row adds a row; missing entries are zero.
func (l lp) row(sides interval, entries ...float64) lp {
	l.a = append(l.a, append(entries, make([]float64, len(l.cost)-len(entries))...))
	l.sides = append(l.sides, sides)
	return l
}

func TestNothingToDo(t *testing.T) {
	p := core().problem()
	point := new(conic.Point)
	if r := Reduce(p); r.Problem != p || r.Postsolve(conic.Optimal, point) != point {
		t.Error("a problem that no rule reduces must pass through")
	}
}

// Each case adds to the core what one rule takes away again.
var ruleCases = []struct {
	name       string
	lp         lp
	rows, cols int
	x          []float64
}{
	{"empty row", core().row(interval{-1, 2}).row(equal(0)), 2, 3, []float64{1, 1, 0}},
	{"singleton row", core().row(atMost(-2.4), -2), 2, 3, []float64{1.2, 14. / 15, 0}},
	{"singleton equation", core().column(1, plus, 1, 2).row(equal(2), 0, 0, 0, 4), 2, 3, []float64{0.9, 0.7, 0, 0.5}},
	{"redundant row", core().row(atLeast(-1), 1, 2, 3), 2, 3, []float64{1, 1, 0}},
	{"row that other rows imply", core().row(atMost(10), 1, 2, 5).row(atMost(50), 3, 1, 1), 3, 3, []float64{1, 1, 0}},
	{"forcing row", core().column(-9, plus, 1, 2).column(9, atMost(0), 3, 1).row(atMost(0), 0, 0, 0, 2, -3), 2, 3, []float64{1, 1, 0, 0, 0}},
	{"duplicate row", core().row(atMost(-8), -4, -2, -2), 2, 3, []float64{1.6, 0.8, 0}},
	{"rows that make an equation", core().row(atMost(0.9), 0.6, 0.3, 0.3), 2, 3, []float64{1, 1, 0}},
	{"doubleton equation", core().column(-4, interval{0, 4}, 0, -1).row(equal(2), 2, 0, 0, -1), 2, 3, []float64{3, 5. / 3, 0, 4}},
	{"fixed column", core().column(7, equal(0.5), 1, 2), 2, 3, []float64{0.9, 0.7, 0, 0.5}},
	{"empty columns", core().column(0, free).column(0, atLeast(2)).column(-1, interval{1, 3}), 2, 3, []float64{1, 1, 0, 0, 2, 3}},
	{"dominated column", core().column(1, plus, -1, -1), 2, 3, []float64{1, 1, 0, 0}},
	{"column dominated by singletons", core().column(2, plus, 1).column(2, plus, 0, 1).column(5, plus, 1, 1), 2, 4, []float64{1, 1, 0, 0, 0, 0}},
	{"column that absorbs its rows", core().column(0, plus).row(atLeast(5), 1, 1, 0, 1).row(atMost(-7), 1, 0, 1, -2), 2, 3, []float64{1, 1, 0, 4}},
	{"slack", core().column(0, interval{0, 0.5}, 2), 2, 3, []float64{0.4, 1.2, 0, 0.5}},
	{"free singleton", core().column(0.5, free).row(equal(1), 1, 1, 1, 2), 2, 3, []float64{1, 1, 0, -0.5}},
	{"implied free singleton", core().column(1, plus).row(atLeast(1), -1, -1, -1, 2), 2, 3, []float64{1, 1, 0, 1.5}},
	{"implied free column", core().column(0.5, plus, 0.5, 0.5).row(equal(0), 1, 1, 1, -1), 2, 3, []float64{9. / 13, 11. / 13, 0, 20. / 13}},
	{"duplicate column", core().column(-6, interval{-0.25, 0}, -4, -2), 2, 3, []float64{1, 1, 0, 0}},
	{"split free variable", core().column(-3, plus, -2, -1), 2, 3, []float64{1, 1, 0, 0}},
	{"dearer duplicate column", core().column(7, plus, 4, 2), 2, 3, []float64{1, 1, 0, 0}},
}

func TestRules(t *testing.T) {
	for _, c := range ruleCases {
		t.Run(c.name, func(t *testing.T) {
			r, claim, point := roundTrip(t, c.lp)
			if claim != conic.Optimal {
				t.Fatalf("claim %d", claim)
			}
			if r.Problem.Rows() != c.rows || r.Problem.Vars() != c.cols {
				t.Errorf("reduced to %d by %d, want %d by %d", r.Problem.Rows(), r.Problem.Vars(), c.rows, c.cols)
			}
			if !slices.EqualFunc(point.X, c.x, func(a, b float64) bool { return math.Abs(a-b) < 1e-7 }) {
				t.Errorf("x = %v, want %v", point.X, c.x)
			}
		})
	}
}

func TestImpliedBoundIsDropped(t *testing.T) {
	l := core().row(atMost(10), 1, 2, 5)
	l.bounds = []interval{{0, 10}, {0, 4}, {0, 1e12}}
	r, _, _ := roundTrip(t, l)
	if want := []float64{inf, 4, inf}; !slices.Equal(r.Problem.Upper, want) {
		t.Errorf("upper bounds %v, want %v", r.Problem.Upper, want)
	}
}

// conflicts are infeasible, or unbounded, by the amount given.
func conflicts(by float64) map[string]lp {
	return map[string]lp{
		"primal: empty row":      core().row(atLeast(by)),
		"primal: singleton rows": core().row(atLeast(1+by), 1).row(atMost(3), 3),
		"primal: row too short":  core().column(1, atLeast(1)).row(atMost(1-by), 0, 0, 1, 1),
		"primal: duplicate rows": core().row(atLeast(-6+by), -4, -2, -2),
		"primal: doubleton":      core().column(0, atMost(1), 1, -1).row(equal(0), 1, 0, 0, -1).row(atLeast(1+by), 1),
		"dual: empty column":     core().column(by, atMost(3)),
		"dual: unopposed column": core().column(-by, plus, 1, 1),
		"dual: mended column":    core().column(2, plus, 1).column(2, plus, 0, 1).column(-4-by, plus, -1, -1),
		"dual: split variable":   core().column(-3-by, plus, -2, -1),
	}
}

func TestPresolveFindsCertificates(t *testing.T) {
	for name, l := range conflicts(1e-3) {
		want := conic.PrimalInfeasible
		if name[0] == 'd' {
			want = conic.DualInfeasible
		}
		if r, claim, _ := roundTrip(t, l); r.Certificate == nil || r.Problem != nil || claim != want {
			t.Errorf("%s: claim %d with certificate %v", name, claim, r.Certificate)
		}
	}
}

func TestNoVerdictOnRounding(t *testing.T) {
	for _, by := range []float64{1e-16, 1e-14, 1e-11, 1e-8} {
		for name, l := range conflicts(by) {
			if Reduce(l.problem()).Certificate != nil {
				t.Errorf("%s: a verdict on a violation of %g", name, by)
			}
		}
	}
}

// Far bounds that no solution comes near must leave no trace in it.
func TestHugeBounds(t *testing.T) {
	for _, c := range ruleCases {
		l := c.lp
		l.bounds = slices.Clone(l.bounds)
		for j, b := range l.bounds {
			l.bounds[j] = interval{max(b.lo, -1e15), min(b.hi, 1e15)}
		}
		p := l.problem()
		r := Reduce(p)
		near := *r.Problem
		near.Lower, near.Upper = withoutFar(near.Lower), withoutFar(near.Upper)
		near.RowLower, near.RowUpper = withoutFar(near.RowLower), withoutFar(near.RowUpper)
		claim, point := solve(&near, inner)
		if point == nil || claim != conic.Optimal {
			t.Fatalf("%s: claim %d", c.name, claim)
		}
		point = r.Postsolve(claim, point)
		if e := errorOf(p, claim, point); !(e <= outer) || slices.Max(point.X) > 100 {
			t.Errorf("%s: error %g at %v", c.name, e, point.X)
		}
	}
}

func withoutFar(bounds []float64) []float64 {
	bounds = slices.Clone(bounds)
	for i, b := range bounds {
		if math.Abs(b) > 1e12 {
			bounds[i] = b * inf
		}
	}
	return bounds
}

// A row of tiny coefficients is as good as any other, and forces nothing.
func TestTinyRowIsNotForcing(t *testing.T) {
	if r := Reduce(core().row(atMost(1e-19), 1e-20, 2e-20, 5e-20).problem()); r.Problem.Vars() != 3 {
		t.Errorf("%d variables are left, want 3", r.Problem.Vars())
	}
}

func TestOverflowLeavesTheProblemAlone(t *testing.T) {
	p := core().column(1e300, equal(1e300), 1e300, -1e300).problem()
	if r := Reduce(p); r.Problem != p {
		t.Errorf("got %+v", r)
	}
}

func TestPostsolveAllocatesNothing(t *testing.T) {
	for _, c := range ruleCases {
		r := Reduce(c.lp.problem())
		_, point := solve(r.Problem, inner)
		first := slices.Clone(r.Postsolve(conic.Optimal, point).Y)
		allocations := testing.AllocsPerRun(2, func() {
			r.Postsolve(conic.PrimalInfeasible, point)
			r.Postsolve(conic.DualInfeasible, point)
		})
		if again := r.Postsolve(conic.Optimal, point).Y; allocations != 0 || !slices.Equal(first, again) {
			t.Errorf("%s: %v allocations; duals %v, then %v", c.name, allocations, first, again)
		}
	}
}
