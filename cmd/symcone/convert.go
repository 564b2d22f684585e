package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/outfile"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

func (c *console) convert(args []string) int {
	var (
		s      settings
		target format.Format
	)
	f := newFlags("convert", "[flags] IN OUT",
		"Writes the problem IN to OUT, in the format that OUT's name says: .dat-s, .mps or\n.cbf, with .gz after it for gzip. The optimal value stays the same. - is standard\ninput or output.")
	s.reading(f)
	f.Func("to", "write `FORMAT`, whatever OUT is named: sdpa, mps or cbf", func(name string) error {
		if target = format.ByName("." + name); target == "" {
			return errors.New("it must be sdpa, mps or cbf")
		}
		return nil
	})
	files, code, ok := c.parse(f, args, 2, 2)
	if !ok {
		return code
	}
	in, out := files[0], files[1]
	if target == "" {
		target = format.ByName(out)
	}
	switch {
	case target == "":
		return c.misuse(f, fmt.Sprintf("the name %s says no format: end it with .dat-s, .mps or .cbf, or give -to", out))
	case out != standardStream && sameFile(in, out):
		return c.misuse(f, fmt.Sprintf("%s would replace the input", out))
	}
	file := c.read(&answer.Answer{File: in}, s.readOptions())
	if file == nil {
		return exitFailure
	}
	warnings, err := c.write(out, target, file.Model)
	if err == nil {
		c.warn(out, warnings)
	}
	return c.written(err)
}

// write writes a problem to the named file, whole or not at all.
func (c *console) write(name string, target format.Format, m *model.Model) ([]model.Warning, error) {
	if name == standardStream {
		return target.Write(c.stdout, m)
	}
	interrupted := c.interrupts(atOnce)
	file, err := outfile.Create(name)
	if err != nil {
		return nil, err
	}
	defer file.Discard()
	var (
		w          io.Writer = file
		compressor *gzip.Writer
	)
	if strings.HasSuffix(strings.ToLower(name), ".gz") {
		compressor = gzip.NewWriter(file)
		w = compressor
	}
	warnings, err := target.Write(w, m)
	if compressor != nil {
		compressor.Close()
	}
	// A failed write sticks to the file, and Commit reports it.
	switch {
	case err != nil && file.Flush() == nil:
		return nil, fmt.Errorf("cannot write %s: %w", name, err)
	case interrupted.Err() != nil:
		return nil, fmt.Errorf("%s is not written: interrupted", name)
	}
	return warnings, file.Commit()
}
