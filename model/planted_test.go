package model_test

import (
	"math"
	"math/rand"

	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model/internal/conic"
)

var inf = math.Inf(1)

// planter makes a random problem, with every kind of bound, cone and block,
// around a primal and a dual point.
type planter struct {
	*rand.Rand
	p       *conic.Problem
	x, z    []float64
	entries []mat.Entry
}

// plant returns a problem with strictly feasible primal and dual points. Its
// level adds cones at 1, and matrices at 2.
func plant(seed int64, level int) *conic.Problem {
	g := &planter{Rand: rand.New(rand.NewSource(seed)), p: &conic.Problem{Constant: 3}}
	p := g.p
	n, m := 6+g.Intn(10), 3+g.Intn(8)
	g.x, g.z, p.Lower, p.Upper, p.VarCones = g.side(n, level, false)
	rows, y, lower, upper, cones := g.side(m, level, true)
	p.RowLower, p.RowUpper, p.RowCones = lower, upper, cones
	p.Cost = append([]float64(nil), g.z...)
	activity := make([]float64, m)
	for i := range m {
		for _, j := range g.Perm(n)[:1+g.Intn(4)] {
			a := g.coefficient()
			g.entries = append(g.entries, mat.Entry{Row: i, Col: j, Value: a})
			activity[i] += a * g.x[j]
			p.Cost[j] += a * y[i]
		}
	}
	p.A, _ = mat.NewSparse(m, n, g.entries)
	for k := 0; level == 2 && k < 2; k++ {
		p.Matrices = append(p.Matrices, g.block(activity, y, 1))
		p.LMIs = append(p.LMIs, g.block(p.Cost, g.x, -1))
	}
	for i := range m {
		p.RowLower[i] += activity[i] - rows[i]
		p.RowUpper[i] += activity[i] - rows[i]
	}
	return p
}

func (g *planter) coefficient() float64 { return (0.5 + g.Float64()) * float64(2*g.Intn(2)-1) }

// side returns values and multipliers strictly inside random bounds and cones.
func (g *planter) side(n, level int, apex bool) (v, w, lower, upper []float64, cones []conic.Cone) {
	for len(v) < n {
		if size := 1 + g.Intn(4); level > 0 && g.Intn(4) == 0 && len(v)+size <= n {
			c := conic.Cone{Start: len(v), Size: size, Rotated: size > 1 && g.Intn(2) == 0}
			cones = append(cones, c)
			for k := range size {
				head := 0.0
				if k == 0 || k == 1 && c.Rotated {
					head = 5
				}
				v, w = append(v, head+g.coefficient()), append(w, head+g.coefficient())
				lower, upper = append(lower, map[bool]float64{true: 0, false: -inf}[apex]), append(upper, inf)
			}
			continue
		}
		x, y := g.coefficient(), g.coefficient()
		k := g.Intn(6)
		v, w = append(v, x), append(w, []float64{0, 0, math.Abs(y), -math.Abs(y), y, y}[k])
		lower, upper = append(lower, x-[]float64{inf, inf, 1, inf, 1, 0}[k]), append(upper, x+[]float64{inf, inf, inf, 1, 2, 0}[k])
	}
	return v, w, lower, upper, cones
}

// block returns sparse matrices F_i with F_0 - sign * sum v_i F_i = I, and adds
// their inner products with the identity to sums.
func (g *planter) block(sums, v []float64, sign float64) conic.Block {
	b := conic.Block{Kind: conic.Kind(g.Intn(3)), Order: 1 + g.Intn(4)}
	b.EachEntry(func(_ int, t conic.Term) {
		constant := 0.0
		for _, index := range g.Perm(len(v))[:g.Intn(3)] {
			t.Index = int32(index)
			t.Value = g.coefficient()
			b.Terms = append(b.Terms, t)
			constant += sign * v[t.Index] * t.Value
			if t.Row == t.Col {
				sums[t.Index] += t.Value
			}
		}
		if t.Row == t.Col {
			constant++
		}
		t.Index, t.Value = conic.Fixed, constant
		b.Terms = append(b.Terms, t)
	})
	return b
}
