// Symcone solves linear, second-order cone and semidefinite programs that are
// given as SDPA, MPS or CBF files.
//
// Usage:
//
//	symcone solve [flags] FILE...
//	symcone compare [flags] FILE...
//	symcone convert [flags] IN OUT
//	symcone info [flags] FILE...
//	symcone version
//
// "symcone help COMMAND" lists a command's flags, and docs/command.md is the manual.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/symcone/symcone/cmd/internal/escape"
	"github.com/symcone/symcone/cmd/internal/heap"
)

// The exit codes. With several files, the code is the first that is not exitOK.
const (
	exitOK         = 0
	exitFailure    = 1 // bad input, or a failed write
	exitUsage      = 2
	exitInfeasible = 3 // proved infeasible or unbounded
	exitNoVerdict  = 4
)

const overview = `Symcone solves linear, second-order cone and semidefinite programs.

Usage:
  symcone solve [flags] FILE...     solve each problem
  symcone compare [flags] FILE...   run several methods on each, and print a table
  symcone convert [flags] IN OUT    write a problem in another format
  symcone info [flags] FILE...      print sizes, cones, ranges and the memory needed
  symcone version
  symcone help COMMAND              list a command's flags

A FILE is in the sparse SDPA, MPS or CBF format, plain or compressed with gzip;
- is standard input. Flags may come before or after the files.

Exit codes: 0 optimal, 1 bad input or a failed write, 2 usage,
3 proved infeasible or unbounded, 4 no verdict.
`

// console is all that a command knows of its process, so that tests can stand in.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// interrupts returns a context that Ctrl-C cancels. Until some call
	// has had its way, Ctrl-C ends the process.
	interrupts func(urgency) context.Context
}

func main() {
	heap.Tune()
	c := console{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, interrupts: newInterrupts()}
	os.Exit(c.run(os.Args[1:]))
}

// run runs a command line, and returns its exit code.
func (c *console) run(args []string) int {
	if len(args) == 0 {
		io.WriteString(c.stderr, overview)
		return exitUsage
	}
	switch command, rest := args[0], args[1:]; command {
	case "solve":
		return c.solve(rest)
	case "compare":
		return c.compare(rest)
	case "convert":
		return c.convert(rest)
	case "info":
		return c.info(rest)
	case "version", "-version", "--version":
		return c.version(rest)
	case "help", "-help", "--help", "-h":
		if len(rest) > 0 && rest[0] != "help" && rest[0] != "" && rest[0][0] != '-' {
			return c.run([]string{rest[0], "-help"})
		}
		return c.print(overview)
	}
	if _, err := os.Stat(args[0]); err == nil {
		c.complain("a command must come first, as in: symcone solve " + args[0])
	} else {
		c.complain(fmt.Sprintf("%q is no command: the commands are solve, compare, convert, info, version and help", args[0]))
	}
	return exitUsage
}

func (c *console) version(args []string) int {
	f := newFlags("version", "", "Prints the version of symcone, and the Go release that built it.")
	if _, code, ok := c.parse(f, args, 0, 0); !ok {
		return code
	}
	version := "(devel)"
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		version = build.Main.Version
	}
	return c.print(fmt.Sprintf("symcone %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH))
}

// print writes to standard output, and returns the exit code of doing so.
func (c *console) print(text string) int {
	_, err := io.WriteString(c.stdout, text)
	return c.written(err)
}

// written returns the exit code for the outcome of a write, and reports a failure.
func (c *console) written(err error) int {
	if err == nil {
		return exitOK
	}
	c.complain(err.Error())
	return exitFailure
}

// complain writes one line to standard error.
func (c *console) complain(message string) {
	io.WriteString(c.stderr, "symcone: "+escape.Terminal(message)+"\n")
}
