package eig

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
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

// checkAgreement checks each method's decomposition of a, and that all give the same values.
func checkAgreement(t *testing.T, s *Solver, name string, a mat.Dense) {
	t.Helper()
	n := a.Rows
	var want []float64
	agree := func(method string, err error, got ...float64) (what string) {
		t.Helper()
		what = fmt.Sprintf("%s, %s, order %d", method, name, n)
		if err != nil {
			t.Fatalf("%s: %v", what, err)
		}
		checkSmall(t, what, distance(got, want[:len(got)]), roundoff(n)*mat.MaxAbs(want))
		return what
	}
	for _, m := range methods {
		if n > m.maxOrder {
			continue
		}
		values, vectors := make([]float64, n), guarded(a)
		err := m.solve(s, values, vectors, guarded(a))
		if want == nil {
			want = values
		}
		checkDecomposition(t, agree(m.name, err, values...), a, values, vectors)
	}
	values := sequence(n, func(int) float64 { return math.NaN() })
	agree("Values", s.Values(values, guarded(a)), values...)
	smallest, err := s.Smallest(guarded(a))
	agree("Smallest", err, smallest)
}

func TestMethodsAgree(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 3, 4, 5, 8, 9, 17, 33, 47, 105, 6} {
		for _, f := range families(n) {
			checkAgreement(t, s, f.name, f.a)
		}
	}
}

func TestKnownSpectrum(t *testing.T) {
	// The matrix min(i, j) + 1 has the eigenvalues 1 / (2 sin((2k+1) pi / (4n+2)))^2.
	const n = 40
	a := symmetricFrom(n, func(_, j int) float64 { return float64(j + 1) })
	want := sequence(n, func(i int) float64 {
		return math.Pow(2*math.Sin(float64(2*(n-i)-1)*math.Pi/(4*n+2)), -2)
	})
	for _, m := range methods {
		values, vectors := make([]float64, n), a.Clone()
		if err := m.solve(NewSolver(nil), values, vectors, vectors); err != nil {
			t.Fatal(err)
		}
		checkSmall(t, m.name, distance(values, want), roundoff(n)*want[n-1])
		checkDecomposition(t, m.name+" in place", a, values, vectors)
	}
}

func TestJacobiKeepsTinyEigenvalues(t *testing.T) {
	// For D M D with steeply graded D, the eigenvalues are d_i^2 times the pivots of M.
	a := mat.FromRows([][]float64{{2e-80, 1e-60, 1e-40}, {1e-60, 2e-40, 1e-20}, {1e-40, 1e-20, 2}})
	values := make([]float64, 3)
	if err := NewSolver(nil).Jacobi(values, mat.NewDense(3, 3), a); err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{4e-80 / 3, 1.5e-40, 2} {
		checkSmall(t, "relative", math.Abs(values[i]/want-1), roundoff(3))
	}
}

// entryPoints returns a call of each method that takes a matrix, with its results' memory made.
func entryPoints(s *Solver, a mat.Dense) map[string]func() error {
	n := a.Rows
	values, u, v := make([]float64, n), mat.NewDense(n, n), mat.NewDense(n, n)
	calls := map[string]func() error{
		"Values":   func() error { return s.Values(values, a) },
		"Smallest": func() error { _, err := s.Smallest(a); return err },
		"SVD":      func() error { return s.SVD(values, u, v, a) },
	}
	for _, m := range methods {
		calls[m.name] = func() error { return m.solve(s, values, v, a) }
	}
	return calls
}

func TestBadValuesAreErrors(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 5, 40} {
		for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
			a := gaussian(n, 1)
			a.Set(n-1, n/3, bad)
			want := fmt.Sprintf("eig: entry (%d, %d) is %v", n-1, n/3, bad)
			for name, call := range entryPoints(s, a) {
				if err := call(); err == nil || err.Error() != want {
					t.Errorf("%s: got error %v, want %q", name, err, want)
				}
			}
		}
	}
	for name, call := range entryPoints(s, symmetricFrom(3, func(int, int) float64 { return -math.MaxFloat64 })) {
		if err := call(); err != errOverflow {
			t.Errorf("%s: got error %v, want %v", name, err, errOverflow)
		}
	}
	for name, call := range entryPoints(s, mat.Dense{}) {
		if err := call(); err != nil {
			t.Errorf("%s at order 0: %v", name, err)
		}
	}
}

