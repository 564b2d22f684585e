package eig

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
)

// nineDigits is the accuracy that SVD promises.
const nineDigits = 2e-9

// checkSVD checks each choice of factors against the ascending singular values of a.
func checkSVD(t *testing.T, s *Solver, what string, a mat.Dense, want []float64) {
	t.Helper()
	n := a.Rows
	noise := roundoff(n) * want[n-1]
	for _, factors := range []string{"UV", "U", "V", ""} {
		what := fmt.Sprintf("%s, order %d, factors %q", what, n, factors)
		var u, v mat.Dense
		if factors == "UV" || factors == "U" {
			u = guarded(a)
		}
		if factors == "UV" || factors == "V" {
			v = guarded(a)
		}
		values := make([]float64, n)
		if err := s.SVD(values, u, v, a); err != nil {
			t.Fatalf("%s: %v", what, err)
		}
		if !slices.IsSorted(values) {
			t.Errorf("%s: the values do not ascend", what)
		}
		for j := range n {
			limit := nineDigits*want[j] + noise
			checkSmall(t, what+": value", math.Abs(values[j]-want[j]), limit)
			image := make([]float64, n)
			if v.Rows > 0 {
				mat.MulVec(image, 1, a.Plain(), v.Col(j), 0)
			} else if u.Rows > 0 {
				mat.MulVec(image, 1, a.T(), u.Col(j), 0)
			} else {
				continue
			}
			checkSmall(t, what+": norm of an image", math.Abs(mat.Norm(image)-want[j]), limit)
		}
		for _, q := range []mat.Dense{u, v} {
			checkSmall(t, what+": orthogonality", orthogonalityError(q), nineDigits)
		}
		if factors == "UV" {
			checkSmall(t, what+": A = UDV'", distance(compose(u, values, v).Data, a.Data), noise)
		}
	}
}

func TestSVDAtEveryCondition(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 3, 7, 20, 45} {
		u, v := orthogonal(n, 1), orthogonal(n, 2)
		for _, condition := range []float64{1, 30, 1e3, 1.1e3, 1e5, 1e8, 1e12, 1e20} {
			for name, exponent := range map[string]func(i int) float64{
				"graded":     func(i int) float64 { return float64(n-1-i) / float64(max(n-1, 1)) },
				"one small":  func(i int) float64 { return indicator(i == 0) },
				"half small": func(i int) float64 { return indicator(i < n/2) },
			} {
				want := sequence(n, func(i int) float64 { return math.Pow(condition, -exponent(i)) })
				checkSVD(t, s, fmt.Sprintf("%s to %g", name, condition), compose(u, want, v), want)
			}
		}
	}
}

func TestSVDOfSymmetricMatrices(t *testing.T) {
	s := NewSolver(nil)
	for _, n := range []int{1, 2, 3, 9, 34} {
		for _, f := range families(n) {
			want := make([]float64, n)
			if err := s.Values(want, f.a); err != nil {
				t.Fatal(err)
			}
			for i := range want {
				want[i] = math.Abs(want[i])
			}
			slices.Sort(want)
			checkSVD(t, s, f.name, f.a, want)
		}
	}
}
