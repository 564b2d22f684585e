package main

import (
	"context"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/symcone/symcone/ipm"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*max(1, math.Abs(want)) }

func TestSmallFiles(t *testing.T) {
	codes := map[string]int{"optimal": 0, "error": 1, "primal_infeasible": 3, "dual_infeasible": 3}
	faults := map[string]int{"quadobj_refused.mps": 10, "sdpa_repeat.dat-s": 7}
	rows := strings.Split(strings.TrimSpace(contents(t, sample("expected.tsv"))), "\n")[1:]
	if len(rows) != 22 {
		t.Fatalf("%d rows", len(rows))
	}
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		o := run("solve", sample(cells[0]), "-json")
		got := o.lines(t, 1)[0]
		ok := got.Status == cells[1] && o.code == codes[got.Status] && got.File == sample(cells[0]) && got.Line == faults[cells[0]]
		if want, err := strconv.ParseFloat(cells[2], 64); err == nil {
			ok = ok && near(*got.Objective, want) && near(*got.DualObjective, want) && len(got.Errors) == 7
		} else {
			ok = ok && got.Objective == nil && got.DualObjective == nil && got.Errors == nil && (got.CertificateError != nil) == (o.code == exitInfeasible)
		}
		if !ok || got.Status == "error" && !strings.Contains(o.stderr, got.File+": line "+strconv.Itoa(got.Line)+": ") {
			t.Errorf("want %s, got %+v", row, o)
		}
	}
}

func TestExamples(t *testing.T) {
	for name, want := range map[string]float64{"workshop.mps": 2150, "pentagon.dat-s": math.Sqrt(5), "depot.cbf": math.Sqrt(25 + 12*math.Sqrt(3))} {
		o := runIn(context.Background(), contents(t, example(name)), "solve", "-")
		_, rest, _ := strings.Cut(o.stdout, "\nobjective")
		if got, _ := strconv.ParseFloat(strings.Fields(rest + " none")[0], 64); o.code != exitOK || !near(got, want) || !strings.Contains(o.stderr, logHeading) {
			t.Errorf("%s: %+v", name, o)
		}
	}
}

func TestEveryFileIsTried(t *testing.T) {
	o := run("solve", sample("negative_up.mps"), "-quiet", sample("unbounded_free.mps"), "-json", example("depot.cbf"), "--", "-missing\x1b")
	got := o.lines(t, 4)
	if o.code != exitInfeasible || len(got[0].Warnings) != 1 || got[2].Status != "optimal" || got[3].Status != "error" || got[3].File != "-missing\x1b" {
		t.Errorf("%+v", o)
	}
	if strings.Contains(o.stdout+o.stderr, "\x1b") || strings.Count(o.stderr, "\n") != 2 || !strings.Contains(o.stderr, "warning: line 12") {
		t.Errorf("%q", o.stderr)
	}
}

func TestLimitsGiveTheBestPoint(t *testing.T) {
	for flag, want := range map[string]string{"-max-iter=2": "iteration_limit", "-time-limit=1ns": "time_limit"} {
		o := run("solve", "-json", flag, example("pentagon.dat-s"))
		if got := o.lines(t, 1)[0]; o.code != exitNoVerdict || got.Status != want || got.Objective == nil || got.Iterations > 2 {
			t.Errorf("%s: %+v", flag, o)
		}
	}
	loose, tight := run("solve", "-json", "-tol=1e-2", example("depot.cbf")), run("solve", "-json", example("depot.cbf"))
	if loose.code != exitOK || loose.lines(t, 1)[0].Iterations >= tight.lines(t, 1)[0].Iterations {
		t.Errorf("-tol: %+v and %+v", loose, tight)
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, command := range []string{"solve", "compare"} {
		o := runIn(ctx, "", command, "-json", "-method=mehrotra", example("pentagon.dat-s"), example("depot.cbf"))
		got := o.lines(t, 2)
		if o.code != exitNoVerdict || got[0].Status != "canceled" || got[0].Objective == nil || got[1].Status != "canceled" || got[1].Objective != nil {
			t.Errorf("%s: %+v", command, o)
		}
	}
}

func TestRefusalsNameTheFlag(t *testing.T) {
	const integer = "ROWS\n N c\nCOLUMNS\n x c -1\nBOUNDS\n UI x 2.5\nENDATA\n"
	for _, c := range []struct{ file, flag, want string }{
		{integer, "-raw", "line 6: the bound UI: integer variables are not supported; -relax"},
		{"1\n1\n2000000000\n", "-raw", "line 3: a matrix of order 2000000000 needs about 3.2e+10 GB"},
		{"1\n1\n100\n1\n1 1 1 2 1\n", "-max-memory=100KB", "; -max-memory raises the limit"},
	} {
		if o := runIn(context.Background(), c.file, "solve", "-raw", c.flag, "-"); o.code != exitFailure || o.stdout != "" || !strings.Contains(o.stderr, c.want) {
			t.Errorf("%q: %+v", c.file, o)
		}
	}
	o := runIn(context.Background(), integer, "solve", "-relax", "-json", "-")
	if got := o.lines(t, 1)[0]; o.code != exitOK || !near(*got.Objective, -2.5) || len(got.Warnings) != 1 {
		t.Errorf("-relax: %+v", o)
	}
}

// countingWriter keeps text, and counts the writes.
type countingWriter struct {
	strings.Builder
	writes int
}

func (w *countingWriter) Write(p []byte) (int, error) {
	w.writes++
	return w.Builder.Write(p)
}

func TestLogOfALongRun(t *testing.T) {
	var w countingWriter
	log := iterationLog{w: &w}
	for n := 0; n <= 100003; n++ {
		log.record(&ipm.Iteration{Number: n}, time.Duration(n)*10*time.Microsecond)
	}
	log.finish()
	lines := strings.Split(strings.TrimSpace(w.String()), "\n")
	if last := lines[len(lines)-1]; len(lines) != 1+101+3*18+1 || w.writes > 21 || !strings.HasPrefix(last, " 100003 ") || len(last)+1 != len(logHeading) {
		t.Errorf("%d lines in %d writes, ending with %q", len(lines), w.writes, last)
	}
	w.Reset()
	if log.record(&ipm.Iteration{Number: 100004}, time.Minute); w.Len() == 0 {
		t.Error("a slow step is not shown at once")
	}
}
