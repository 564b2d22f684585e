// Campaign sends generated problems through the default method, judges every
// answer with package fuzz, and tallies them.
//
//	go run ./fuzz/campaign                       # 10,000 problems by each route
//	go run ./fuzz/campaign -route ipm -list 50   # with 50 unsolved seeds
//	go run ./fuzz/campaign -route ipm -seed 17   # one problem's iteration log
//	go run ./fuzz/campaign -seed 17 -print       # that problem as a CBF file
//
// The routes are ipm (the standard form), model (built from expressions, with
// presolve) and file (read from CBF, with presolve). The exit code is 1 after a
// panic, an error or a false verdict, or if under 99.5% of the well-posed
// problems are solved, and 2 for wrong usage.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/fuzz/internal/route"
	"github.com/symcone/symcone/ipm"
)

type campaign struct {
	out               io.Writer
	count, size, list int
	first             uint64
	options           ipm.Options
}

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(arguments []string, out, errOut io.Writer) int {
	c := campaign{out: out, options: ipm.Options{Threads: 1}}
	flags := flag.NewFlagSet("campaign", flag.ContinueOnError)
	flags.SetOutput(errOut)
	flags.IntVar(&c.count, "n", 10000, "the number of problems")
	flags.Uint64Var(&c.first, "first", 1, "the first problem's seed")
	flags.IntVar(&c.size, "size", 8, "the largest order of a cone")
	flags.IntVar(&c.list, "list", 5, "how many failures of each sort to list")
	flags.BoolVar(&c.options.Raw, "raw", false, "no presolve or scaling")
	name := flags.String("route", "all", "ipm, model, file or all")
	seed := flags.Uint64("seed", 0, "replay this one problem, with its iteration log")
	printOnly := flags.Bool("print", false, "with -seed, print the problem as a CBF file instead")
	if err := flags.Parse(arguments); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	routes := slices.DeleteFunc(route.All(), func(r route.Route) bool { return *name != "all" && *name != string(r) })
	if len(routes) == 0 || flags.NArg() > 0 || c.count < 1 || c.size < 1 || c.first < 1 || *printOnly && *seed == 0 {
		fmt.Fprintln(errOut, "campaign takes only these flags, with positive numbers and a known route:")
		flags.PrintDefaults()
		return 2
	}
	if *printOnly {
		fmt.Fprint(out, c.generate(*seed))
		return 0
	}
	code := 0
	for _, r := range routes {
		if *seed != 0 && !c.replay(r, *seed) || *seed == 0 && !c.sweep(r) {
			code = 1
		}
	}
	return code
}

func (c campaign) generate(seed uint64) *fuzz.Case { return fuzz.FromSeed(seed).Case(c.size) }

// attempt solves and judges a case. The error is a panic, a refusal or a false verdict.
func (c campaign) attempt(r route.Route, problem *fuzz.Case) (result *ipm.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	if result, err = r.Solve(problem, c.options); err != nil {
		return nil, err
	}
	return result, r.Judge(problem, result)
}

// sweep tallies all the problems by one route, and reports whether it met the target.
func (c campaign) sweep(r route.Route) bool {
	t := newTally()
	for i := range uint64(c.count) {
		problem := c.generate(c.first + i)
		result, err := c.attempt(r, problem)
		t.add(c.first+i, problem, result, err)
	}
	t.write(c.out, string(r), c.list)
	return t.passed()
}

// replay logs one solve, and reports whether it reached the true verdict.
func (c campaign) replay(r route.Route, seed uint64) bool {
	problem := c.generate(seed)
	fmt.Fprintf(c.out, "route %s, seed %d: %+v\n", r, seed, problem.Shape)
	fmt.Fprintln(c.out, "step        objective             dual       gap    primal      dual     error        mu  step lengths")
	c.options.Callback = func(i *ipm.Iteration) {
		fmt.Fprintf(c.out, "%4d %16.8e %16.8e %9.2e %9.2e %9.2e %9.2e %9.2e  %.3f %.3f\n", i.Number,
			i.Objective, i.DualObjective, i.Gap, i.PrimalResidual, i.DualResidual, i.Error, i.Mu, i.PrimalStep, i.DualStep)
	}
	result, err := c.attempt(r, problem)
	if result != nil {
		fmt.Fprintf(c.out, "%s %s\nerrors %+v, certificate error %.3g\n", result.Status, result.Message, result.Errors, result.CertificateError)
	}
	if err != nil {
		fmt.Fprintln(c.out, "FALSE:", err)
	}
	return err == nil && result.Status == problem.Status()
}
