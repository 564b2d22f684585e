package mps

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/readtest"
)

func TestWrittenNamesAndForm(t *testing.T) {
	for _, c := range []struct {
		names, want []string
		upper       float64
		free        bool
	}{
		{[]string{"a b", "", "C2"}, []string{"a b", "C2_2", "C2"}, -.0001234567, false},
		{[]string{"a b", "a_b"}, []string{"a_b_1", "a_b"}, math.Pi, true},
		{[]string{"x", "x", "*\n", "long name"}, []string{"x", "x_2", "__", "long_name"}, 1, true},
		{[]string{"é", "ENDATA", "'MARKER'"}, []string{"é", "ENDATA", "'MARKER'"}, 1, true},
	} {
		m := model.New()
		for _, name := range c.names {
			m.Scalar(name, 0, c.upper)
		}
		var file bytes.Buffer
		warnings, err := Write(&file, m)
		if err != nil || strings.Contains(file.String(), "FREE") != c.free || (len(warnings) == 0) != (c.names[0] == c.want[0] && c.names[1] != "x") {
			t.Fatalf("%v, %v:\n%s", warnings, err, &file)
		}
		back, _, err := Read(&file, model.ReadOptions{})
		if err != nil || !slices.Equal(back.VariableNames(), c.want) || readtest.Describe(t, back) != readtest.Describe(t, m) {
			t.Errorf("%q come back as %q, %v", c.names, back.VariableNames(), err)
		}
	}
}

func TestRangesComeBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		lower := math.Round(r.NormFloat64()*1e4) / 100
		upper := lower + float64(1+r.IntN(1e6))/1000
		kind, b, width := rowCard(lower, upper)
		if !(kind == "G" && b == lower && b+width == upper || kind == "L" && b == upper && b-width == lower) {
			t.Fatalf("[%v, %v] is written as %s %v with the range %v", lower, upper, kind, b, width)
		}
	}
}

func TestWriteRefusesAHugeBound(t *testing.T) {
	m := model.New()
	m.Scalar("x", 0, 1e25)
	var file bytes.Buffer
	if _, err := Write(&file, m); err == nil || !strings.Contains(err.Error(), `bounds of variable "x"`) || file.Len() > 0 {
		t.Errorf("%v, and %d bytes", err, file.Len())
	}
}
