//go:build !purego

package mat

import (
	"math/rand"
	"syscall"
	"testing"
	"unsafe"
)

// beforeCliff returns floats that end where unreadable memory begins.
func beforeCliff(t *testing.T) []float64 {
	const size = 1 << 16 // whole pages, on any system
	memory, err := syscall.Mmap(-1, 0, 2*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		t.Cleanup(func() { _ = syscall.Munmap(memory) })
		err = syscall.Mprotect(memory[size:], syscall.PROT_NONE)
	}
	if err != nil {
		t.Fatal(err)
	}
	return unsafe.Slice((*float64)(unsafe.Pointer(&memory[0])), size/8)
}

// Guards of NaN miss a stray load whose value is dropped. Here it would fault.
func TestKernelsStopAtTheEndOfTheirOperands(t *testing.T) {
	cliffs := [][]float64{beforeCliff(t), beforeCliff(t), beforeCliff(t)}
	onEachPath(t, func(t *testing.T, rng *rand.Rand) {
		for n := 1; n < 36; n++ {
			var atCliff, inland [3]Dense
			for i, cliff := range cliffs {
				atCliff[i] = Dense{n, n, n, cliff[len(cliff)-n*n:]}
				atCliff[i].fill(func(int, int) float64 { return 1 + rng.Float64() })
				inland[i] = atCliff[i].Clone()
			}
			s := randomSparse(rng, n, n, 3)
			useEveryKernel(atCliff[0], atCliff[1], atCliff[2], s)
			useEveryKernel(inland[0], inland[1], inland[2], s)
			if !sameBits(atCliff[0].Data, inland[0].Data) {
				t.Fatalf("order %d: the result depends on the operands' addresses", n)
			}
		}
	})
}

func useEveryKernel(c, a, b Dense, s *Sparse) {
	w, x, y := NewWorkspace(1), b.Col(b.Cols-1), c.Col(c.Cols-1)
	w.MulSparse(c, a, s)
	for _, o := range []Operand{a.Plain(), a.T(), a.Lower(), a.Lower().T(), a.Symmetric()} {
		w.Mul(c, 1, o, b.T(), 1)
		w.MulLower(c, 1, b.Plain(), o, 1)
		MulVec(y, 1, o, x, 0.5)
		if o.form == triangular {
			w.SolveLeft(o, c)
			w.SolveRight(c, o)
			SolveVec(o, y)
		}
	}
	c.MirrorLower()
	Axpy(y, Dot(x, y)/MaxAbs(y), x)
}
