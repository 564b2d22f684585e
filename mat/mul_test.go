package mat

import (
	"fmt"
	"math/rand"
	"testing"
)

func checkProduct(t *testing.T, rng *rand.Rand, w *Workspace, left, right reading, m, n, k int, lower bool) {
	t.Helper()
	if left.square() {
		m = k
	}
	if right.square() {
		n = k
	}
	a, fullA := left.operand(rng, m, k)
	b, fullB := right.operand(rng, k, n)
	c := newGuarded(rng, m, n)
	alpha, beta := []float64{1, -1, 0.7}[rng.Intn(3)], []float64{0, 1, -0.3}[rng.Intn(3)]
	want := plainProduct(c.Dense, alpha, fullA, fullB, beta)
	if beta == 0 {
		c.spoil(true)
	}
	if lower {
		c.fill(func(i, j int) float64 {
			if i < j {
				want.Set(i, j, 7)
				return 7
			}
			return c.At(i, j)
		})
		w.MulLower(c.Dense, alpha, a, b, beta)
	} else {
		w.Mul(c.Dense, alpha, a, b, beta)
	}
	what := fmt.Sprintf("%s %dx%d times %s %dx%d, lower %t, beta %g", left, m, k, right, k, n, lower, beta)
	c.expect(t, what, want, rounding(k))
}

func TestMulEveryTileShape(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for m := range 27 {
			for n := range 11 {
				for _, lower := range []bool{false, true} {
					checkProduct(t, rng, nil, "plain", readings[rng.Intn(2)], m, n, rng.Intn(20), lower)
				}
			}
		}
	})
}

func TestMulEveryReading(t *testing.T) {
	w := NewWorkspace(3)
	defer w.Release()
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, left := range readings {
			for _, right := range readings {
				for _, lower := range []bool{false, true} {
					for _, limit := range []int{2, 4, 10, 10, 30, 30, 70, 120} {
						checkProduct(t, rng, w, left, right, rng.Intn(limit), rng.Intn(limit), rng.Intn(limit), lower)
					}
				}
			}
		}
	})
}

func TestMulAcrossBlocks(t *testing.T) {
	w := NewWorkspace(1)
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, left := range readings {
			for _, right := range readings {
				if left == "symmetric" && right.square() || right == "symmetric" && left.square() {
					continue // slow, and no different from a general operand beside a triangle
				}
				if testing.Short() && left.square() && right.square() {
					continue
				}
				k := blockDepth + 1 + rng.Intn(9)
				checkProduct(t, rng, w, left, right, 25+rng.Intn(30), 17+rng.Intn(30), k, rng.Intn(2) == 0)
			}
		}
		checkProduct(t, rng, w, "plain", "transposed", 1100, 35, 130, true)
		checkProduct(t, rng, w, "plain", "plain", 1100, 3, 600, false)
	})
}

func TestRankK(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, r := range readings {
			a, full := r.operand(rng, 53, 53)
			fullT := NewDense(53, 53)
			fullT.fill(func(i, j int) float64 { return full.At(j, i) })
			c := newGuarded(rng, 53, 53)
			c.spoil(false)
			want := plainProduct(c.Dense, -1, full, fullT, 2)
			NewWorkspace(1).RankK(c.Dense, -1, a, 2)
			c.expect(t, string(r), want, rounding(53))
		}
	})
}

func TestSolve(t *testing.T) {
	w := NewWorkspace(3)
	defer w.Release()
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, r := range []reading{"lower", "upper"} {
			for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 17, 40, 77, solveOrder + 1, 2*solveOrder + 13} {
				for _, m := range []int{rng.Intn(4), 4 + rng.Intn(30), 3*solveRows + rng.Intn(9)} {
					if n > solveOrder && m > solveRows && (testing.Short() || n > 2*solveOrder) {
						continue
					}
					triangle, full := r.operand(rng, n, n)
					left, right := newGuarded(rng, n, m), newGuarded(rng, m, n)
					wantLeft, wantRight := left.Clone(), right.Clone()
					left.CopyFrom(plainProduct(left.Dense, 1, full, wantLeft, 0))
					right.CopyFrom(plainProduct(right.Dense, 1, wantRight, full, 0))
					w.SolveLeft(triangle, left.Dense)
					w.SolveRight(right.Dense, triangle)
					what := fmt.Sprintf("%s of order %d, %d right-hand sides", r, n, m)
					left.expect(t, "left, "+what, wantLeft, rounding(n))
					right.expect(t, "right, "+what, wantRight, rounding(n))
				}
			}
		}
	})
}

func TestMulSparse(t *testing.T) {
	w := NewWorkspace(3)
	defer w.Release()
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, m := range []int{0, 1, 3, 4, 7, 8, 9, 16, 31, 32, 64, 127, 800} {
			for _, size := range [][3]int{{0, 3, 0}, {5, 0, 1}, {9, 7, 2}, {90, 110, 20}} {
				b := randomSparse(rng, size[0], size[1], size[2])
				a, c := newGuarded(rng, m, b.Rows), newGuarded(rng, m, b.Cols)
				c.spoil(true)
				w.MulSparse(c.Dense, a.Dense, b)
				c.expect(t, fmt.Sprint(m, size), plainProduct(c.Dense, 1, a.Dense, b.Dense(), 0), rounding(b.Rows))
			}
		}
	})
}
