package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// flags are the flags of one command, with the text of its help.
type flags struct {
	*flag.FlagSet
	operands, purpose string
	appendix          func() string // ends the help, if set
}

func newFlags(command, operands, purpose string) *flags {
	f := &flags{FlagSet: flag.NewFlagSet(command, flag.ContinueOnError), operands: operands, purpose: purpose}
	f.SetOutput(io.Discard)
	return f
}

func (f *flags) help() string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s\n\n%s\n", strings.TrimSpace("symcone "+f.Name()+" "+f.operands), f.purpose)
	heading := "\nFlags:\n"
	f.VisitAll(func(one *flag.Flag) {
		value, usage := flag.UnquoteUsage(one)
		fmt.Fprintf(&b, "%s  %-18s%s\n", heading, "-"+one.Name+" "+value, strings.ReplaceAll(usage, "\n", "\n"+strings.Repeat(" ", 20)))
		heading = ""
	})
	if f.appendix != nil {
		b.WriteString(f.appendix())
	}
	return b.String()
}

// parse takes the flags from anywhere before a "--", and returns the other
// arguments, of which there must be from least to most. Unless it is ok, the
// command is over, with the given code.
func (c *console) parse(f *flags, args []string, least, most int) (files []string, code int, ok bool) {
	var literal []string
	if at := slices.Index(args, "--"); at >= 0 {
		args, literal = args[:at], args[at+1:]
	}
	for len(args) > 0 {
		if err := f.Parse(args); err == flag.ErrHelp {
			return nil, c.print(f.help()), false
		} else if err != nil {
			return nil, c.misuse(f, err.Error()), false
		}
		if args = f.Args(); len(args) > 0 {
			files, args = append(files, args[0]), args[1:]
		}
	}
	files = append(files, literal...)
	if len(files) < least || len(files) > most {
		return nil, c.misuse(f, strings.TrimSpace("the usage is: symcone "+f.Name()+" "+f.operands)), false
	}
	return files, exitOK, true
}

// parseFiles is parse for a command that reads any number of files.
func (c *console) parseFiles(f *flags, args []string) (files []string, code int, ok bool) {
	files, code, ok = c.parse(f, args, 1, math.MaxInt)
	if at := slices.Index(files, standardStream); at >= 0 && slices.Contains(files[at+1:], standardStream) {
		return nil, c.misuse(f, "standard input can be read only once"), false
	}
	return files, code, ok
}

func (c *console) misuse(f *flags, message string) int {
	c.complain(message)
	fmt.Fprintf(c.stderr, "Run 'symcone help %s' for more.\n", f.Name())
	return exitUsage
}

// settings are what the flags that several commands share have set.
type settings struct {
	options     ipm.Options
	relax, json bool
}

func (s *settings) readOptions() model.ReadOptions {
	return model.ReadOptions{Relax: s.relax, MaxMemory: s.options.MaxMemory}
}

// reading defines the flags of every command that reads a problem.
func (s *settings) reading(f *flags) {
	f.BoolVar(&s.relax, "relax", false, "read integer variables as continuous ones")
	f.Func("max-memory", "refuse a problem that needs more than `SIZE`, as in 500MB or 8GiB\n(default 2GiB)", func(text string) (err error) {
		s.options.MaxMemory, err = parseSize(text)
		return err
	})
}

// analysing defines the flags of every command that prepares a solve.
func (s *settings) analysing(f *flags) {
	s.reading(f)
	f.BoolVar(&s.json, "json", false, "print each answer as one line of JSON, and nothing else")
	f.BoolVar(&s.options.Raw, "raw", false, "no presolve, scaling or dualising")
	f.Func("threads", "use at most `N` threads (default: every core); the answer is the same", positive(&s.options.Threads))
}

// solving defines the flags of every command that solves.
func (s *settings) solving(f *flags) {
	s.analysing(f)
	o := &s.options
	f.BoolVar(&o.Check, "check", false, "test the method's lemmas at each step")
	f.Func("max-iter", "stop after `N` Newton steps (default: suits the method)", positive(&o.MaxIterations))
	f.Func("time-limit", "stop each solve after `TIME`, as in 30s, 5m, or 2.5 for seconds", func(text string) (err error) {
		o.TimeLimit, err = parseTime(text)
		return err
	})
	f.Func("tol", "optimal means every relative error is at most `X`\n(default 1e-8, or 1e-7 with a matrix cone)", func(text string) (err error) {
		if o.Tolerance, err = strconv.ParseFloat(text, 64); err != nil || !(o.Tolerance > 0 && o.Tolerance < 1) {
			return errors.New("it must be a number between 0 and 1, as in 1e-6")
		}
		return nil
	})
	f.appendix = methodHelp
}

func positive(n *int) func(string) error {
	return func(text string) error {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || v < 1 || v > math.MaxInt32 || v != math.Trunc(v) {
			return fmt.Errorf("it must be a whole number from 1 to %d", math.MaxInt32)
		}
		*n = int(v)
		return nil
	}
}

func parseTime(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if seconds, notPlain := strconv.ParseFloat(text, 64); notPlain == nil && seconds > 0 {
		d, err = time.Duration(math.Ceil(min(seconds*1e9, 1<<62))), nil
	}
	if err != nil || d <= 0 {
		return 0, errors.New("it must be a positive time, as in 30s, 5m, or 2.5 for seconds")
	}
	return d, nil
}

// parseSize parses a number of bytes. KB, MB, GB and TB are powers of 1000; KiB
// and so on, and the bare letters, are powers of 1024.
func parseSize(text string) (int64, error) {
	lower := strings.ToLower(text)
	number := strings.TrimRight(lower, "kmgtib ")
	size, err := strconv.ParseFloat(number, 64)
	unit := strings.TrimSpace(lower[len(number):])
	known := unit == "" || unit == "b"
	for k, prefix := range []string{"k", "m", "g", "t"} {
		switch unit {
		case prefix + "b":
			size, known = size*math.Pow(1000, float64(k+1)), true
		case prefix, prefix + "ib":
			size, known = size*math.Pow(1024, float64(k+1)), true
		}
	}
	if err != nil || !known || !(size >= 1) {
		return 0, errors.New("it must be a positive size, as in 500MB or 8GiB")
	}
	return int64(min(size, 1<<62)), nil
}

// formatSize returns a number of bytes, to three digits, as parseSize reads it.
func formatSize(bytes float64) string {
	units := []string{"B", "KB", "MB", "GB", "TB"}
	for len(units) > 1 && bytes > 999 {
		units, bytes = units[1:], bytes/1000
	}
	return fmt.Sprintf("%.3g%s", bytes, units[0])
}
