package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/outfile"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

// output is a file that a flag names.
type output struct {
	flag, name string // the name is "" if the flag is not given
	file       *outfile.File
}

func (o *output) define(f *flags, flag, usage string) {
	o.flag = "-" + flag
	f.Func(flag, usage, func(name string) error {
		if o.name = name; name == "" || name[0] == '-' {
			return errors.New("it must be the name of a file")
		}
		return nil
	})
}

// open begins the file, if the flag is given. Files are begun before the solve,
// so that no work is lost to a name that cannot be written.
func (o *output) open() (err error) {
	if o.name != "" {
		o.file, err = outfile.Create(o.name)
	}
	return err
}

// spares fails if writing the file would replace one of the others.
func (o *output) spares(others []string) error {
	for _, other := range others {
		if o.name != "" && sameFile(o.name, other) {
			return fmt.Errorf("%s %s would replace %s", o.flag, o.name, other)
		}
	}
	return nil
}

// outputs are the files that solve writes beside its answer.
type outputs struct {
	solution, trace output
}

func (o *outputs) all() []*output { return []*output{&o.solution, &o.trace} }

func (o *outputs) define(f *flags) {
	o.solution.define(f, "solution", "write the point or the certificate to `FILE`: .json, or for SDPA\ninput .sol, in the layout of CSDP")
	o.trace.define(f, "trace", "write each step's figures to `FILE` as CSV")
}

func (o *outputs) solutionExtension() string { return strings.ToLower(filepath.Ext(o.solution.name)) }

// check fails if the flags make no sense for these inputs.
func (o *outputs) check(inputs []string) error {
	if e := o.solutionExtension(); e != "" && e != ".json" && e != ".sol" {
		return fmt.Errorf("-solution writes .json or .sol, not %s", e)
	}
	taken := []string{inputs[0]}
	for _, one := range o.all() {
		if one.name != "" && len(inputs) > 1 {
			return fmt.Errorf("%s holds one problem, but %d files are given", one.flag, len(inputs))
		}
		if err := one.spares(taken); err != nil {
			return err
		}
		taken = append(taken, one.name)
	}
	return nil
}

func (o *outputs) open(input *format.File) error {
	if o.solutionExtension() == ".sol" && input.Format != format.SDPA {
		return fmt.Errorf("a .sol file is for SDPA input, but this is %s: give -solution a .json name", strings.ToUpper(string(input.Format)))
	}
	for _, one := range o.all() {
		if err := one.open(); err != nil {
			return err
		}
	}
	if o.trace.file != nil {
		o.trace.file.WriteString(answer.TraceHeader)
	}
	return nil
}

func (o *outputs) record(it *ipm.Iteration, elapsed time.Duration) {
	if w := o.trace.file; w != nil {
		w.Write(answer.AppendTrace(w.AvailableBuffer(), it, elapsed))
	}
}

// commit completes every file that it can, and returns the first failure.
func (o *outputs) commit(a *answer.Answer, m *model.Model) (err error) {
	// A failed write sticks to its file, so Commit returns it.
	if w := o.solution.file; w != nil && o.solutionExtension() == ".sol" {
		a.WriteCSDP(w)
	} else if w != nil {
		a.WriteSolution(w, m)
	}
	for _, one := range o.all() {
		if one.file != nil {
			err = cmp.Or(err, one.file.Commit())
		}
	}
	return err
}

func (o *outputs) discard() {
	for _, one := range o.all() {
		one.file.Discard()
	}
}
