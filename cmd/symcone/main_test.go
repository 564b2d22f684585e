package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func sample(name string) string { return filepath.Join("..", "..", "testdata", name) }

func example(name string) string { return filepath.Join("..", "..", "examples", name) }

func contents(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// outcome is what a command line has given.
type outcome struct {
	code           int
	stdout, stderr string
}

func runIn(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	c := console{strings.NewReader(stdin), &stdout, &stderr, func(urgency) context.Context { return ctx }}
	code := c.run(args)
	return outcome{code, stdout.String(), stderr.String()}
}

func run(args ...string) outcome { return runIn(context.Background(), "", args...) }

// line is a JSON line, or the part of a solution file that is like one.
type line struct {
	File, Method, Status, Message string
	Objective                     *float64
	DualObjective                 *float64 `json:"dual_objective"`
	CertificateError              *float64 `json:"certificate_error"`
	Iterations, Line              int
	Errors                        map[string]float64
	Warnings                      []string
}

func (o outcome) lines(t *testing.T, want int) []line {
	t.Helper()
	texts := strings.SplitAfter(o.stdout, "\n")
	if len(texts) != want+1 {
		t.Fatalf("want %d lines, got %+v", want, o)
	}
	lines := make([]line, want)
	for k := range lines {
		if err := json.Unmarshal([]byte(texts[k]), &lines[k]); err != nil {
			t.Fatalf("%v in %s", err, texts[k])
		}
	}
	return lines
}

func TestUsageErrors(t *testing.T) {
	lp := sample("obj_const.mps")
	for command, want := range map[string]string{
		"":                                    "Usage:",
		"LP":                                  "a command must come first",
		"slove":                               `"slove" is no command`,
		"solve":                               "symcone solve [flags] FILE...",
		"solve LP -fast":                      "not defined: -fast",
		"solve LP -tol":                       "needs an argument",
		"solve LP -tol 0":                     "between 0 and 1",
		"solve LP -tol NaN":                   "between 0 and 1",
		"solve LP -max-iter 2.5":              "whole number",
		"solve LP -threads -1":                "whole number",
		"solve LP -time-limit soon":           "positive time",
		"solve LP -max-memory 2parsecs":       "positive size",
		"solve LP -method simplex":            "the methods are mehrotra",
		"solve LP -method mehrotra:speed=1":   `no key "speed"`,
		"solve LP -solution x.txt":            ".json or .sol",
		"solve LP -solution -json":            "name of a file",
		"solve LP LP -solution x.json":        "holds one problem",
		"solve LP -trace LP":                  "would replace",
		"solve LP -solution same -trace same": "would replace",
		"solve - -":                           "only once",
		"compare":                             "symcone compare [flags] FILE...",
		"convert LP":                          "IN OUT",
		"convert LP out.txt":                  "says no format",
		"convert LP - -to lp":                 "sdpa, mps or cbf",
		"convert LP LP":                       "would replace",
		"version now":                         "symcone version",
	} {
		args := strings.Fields(command)
		for k := range args {
			args[k] = strings.Replace(args[k], "LP", lp, 1)
		}
		if o := run(args...); o.code != exitUsage || o.stdout != "" || !strings.Contains(o.stderr, want) {
			t.Errorf("symcone %s: %+v", command, o)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for command, want := range map[string]string{"-help": "Exit codes", "help solve": "-max-memory SIZE", "solve x --help": "mehrotra",
		"compare -h": "-method NAME", "help convert": "-to FORMAT", "help info": "-raw", "version": "symcone "} {
		if o := run(strings.Fields(command)...); o.code != exitOK || o.stderr != "" || !strings.Contains(o.stdout, want) {
			t.Errorf("symcone %s: %+v", command, o)
		}
	}
}

func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]int64{"123": 123, "2kb": 2000, "1.5GB": 15e8, "8GiB": 8 << 30, "512M": 512 << 20, "3 MB": 3e6, "1e30": 1 << 62, "-1G": 0, "GB": 0, "1bb": 0} {
		if got, err := parseSize(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("parseSize(%q) = %d, %v", text, got, err)
		}
	}
	for text, want := range map[string]float64{"2.5": 2.5, "1m30s": 90, "0": 0, "-3s": 0, "NaN": 0} {
		if got, err := parseTime(text); got.Seconds() != want || (err == nil) != (want > 0) {
			t.Errorf("parseTime(%q) = %v, %v", text, got, err)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space") }

func TestFailureOfStandardOutput(t *testing.T) {
	for _, command := range []string{"solve", "solve -json", "compare -method mehrotra", "info", "convert -to cbf"} {
		args := append(strings.Fields(command), example("depot.cbf"))
		if args[0] == "convert" {
			args = append(args, "-")
		}
		var stderr strings.Builder
		c := console{nil, fullDisk{}, &stderr, func(urgency) context.Context { return context.Background() }}
		if code := c.run(args); code != exitFailure || !strings.Contains(stderr.String(), "no space") {
			t.Errorf("symcone %s: code %d, %s", command, code, &stderr)
		}
	}
}
