package cmat

import (
	"math/cmplx"
	"math/rand"
	"testing"
)

// orders lie on both sides of shortVector.
var orders = []int{1, 2, 3, 7, shortVector + 6}

func build(n int, entry func(i, j int) complex128) Matrix {
	a := New(n)
	for k := range n * n {
		a.Set(k%n, k/n, entry(k%n, k/n))
	}
	return a
}

func random(rng *rand.Rand, n int) Matrix {
	return build(n, func(int, int) complex128 { return complex(rng.NormFloat64(), rng.NormFloat64()) })
}

// compose returns U diag(values) V^H by the definition. Nil values are ones.
func compose(u Matrix, values []float64, v Matrix) Matrix {
	return build(u.Order(), func(i, j int) (sum complex128) {
		for k := range u.Order() {
			term := u.At(i, k) * cmplx.Conj(v.At(j, k))
			if values != nil {
				term *= complex(values[k], 0)
			}
			sum += term
		}
		return sum
	})
}

func where(keep bool, v complex128) complex128 {
	if keep {
		return v
	}
	return 0
}

func identity(n int) Matrix {
	return build(n, func(i, j int) complex128 { return where(i == j, 1) })
}

func lower(a Matrix) Matrix {
	return build(a.Order(), func(i, j int) complex128 { return where(i >= j, a.At(i, j)) })
}

func expect(t *testing.T, what string, got, want Matrix) {
	t.Helper()
	n := want.Order()
	for k := range n * n {
		if distance := cmplx.Abs(got.At(k%n, k/n) - want.At(k%n, k/n)); !(distance < 1e-13*float64(n)) {
			t.Fatalf("order %d: %s is off by %g at (%d, %d)", n, what, distance, k%n, k/n)
		}
	}
}

func TestProductsAndCholesky(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, n := range orders {
		a, b, c := random(rng, n), random(rng, n), New(n)
		MulLower(nil, c, a.Plain(), b.Plain().H())
		expect(t, "the lower triangle of A B^H", c, lower(compose(a, nil, b)))
		Mul(nil, c, a.Lower(), b.Plain().H())
		expect(t, "L B^H", c, compose(lower(a), nil, b))

		gram := compose(a, nil, a)
		l := lower(gram)
		if !Cholesky(l) {
			t.Fatalf("order %d: Cholesky failed", n)
		}
		expect(t, "L L^H", compose(l, nil, l), gram)
		gram.Set(n-1, n-1, 0)
		if Cholesky(gram) {
			t.Errorf("order %d: Cholesky accepted a zero on the diagonal", n)
		}
	}
}

func TestDecompositions(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, n := range orders {
		s, values, u, v := NewSolver(nil, n), make([]float64, n), New(n), New(n)
		general := random(rng, n)
		subnormal := build(n, func(i, j int) complex128 { return where(i == j, 1) + 1e-320*general.At(i, j) })
		for _, a := range []Matrix{general, identity(n), subnormal} {
			if err := s.SVD(values, u, v, build(n, a.At)); err != nil {
				t.Fatal(err)
			}
			expect(t, "U D V^H", compose(u, values, v), a)
			expect(t, "U U^H", compose(u, nil, u), identity(n))
			expect(t, "V V^H", compose(v, nil, v), identity(n))

			for i := range values {
				values[i] = float64(i%3 - 1) // each is repeated
			}
			hermitian := compose(u, values, u)
			if err := s.Hermitian(values, v, lower(hermitian)); err != nil {
				t.Fatal(err)
			}
			expect(t, "Q D Q^H", compose(v, values, v), hermitian)
			expect(t, "Q Q^H", compose(v, nil, v), identity(n))
		}
	}
}
