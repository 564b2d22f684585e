package mat

import (
	"math/rand"
	"reflect"
	"strings"
	"testing"
)

func TestNewSparseSortsItsEntries(t *testing.T) {
	got, err := NewSparse(3, 4, []Entry{{2, 3, 1}, {1, 0, 2}, {0, 3, 0}, {0, 0, 4}, {1, 2, 5}})
	want := &Sparse{3, 4, []int{0, 2, 2, 3, 5}, []int{0, 1, 1, 0, 2}, []float64{4, 2, 5, 0, 1}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSparseErrorsNameTheFault(t *testing.T) {
	build := func(rows int, entries ...Entry) error {
		_, err := NewSparse(rows, 2, entries)
		return err
	}
	validate := func(start, index []int, values int) error {
		return (&Sparse{2, 2, start, index, make([]float64, values)}).Validate()
	}
	for want, err := range map[string]error{
		"negative size":         build(-1),
		"entry 1 at (2, 0)":     build(2, Entry{0, 0, 1}, Entry{2, 0, 1}),
		"entry 0 at (0, -1)":    build(2, Entry{0, -1, 1}),
		"(1, 1) is given twice": build(2, Entry{1, 1, 1}, Entry{0, 1, 1}, Entry{1, 1, 1}),
		"nil":                   (*Sparse)(nil).Validate(),
		"Start has length 0":    validate(nil, nil, 0),
		"Start runs from 0 to":  validate([]int{0, 1, 2}, []int{0}, 1),
		"Values has length 0":   validate([]int{0, 1, 1}, []int{0}, 0),
		"Start[1] = 5":          validate([]int{0, 5, 1}, []int{0}, 1),
		"Start[1] = -1":         validate([]int{0, -1, 1}, []int{0}, 1),
		"(2, 0) is outside":     validate([]int{0, 1, 1}, []int{2}, 1),
		"rows must rise":        validate([]int{0, 2, 2}, []int{1, 0}, 2),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSparseTimesVector(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	s := randomSparse(rng, 13, 9, 3)
	for _, beta := range []float64{0, 1, -0.5} {
		for name, multiply := range map[string]func([]float64, float64, []float64, float64){
			"MulVec": s.MulVec, "MulTransVec": s.Transpose().MulTransVec,
		} {
			x, y := newGuarded(rng, 9, 1), newGuarded(rng, 13, 1)
			if beta == 0 {
				y.spoil(true)
			}
			want := plainProduct(y.Dense, 0.3, s.Dense(), x.Dense, beta)
			multiply(y.Col(0), 0.3, x.Col(0), beta)
			y.expect(t, name, want, rounding(9))
		}
	}
}
