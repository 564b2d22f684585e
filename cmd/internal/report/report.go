// Package report writes the HTML page of some solves: each one's verdict,
// convergence, proximity, step lengths and time. Neither the page nor the
// memory behind it grows with the number of steps.
package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"math"
	"path/filepath"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/escape"
	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/ipm"
)

//go:embed report.html
var body string

// mostBreaches is how many of a run's breaches are listed.
const mostBreaches = 10

// Report collects runs for a page. The zero value is empty.
type Report struct {
	files   []file
	current History
}

// file is the runs on one problem. Its exported fields are for the template.
type file struct {
	Name, Base string
	Warnings   []string
	Runs       []run
	Summary    page.Table
	Figures    []page.Figure
}

type run struct {
	Method, Meaning, Message string
	Status                   ipm.Status
	Facts                    []fact
	Breaches                 page.Table
	Figures                  []page.Figure
	Thinned                  bool

	history History
	timing  ipm.Timing
}

type fact struct{ Label, Value string }

// Record notes a step of the run under way. It is an [ipm.Options.Callback].
func (r *Report) Record(it *ipm.Iteration) { r.current.Record(it) }

// Add ends the run under way with its answer, which need not have a solution.
// Runs on one file that follow each other are shown side by side.
func (r *Report) Add(a *answer.Answer) {
	if name := escape.Terminal(a.File); len(r.files) == 0 || r.files[len(r.files)-1].Name != name {
		f := file{Name: name, Base: escape.Terminal(filepath.Base(a.File))}
		f.Summary.Head = []string{"method", "status", "objective", "Newton steps", "updates of μ", "time"}
		for _, w := range a.Warnings {
			f.Warnings = append(f.Warnings, escape.Terminal(w.String()))
		}
		r.files = append(r.files, f)
	}
	one := run{Method: escape.Terminal(a.Method), Status: a.Status, Meaning: meaning(a.Status), Message: escape.Terminal(a.Message), history: r.current}
	r.current = History{}
	row := []string{one.Method, string(a.Status), "", "", "", ""}
	if s := a.Solution; s != nil {
		one.describe(a)
		row = append(row[:2], objective(s.Objective), fmt.Sprint(s.Iterations), fmt.Sprint(s.OuterIterations), duration(s.Timing.Total))
	}
	f := &r.files[len(r.files)-1]
	f.Summary.Add(row...)
	f.Runs = append(f.Runs, one)
}

// Write writes the page.
func (r *Report) Write(w io.Writer) error {
	t, err := page.Parse(body)
	if err != nil {
		return err
	}
	for k := range r.files {
		if f := &r.files[k]; len(f.Runs) > 1 {
			f.Figures = comparison(f.Runs)
		}
	}
	return t.Execute(w, r.files)
}

// describe copies what the page shows of a solution, so that its vectors can be freed.
func (r *run) describe(a *answer.Answer) {
	s := a.Solution
	add := func(label, value string) { r.Facts = append(r.Facts, fact{label, value}) }
	add("method", r.Method)
	if a.Certificate() {
		add("certificate error", fmt.Sprintf("%.1e", s.CertificateError))
	} else {
		add("objective", objective(s.Objective))
		add("dual objective", objective(s.DualObjective))
		add("largest error", fmt.Sprintf("%.1e", s.Errors.Max()))
	}
	add("Newton steps", fmt.Sprint(s.Iterations))
	if s.OuterIterations != s.Iterations {
		add("updates of μ", fmt.Sprint(s.OuterIterations))
	}
	if s.Bound > 0 {
		add("the theorem allows", fmt.Sprintf("%.0f steps", s.Bound))
	}
	add("time to solve", duration(s.Timing.Total))
	if len(s.Breaches) > 0 {
		add("lemmas breached", fmt.Sprint(len(s.Breaches)))
	}
	r.Breaches.Head = []string{"step", "lemma", "value", "its limit"}
	for _, b := range s.Breaches[:min(len(s.Breaches), mostBreaches)] {
		r.Breaches.Add(fmt.Sprint(b.Iteration), b.Name, fmt.Sprintf("%.6g", b.Value), fmt.Sprintf("%.6g", b.Limit))
	}
	r.timing, r.Thinned = s.Timing, r.history.gap.Thinned()
	r.Figures = append(r.history.figures(a.Certificate()), timeFigure(s.Timing))
}

func objective(v float64) string {
	if math.IsNaN(v) {
		return "none"
	}
	return fmt.Sprintf("%.10g", v)
}

func meaning(status ipm.Status) string {
	return cmp.Or(map[ipm.Status]string{
		ipm.Optimal:          "The point meets the stop test on the file's own data.",
		ipm.PrimalInfeasible: "Proved: no point meets the constraints.",
		ipm.DualInfeasible:   "Proved: if any point is feasible, the objective is unbounded.",
		answer.Failed:        "The problem could not be read or solved.",
	}[status], "There is no verdict. Any figures are those of the best point found.")
}
