package presolve

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

// planter makes small sparse programs with every structure that a rule looks
// for, around a known and often degenerate optimum.
type planter struct{ *rand.Rand }

// number returns a nonzero multiple of a tenth, so that sums cancel often, but
// not exactly.
func (g planter) number() float64 {
	return float64(1+g.Intn(5)) * []float64{1, -1, 0.3, -0.7}[g.Intn(4)]
}

func (g planter) matrix() [][]float64 {
	m, n := 1+g.Intn(10), 2+g.Intn(11)
	a := make([][]float64, m)
	for i := range a {
		a[i] = make([]float64, n)
		if i > 0 && g.Intn(7) == 0 {
			ratio := g.number()
			for j, v := range a[g.Intn(i)] {
				a[i][j] = ratio * v
			}
			continue
		}
		for range g.Intn(7) {
			a[i][g.Intn(n)] = g.number()
		}
	}
	for range g.Intn(3) {
		j, k, ratio := g.Intn(n), g.Intn(n), g.number()
		for i := range a {
			a[i][k] = ratio * a[i][j]
		}
	}
	return a
}

// around returns limits that hold v, and a multiplier that is complementary.
func (g planter) around(v float64) (limits interval, multiplier float64) {
	slack := func() float64 { return []float64{0, 0, inf, inf, math.Abs(g.number())}[g.Intn(5)] }
	limits = interval{v - slack(), v + slack()}
	multiplier = g.number()
	if limits.end(-multiplier) != v || g.Intn(4) == 0 {
		multiplier = 0
	}
	return limits, multiplier
}

// solvable returns a program and its optimal value.
func (g planter) solvable() (lp, float64) {
	l := lp{a: g.matrix()}
	x := make([]float64, len(l.a[0]))
	for j := range x {
		x[j] = g.number() * float64(g.Intn(2))
		bounds, z := g.around(x[j])
		if bounds.single() && g.Intn(3) > 0 {
			bounds.hi, z = inf, math.Abs(z)
		}
		l.bounds, l.cost = append(l.bounds, bounds), append(l.cost, z)
	}
	for _, row := range l.a {
		sum := 0.0
		for j, v := range row {
			sum += v * x[j]
		}
		sides, y := g.around(sum)
		if g.Intn(3) == 0 {
			sides = interval{sum, sum}
		}
		l.sides = append(l.sides, sides)
		for j, v := range row {
			l.cost[j] += v * y
		}
	}
	value, _ := primalError(l.problem(), x, 1)
	return l, value
}

func TestPlantedOptima(t *testing.T) {
	var seen [solveColumnStep + 1]int
	for seed := range int64(trials) {
		l, want := planter{rand.New(rand.NewSource(seed))}.solvable()
		r, claim, point := roundTrip(t, l)
		if claim != conic.Optimal {
			t.Fatalf("seed %d: claim %d for a solvable problem", seed, claim)
		}
		if got, _ := primalError(l.problem(), point.X, 1); math.Abs(got-want) > 1e-7*(1+math.Abs(want)) {
			t.Fatalf("seed %d: objective %v, want %v", seed, got, want)
		}
		if r.way != nil {
			for _, st := range slices.Concat(r.way.steps...) {
				seen[st.kind]++
			}
		}
	}
	if slices.Min(seen[:]) < 10 {
		t.Errorf("some kinds of step hardly occurred: %v", seen)
	}
}

// Moving the sides keeps the dual feasible, and changing the costs the primal,
// so each leaves only one kind of certificate possible.
func TestPerturbedProblems(t *testing.T) {
	for _, possible := range []conic.Claim{conic.PrimalInfeasible, conic.DualInfeasible} {
		found, mapped := 0, 0
		for seed := range int64(trials) {
			g := planter{rand.New(rand.NewSource(seed))}
			l, _ := g.solvable()
			for range 2 {
				if i, shift := g.Intn(len(l.sides)), g.number(); possible == conic.PrimalInfeasible {
					l.sides[i] = interval{l.sides[i].lo + shift, l.sides[i].hi + shift}
				} else {
					l.cost[g.Intn(len(l.cost))] += shift
				}
			}
			switch r, claim, _ := roundTrip(t, l); {
			case claim == conic.Optimal:
			case claim != possible:
				t.Fatalf("seed %d: claim %d, want %d", seed, claim, possible)
			case r.Certificate != nil:
				found++
			case r.way != nil:
				mapped++
			}
		}
		if found < 10 || mapped < 10 {
			t.Errorf("claim %d: presolve found only %d certificates, and postsolve mapped %d", possible, found, mapped)
		}
	}
}

// rescale changes the units of each row and variable by up to 10^digits.
func (g planter) rescale(l lp, digits float64) {
	unit := func() float64 { return math.Pow(10, digits*(2*g.Float64()-1)) }
	for i, row := range l.a {
		u := unit()
		l.sides[i] = l.sides[i].times(u)
		mat.Scale(row, u)
	}
	for j := range l.cost {
		u := unit()
		l.cost[j], l.bounds[j] = u*l.cost[j], l.bounds[j].over(u)
		for _, row := range l.a {
			row[j] *= u
		}
	}
}

// Rescaling rounds every number, so each planted tie becomes a near miss.
func TestBadScalingEarnsNoVerdict(t *testing.T) {
	solved := 0
	for seed := range int64(trials) {
		g := planter{rand.New(rand.NewSource(seed))}
		l, _ := g.solvable()
		g.rescale(l, 4)
		p := l.problem()
		r := Reduce(p)
		if r.Certificate != nil {
			t.Fatalf("seed %d: claim %d for a solvable problem", seed, r.Claim)
		}
		if r.Problem.Rows()+r.Problem.Vars() == 0 {
			solved++
			if e := errorOf(p, conic.Optimal, r.Postsolve(conic.Optimal, new(conic.Point))); !(e <= outer) {
				t.Errorf("seed %d: error %g", seed, e)
			}
		}
	}
	if solved < trials/10 {
		t.Errorf("presolve alone solved only %d problems", solved)
	}
}

const trials = 2000
