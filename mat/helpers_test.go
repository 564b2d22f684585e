package mat

import (
	"math"
	"math/rand"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
)

// onEachPath runs a test on every kernel path that the processor has.
func onEachPath(t *testing.T, test func(t *testing.T, rng *rand.Rand)) {
	cpu.Each(func(path cpu.Path) {
		t.Run(path.String(), func(t *testing.T) { test(t, rand.New(rand.NewSource(1))) })
	})
}

// A guarded matrix lies amid NaNs, which spoil any result that they enter, and
// whose bits betray a stray write.
type guarded struct {
	Dense
	all Dense
}

var guard = math.Float64frombits(0x7ff8_dead_beef_0001)

func newGuarded(rng *rand.Rand, rows, cols int) guarded {
	top := rng.Intn(3)
	all := NewDense(rows+top+rng.Intn(3), cols+2)
	for i := range all.Data {
		all.Data[i] = guard
	}
	g := guarded{all.View(top, 1, rows, cols), all}
	g.fill(func(int, int) float64 { return 2*rng.Float64() - 1 })
	return g
}

func (d Dense) fill(entry func(i, j int) float64) {
	for j := range d.Cols {
		for i := range d.Rows {
			d.Set(i, j, entry(i, j))
		}
	}
}

// spoil puts guards in d's strict upper triangle, or everywhere.
func (d Dense) spoil(everywhere bool) {
	d.fill(func(i, j int) float64 {
		if everywhere || i < j {
			return guard
		}
		return d.At(i, j)
	})
}

// expect fails unless g is close to want, has guards exactly where want does,
// and still lies amid guards.
func (g guarded) expect(t *testing.T, what string, want Dense, tolerance float64) {
	t.Helper()
	guards := len(g.all.Data) - g.Rows*g.Cols
	for j := range g.Cols {
		for i := range g.Rows {
			if math.IsNaN(want.At(i, j)) {
				guards++
			} else if !(math.Abs(g.At(i, j)-want.At(i, j)) <= tolerance) {
				t.Fatalf("%s: entry (%d, %d) is %g, want %g", what, i, j, g.At(i, j), want.At(i, j))
			}
		}
	}
	for _, v := range g.all.Data {
		if math.Float64bits(v) == math.Float64bits(guard) {
			guards--
		}
	}
	if guards != 0 {
		t.Fatalf("%s: %d guards were overwritten", what, guards)
	}
}

// A reading is one of the five ways to make an operand.
type reading string

var readings = []reading{"plain", "transposed", "lower", "upper", "symmetric"}

func (r reading) square() bool { return r != "plain" && r != "transposed" }

// operand returns a random operand amid guards, and the matrix that it stands
// for. Triangles are well conditioned.
func (r reading) operand(rng *rand.Rand, rows, cols int) (Operand, Dense) {
	full := NewDense(rows, cols)
	if r == "transposed" {
		rows, cols = cols, rows
	}
	d := newGuarded(rng, rows, cols).Dense
	if r.square() {
		d.spoil(false)
		for j := range cols {
			Scale(d.Col(j)[j:], 1/math.Sqrt(float64(cols)))
			d.Set(j, j, math.Copysign(1+rng.Float64(), d.At(j, j)))
		}
	}
	full.fill(func(i, j int) float64 {
		if r == "transposed" || r == "upper" || r == "symmetric" && i < j {
			i, j = j, i
		}
		if r.square() && i < j {
			return 0
		}
		return d.At(i, j)
	})
	switch r {
	case "plain":
		return d.Plain(), full
	case "transposed":
		return d.T(), full
	case "lower":
		return d.Lower(), full
	case "upper":
		return d.Lower().T(), full
	}
	return d.Symmetric(), full
}

// plainProduct returns alpha A B + beta C by the definition.
func plainProduct(c Dense, alpha float64, a, b Dense, beta float64) Dense {
	want := NewDense(c.Rows, c.Cols)
	for j := range c.Cols {
		sum := want.Col(j)
		for k, factor := range b.Col(j) {
			for i, v := range a.Col(k) {
				sum[i] += v * factor
			}
		}
		for i := range sum {
			if sum[i] *= alpha; beta != 0 {
				sum[i] += beta * c.At(i, j)
			}
		}
	}
	return want
}

// rounding bounds the error of a sum of n products of entries about 1 in size.
func rounding(n int) float64 { return 2e-15 * float64(n+2) }

func randomSparse(rng *rand.Rand, rows, cols, perColumn int) *Sparse {
	var entries []Entry
	for j := range cols {
		for _, i := range rng.Perm(rows)[:min(rows, rng.Intn(2*perColumn+1))] {
			entries = append(entries, Entry{i, j, 2*rng.Float64() - 1})
		}
	}
	s, err := NewSparse(rows, cols, entries)
	if err != nil {
		panic(err)
	}
	return s
}
