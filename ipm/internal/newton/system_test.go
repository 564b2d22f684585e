package newton

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// fixture is a factored system at a random interior point.
type fixture struct {
	*System
	plan      *Plan
	random    *rand.Rand
	residuals Residuals
}

func newFixture(t *testing.T, free int, cones jordan.Product, p planted.Problem, nt bool) *fixture {
	t.Helper()
	f := standard.New(free, cones, p.A, nil)
	f.Load(p.A, p.B, p.C, false)
	w := mat.NewWorkspace(2)
	t.Cleanup(w.Release)
	x := &fixture{plan: NewPlan(f, w, math.Inf(1)), random: rand.New(rand.NewPCG(7, 7))}
	x.System = x.plan.NewSystem(w, 1e9)
	x.Load()

	point := f.NewPoint()
	point.Y, point.Tau, point.Kappa = planted.Normal(x.random, f.Rows), 0.7, 1.9
	copy(point.X, planted.Normal(x.random, f.Dim))
	f.AddAdjoint(point.S[:], 1, planted.Normal(x.random, f.Rows)) // within the blocks' patterns
	clear(point.S[:free])
	for _, v := range [][]float64{point.X[free:], point.S[free:]} {
		mat.Axpy(v, 0.3-jordan.MinEigenvalue(cones, v), jordan.Identity(cones))
	}
	if !x.Scale(&point, nt) {
		t.Fatal("the point is not interior")
	}
	x.Assemble()
	return x
}

func (x *fixture) aimAtResiduals(t *testing.T, embedded bool) {
	t.Helper()
	f, p, r := x.form, x.point, &x.residuals
	if !x.Factor(1, false) {
		t.Fatal("no factorisation")
	}
	r.Ax, r.Primal, r.Dual = make([]float64, f.Rows), make([]float64, f.Rows), make([]float64, f.Dim)
	r.RowError, r.FreeError = jordan.Identity(jordan.Orthant(f.Rows)), jordan.Identity(jordan.Orthant(f.Free))
	f.Apply(r.Ax, 1, p.X, 0)
	mat.Combine(r.Primal, p.Tau, f.B, -1, r.Ax)
	mat.Combine(r.Dual, p.Tau, f.C, -1, p.S)
	f.AddAdjoint(r.Dual, -1, p.Y)
	x.Aim(r, embedded)
}

func repeat(n int, a jordan.Algebra) (p jordan.Product) {
	for range n {
		p = append(p, a)
	}
	return p
}

// Each layout must satisfy the embedding's equations as they are first written,
// with H taken from package jordan.
func TestDirectionSolvesTheNewtonSystem(t *testing.T) {
	type P = jordan.Product
	for name, c := range map[string]struct {
		shape          planted.Shape
		sparse, border bool
	}{
		"dense":        {shape: planted.Shape{Rows: 25, Free: 3, Bounds: 4, Density: 0.3, Cones: P{jordan.Orthant(12), jordan.SecondOrder(5), jordan.Symmetric(6), jordan.Hermitian(3)}}},
		"sparse":       {planted.Shape{Rows: 300, Free: 20, Bounds: 50, Density: 0.001, Cones: append(P{jordan.Orthant(400)}, repeat(20, jordan.SecondOrder(4))...)}, true, false},
		"small blocks": {planted.Shape{Rows: 300, Density: 0.0005, Cones: repeat(100, jordan.Symmetric(3))}, true, false},
		"border":       {planted.Shape{Rows: 300, Free: 2, Bounds: 5, Density: 0.001, Dense: []int{0, 3, 50}, Cones: P{jordan.Orthant(400)}}, true, true},
		"large cone":   {planted.Shape{Rows: 300, Density: 0.001, Cones: P{jordan.Orthant(50), jordan.SecondOrder(400)}}, true, true},
		"dense head":   {planted.Shape{Rows: 300, Density: 0.001, Dense: []int{0, 9}, Cones: P{jordan.SecondOrder(400)}}, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			x := newFixture(t, c.shape.Free, c.shape.Cones, planted.New(1, c.shape), true)
			if x.plan.Sparse() != c.sparse || (x.plan.Order() > c.shape.Rows) != c.border || x.form.MainRows > c.shape.Rows {
				t.Fatalf("sparse %v, order %d for %d rows", x.plan.Sparse(), x.plan.Order(), c.shape.Rows)
			}
			x.aimAtResiduals(t, true)
			x.checkDirection(t, c.shape.Cones)
		})
	}
}

func (x *fixture) checkDirection(t *testing.T, cones jordan.Product) {
	const eta, kappaTarget = 0.6, -0.4
	f, p, r, d := x.form, x.point, &x.residuals, x.form.NewPoint()
	target := append(make([]float64, f.Free), planted.Normal(x.random, f.Dim-f.Free)...)
	x.Solve(&d, eta, target, kappaTarget, 1e-11)

	primal, dual := make([]float64, f.Rows), make([]float64, f.Dim)
	mat.Combine(primal, -d.Tau, f.B, -eta, r.Primal)
	f.Apply(primal, 1, d.X, 1)
	mat.Combine(dual, -d.Tau, f.C, -eta, r.Dual)
	mat.Axpy(dual, 1, d.S)
	f.AddAdjoint(dual, 1, d.Y)
	w, _ := jordan.NTPoint(cones, p.X[f.Free:], p.S[f.Free:])
	cone := jordan.Quadratic(cones, w, d.S[f.Free:])
	mat.Axpy(cone, 1, d.X[f.Free:])
	mat.Axpy(cone, -1, target[f.Free:])
	gap := p.Kappa + mat.Dot(f.C, p.X) - mat.Dot(f.B, p.Y)
	for name, miss := range map[string]float64{
		"primal": mat.MaxAbs(primal), "dual": mat.MaxAbs(dual), "cone": mat.MaxAbs(cone),
		"gap":   mat.Dot(f.B, d.Y) - mat.Dot(f.C, d.X) - d.Kappa - eta*gap,
		"kappa": d.Kappa + p.Kappa/p.Tau*d.Tau - kappaTarget,
	} {
		if !(math.Abs(miss) <= 1e-8) {
			t.Errorf("the %s equation misses by %g", name, miss)
		}
	}
}

