package main

import (
	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/report"
	"github.com/symcone/symcone/ipm"
)

// reportOutput is the page that -report writes, of all the runs of one command.
type reportOutput struct {
	output
	page report.Report
}

func (r *reportOutput) define(f *flags) {
	r.output.define(f, "report", "write plots of every run to `FILE`, one self-contained HTML page")
}

// callback returns what records a run's steps, or nil without the flag.
func (r *reportOutput) callback() func(*ipm.Iteration) {
	if r.name == "" {
		return nil
	}
	return r.page.Record
}

// add ends a run.
func (r *reportOutput) add(a *answer.Answer) {
	if r.name != "" {
		r.page.Add(a)
	}
}

// probe fails if the page cannot be written. The file is begun only in write,
// so that none is left behind if Ctrl-C ends the process while it reads.
func (r *reportOutput) probe() error {
	defer func() { r.file.Discard() }()
	return r.open()
}

func (r *reportOutput) write() error {
	if err := r.open(); err != nil || r.name == "" {
		return err
	}
	defer r.file.Discard()
	// A failed write sticks to the file, and Commit reports it.
	if err := r.page.Write(r.file); err != nil && r.file.Flush() == nil {
		return err
	}
	return r.file.Commit()
}
