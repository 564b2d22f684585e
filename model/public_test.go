package model_test

import (
	"compress/gzip"
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/cbf"
	"github.com/symcone/symcone/model/mps"
	"github.com/symcone/symcone/model/sdpa"
)

// TestPublicSets audits both sides of each answer, or its certificate, in the
// file's own rows and columns. It takes the rows tagged quick, or all of them if
// SYMCONE_ALL is 1. A row tagged hard may end without a verdict, but not with a
// wrong one.
func TestPublicSets(t *testing.T) {
	root := os.Getenv("SYMCONE_DATA")
	if root == "" {
		t.Skip("set SYMCONE_DATA to the folder of the public problem sets")
	}
	for _, set := range []string{"small", "netlib", "infeasible", "dimacs", "sdplib"} {
		table, err := os.ReadFile(filepath.Join(root, set, "expected.tsv"))
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
			row := strings.Split(line, "\t") // file, statuses, objective, tolerance, tags
			if strings.Contains(row[4], "quick") || os.Getenv("SYMCONE_ALL") == "1" {
				t.Run(set+"/"+row[0], func(t *testing.T) { testPublicProblem(t, filepath.Join(root, set, row[0]), row) })
			}
		}
	}
}

func testPublicProblem(t *testing.T, path string, row []string) {
	m, err := readFile(t, path)
	if (err != nil) != (row[1] == "error") {
		t.Fatalf("error %v, want the status %s", err, row[1])
	}
	if err != nil {
		return
	}
	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%s in %d iterations and %v", s.Status, s.Iterations, s.Timing.Total)
	if strings.Contains(row[4], "hard") && slices.Contains([]ipm.Status{ipm.Inaccurate, ipm.Stalled, ipm.IterationLimit}, s.Status) {
		t.Skipf("no verdict, at an error of %.1e", s.Errors.Max())
	}
	if !slices.Contains(strings.Split(row[1], "|"), string(s.Status)) {
		t.Fatalf("status %s with errors %+v, want %s", s.Status, s.Errors, row[1])
	}
	audit(t, m, s)
	if s.Status == ipm.Optimal {
		want, _ := strconv.ParseFloat(row[2], 64)
		tolerance, _ := strconv.ParseFloat(row[3], 64)
		if math.Abs(s.Objective-want) > tolerance*(1+math.Abs(want)) {
			t.Errorf("objective %.10g, want %.10g", s.Objective, want)
		}
	}
}

func readFile(t *testing.T, path string) (*model.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var r io.Reader = file
	name, zipped := strings.CutSuffix(path, ".gz")
	if zipped {
		if r, err = gzip.NewReader(file); err != nil {
			t.Fatal(err)
		}
	}
	read := sdpa.Read
	switch filepath.Ext(name) {
	case ".mps":
		read = mps.Read
	case ".cbf":
		read = cbf.Read
	}
	m, _, err := read(r, model.ReadOptions{})
	return m, err
}