// structured returns constraints of order n that call for every formula.
func structured(n int, withDense bool) planted.Problem {
	random, algebra := rand.New(rand.NewPCG(3, 3)), jordan.Symmetric(n)
	var entries []mat.Entry
	row := 0
	onSupport := func(support []int, value func(i, j int) float64) {
		for a, i := range support {
			for _, j := range support[:a+1] {
				if v := value(i, j); v != 0 {
					entries = append(entries, mat.Entry{Row: row, Col: algebra.Index(i, j), Value: v})
				}
			}
		}
		row++
	}
	a := planted.Normal(random, n)
	for i := range 20 {
		if withDense {
			onSupport(random.Perm(n)[:n/(1+i%3)], func(int, int) float64 { return random.NormFloat64() })
			onSupport(random.Perm(n), func(i, j int) float64 { return float64(max(0, 1-min(i, j))) * random.NormFloat64() })
		}
		onSupport(random.Perm(n)[:3], func(p, q int) float64 { return float64(i%2*2-1) * a[p] * a[q] })
		onSupport(random.Perm(n)[:3], func(int, int) float64 { return random.NormFloat64() })
		onSupport([]int{i}, func(int, int) float64 { return 2 })
		onSupport([]int{i, i + 5}, func(p, q int) float64 { return math.Abs(float64(p - q)) })
	}
	matrix, _ := mat.NewSparse(row, algebra.Dim(), entries)
	return planted.Problem{A: matrix, B: planted.Normal(random, row), C: algebra.Pack(algebra.Unpack(jordan.Identity(algebra)))}
}

func TestFormulasMatchThePlainAssembler(t *testing.T) {
	const n = 70
	seen := map[formula]bool{}
	for _, c := range []struct{ dense, nt bool }{{true, false}, {true, true}, {false, false}} {
		x := newFixture(t, 0, jordan.Product{jordan.Symmetric(n)}, structured(n, c.dense), c.nt)
		fast, m := x.reduced.assemblers[0].(*symmetricAssembler), x.reduced.matrix
		if fast.cone.pattern.sparse == c.dense {
			t.Fatalf("dense constraints %v, but sparse pattern %v", c.dense, c.dense)
		}
		for _, job := range fast.jobs {
			seen[job.formula] = true
		}
		x.reduced.assemble()
		got := slices.Clone(m.dense.Data)
		m.setToColumns()
		newPlainAssembler(fast.clique, fast.cone, x.form.Dim).assemble(m)
		mat.Axpy(got, -1, m.dense.Data)
		if miss := mat.MaxAbs(got) / mat.MaxAbs(m.dense.Data); !(miss <= 1e-13) {
			t.Errorf("%+v: the Schur complements differ by %g", c, miss)
		}
	}
	if len(seen) != 4 {
		t.Errorf("only the formulas %v were used", seen)
	}
}

// The cones' fast paths must agree with scaledCone, which knows only the algebra.
func TestConesMatchTheirPlainTwin(t *testing.T) {
	for _, algebra := range []jordan.Algebra{jordan.Orthant(9), jordan.SecondOrder(6), jordan.Symmetric(5), jordan.Symmetric(70)} {
		cones, dim := jordan.Product{algebra}, algebra.Dim()
		x := newFixture(t, 0, cones, planted.New(2, planted.Shape{Rows: 3, Density: 1, Cones: cones}), false)
		if formsClique(algebra) { // HKM is Nesterov-Todd where x and s commute
			copy(x.point.X, jordan.Apply(algebra, math.Sqrt, x.point.S))
			x.Scale(x.point, false)
		}
		fast, plain := x.cones[0], scaledCone{algebra.NewScaling(nil), &scratch{}}
		plain.scratch.reserve(dim)
		plain.scale(x.point.X, x.point.S, true)
		dx, ds := planted.Normal(x.random, dim), planted.Normal(x.random, dim)
		gotPrimal, gotDual := fast.maxSteps(dx, ds, lanczosTolerance)
		wantPrimal, wantDual := plain.maxSteps(dx, ds, 0)
		for _, ratio := range []float64{gotPrimal / wantPrimal, gotDual / wantDual} {
			if !(ratio <= 1+1e-9 && ratio >= 1-2*lanczosTolerance) {
				t.Errorf("%v: steps %g and %g, want %g and %g", algebra, gotPrimal, gotDual, wantPrimal, wantDual)
			}
		}
		if formsClique(algebra) {
			dx, ds = jordan.Apply(algebra, math.Sin, x.point.S), jordan.Apply(algebra, math.Cos, x.point.S)
		}
		got, want := make([]float64, 2*dim), make([]float64, 2*dim)
		fast.weigh(got[:dim], ds)
		plain.weigh(want[:dim], ds)
		fast.target(got[dim:], 0.3, dx, ds)
		plain.target(want[dim:], 0.3, dx, ds)
		if mat.Axpy(got, -1, want); !(mat.MaxAbs(got) <= 1e-11*mat.MaxAbs(want)) {
			t.Errorf("%v: H ds or the corrector's target differs by %g", algebra, mat.MaxAbs(got))
		}
	}
}
