package presolve

import (
	"slices"
	"testing"

	"github.com/symcone/symcone/model/internal/conic"
)

// A rule that would cost digits must decline, and leave its variables in.
func TestUnstableReductionsAreDeclined(t *testing.T) {
	for name, l := range map[string]lp{
		"a huge bound that gains nothing": core().column(0, interval{0, 1e12}, 1, 1),
		"twins far from zero":             core().column(1, atLeast(1e9), 1, -2).column(1, atMost(-1e9), 1, -2),
		"twins of unlike scale":           core().column(3e-6, plus, 2e-6, 1e-6),
		"a huge offset":                   core().column(1, plus, 1, -2).column(1, plus, -1, 5).row(equal(1e9), 0, 0, 0, 1, 1),
		"a tiny pivot":                    core().column(1, free, 1, -2).row(equal(1), 1, 1, 1, 1e-5),
	} {
		if got := Reduce(l.problem()).Problem.Vars(); got != len(l.cost) {
			t.Errorf("%s: %d of %d variables are left", name, got, len(l.cost))
		}
	}
}

// To within rounding the row is forcing, yet it leaves x its whole range.
func TestRangeLostInRoundingIsNotForced(t *testing.T) {
	s := newState(core().column(-1, interval{0, 1e-6}).column(1, atLeast(1e9)).row(atMost(1e9+1e-6), 0, 0, 0, 1, 1).problem())
	if s.inspectRow(2); s.changes != 0 {
		t.Errorf("%d changes", s.changes)
	}
}

// The multipliers are a proof, but its objective is what is left of terms 1e12
// times as large.
func TestProofLostInCancellation(t *testing.T) {
	p := core().column(0, atMost(1e12)).column(0, plus).row(atLeast(1e12+1), 0, 0, 0, 1, -1).problem()
	s := newState(p)
	v := s.prove(conic.PrimalInfeasible)
	v.y[2], v.z[3], v.z[4] = 1, -1, 1
	if s.certificate(p) != nil || Reduce(p).Certificate != nil {
		t.Error("a verdict rests on the thirteenth digit")
	}
}

func TestHugeBlockIsNotAllocated(t *testing.T) {
	p := core().row(atLeast(1)).problem()
	p.Matrices = []conic.Block{{Order: 1 << 20}}
	if r := Reduce(p); r.Problem != p {
		t.Errorf("got %+v", r)
	}
}

func TestLongLinesWaitInTheQueue(t *testing.T) {
	q := newQueue(3)
	all := func() (lines []int32) {
		for !q.empty() {
			lines = append(lines, q.pop())
		}
		return lines
	}
	all()
	q.touch(0, 3*readsPerChange)
	q.touch(2, 2*readsPerChange)
	q.touch(1, readsPerChange)
	q.touch(2, 2*readsPerChange)
	q.touch(1, readsPerChange)
	early := all()
	q.flush()
	if late := all(); !slices.Equal(early, []int32{1, 2}) || !slices.Equal(late, []int32{0}) {
		t.Errorf("got lines %v, and %v after the flush", early, late)
	}
}
