package main

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/cmd/internal/heap"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

// standardStream is the name of standard input, and for convert of standard output.
const standardStream = "-"

// read reads the answer's file and reports its warnings. If that fails, it
// reports the cause, records it in the answer, and returns nil.
func (c *console) read(a *answer.Answer, o model.ReadOptions) *format.File {
	source := c.stdin
	heap.Expect(likelyBytes(a.File))
	if a.File != standardStream {
		opened, err := open(a.File)
		if err != nil {
			c.fail(a, err)
			return nil
		}
		defer opened.Close()
		source = opened
	}
	file, err := format.Read(source, o)
	if err != nil {
		c.fail(a, err)
		return nil
	}
	a.Warnings = file.Warnings
	c.warn(a.File, file.Warnings)
	return file
}

// likelyBytes guesses what solving a file allocates. Only the size of a plain
// linear program says much about that.
func likelyBytes(name string) uint64 {
	const perByte, fixed = 12, 1 << 20
	if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && strings.HasSuffix(name, ".mps") {
		return perByte*uint64(info.Size()) + fixed
	}
	return heap.Unknown
}

func (c *console) warn(file string, warnings []model.Warning) {
	for _, w := range warnings {
		c.complain(file + ": warning: " + w.String())
	}
}

// fail reports why the answer's file cannot be read or solved, with the flag
// that would help, and records it in the answer.
func (c *console) fail(a *answer.Answer, err error) {
	var (
		path   *fs.PathError
		fault  *model.FileError
		memory *ipm.MemoryError
	)
	a.Status, a.Message = answer.Failed, err.Error()
	switch {
	case errors.As(err, &path):
		a.Message = path.Err.Error()
	case errors.As(err, &memory):
		a.Message += "; -max-memory raises the limit"
	case errors.Is(err, model.ErrInteger):
		a.Message += "; -relax solves the problem without integrality"
	}
	if errors.As(err, &fault) {
		a.Line = fault.Line
	}
	c.complain(a.File + ": " + a.Message)
}

// sameFile reports whether writing one name would replace the other.
func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return a == b
	}
	return first.Mode().IsRegular() && os.SameFile(first, second)
}
