package balance_test

import (
	"math"
	"slices"
	"testing"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/balance"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/verify"
)

// The problem is to minimise x_0 with x_1 = 1/2 and x_2 = h, and x in a rotated
// cone both as variables and as rows.
func TestTheBalancedSolutionRestoresToTheSolution(t *testing.T) {
	const h = 1 << 20
	inf, cone := math.Inf(1), []conic.Cone{{Start: 0, Size: 3, Rotated: true}}
	p := &conic.Problem{
		Cost: []float64{1, 0, 0}, Lower: []float64{-inf, -inf, -inf}, Upper: []float64{inf, inf, inf}, VarCones: cone,
		A:        &mat.Sparse{Rows: 5, Cols: 3, Start: []int{0, 1, 3, 5}, Index: []int{0, 1, 3, 2, 4}, Values: []float64{1, 1, 1, 1, 1}},
		RowLower: []float64{0, 0, 0, 0.5, h}, RowUpper: []float64{inf, inf, inf, 0.5, h}, RowCones: cone,
	}
	want := &conic.Point{X: []float64{h * h, 0.5, h}, Y: []float64{0.5, h * h, -h, -2 * h * h, 2 * h}, Z: []float64{0.5, h * h, -h}}
	activity := []float64{h * h, 0.5, h, 0.5, h}
	s := balance.New(p, want, activity, nil)
	if s == nil {
		t.Fatal("the cones were left alone")
	}
	scaled := &conic.Point{X: []float64{h, h / 2, h}, Y: []float64{h / 2, h, -h, -2 * h * h, 2 * h}, Z: []float64{h / 2, h, -h}}
	if got := s.Restore(scaled); !slices.Equal(slices.Concat(got.X, got.Y, got.Z), slices.Concat(want.X, want.Y, want.Z)) {
		t.Errorf("restored %v, want %v", got, want)
	}
	if e := verify.New(s.Problem, nil).Errors(scaled); !(e.Max() < 1e-14) {
		t.Errorf("the balanced point has errors %+v", e)
	}
	if balance.New(p, want, activity, s) != nil {
		t.Error("balanced cones were balanced again")
	}
}
