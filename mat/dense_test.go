package mat

import (
	"fmt"
	"math"
	"math/rand"
	"strings"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
)

func TestMirrorLower(t *testing.T) {
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for _, n := range []int{0, 1, 2, 8, 9, 13, 31, 150} {
			g, want := newGuarded(rng, n, n), NewDense(n, n)
			want.fill(func(i, j int) float64 { return g.At(max(i, j), min(i, j)) })
			g.MirrorLower()
			g.expect(t, fmt.Sprint("order ", n), want, 0)
		}
	})
}

func TestZeroAndCopyStayInTheirView(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for range 30 {
		g, source := newGuarded(rng, 5, 3), newGuarded(rng, 5, 3)
		g.CopyFrom(source.Dense)
		g.expect(t, "CopyFrom", source.Dense, 0)
		g.Zero()
		g.expect(t, "Zero", NewDense(5, 3), 0)
	}
}

func TestMisuseIsCaughtBeforeTheKernels(t *testing.T) {
	var w *Workspace
	a, wide, x := NewDense(9, 9), NewDense(9, 10), make([]float64, 9)
	short := Dense{9, 9, 9, make([]float64, 80)}
	sparse := func(start, row int) *Sparse {
		return &Sparse{Rows: 9, Cols: 2, Start: []int{0, start, 1}, Index: []int{row}, Values: []float64{1}}
	}
	for name, misuse := range map[string]func(){
		"inner sizes":       func() { w.Mul(a, 1, wide.Plain(), a.Plain(), 0) },
		"result's size":     func() { w.Mul(wide, 1, a.Plain(), a.Plain(), 0) },
		"short result":      func() { w.Mul(short, 1, a.Plain(), a.Plain(), 0) },
		"short operand":     func() { w.RankK(a, 1, short.T(), 0) },
		"negative stride":   func() { w.RankK(a, 1, Dense{9, 9, -9, a.Data}.Plain(), 0) },
		"enormous stride":   func() { w.RankK(a, 1, Dense{9, 9, math.MaxInt/4 + 1, a.Data}.Plain(), 0) },
		"oblong triangle":   func() { wide.Lower() },
		"general solve":     func() { w.SolveLeft(a.Plain(), a) },
		"triangle's order":  func() { w.SolveRight(wide, a.Lower()) },
		"short triangle":    func() { SolveVec(short.Lower(), x) },
		"vector's length":   func() { MulVec(x, 1, wide.Plain(), x, 0) },
		"unequal vectors":   func() { Dot(x, x[1:]) },
		"view outside":      func() { a.View(1, 0, 9, 1) },
		"ragged rows":       func() { FromRows([][]float64{{1}, {1, 2}}) },
		"sparse row":        func() { w.MulSparse(NewDense(9, 2), a, sparse(1, 9)) },
		"negative row":      func() { w.MulSparse(NewDense(9, 2), a, sparse(1, -1)) },
		"sparse offset":     func() { w.MulSparse(NewDense(9, 2), a, sparse(2, 0)) },
		"negative offset":   func() { w.MulSparse(NewDense(9, 2), a, sparse(-1, 0)) },
		"sparse dimensions": func() { w.MulSparse(a, a, sparse(1, 0)) },
	} {
		cpu.Each(func(path cpu.Path) {
			defer func() {
				if message := fmt.Sprint(recover()); !strings.HasPrefix(message, "mat: ") {
					t.Errorf("%s on %v: %s", name, path, message)
				}
			}()
			misuse()
		})
	}
}
