// Demo is a guided tour of interior-point methods. It needs no files, and
// computes every figure as it runs.
//
// Usage:
//
//	demo               the short tour
//	demo CHAPTER...    some chapters, in more detail
//	demo -html FILE    write the illustrated tour
//	demo -svg FILE     write its picture of the central path
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/symcone/symcone/cmd/internal/outfile"
)

// The exit codes of a run that fails.
const (
	exitFailure = 1
	exitUsage   = 2
)

// chapter is a part of the tour.
type chapter struct {
	name, title string
	tell        func(*lesson) error
}

var chapters = []chapter{
	{"algebra", "Three cones, one algebra", algebraChapter},
	{"path", "The central path", pathChapter},
	{"paper", "One semidefinite program under every method", paperChapter},
	{"lp", "A linear program, and what its dual values mean", lpChapter},
	{"socp", "A second-order cone program: the smallest circle", socpChapter},
	{"maxcut", "A semidefinite program: the largest cut of a graph", maxCutChapter},
	{"infeasible", "A problem with no solution, and the proof", infeasibleChapter},
}

const closing = `More of a chapter:    go run ./cmd/demo paper
The tour in pictures: go run ./cmd/demo -html tour.html
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run runs a command line, and returns its exit code.
func run(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("demo", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var files []request
	for name, write := range map[string]func(io.Writer) error{"html": writeTour, "svg": writePicture} {
		flags.Func(name, "", func(file string) error {
			if file == "" || file[0] == '-' {
				return errors.New("it must be the name of a file")
			}
			files = append(files, request{file, write})
			return nil
		})
	}
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		io.WriteString(stdout, usage())
		return 0
	}
	chosen, unknown := choose(flags.Args())
	if err == nil && len(files) > 0 && flags.NArg() > 0 {
		err = errors.New("-html and -svg take no chapter")
	} else if err == nil {
		err = unknown
	}
	if err != nil {
		fmt.Fprintf(stderr, "demo: %v\n\n%s", err, usage())
		return exitUsage
	}
	if len(files) == 0 {
		err = printChapters(stdout, chosen)
	}
	for _, f := range files {
		err = errors.Join(err, f.fulfil(stdout))
	}
	if err != nil {
		fmt.Fprintln(stderr, "demo:", err)
		return exitFailure
	}
	return 0
}

func usage() string {
	var b strings.Builder
	b.WriteString(`Usage:
  demo               the short tour
  demo CHAPTER...    some chapters, in more detail
  demo -html FILE    write the illustrated tour
  demo -svg FILE     write its picture of the central path

Chapters:
`)
	for _, c := range chapters {
		fmt.Fprintf(&b, "  %-12s%s\n", c.name, c.title)
	}
	return b.String()
}

func choose(names []string) ([]chapter, error) {
	var chosen []chapter
	for _, name := range names {
		at := slices.IndexFunc(chapters, func(c chapter) bool { return c.name == name })
		if at < 0 {
			return nil, fmt.Errorf("%q is no chapter", name)
		}
		chosen = append(chosen, chapters[at])
	}
	return chosen, nil
}

// printChapters prints the chosen chapters in detail, or with none the short tour.
func printChapters(w io.Writer, chosen []chapter) error {
	detail, end := true, ""
	if len(chosen) == 0 {
		chosen, detail, end = chapters, false, closing
	}
	for _, c := range chosen {
		l, err := c.lesson(detail)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "== %s: %s\n%s\n", c.name, c.title, l.text()); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, end)
	return err
}

func (c chapter) lesson(detail bool) (*lesson, error) {
	l := &lesson{detail: detail}
	if err := c.tell(l); err != nil {
		return nil, fmt.Errorf("chapter %s: %w", c.name, err)
	}
	return l, nil
}

// request is a file that a flag asks for.
type request struct {
	name  string
	write func(io.Writer) error
}

func (r request) fulfil(stdout io.Writer) error {
	f, err := outfile.Create(r.name)
	if err != nil {
		return err
	}
	defer f.Discard()
	var content bytes.Buffer
	if err := r.write(&content); err != nil {
		return err
	}
	f.Write(content.Bytes()) // a failure sticks, and Commit explains it
	if err := f.Commit(); err != nil {
		return err
	}
	_, err = fmt.Fprintln(stdout, "wrote", r.name)
	return err
}
