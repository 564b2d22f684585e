package fuzz_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/cbf"
	"github.com/symcone/symcone/model/format"
	"github.com/symcone/symcone/model/mps"
	"github.com/symcone/symcone/model/sdpa"
)

// fileMemory keeps what a few bytes can declare small enough to write out.
const fileMemory = 1 << 20

var readers = map[format.Format]func(io.Reader, model.ReadOptions) (*model.Model, []model.Warning, error){
	format.SDPA: sdpa.Read, format.MPS: mps.Read, format.CBF: cbf.Read,
}

// FuzzReaders gives raw bytes to each reader. It must refuse them with a
// FileError, or return a model that survives being written, read back and solved.
func FuzzReaders(f *testing.F) {
	names, err := filepath.Glob("../testdata/*.*")
	if err != nil || len(names) == 0 {
		f.Fatal("no sample files:", err)
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	for seed := range uint64(10) {
		f.Add([]byte(fuzz.FromSeed(seed).Case(2).String()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := newClaims()
		defer c.report(t)
		options := model.ReadOptions{MaxMemory: fileMemory, Relax: len(data)%2 == 0}
		detected, detectErr := format.Read(bytes.NewReader(data), options)
		for _, kind := range []format.Format{format.SDPA, format.MPS, format.CBF} {
			m, _, err := readers[kind](bytes.NewReader(data), options)
			if detectErr == nil && detected.Format == kind {
				c.succeeds("the detected format's reader accepts the file", err)
			}
			var fault *model.FileError
			if err != nil {
				c.holds(string(kind)+": a refusal is a FileError, not "+err.Error(), errors.As(err, &fault))
			} else {
				checkModel(c, kind, m)
			}
		}
	})
}

// rewritten writes a model and reads it back. It returns nil if the format cannot
// hold the model, and exact if the writer restated nothing.
func rewritten(c *claims, kind format.Format, m *model.Model) (back *model.Model, text []byte, exact bool) {
	var file bytes.Buffer
	warnings, err := kind.Write(&file, m)
	if err != nil {
		c.holds(string(kind)+": a refusal writes nothing", file.Len() == 0)
		return nil, nil, false
	}
	back, _, err = readers[kind](bytes.NewReader(file.Bytes()), model.ReadOptions{})
	c.succeeds(string(kind)+": what was written is read", err)
	return back, file.Bytes(), len(warnings) == 0
}

func checkModel(c *claims, own format.Format, m *model.Model) {
	options := ipm.Options{MaxMemory: fileMemory, MaxIterations: 30, Threads: 1}
	var tooLarge *ipm.MemoryError
	solution, err := m.Solve(context.Background(), options)
	if errors.As(err, &tooLarge) {
		return
	} else if !c.succeeds(string(own)+": what was read is solved", err) {
		return
	}
	for _, kind := range []format.Format{format.SDPA, format.MPS, format.CBF} {
		back, text, exact := rewritten(c, kind, m)
		if kind != own || !c.holds(string(own)+": its own format holds a model", back != nil) || !exact {
			continue
		}
		_, again, _ := rewritten(c, kind, back)
		c.holds(string(own)+": a second round changes no byte", bytes.Equal(text, again))
		before, err := m.Standard(ipm.Options{Raw: true})
		after, backErr := back.Standard(ipm.Options{Raw: true})
		if err != nil && backErr != nil && solution.Status == ipm.PrimalInfeasible { // bounds that cross have no standard form
			c.holds(string(own)+": crossed bounds survive a round", err.Error() == backErr.Error())
		} else if c.succeeds("Standard", errors.Join(err, backErr)) {
			c.holds(string(own)+": the problem survives a round", sameProblem(before, after))
		}
	}
}

func sameProblem(p, q *ipm.Problem) bool {
	return p.Free == q.Free && p.Cones.String() == q.Cones.String() && p.Offset == q.Offset &&
		slices.Equal(p.B, q.B) && slices.Equal(p.C, q.C) && (len(p.B) == 0 || slices.Equal(p.A.Dense().Data, q.A.Dense().Data))
}
