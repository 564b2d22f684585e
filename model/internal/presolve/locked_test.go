package presolve

import (
	"math/rand"
	"reflect"
	"slices"
	"testing"

	"github.com/symcone/symcone/model/internal/conic"
)

// disguise adds cones and blocks of order 1 to a program. Presolve must treat
// them as any others, but they leave it linear, so the tests can solve it.
func (g planter) disguise(p *conic.Problem) {
	for j := range p.Vars() {
		if p.Lower[j] == 0 && p.Upper[j] == inf && g.Intn(2) == 0 {
			p.Lower[j] = -inf
			p.VarCones = append(p.VarCones, conic.Cone{Start: j, Size: 1})
		}
	}
	for i := range p.Rows() {
		if finite(p.RowLower[i]) && p.RowUpper[i] == inf && g.Intn(2) == 0 {
			p.RowCones = append(p.RowCones, conic.Cone{Start: i, Size: 1})
		}
	}
	block := func(n int) conic.Block {
		return conic.Block{Order: 1, Terms: []conic.Term{{Index: conic.Fixed, Value: 2}, {Index: int32(g.Intn(n)), Value: g.number()}}}
	}
	for range g.Intn(3) {
		p.Matrices = append(p.Matrices, block(p.Rows()))
	}
	for range g.Intn(3) {
		p.LMIs = append(p.LMIs, block(p.Vars()))
	}
}

// unmask returns the linear program that a disguised one is: matrix variables
// are further columns, and LMIs further rows.
func unmask(p *conic.Problem) *conic.Problem {
	var l lp
	for i := range p.Rows() {
		l = l.row(interval{p.RowLower[i], p.RowUpper[i]})
	}
	dense := p.A.Dense()
	for j := range p.Vars() {
		entries := make([]float64, p.Rows())
		for i := range entries {
			entries[i] = dense.At(i, j)
		}
		l = l.column(p.Cost[j], interval{p.Lower[j], p.Upper[j]}, entries...)
	}
	for _, c := range p.VarCones {
		l.bounds[c.Start] = plus
	}
	for _, b := range p.Matrices {
		l = l.column(b.Terms[0].Value, plus, append(make([]float64, b.Terms[1].Index), b.Terms[1].Value)...)
	}
	for _, b := range p.LMIs {
		l = l.row(atLeast(-b.Terms[0].Value), append(make([]float64, b.Terms[1].Index), b.Terms[1].Value)...)
	}
	q := l.problem()
	q.Constant = p.Constant
	return q
}

func split(v []float64, n int) (head []float64, blocks [][]float64) {
	for _, value := range v[n:] {
		blocks = append(blocks, []float64{value})
	}
	return v[:n], blocks
}

func join(head []float64, blocks [][]float64) []float64 {
	return append(slices.Clone(head), slices.Concat(blocks...)...)
}

func TestConesAndBlocksSurvive(t *testing.T) {
	reduced := 0
	for seed := range int64(trials) {
		g := planter{rand.New(rand.NewSource(seed))}
		l, _ := g.solvable()
		l.cost[0] += float64(g.Intn(2))
		p := l.problem()
		g.disguise(p)
		r := Reduce(p)
		claim, point := r.Claim, r.Certificate
		if point == nil {
			q := r.Problem
			if q != p {
				reduced++
			}
			if claim, point = solve(unmask(q), inner); point == nil {
				t.Fatalf("seed %d: the reduced problem was not solved", seed)
			}
			point.X, point.Matrices = split(point.X, q.Vars())
			point.Z, point.MatrixDuals = split(point.Z, q.Vars())
			point.Y, point.LMIDuals = split(point.Y, q.Rows())
			point = r.Postsolve(claim, point)
		}
		flat := &conic.Point{X: join(point.X, point.Matrices), Y: join(point.Y, point.LMIDuals), Z: join(point.Z, point.MatrixDuals)}
		if e := errorOf(unmask(p), claim, flat); !(e <= outer) {
			t.Fatalf("seed %d: claim %d has the error %g", seed, claim, e)
		}
	}
	if reduced < trials/2 {
		t.Errorf("only %d problems were reduced", reduced)
	}
}

func TestOnlyLMIsPassThrough(t *testing.T) {
	p := lp{cost: []float64{1, 2}, bounds: []interval{free, free}}.problem()
	p.LMIs = []conic.Block{{Order: 2, Terms: []conic.Term{{Index: 0, Value: 1}, {Index: 1, Row: 1, Value: 1}}}}
	if newState(p) != nil || Reduce(p).Problem != p {
		t.Error("a problem with nothing but LMIs must not even be copied")
	}
}

// The members of a cone stay, even those with no entries, while a fixed and a
// free variable around them go.
func TestWholeConesAreKept(t *testing.T) {
	p := lp{
		cost:   []float64{1, 2, 1, 0, 0},
		bounds: []interval{equal(2), free, free, free, free},
		a:      [][]float64{{0, 1, 0, -1, 0}, {3, 0, 0, 0, 0}, {0, 5, 0, 0, 0}, {0, 0, 0, 0, 0}},
		sides:  []interval{equal(1), atLeast(-1), atLeast(0), atLeast(4)},
	}.problem()
	p.VarCones = []conic.Cone{{Start: 2, Size: 3}}
	p.RowCones = []conic.Cone{{Start: 1, Size: 3, Rotated: true}}
	want := lp{
		cost:   []float64{1, 2, 0},
		bounds: []interval{free, free, free},
		a:      [][]float64{{0, 0, 0}, {0, 5, 0}, {0, 0, 0}},
		sides:  []interval{atLeast(-7), atLeast(-5), atLeast(4)},
	}.problem()
	want.Constant += 4
	want.VarCones = []conic.Cone{{Start: 0, Size: 3}}
	want.RowCones = []conic.Cone{{Start: 0, Size: 3, Rotated: true}}
	if got := Reduce(p).Problem; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v with %+v\nwant %+v with %+v", got, got.A, want, want.A)
	}
}
