package eig

import (
	"fmt"
	"slices"
	"testing"
)

// The reduction of a random matrix is well conditioned, so every manner must give nearly the
// textbook's entries.
func TestReductionMatchesTextbook(t *testing.T) {
	for _, n := range []int{fusedOrder + 1, 16, 3*panelWidth + 13, threadedOrder + 2*panelWidth + 3} {
		a, s := gaussian(n, 2), NewSolver(nil)
		textbook := s.newTridiagonal(n)
		textbook.reduce(a.Clone(), 0)
		want := slices.Concat(textbook.d, textbook.e, textbook.tau)
		for panels := range min(3, n/panelWidth+1) {
			work, _, err := s.load(a)
			if err != nil {
				t.Fatal(err)
			}
			got, r := s.newTridiagonal(n), &s.reducer
			r.start(got, work)
			for p := range panels {
				r.reducePanel(s.w, p*panelWidth)
			}
			got.reduce(work, r.reduceFused(s.w, panels*panelWidth))
			checkSmall(t, fmt.Sprintf("order %d, %d panels", n, panels),
				distance(slices.Concat(got.d, got.e, got.tau), want), 1e-9)
		}
	}
}
