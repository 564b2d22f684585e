package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/symcone/symcone/model/internal/conic"
)

// plainLines is the scanner's plain twin: each line that has fields, with its number.
func plainLines(data string) (lines []string) {
	for k, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(data), "\n") {
		if fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\v\f\x1a", r) }); len(fields) > 0 {
			lines = append(lines, fmt.Sprintf("%d %q", k+1, fields))
		}
	}
	return lines
}

func scannedLines(t *testing.T, r io.Reader) (lines []string) {
	s := Open(r, 0)
	for s.Next() {
		var fields []string
		for k := range s.Len() {
			fields = append(fields, string(s.Field(k)))
		}
		lines = append(lines, fmt.Sprintf("%d %q", s.Number(), fields))
	}
	if s.Err() != nil {
		t.Fatal(s.Err())
	}
	return lines
}

func TestScannerAgreesWithItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	pieces := []string{" ", "   ", "a", "1.5", "!", "\x7f", "\x80", "\xa0", "é", "longer-word", "\t", "\x1b", "\x1a", "\n", "\r\n", "\r"}
	for trial := range 200 {
		var b strings.Builder
		for n := r.IntN(1 << r.IntN(14)); n > 0; n-- {
			b.WriteString(pieces[r.IntN(10+trial%2*r.IntN(7))])
			if r.IntN(5+trial/4) == 0 {
				b.WriteString(pieces[13+r.IntN(3)])
			}
		}
		data := b.String()
		for _, source := range []io.Reader{strings.NewReader(data), iotest.OneByteReader(strings.NewReader(data)), iotest.DataErrReader(strings.NewReader(data))} {
			if got, want := scannedLines(t, source), plainLines(data); !slices.Equal(got, want) {
				t.Fatalf("%q gives\n%v, not\n%v", data, got, want)
			}
		}
	}
}

func TestNextRecord(t *testing.T) {
	for line, plain := range map[string]bool{"1 23 -4.5": true, "  001  23   -45D-1 \r": true, "1 23": false, "1 23 4 5": false,
		"1 23 4,5": false, "1 -23 4": false, "1 2.0 4": false, "1 1234567890 4": false, "1 23 1e999": false, "1 23 4e": false, "": false} {
		s := Open(strings.NewReader("the first line\n"+line+"\nlast\n"), 0)
		s.Next()
		indices := make([]int, 2)
		value, ok := s.NextRecord(indices)
		if ok != plain || ok && (value != -4.5 || indices[0] != 1 || indices[1] != 23) {
			t.Errorf("%q gives %v, %v, %v", line, indices, value, ok)
		}
		if s.Next(); line != "" && (string(s.Field(0)) == "last") != plain {
			t.Errorf("after %q comes line %d, %q", line, s.Number(), s.Line())
		}
	}
}

func TestScanningAllocatesNothingPerLine(t *testing.T) {
	s := Open(strings.NewReader(strings.Repeat("name 12 -3.1415926535897932e-05\n", 20000)), 0)
	names := NewNames()
	if n := testing.AllocsPerRun(10000, func() {
		s.Next()
		names.Add(s.Field(0))
		s.Int(s.Field(1), "index", 0, 99)
		s.Float(s.Field(2))
	}); n != 0 || s.Err() != nil {
		t.Errorf("%v allocations a line, error %v", n, s.Err())
	}
}

func TestReadFailureIsReported(t *testing.T) {
	broken := errors.New("broken")
	s := Open(io.MultiReader(strings.NewReader("a whole line\nand half"), iotest.ErrReader(broken)), 0)
	if !s.Next() || s.Next() || s.Err() != broken {
		t.Errorf("line %d, error %v", s.Number(), s.Err())
	}
}

func TestScannerIsAReader(t *testing.T) {
	s := Open(strings.NewReader("one\ntwo\nthree"), 0)
	s.Next()
	if rest, err := io.ReadAll(s); string(rest) != "two\nthree\n" || err != nil {
		t.Errorf("the rest is %q, %v", rest, err)
	}
}

func TestNamesAgreeWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	names, twin := NewNames(), map[string]int{}
	for range 20000 {
		name := append(bytes.Repeat([]byte{'x'}, r.IntN(10)), fmt.Sprint(r.IntN(1000))...)
		want, known := twin[string(name)]
		if found := names.Find(slices.Clip(name)); known != (found >= 0) || known && found != want {
			t.Fatalf("%s is found at %d", name, found)
		}
		if !known {
			want, twin[string(name)] = len(twin), len(twin)
		}
		if index, added := names.Add(append(name, "trailing"...)[:len(name)]); index != want || added == known {
			t.Fatalf("%s is added as %d, %v", name, index, added)
		}
	}
	for i, name := range names.Strings() {
		if twin[name] != i {
			t.Fatalf("name %d is %s", i, name)
		}
	}
}

// TestRepeatsInAnyOrder gives every position once, in a random order, and then one again.
func TestRepeatsInAnyOrder(t *testing.T) {
	const n = 600
	r := rand.New(rand.NewPCG(7, 8))
	for _, again := range []int{-1, 0, 345} {
		places := r.Perm(n)
		if again >= 0 {
			places = append(places, places[again])
		}
		forCells, forTerms := Open(strings.NewReader(""), 0), Open(strings.NewReader(""), 0)
		cells, terms, blocks := NewCells(1), Terms{}, make([]conic.Block, 2)
		for k, place := range places {
			forCells.number, forTerms.number = 1+k+k/100, 1+k+k/100
			cells.Add(forCells, place/2, place%2, float64(place))
			terms.Add(forTerms, place%2, place/2%3, place/6, 0, float64(place))
		}
		a := cells.Matrix(forCells, n/2, 2, func(int, int) string { return "it" })
		terms.Distribute(forTerms, blocks, func(Term) string { return "it" })
		if again >= 0 {
			want := fmt.Sprintf("line 607: it is given twice, first on line %d", 1+again+again/100)
			if fmt.Sprint(forCells.Err()) != want || fmt.Sprint(forTerms.Err()) != want {
				t.Errorf("got %v and %v, want %s", forCells.Err(), forTerms.Err(), want)
			}
			continue
		}
		if err := errors.Join(forCells.Err(), forTerms.Err(), a.Validate()); err != nil || len(a.Values) != n-1 || len(blocks[0].Terms) != n/2-1 {
			t.Fatalf("%v, %d and %d nonzeros", err, len(a.Values), len(blocks[0].Terms))
		}
		for place, dense := 0, a.Dense(); place < n; place++ {
			if got := dense.At(place/2, place%2); got != float64(place) {
				t.Fatalf("position %d holds %v", place, got)
			}
		}
	}
}