func TestRepeatedCallsDoNotAllocate(t *testing.T) {
	for _, n := range []int{2, 12, 70} {
		a := withSpectrum(n, func(i int) float64 { return math.Pow(0.3, float64(i)) })
		s, op := NewSolver(nil), &countingOperator{a: a}
		calls := entryPoints(s, a)
		calls["Lanczos"] = func() error { s.Lanczos(n, op, 1e-3, 0, 20); return nil }
		for name, call := range calls {
			var err error
			if allocations := testing.AllocsPerRun(2, func() { err = call() }); allocations > 0 || err != nil {
				t.Errorf("%s, order %d: %v allocations, error %v", name, n, allocations, err)
			}
		}
	}
}

func TestThreadsChangeNoBit(t *testing.T) {
	const n = threadedOrder + 45
	for _, a := range []mat.Dense{symmetricFrom(n, gaussian(n, 1).At), withSpectrum(n, func(i int) float64 { return float64(i / 3) })} {
		var want []float64
		for _, threads := range []int{1, 2, 5} {
			w := mat.NewWorkspace(threads)
			values, vectors := make([]float64, n), mat.NewDense(n, n)
			err := NewSolver(w).Symmetric(values, vectors, a)
			w.Release()
			if got := append(vectors.Data, values...); err != nil {
				t.Fatal(err)
			} else if want == nil {
				want = got
				checkDecomposition(t, "one thread", a, values, vectors)
			} else if !slices.Equal(got, want) {
				t.Errorf("%d threads give other bits than one", threads)
			}
		}
	}
}

func TestInterruptedWorkspaceIsAnError(t *testing.T) {
	w, done := mat.NewWorkspace(1), make(chan struct{})
	close(done)
	w.Interrupt(done)
	calls := entryPoints(NewSolver(w), gaussian(threadedOrder+9, 1))
	for _, name := range []string{"Symmetric", "Values", "Smallest", "SVD"} {
		if err := calls[name](); err != errInterrupted {
			t.Errorf("%s: got error %v, want %v", name, err, errInterrupted)
		}
	}
}

// Small integers and wild exponents in a narrow band give exact shifts, ties and splits.
func TestRandomBandMatrices(t *testing.T) {
	s, rng := NewSolver(nil), rand.New(rand.NewSource(1))
	entries := []func() float64{
		func() float64 { return float64(rng.Intn(3) - 1) },
		func() float64 { return rng.NormFloat64() * math.Pow(10, -20*rng.Float64()) },
		func() float64 { return math.Pow(10, -300*math.Pow(rng.Float64(), 4)) },
	}
	for trial := range 300 {
		n, band, entry := 1+rng.Intn(2*leafOrder), 1+rng.Intn(2), entries[trial%len(entries)]
		a := symmetricFrom(n, func(i, j int) float64 { return indicator(i-j <= band) * entry() })
		checkAgreement(t, s, fmt.Sprint("trial ", trial), a)
	}
}

// The real form of a Hermitian matrix has every eigenvalue twice, so the QR iteration ends on
// pairs of equal diagonal entries that only rounding errors join.
func TestPairsJoinedByRounding(t *testing.T) {
	const n, noise = 4, 1e-15
	s, random, a := NewSolver(nil), rand.New(rand.NewSource(1)), mat.NewDense(2*n, 2*n)
	entry := func() float64 { return random.NormFloat64() * [...]float64{1, noise}[random.Intn(2)] }
	for range 3000 {
		for i := range n {
			for j := range i + 1 {
				re, im := entry(), entry()
				if i == j {
					re, im = 1+noise*re, 0
				}
				a.Set(i, j, re)
				a.Set(i+n, j+n, re)
				a.Set(i+n, j, im)
				a.Set(j+n, i, -im)
			}
		}
		a.MirrorLower()
		checkAgreement(t, s, "real form", a)
	}
}
