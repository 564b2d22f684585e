package main

import (
	"cmp"
	"context"
	"fmt"
	"unicode/utf8"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/escape"
)

// compareCommand is one "symcone compare".
type compareCommand struct {
	*console
	settings
	report  reportOutput
	choices []methodChoice
	ctx     context.Context // nil until the first solve

	fileWidth, methodWidth int // of the table's first columns
}

func (c *console) compare(args []string) int {
	s := compareCommand{console: c}
	f := newFlags("compare", "[flags] FILE...",
		"Runs several methods on each problem, and prints a table of the answers. Without\n-method, every method runs, with the settings that suit real problems.")
	s.solving(f)
	s.report.define(f)
	f.Func("method", "run the method `NAME`[:key=value,...]; give it once for each", s.choose)
	files, code, ok := c.parseFiles(f, args)
	if !ok {
		return code
	}
	if len(s.choices) == 0 {
		for _, m := range methods {
			if err := s.choose(m.name + m.practical); err != nil {
				return c.misuse(f, err.Error())
			}
		}
	}
	if err := s.report.spares(files); err != nil {
		return c.misuse(f, err.Error())
	}
	if err := s.report.probe(); err != nil {
		return c.written(err)
	}
	s.options.Callback = s.report.callback()
	if !s.json {
		code = s.heading(files)
	}
	for _, name := range files {
		code = cmp.Or(code, s.file(name))
	}
	return cmp.Or(c.written(s.report.write()), code)
}

func (s *compareCommand) choose(text string) error {
	choice, err := parseMethod(text)
	s.choices = append(s.choices, choice)
	return err
}

// file runs every method on one file, and returns the exit code.
func (s *compareCommand) file(name string) (code int) {
	read := answer.Answer{File: name}
	if skipped(s.ctx, &read) {
		return s.show(&read)
	}
	file := s.read(&read, s.readOptions())
	if file == nil {
		return s.show(&read)
	}
	s.ctx = s.interrupts(atOnce)
	for k, choice := range s.choices {
		a, o := read, s.options
		a.Method, o.Method = choice.text, choice.method
		if k == 0 || !skipped(s.ctx, &a) {
			s.runMethod(s.ctx, &a, file.Model, o, func() {})
		}
		code = cmp.Or(code, s.show(&a))
	}
	return code
}

// heading prints the first row. The widths are fixed first, so that each later
// row can appear as soon as its solve ends.
func (s *compareCommand) heading(files []string) int {
	s.fileWidth, s.methodWidth = len("file"), len("method")
	for _, name := range files {
		s.fileWidth = max(s.fileWidth, utf8.RuneCountInString(escape.Terminal(name)))
	}
	for _, choice := range s.choices {
		s.methodWidth = max(s.methodWidth, len(choice.text))
	}
	return s.row("file", "method", "status", "objective", "iterations", "outer", "seconds", "breaches")
}

func (s *compareCommand) row(file, method, status, objective, iterations, outer, seconds, breaches string) int {
	line := fmt.Sprintf("%-*s  %-*s  %-17s %16s %11s %8s %9s",
		s.fileWidth, escape.Terminal(file), s.methodWidth, method, status, objective, iterations, outer, seconds)
	if s.options.Check {
		line += fmt.Sprintf(" %9s", breaches)
	}
	return s.print(line + "\n")
}

// show prints an answer, adds it to the report, and returns its exit code.
func (s *compareCommand) show(a *answer.Answer) int {
	const none = "-"
	s.report.add(a)
	var printed int
	switch solution := a.Solution; {
	case s.json:
		printed = s.written(a.WriteLine(s.stdout))
	case solution == nil:
		printed = s.row(a.File, cmp.Or(a.Method, none), string(a.Status), none, none, none, none, none)
	default:
		objective := none
		if !a.Certificate() {
			objective = fmt.Sprintf("%.8e", solution.Objective)
		}
		printed = s.row(a.File, a.Method, string(a.Status), objective, fmt.Sprint(solution.Iterations),
			fmt.Sprint(solution.OuterIterations), fmt.Sprintf("%.4f", a.Time.Seconds()), fmt.Sprint(len(solution.Breaches)))
	}
	return cmp.Or(printed, exitCode(a.Status))
}
