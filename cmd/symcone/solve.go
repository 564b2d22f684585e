package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/escape"
	"github.com/symcone/symcone/cmd/internal/heap"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

// solveCommand is one "symcone solve".
type solveCommand struct {
	*console
	settings
	outputs
	report reportOutput
	method methodChoice
	quiet  bool
	began  time.Time
	brief  bool            // see mayBeBrief
	ctx    context.Context // nil until the first solve
}

func (c *console) solve(args []string) int {
	s := solveCommand{console: c, method: methodChoice{text: methods[0].name}, began: time.Now()}
	f := newFlags("solve", "[flags] FILE...",
		"Solves each problem. The answer goes to standard output, and the iteration log to\nstandard error. Ctrl-C stops with the best point so far.")
	s.solving(f)
	s.outputs.define(f)
	s.report.define(f)
	f.BoolVar(&s.quiet, "quiet", false, "leave out the iteration log")
	f.Func("method", "use the method `NAME`[:key=value,...] (default "+methods[0].name+")", func(text string) (err error) {
		s.method, err = parseMethod(text)
		return err
	})
	files, code, ok := c.parseFiles(f, args)
	if !ok {
		return code
	}
	if err := cmp.Or(s.outputs.check(files), s.report.spares(append([]string{s.solution.name, s.trace.name}, files...))); err != nil {
		return c.misuse(f, err.Error())
	}
	if err := s.report.probe(); err != nil {
		return c.written(err)
	}
	s.brief = mayBeBrief(files)
	for k, name := range files {
		a := answer.Answer{File: name, Method: s.method.text}
		written := s.file(&a)
		s.report.add(&a)
		var printed int
		if s.json {
			printed = c.written(a.WriteLine(c.stdout))
		} else if a.Solution != nil {
			printed = c.print(s.describe(&a, k < len(files)-1))
		}
		code = cmp.Or(code, written, printed, exitCode(a.Status))
	}
	return cmp.Or(c.written(s.report.write()), code)
}

// file reads and solves the answer's file, and returns the exit code of writing its outputs.
func (s *solveCommand) file(a *answer.Answer) int {
	if skipped(s.ctx, a) {
		return exitOK
	}
	began := time.Now()
	file := s.read(a, s.readOptions())
	if a.Time = time.Since(began); file == nil {
		return exitOK
	}
	if file.Format != format.MPS { // whose garbage is small beside its solve
		heap.Tidy(a.Time)
	}
	s.watch()
	defer s.outputs.discard()
	if err := s.outputs.open(file); err != nil {
		s.fail(a, err)
		return exitOK
	}
	log := iterationLog{w: s.stderr, title: a.File + ", by " + a.Method}
	o, plot := s.options, s.report.callback()
	o.Method = s.method.method
	o.Callback = func(it *ipm.Iteration) {
		elapsed := time.Since(began)
		s.watch()
		s.outputs.record(it, elapsed)
		if !s.quiet {
			log.record(it, elapsed)
		}
		if plot != nil {
			plot(it)
		}
	}
	s.runMethod(s.ctx, a, file.Model, o, log.finish)
	if a.Solution == nil {
		return exitOK
	}
	err := s.outputs.commit(a, file.Model)
	if err != nil {
		a.Message = strings.TrimPrefix(a.Message+"; "+err.Error(), "; ")
	}
	return s.written(err)
}

// watch begins to catch Ctrl-C, if it is time.
func (s *solveCommand) watch() {
	s.ctx = s.interrupts(urgencyOf(s.brief, time.Since(s.began), &s.solution, &s.trace, &s.report.output))
}

// skipped reports whether the user has interrupted an earlier solve, and then
// records that in the answer.
func skipped(ctx context.Context, a *answer.Answer) bool {
	if ctx == nil || ctx.Err() == nil {
		return false
	}
	a.Status, a.Message = ipm.Canceled, "not begun, because an earlier solve was interrupted"
	return true
}

// runMethod solves m into the answer. It calls done before it reports anything.
func (c *console) runMethod(ctx context.Context, a *answer.Answer, m *model.Model, o ipm.Options, done func()) {
	began := time.Now()
	solution, err := m.Solve(ctx, o)
	a.Time += time.Since(began)
	if done(); err != nil {
		c.fail(a, err)
		return
	}
	a.Solution, a.Status, a.Message = solution, solution.Status, solution.Message
}

func exitCode(status ipm.Status) int {
	switch status {
	case ipm.Optimal:
		return exitOK
	case answer.Failed:
		return exitFailure
	case ipm.PrimalInfeasible, ipm.DualInfeasible:
		return exitInfeasible
	}
	return exitNoVerdict
}

// facts is a list of labelled values, for people.
type facts struct{ strings.Builder }

func (f *facts) add(label, value string) {
	fmt.Fprintf(f, "%-20s%s\n", label, escape.Terminal(value))
}

// mostBreaches is how many breaches are listed for people.
const mostBreaches = 10

// describe returns an answer that has a solution, for people.
func (s *solveCommand) describe(a *answer.Answer, more bool) string {
	var f facts
	solution := a.Solution
	f.add("file", a.File)
	f.add("status", fmt.Sprintf("%s%s", a.Status, meaning(a.Status)))
	if a.Certificate() {
		f.add("certificate error", fmt.Sprintf("%.1e", solution.CertificateError))
	} else {
		f.add("objective", fmt.Sprintf("%.10g", solution.Objective))
		f.add("dual objective", fmt.Sprintf("%.10g", solution.DualObjective))
		f.add("largest error", fmt.Sprintf("%.1e", solution.Errors.Max()))
	}
	steps := fmt.Sprint(solution.Iterations)
	if solution.OuterIterations != solution.Iterations {
		steps += fmt.Sprintf(", with %d updates of mu", solution.OuterIterations)
	}
	if solution.Bound > 0 {
		steps += fmt.Sprintf(" (the theorem allows %.0f)", solution.Bound)
	}
	f.add("iterations", steps)
	f.add("seconds", fmt.Sprintf("%.4f", a.Time.Seconds()))
	if s.options.Check {
		f.add("breaches", fmt.Sprintf("%d", len(solution.Breaches)))
	}
	for _, b := range solution.Breaches[:min(len(solution.Breaches), mostBreaches)] {
		f.add("", fmt.Sprintf("step %d, %s: %.6g is above %.6g", b.Iteration, b.Name, b.Value, b.Limit))
	}
	if solution.Message != "" {
		f.add("message", solution.Message)
	}
	if more {
		f.WriteByte('\n')
	}
	return f.String()
}

// meaning explains a status whose name does not.
func meaning(status ipm.Status) string {
	switch status {
	case ipm.Optimal:
		return ""
	case ipm.PrimalInfeasible:
		return " (proved: no point meets the constraints)"
	case ipm.DualInfeasible:
		return " (proved: if any point is feasible, the objective is unbounded)"
	}
	return " (no verdict: these are the figures of the best point found)"
}
