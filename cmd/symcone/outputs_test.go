package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type solutionFile struct {
	line
	Version         int
	Certificate     bool
	X, Y            []float64
	ReducedCosts    []float64     `json:"reduced_costs"`
	ColumnNames     []string      `json:"column_names"`
	RowNames        []string      `json:"row_names"`
	MatrixVariables []matrixBlock `json:"matrix_variables"`
	Inequalities    []matrixBlock `json:"matrix_inequalities"`
}

type matrixBlock struct {
	Order       int
	Diagonal    bool
	Value, Dual json.RawMessage
}

func solutionOf(t *testing.T, problem string) (s solutionFile) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "out.JSON")
	o := runIn(context.Background(), problem, "solve", "-tol=1e-9", "-solution", name, "-")
	if err := json.Unmarshal([]byte(contents(t, name)), &s); err != nil || s.Version != 1 {
		t.Fatalf("%v, version %d, after %+v", err, s.Version, o)
	}
	return s
}

// like reports whether a point is near the optimal one, which it approaches as
// the square root of the gap.
func like(got []float64, want ...float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 })
}

// numbers returns all the numbers in a text.
func numbers(text string) (all []float64) {
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("[], \n", r) }) {
		v, _ := strconv.ParseFloat(word, 64)
		all = append(all, v)
	}
	return all
}

func TestSolutionOfALinearProgram(t *testing.T) {
	s := solutionOf(t, strings.NewReplacer("chairs", "\"\x1b[1m\\", "wood", "h\xf6lz").Replace(contents(t, example("workshop.mps"))))
	if !like(s.X, 22, 12, 10) || !like(s.Y, 1, 4) || !like(s.ReducedCosts, 0, 0, -5) || s.Certificate || !near(*s.Objective, 2150) ||
		!slices.Equal(s.ColumnNames, []string{"\"\x1b[1m\\", "tables", "shelves"}) || !slices.Equal(s.RowNames, []string{"hölz", "hours"}) {
		t.Errorf("%+v", s)
	}
}

func TestSolutionWithMatrices(t *testing.T) {
	s := solutionOf(t, contents(t, sample("cbf_psd_both.cbf")))
	x, lmi := s.MatrixVariables[0], s.Inequalities[0]
	if !like(s.X, 9) || x.Order != 2 || !like(numbers(string(x.Value)), 1.8, -3.6, -3.6, 7.2) || !like(numbers(string(x.Dual)), 4, 2, 2, 1) ||
		!like(numbers(string(lmi.Value)), 9, 3, 3, 1) || !like(numbers(string(lmi.Dual)), .3, -.9, -.9, 2.7) {
		t.Errorf("%+v", s)
	}
	if b := solutionOf(t, contents(t, sample("sdpa_punct.dat-s"))).Inequalities[1]; !b.Diagonal || !like(numbers(string(b.Value)), 0, 1.5) {
		t.Errorf("a diagonal block: %s", b.Value)
	}
}

func TestSolutionWithACertificate(t *testing.T) {
	s := solutionOf(t, contents(t, sample("infeasible_sum.mps")))
	if !s.Certificate || s.X != nil || len(s.Y) != 4 || !near(4*(s.Y[0]+s.Y[1]+s.Y[2])+5.9*s.Y[3], 1) || !near(s.Y[0]+s.Y[2]+s.Y[3], -s.ReducedCosts[0]) {
		t.Errorf("infeasible: %+v", s)
	}
	s = solutionOf(t, contents(t, sample("unbounded_free.mps")))
	if !s.Certificate || s.Y != nil || len(s.X) != 2 || !near(-3*s.X[0]+s.X[1], -1) || 2*s.X[0]+5*s.X[1] > 1e-8 {
		t.Errorf("unbounded: %+v", s)
	}
}

func TestSolutionInTheLayoutOfCSDP(t *testing.T) {
	name := filepath.Join(t.TempDir(), "out.sol")
	run("solve", "-tol=1e-9", "-solution", name, sample("sdpa_punct.dat-s"))
	first, rest, _ := strings.Cut(contents(t, name), "\n")
	got := map[string]float64{}
	for _, entry := range strings.Split(strings.TrimSpace(rest), "\n") {
		v := numbers(entry)
		got[fmt.Sprint(v[:4])] = v[4]
	}
	for place, want := range map[string]float64{"[1 1 1 1]": 2, "[1 1 1 2]": 2, "[1 1 2 2]": 2, "[1 2 2 2]": 1.5, "[2 1 1 1]": 9, "[2 1 1 2]": -9, "[2 1 2 2]": 9, "[2 2 1 1]": 5} {
		if !like([]float64{got[place]}, want) || !like(numbers(first), 2, 2) || len(got) > 10 {
			t.Fatalf("%s is not %v in\n%s", place, want, contents(t, name))
		}
	}
	run("solve", "-solution", name, sample("sdpa_infeasible.dat-s"))
	if text := contents(t, name); !strings.HasPrefix(text, "0 \n2 1 1 1 ") {
		t.Errorf("a certificate is written as\n%s", text)
	}
}

