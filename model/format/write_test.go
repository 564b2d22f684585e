package format_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
	"github.com/symcone/symcone/model/internal/readtest"
)

var formats = []format.Format{format.SDPA, format.MPS, format.CBF}

// convert writes m and reads it back. It returns nil if the format cannot hold m.
func convert(t *testing.T, m *model.Model, to format.Format) (back *model.Model, restated bool) {
	t.Helper()
	var file bytes.Buffer
	warnings, err := to.Write(&file, m)
	if err != nil {
		if !strings.Contains(err.Error(), "cannot hold") || file.Len() > 0 {
			t.Fatalf("%s: %v, after %d bytes", to, err, file.Len())
		}
		return nil, true
	}
	f, err := read(file.String())
	if err != nil || f.Format != to {
		t.Fatalf("%s: %v in\n%s", to, err, &file)
	}
	return f.Model, len(warnings) > 0
}

func solve(t *testing.T, m *model.Model) *model.Solution {
	t.Helper()
	s, err := m.Solve(context.Background(), ipm.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// These maximise, so SDPA holds their duals. Between them they have every kind
// of bound, row, cone and matrix, and each of those is active at the optimum.
var maximisations = []string{
	`OBJSENSE MAX|ROWS| N c| E e| L l| G g| G r| G s|COLUMNS| a c 1 e 1| b c 2 l 1| d c -3 g 1| f c 4 r 1| h c -5 s 1| i c -6| j c 7| k c 8| m c -9| n c 1|` +
		`RHS| c 7 e 2| l 3 g -4| r 1 s 2|RANGES| r 5 s 3|BOUNDS| FR a| MI d| UP d 0| LO i -2| UP j 3| FX k 2| LO m 1| UP m 4| MI n| UP n 0|ENDATA`,
	`VER|1|OBJSENSE|MAX|VAR|8 3|Q 3|QR 3|F 2|CON|9 3|L= 3|Q 3|QR 3|OBJACOORD|6|1 3|2 4|5 1|6 1|7 2|4 -.1|` +
		`ACOORD|7|0 0 1|1 3 1|2 4 1|4 6 1|5 1 1|8 7 1|6 0 1|BCOORD|6|0 -2|1 -1|2 -8|3 3|5 .5|7 5|`,
	`VER|1|OBJSENSE|MAX|PSDVAR|1|2|VAR|1 1|F 1|PSDCON|1|2|CON|1 1|L- 1|OBJFCOORD|3|0 0 0 5|0 1 0 2|0 1 1 2|OBJACOORD|1|0 -1|OBJBCOORD|3|` +
		`FCOORD|3|0 0 0 0 1|0 0 1 1 1|0 0 1 0 .25|ACOORD|1|0 0 -1|HCOORD|1|0 0 0 0 -1|DCOORD|3|0 0 0 9|0 1 0 3|0 1 1 2|`,
}

func TestConversionKeepsTheOptimalValue(t *testing.T) {
	var files []string
	for _, name := range samples(t) {
		files = append(files, string(readFile(t, name)))
	}
	for _, file := range maximisations {
		files = append(files, strings.ReplaceAll(file, "|", "\n"))
	}
	converted := map[format.Format]int{}
	for _, file := range files {
		f, err := read(file)
		if err != nil {
			continue
		}
		want := solve(t, f.Model)
		for _, to := range formats {
			back, _ := convert(t, f.Model, to)
			if back == nil {
				continue
			}
			converted[to]++
			if got := solve(t, back); got.Status != want.Status || math.Abs(got.Objective-want.Objective) > 1e-6*(1+math.Abs(want.Objective)) {
				t.Errorf("as %s: %s %v, not %s %v, for\n%s", to, got.Status, got.Objective, want.Status, want.Objective, file)
			}
		}
	}
	// Two samples are refused. MPS holds the 12 other linear programs, and the first maximisation.
	if converted[format.SDPA] != len(files)-2 || converted[format.CBF] != len(files)-2 || converted[format.MPS] != 14 {
		t.Errorf("of %d files, %v are converted", len(files), converted)
	}
}

// checkRoundTrips fails unless every format either refuses the problem or takes
// it back, unchanged if the writer did not warn.
func checkRoundTrips(t *testing.T, f *format.File) {
	want := readtest.Describe(t, f.Model)
	for _, to := range formats {
		back, restated := convert(t, f.Model, to)
		if back == nil || restated || to != f.Format {
			continue
		}
		if got := readtest.Describe(t, back); got != want {
			t.Fatalf("%s comes back as\n%.500s, not\n%.500s", to, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range samples(f) {
		f.Add(readFile(f, name))
	}
	for _, file := range maximisations {
		f.Add([]byte(strings.ReplaceAll(file, "|", "\n")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := format.Read(bytes.NewReader(data), model.ReadOptions{Relax: true, MaxMemory: 1 << 18}); err == nil {
			checkRoundTrips(t, file)
		}
	})
}

func TestPublicFilesComeBack(t *testing.T) {
	for _, name := range []string{"netlib/forplan.mps", "netlib/boeing1.mps", "netlib/e226.mps", "sdplib/arch0.dat-s", "dimacs/copo14.cbf"} {
		f, err := read(string(publicFile(t, name)))
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrips(t, f)
	}
}

func TestWriteRefusals(t *testing.T) {
	complex := model.New()
	complex.PSD("", complex.Hermitian("X", 2))
	for _, to := range formats {
		if back, _ := convert(t, complex, to); back != nil {
			t.Errorf("%s holds a complex matrix", to)
		}
		if _, err := to.Write(fullDisk{}, model.New()); err != errFull {
			t.Errorf("%s on a full disk: %v", to, err)
		}
		if back, _ := convert(t, model.New(), to); readtest.Describe(t, back) != "min 0" {
			t.Errorf("%s changes the empty problem", to)
		}
	}
}

var errFull = errors.New("no space")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }
