package kernel

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/internal/cpu"
)

const guard = 8

// operands hands out random vectors, each between runs of NaN that expose a stray read.
type operands struct {
	rng *rand.Rand
	all [][]float64
}

func (o *operands) vector(n int) []float64 {
	x := make([]float64, n+2*guard)
	for i := range x {
		x[i] = 1 + o.rng.Float64()
		if i < guard || i >= guard+n {
			x[i] = math.NaN()
		}
	}
	o.all = append(o.all, x)
	return x[guard:][:n]
}

// compare runs a kernel on each path that the processor has, on the same operands, and checks
// that they all end as they do in the plain version.
func compare(t *testing.T, run func(o *operands)) {
	t.Helper()
	var want []float64
	cpu.Each(func(path cpu.Path) {
		o := &operands{rng: rand.New(rand.NewSource(1))}
		run(o)
		got := slices.Concat(o.all...)
		if path == cpu.Portable {
			want = got
		}
		for i := range want {
			if math.IsNaN(got[i]) != math.IsNaN(want[i]) || math.Abs(got[i]-want[i]) > 1e-12*(1+math.Abs(want[i])) {
				t.Fatalf("%v: number %d is %v, want %v", path, i, got[i], want[i])
			}
		}
	})
}

func TestSymmetricKernels(t *testing.T) {
	for n := Block; n <= 4*Block; n += Block {
		for first := 0; first < n; first += Lanes {
			for last := first + Lanes; last <= n; last += Lanes {
				compare(t, func(o *operands) {
					a := &Symmetric{Order: n, Stride: n + 3, Data: o.vector(n * (n + 3))}
					mul(o.vector(n), a, o.vector(n), first, last)
					updateMul(o.vector(n), a, o.vector(n), o.vector(n), o.vector(n), first, last)
				})
			}
		}
	}
}

func TestOrthogonalKernels(t *testing.T) {
	for rows := Lanes; rows <= 5*Lanes; rows += Lanes {
		for count := 1; count <= 5; count++ {
			compare(t, func(o *operands) {
				stride := rows + 1
				reflect(o.vector(count*stride-1), stride, count, o.vector(rows), 0.3)
				rotations := make([]Rotation, count)
				for k := range rotations {
					rotations[k].S, rotations[k].C = math.Sincos(o.rng.NormFloat64())
				}
				rotate(o.vector(count*stride+rows), stride, rows, rotations)
			})
		}
	}
}

func TestSecularKernels(t *testing.T) {
	for n := 1; n <= 4*Lanes; n++ {
		compare(t, func(o *operands) {
			d, sums := o.vector(n), Sums{Left: 7}
			secular(&sums, d, o.vector(n), d[n/2], 1e-3)
			residue := residue(d, o.vector(n), o.vector(n), d[n/2])
			squares := quotients(o.vector(n), o.vector(n), d, d[0], -1e-3)
			o.all = append(o.all, []float64{sums.Left, sums.Right, sums.LeftSlope, sums.RightSlope, residue, squares})
		})
	}
}

func TestMisshapenOperandsPanic(t *testing.T) {
	x := make([]float64, Block)
	for name, call := range map[string]func(){
		"Mul":     func() { (&Symmetric{Block, Block, x}).Mul(x, x, 0, Block) },
		"Reflect": func() { Reflect(x, Block, 2, x, 1) },
		"Rotate":  func() { Rotate(x, Lanes, Lanes, make([]Rotation, 2)) },
	} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%s accepted a matrix that is too short", name)
				}
			}()
			call()
		}()
	}
}