func TestTrace(t *testing.T) {
	name := filepath.Join(t.TempDir(), "trace.csv")
	got := run("solve", "-json", "-quiet", "-trace", name, example("depot.cbf")).lines(t, 1)[0]
	rows, err := csv.NewReader(strings.NewReader(contents(t, name))).ReadAll()
	if err != nil || len(rows) != got.Iterations+2 {
		t.Fatalf("%d rows for %d steps, %v", len(rows), got.Iterations, err)
	}
	last := rows[len(rows)-1]
	if rows[1][2] != "start" || last[0] != strconv.Itoa(got.Iterations) || !near(numbers(last[slices.Index(rows[0], "objective")])[0], *got.Objective) {
		t.Errorf("%v", rows)
	}
}

func TestReport(t *testing.T) {
	for _, command := range []string{"solve", "compare"} {
		name := filepath.Join(t.TempDir(), "report.html")
		o := run(command, "-report", name, "-method", "mehrotra", example("depot.cbf"), "<missing>")
		page := contents(t, name)
		if left, _ := os.ReadDir(filepath.Dir(name)); o.code != exitFailure || len(left) != 1 ||
			!strings.Contains(page, "<svg") || !strings.Contains(page, "depot.cbf") || !strings.Contains(page, "&lt;missing&gt;") {
			t.Errorf("%s: %+v, and leaves %v", command, o, left)
		}
	}
}

func TestNoOutputWithoutAnAnswer(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	for want, args := range map[string][]string{
		"given twice":                            {"solve", sample("sdpa_repeat.dat-s"), "-solution", in("a.json")},
		"is for SDPA input":                      {"solve", example("depot.cbf"), "-solution", in("a.sol")},
		"cannot write":                           {"solve", example("depot.cbf"), "-solution", in("a.json"), "-trace", in("missing/a.csv")},
		"MPS cannot hold second-order cones":     {"convert", example("depot.cbf"), in("a.mps")},
		"cannot hold linear matrix inequalities": {"convert", example("pentagon.dat-s"), in("a.mps.gz")},
	} {
		o := run(args...)
		if left, _ := os.ReadDir(folder); o.code != exitFailure || !strings.Contains(o.stderr, want) || len(left) > 0 {
			t.Errorf("%v: %+v, and leaves %v", args, o, left)
		}
	}
}

func TestFullDisk(t *testing.T) {
	const full = "/dev/full"
	if _, err := os.Stat(full); err != nil {
		t.Skip("there is no " + full)
	}
	for _, args := range [][]string{{"solve", "-solution", full}, {"solve", "-trace", full}, {"compare", "-report", full}, {"convert", "-to", "cbf", full}} {
		o := run(slices.Insert(args, 1, example("depot.cbf"))...)
		if o.code != exitFailure || !strings.Contains(strings.ToLower(o.stderr), "cannot write /dev/full: no space") {
			t.Errorf("%v: %+v", args, o)
		}
	}
}

func TestConvertAndBack(t *testing.T) {
	name := sample("obj_const.mps")
	for _, next := range []string{"a.dat-s", "b.CBF.gz", "c.mps"} {
		next = filepath.Join(t.TempDir(), next)
		if o := run("convert", name, next); o.code != exitOK || o.stdout != "" || strings.HasPrefix(contents(t, next), "\x1f\x8b") != strings.HasSuffix(next, ".gz") {
			t.Fatalf("to %s: %+v", next, o)
		}
		name = next
	}
	piped := run("convert", "-to", "sdpa", name, "-")
	if o := runIn(context.Background(), piped.stdout, "solve", "-json", "-"); !near(*o.lines(t, 1)[0].Objective, 23.5) {
		t.Errorf("%+v", o)
	}
}

func TestInfo(t *testing.T) {
	o := run("info", sample("sdpa_punct.dat-s"), sample("cbf_rotated.cbf"), "missing")
	for _, want := range []string{"SDPA", "1 of order 2, 1 diagonal of order 2", "4 to 9 in magnitude", "1 of size 4, 1 of size 3", "6, of which 2 equations", "memory to solve"} {
		if o.code != exitFailure || !strings.Contains(o.stdout, want) {
			t.Fatalf("no %q in %+v", want, o)
		}
	}
	o = run("info", "-json", example("workshop.mps"), "missing")
	if o.lines(t, 2)[1].Status != "error" || !strings.Contains(o.stdout, `"maximize":true,"variables":3,`) || !strings.Contains(o.stdout, `"coefficients":[5,20]`) {
		t.Errorf("%+v", o)
	}
}

func TestCompare(t *testing.T) {
	o := run("compare", "-json", example("workshop.mps"))
	for k, got := range o.lines(t, len(methods)) {
		if o.code != exitOK || got.Method != methods[k].name+methods[k].practical || !near(*got.Objective, 2150) {
			t.Errorf("%+v", o)
		}
	}
	o = run("compare", "-method", "mehrotra", sample("sdpa_infeasible.dat-s"), example("workshop.mps"), "missing")
	rows := strings.Split(strings.TrimSpace(o.stdout), "\n")
	for k, status := range []string{"status", "primal_infeasible", "optimal", "error"} {
		if o.code != exitInfeasible || len(rows) != 4 || strings.Index(rows[k], " "+status+" ") != strings.Index(rows[0], " status ") || len(rows[k]) != len(rows[0]) {
			t.Fatalf("%+v", o)
		}
	}
}
