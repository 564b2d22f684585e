package verify

import (
	"math"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

var inf = math.Inf(1)

// program is: minimise cost'x subject to rows x >= floors and x >= 0.
func program(cost, floors []float64, rows ...[]float64) *conic.Problem {
	p := &conic.Problem{Cost: cost, RowLower: floors, Lower: make([]float64, len(cost))}
	var entries []mat.Entry
	for i, row := range rows {
		p.RowUpper = append(p.RowUpper, inf)
		for j, v := range row {
			entries = append(entries, mat.Entry{Row: i, Col: j, Value: v})
		}
	}
	for range cost {
		p.Upper = append(p.Upper, inf)
	}
	p.A, _ = mat.NewSparse(len(rows), len(cost), entries)
	return p
}

func sameErrors(t *testing.T, got, want ipm.Errors) {
	t.Helper()
	list := func(e ipm.Errors) []float64 {
		return []float64{e.Primal, e.PrimalCone, e.Dual, e.DualCone, e.Gap, e.Complementarity, e.Effect}
	}
	for k, v := range list(got) {
		if !(math.Abs(v-list(want)[k]) < 1e-14) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}

func TestErrorsOfALinearProgram(t *testing.T) {
	p := program([]float64{3, 1}, []float64{4}, []float64{1, -1})
	got := New(p, nil).Errors(&conic.Point{X: []float64{3, 1}, Y: []float64{2}, Z: []float64{0.5, 3}})
	sameErrors(t, got, ipm.Errors{Primal: 2.0 / 9, Dual: 0.5 / 6, Gap: 2.0 / 11, Complementarity: 4.5 / 11, Effect: 5.5 / 11})

	got = New(p, nil).Errors(&conic.Point{X: []float64{4, math.NaN()}, Y: []float64{3}, Z: []float64{0, 4}})
	if !math.IsNaN(got.Max()) {
		t.Errorf("a NaN is lost: %+v", got)
	}
}

func TestErrorsAreTheDIMACSMeasures(t *testing.T) {
	// Minimise 3x subject to [x 1; 1 x] PSD.
	p := program([]float64{3}, nil)
	p.Lower[0] = -inf
	p.LMIs = []conic.Block{{Order: 2, Terms: []conic.Term{{Value: 1}, {Row: 1, Col: 1, Value: 1}, {Index: conic.Fixed, Row: 1, Value: 1}}}}
	got := New(p, nil).Errors(&conic.Point{X: []float64{2}, Z: []float64{0}, Slacks: [][]float64{{2, 3, 2}}, LMIDuals: [][]float64{{1, -4, 1}}})
	sameErrors(t, got, ipm.Errors{Primal: math.Sqrt(8) / 2, PrimalCone: 0.5, Dual: 0.25, DualCone: 0.75, Gap: 2.0 / 15, Complementarity: 20.0 / 15})
}

func TestOutsideAHermitianBlock(t *testing.T) {
	// Rows 0 and 2 hold [1 3-4i; 3+4i 1], whose least eigenvalue is -4.
	b := &conic.Block{Kind: conic.Hermitian, Order: 3}
	for middle, want := range map[float64]float64{1: 4, -7: 7} {
		if got := New(program(nil, nil), nil).outside(b, []float64{1, 0, 3, middle, 0, 1, 0, 4, 0}); math.Abs(got-want) > 1e-13 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestLiftReachesTheRotatedCone(t *testing.T) {
	for _, z := range [][]float64{{1, 1, 3}, {-1, -2, 0}, {1e9, 0, 1}, {0, 0, 0}} {
		if lift(z, true); z[0] < 0 || z[1] < 0 || math.Abs(2*z[0]*z[1]-z[2]*z[2]) > 1e-12 {
			t.Errorf("%v is not on the boundary", z)
		}
	}
}

func TestOnlyTrueCertificatesPass(t *testing.T) {
	type v = []float64
	for _, c := range []struct {
		name  string
		p     *conic.Problem
		point conic.Point
		valid bool
	}{
		{"exact", program(v{0}, v{2, -1}, v{1}, v{-1}), conic.Point{Y: v{5, 5}}, true},
		{"noise", program(v{0, 0}, v{2, -1, 1}, v{1, 0}, v{-1, 0}, v{0, 1}), conic.Point{Y: v{1, 1, 1e-10}}, true},
		{"scaled", program(v{0}, v{2e10, -1e-10}, v{1e10}, v{-1e-10}), conic.Point{Y: v{1e-10, 1.5e10}}, true},
		{"wrong sign", program(v{0}, v{-1}, v{1}), conic.Point{Y: v{-1}}, false},
		{"large side", program(v{0}, v{1e10}, v{1}), conic.Point{Y: v{1}}, false},
		{"small coefficient", program(v{0, 0}, v{1, 0}, v{1e-10, -1}, v{1, 0}), conic.Point{Y: v{1, 0}}, false},
		{"chain", program(v{0, 0, 0}, v{1, 0, 0}, v{1, 0, 0}, v{-1e5, 1, 0}, v{0, -1e5, 1}), conic.Point{Y: v{1, 1e-5, 1e-10}}, false},
		{"large equation", program(v{0}, v{1e10, -1e10}, v{1}, v{-1}), conic.Point{Y: v{1 + 1e-9, 1}}, false},
		{"NaN", program(v{0}, v{2, -1}, v{1}, v{-1}), conic.Point{Y: v{1, math.NaN()}}, false},
		{"ray", program(v{-1, 0}, v{-1}, v{-1, 1}), conic.Point{X: v{2, 2}}, true},
		{"large cost", program(v{-1e10}, v{-1}, v{-1}), conic.Point{X: v{1}}, false},
		{"weak limit", program(v{-1, 0}, v{-1, 0}, v{-1e-10, -1}, v{1, 0}), conic.Point{X: v{1, 0}}, false},
	} {
		claim := conic.PrimalInfeasible
		if c.point.X != nil {
			claim = conic.DualInfeasible
		}
		if _, err := New(c.p, nil).Certificate(claim, &c.point, 1e-8); (err <= 1e-8) != c.valid {
			t.Errorf("%s: the error is %v", c.name, err)
		}
	}
}

func TestAnEmptyRowIsAProofByItself(t *testing.T) {
	// 0 >= 2, and x >= 1 with a multiplier that is noise.
	p := program([]float64{1}, []float64{2, 1}, nil, []float64{1})
	got, err := New(p, nil).Certificate(conic.PrimalInfeasible, &conic.Point{Y: []float64{3, 1e-15}}, 1e-8)
	if err != 0 || got.Y[0] != 0.5 || got.Y[1] != 0 {
		t.Errorf("got %+v with error %g", got, err)
	}
}
