package main

import (
	"context"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	numeral = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]\d+)?`)
	// unsettled matches the figures that depend on the clock or on tuning: the
	// values of some keys, and the last column of a trace.
	unsettled = regexp.MustCompile(`(?m)("(?:seconds|iterations|outer_iterations|memory_bytes)":)[\d.e+-]+|(,)[\d.e+-]+$`)
)

// split returns a text with its numbers blanked, and those that are settled.
func split(text string) (layout string, settled []float64) {
	text = unsettled.ReplaceAllString(strings.ReplaceAll(text, "\r\n", "\n"), "$1$2#")
	return numeral.ReplaceAllString(text, "#"), numbers(strings.Join(numeral.FindAllString(text, -1), " "))
}

// alike allows each of two runs the distance from the optimum that like does.
func alike(a, b float64) bool { return math.Abs(a-b) < 2e-3 }

// The files in testdata/version1 are outputs of the first release, and programs
// rely on them. A key or a column may be added to them; nothing else may change.
func TestOutputsMatchTheStoredOnes(t *testing.T) {
	const (
		row        = "ROWS\n N cost\n G floor\nCOLUMNS\n x cost -1 floor 1\nRHS\n rhs floor 2\n"
		infeasible = row + "BOUNDS\n UP set x 1\nENDATA\n"
		unbounded  = row + "ENDATA\n"
		solution   = "solve -tol=1e-9 -solution OUT"
		paper      = "solve -raw -method=full-nt:theta=0.05,xi=1 -max-iter=3"
	)
	lp, sdp := contents(t, example("workshop.mps")), contents(t, sample("sdpa_punct.dat-s"))
	for _, c := range []struct{ stored, command, problem string }{
		{"linear.json", solution, lp},
		{"matrices.json", solution, contents(t, sample("cbf_psd_both.cbf"))},
		{"blocks.json", solution, sdp},
		{"blocks.sol", solution, sdp},
		{"infeasible.json", solution, infeasible},
		{"unbounded.json", solution, unbounded},
		{"trace.csv", paper + " -trace OUT", contents(t, sample("kheirfam_example.dat-s"))},
		{"line.jsonl", "solve -tol=1e-9 -json", lp},
		{"info.jsonl", "info -raw -json", sdp},
	} {
		out, args := filepath.Join(t.TempDir(), c.stored), strings.Fields(c.command+" -")
		at := slices.Index(args, "OUT")
		if at >= 0 {
			args[at] = out
		}
		got := runIn(context.Background(), c.problem, args...).stdout
		if at >= 0 {
			got = contents(t, out)
		}
		want := contents(t, filepath.Join("testdata", "version1", c.stored))
		gotLayout, gotNumbers := split(got)
		wantLayout, wantNumbers := split(want)
		if gotLayout != wantLayout || !slices.EqualFunc(gotNumbers, wantNumbers, alike) {
			t.Errorf("%s was\n%s\nand is now\n%s", c.stored, want, got)
		}
	}
}
