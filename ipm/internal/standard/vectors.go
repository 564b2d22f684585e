package standard

import "github.com/symcone/symcone/mat"

// Vectors returns count vectors of zeros. Clearing fresh memory is slow, so the
// threads of w make long ones side by side.
func Vectors(w *mat.Workspace, count, length int) [][]float64 {
	a := allocation{make([][]float64, count), length}
	if length >= 2*passLength {
		w.Run(count, a)
		return a.vectors
	}
	store := make([]float64, count*length)
	for i := range a.vectors {
		a.vectors[i] = store[i*length:][:length:length]
	}
	return a.vectors
}

type allocation struct {
	vectors [][]float64
	length  int
}

// Do makes one vector.
func (a allocation) Do(i int, _ *mat.Workspace) { a.vectors[i] = make([]float64, a.length) }
