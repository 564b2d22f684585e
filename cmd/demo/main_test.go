package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// demo runs a command line that must succeed, and returns its output.
func demo(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if code := run(args, &stdout, &stderr); code != 0 || stderr.Len() > 0 {
		t.Fatalf("demo %q: exit code %d: %s", args, code, &stderr)
	}
	for _, line := range strings.Split(stdout.String(), "\n") {
		if !strings.HasPrefix(line, "wrote") && (len(line) > terminalWidth || len(line) != utf8.RuneCountInString(line)) {
			t.Errorf("demo %q: a line is too long, or not ASCII: %q", args, line)
		}
	}
	return stdout.String()
}

// mustSay ignores how the text is spaced and wrapped.
func mustSay(t *testing.T, text string, phrases ...string) {
	t.Helper()
	flat := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flat, phrase) {
			t.Errorf("%q is missing from:\n%.3000s", phrase, text)
		}
	}
}

func TestShortTour(t *testing.T) {
	text := demo(t)
	if lines := strings.Count(text, "\n"); lines > 80 {
		t.Errorf("the tour has %d lines, more than two screens", lines)
	}
	mustSay(t, text, "[5 4; 4 5] (1, 9) [2 1; 1 2]", "full-nt takes 182 iterations", "full-nt 306", "kernel-nt 182",
		"one-step 655", "reaches 0.05 in feasibility steps", "t = 30, c = 40, profit 4100", "(4.00, 3.00), and R = 5.00",
		"more than 12.50", "one that cuts 12.", "x + 2y >= 8 0.4", "3x + y >= 9 0.2", "sum 0x + 0y >= 1")
}

func TestChaptersInDetail(t *testing.T) {
	want := map[string][]string{
		"algebra":    {"9 [0.5 0.5; 0.5 0.5]", "WSW, which is X [5 4; 4 5]"},
		"path":       {"(5.9999, 4.4) 6e-05", "0.0107 0.01"},
		"paper":      {"1/(4r) 182 182 0 0.1177", "1/(5r) 229 229 0 0.0932", "1/(8r) 369 369 0 0.0573", "1/r 42 - 84", "-5.0000e-02 -5.0000e-02"},
		"lp":         {"sawing 4115.00 15.00 15.00", "painting 4105.00 5.00 5.00"},
		"socp":       {"(0, 0) 5.00 0.31", "(2, 3) 2.00 0.00"},
		"maxcut":     {"1024 splits 12", "0.8787 of the bound"},
		"infeasible": {"Farkas"},
	}
	for _, c := range chapters {
		text := demo(t, c.name)
		if strings.Count(text, "== ") != 1 || want[c.name] == nil {
			t.Errorf("chapter %s does not run alone, or has no expectation", c.name)
		}
		mustSay(t, text, want[c.name]...)
	}
}

func TestFiles(t *testing.T) {
	html, svg := filepath.Join(t.TempDir(), "tour.html"), filepath.Join(t.TempDir(), "path.svg")
	demo(t, "-html", html, "-svg", svg)
	tour, err1 := os.ReadFile(html)
	picture, err2 := os.ReadFile(svg)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	mustSay(t, string(picture), "central path", "full-nt, ", "wide, ", "</svg>")
	mustSay(t, string(tour), "full-nt takes 182 iterations", "Tr(D<sub>X</sub> D<sub>S</sub>)", "primal_infeasible", "mehrotra, ", "</html>")
	if fault := regexp.MustCompile(`NaN|\bInf\b|%!|nothing to draw|<script|src=|href="[^#]`).Find(tour); fault != nil {
		t.Errorf("the page has %q", fault)
	}
	for _, link := range regexp.MustCompile(`href="#(\w+)"`).FindAllSubmatch(tour, -1) {
		mustSay(t, string(tour), `id="`+string(link[1])+`"`)
	}
}

func TestMisuse(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		args []string
		code int
		says string
	}{
		{[]string{"lp", "nonsense"}, exitUsage, `"nonsense" is no chapter`},
		{[]string{"-html"}, exitUsage, "needs an argument"},
		{[]string{"-html", "-svg"}, exitUsage, "name of a file"},
		{[]string{"-svg", filepath.Join(folder, "a.svg"), "lp"}, exitUsage, "take no chapter"},
		{[]string{"-html", filepath.Join(folder, "absent", "a.html")}, exitFailure, "cannot write"},
	} {
		var stdout, stderr strings.Builder
		if code := run(c.args, &stdout, &stderr); code != c.code || stdout.Len() > 0 {
			t.Errorf("demo %q: exit code %d and output %q, want %d and none", c.args, code, &stdout, c.code)
		}
		mustSay(t, stderr.String(), c.says)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("failed runs left %v", left)
	}
	mustSay(t, demo(t, "-help"), "maxcut")
}
