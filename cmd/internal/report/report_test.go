package report

import (
	"html"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// record feeds a report steps whose figures are noise, which is the hardest to keep small.
func record(r *Report, steps int) {
	random := rand.New(rand.NewPCG(1, 2)).Float64
	for k := range steps + 1 {
		r.Record(&ipm.Iteration{Number: k, Kind: ipm.Centring, Gap: random(), PrimalResidual: random(), DualResidual: random(),
			Error: random(), Proximity: random(), Threshold: 0.5, PrimalStep: random(), DualStep: random()})
	}
}

func solved(file, method string, steps int) *answer.Answer {
	report := ipm.Report{Iterations: steps, Timing: ipm.Timing{Factoring: time.Second, Total: 4 * time.Second}}
	return &answer.Answer{File: file, Method: method, Status: ipm.Optimal, Solution: &model.Solution{Objective: -1.25, Report: report}}
}

// written returns the page, which must have each phrase, and no way to run or fetch anything.
func written(t *testing.T, r *Report, phrases ...string) string {
	t.Helper()
	var b strings.Builder
	if err := r.Write(&b); err != nil {
		t.Fatal(err)
	}
	if fault := regexp.MustCompile(`<script|<img|<link|href=|url\(|NaN|\bInf\b|%!|\x1b`).FindString(b.String()); fault != "" {
		t.Errorf("the page has %q", fault)
	}
	for _, phrase := range phrases {
		if !strings.Contains(html.UnescapeString(b.String()), phrase) {
			t.Errorf("the page lacks %q", phrase)
		}
	}
	return b.String()
}

func TestLongRunStaysSmall(t *testing.T) {
	var r Report
	record(&r, 100_000)
	r.Add(solved("long.mps", "one-step", 100_000))
	page := written(t, &r, "optimal.", "-1.25", "100000", "Gap and residuals", "threshold", "Step lengths", "1 s, 25%", "3 s, 75%", "This run is long")
	if len(page) > 50_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `"'><script>&lt;{{.}}`
	var r Report
	for range 2 {
		a := solved("</title><img>\x1b\xff"+name, "m"+name, 5)
		a.Message, a.Warnings = "said"+name, []model.Warning{{Message: "warned" + name}}
		a.Solution.Breaches = []ipm.Breach{{Name: "lemma" + name}}
		record(&r, 5)
		r.Add(a)
	}
	written(t, &r, `</title><img>\x1b\xff`+name, "m"+name, "said"+name, "warned"+name, "lemma"+name)
}

func TestRunsWithLittleToShow(t *testing.T) {
	var r Report
	r.Add(&answer.Answer{File: "absent.mps", Status: answer.Failed, Message: "no such file"})
	r.Add(solved("presolved.mps", "mehrotra", 0))
	proof := solved("infeasible.mps", "wide", 1)
	proof.Status, proof.Solution.Objective = ipm.PrimalInfeasible, math.NaN()
	r.Record(&ipm.Iteration{Number: 1, Kind: ipm.WideStep, Gap: math.Inf(1), Error: math.NaN(), Proximity: math.NaN(), Threshold: 1})
	r.Add(proof)
	r.Add(&answer.Answer{File: "infeasible.mps", Method: "full-nt", Status: ipm.Canceled})
	page := written(t, &r, "no such file", "certificate error", "full-nt: canceled", "no verdict")
	if files, compared := strings.Count(page, "<h1>"), strings.Count(page, "Each run"); files != 3 || compared != 1 {
		t.Errorf("the page has %d files and %d comparisons, want 3 and 1", files, compared)
	}
}
