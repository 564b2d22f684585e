// Package sdpa reads and writes the sparse SDPA format, usually named .dat-s.
//
// A file states the semidefinite program
//
//	minimise c'x  subject to  x_1 F_1 + ... + x_m F_m - F_0 positive semidefinite
//
// whose matrices share one block-diagonal structure. Its model has m free
// variables, and a linear matrix inequality for each block.
package sdpa

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// Read reads a problem, which may be compressed with gzip. A fault in the file
// is a [*model.FileError].
func Read(r io.Reader, o model.ReadOptions) (*model.Model, []model.Warning, error) {
	f := reader{Scanner: text.Open(r, o.MaxMemory), relax: o.Relax}
	variables := f.count("number of variables")
	f.sizes(f.count("number of blocks"))
	f.costs(variables)
	f.entries()
	if f.Err() != nil {
		return f.Finish(nil)
	}
	p := &f.problem
	f.terms.Distribute(f.Scanner, p.LMIs, func(t text.Term) string {
		return fmt.Sprintf("entry (%d, %d) or its mirror image, in block %d of matrix %d,", t.Col+1, t.Row+1, t.Block+1, t.Index+1)
	})
	p.Lower, p.Upper = text.Filled(variables, math.Inf(-1)), text.Filled(variables, math.Inf(1))
	p.A = text.NewCells(1).Matrix(f.Scanner, 0, variables, nil)
	return f.Finish(p)
}

type reader struct {
	*text.Scanner
	relax   bool
	problem conic.Problem
	terms   text.Terms
	// What the current line held before its punctuation was blanked.
	braces, decimalComma bool
}

// next moves to the next line that is not a comment.
func (f *reader) next() bool {
	for f.Next() {
		switch c := f.First(); {
		case c != '*' && c != '"' && c != '#':
			return true
		// Solvers of mixed-integer problems keep their sections in comments.
		case f.Len() == 1 && string(f.Field(0)) == "*INTEGER":
			f.Integers("the section *INTEGER", f.relax)
		case f.Len() == 1 && string(f.Field(0)) == "*RANK1":
			f.Fail("the section *RANK1: constraints on the rank are not supported")
		}
	}
	return false
}

// blankPunctuation turns punctuation into blanks, and reports whether any field is left.
func (f *reader) blankPunctuation() bool {
	line, changed := f.Line(), false
	f.braces, f.decimalComma = false, false
	for at, c := range line {
		switch c {
		case ',', '(', ')', '{', '}', '=':
			f.braces = f.braces || c == '{'
			f.decimalComma = f.decimalComma || c == ',' && text.HasDecimalComma(line[max(at-1, 0):min(at+2, len(line))])
			line[at], changed = ' ', true
		}
	}
	if changed {
		f.Resplit()
	}
	return f.Len() > 0
}

// nextBlanked moves to the next line that has more than a comment or punctuation.
func (f *reader) nextBlanked() bool {
	for f.next() {
		if f.blankPunctuation() {
			return true
		}
	}
	return false
}

// header moves to the next line of the header, which should hold what.
func (f *reader) header(what string) bool {
	return f.nextBlanked() || f.Fail(fmt.Sprintf("the file ends before the %s: it is cut off", what))
}

func (f *reader) count(what string) int {
	if !f.header(what) {
		return 0
	}
	return f.Int(f.Field(0), what, 0, text.MaxCount)
}

// numbers returns how many of the line's first fields begin like numbers. The
// text after them is a comment.
func (f *reader) numbers() int {
	for k := 0; k < f.Len(); k++ {
		if b := bytes.TrimLeft(f.Field(k), "+-."); len(b) == 0 || b[0]-'0' > 9 {
			return k
		}
	}
	return f.Len()
}

// list reads n numbers of the header, on one line or several, and hands each to
// take. It returns how many more the last line has.
func (f *reader) list(n int, what string, take func(field []byte)) (surplus int) {
	first, width := 0, 0
	for read := 0; read < n; {
		if !f.header(fmt.Sprintf("end of its %d %s", n, what)) {
			return 0
		}
		found := f.numbers()
		if read == 0 {
			first, width = f.Number(), found
		} else if found > n-read || found == entryFields && width != entryFields && f.looksLikeEntry() {
			f.FailAt(first, fmt.Sprintf("the file declares %d %s, but gives only %d", n, what, read))
			return 0
		}
		if found < f.Len() && (found == 0 || read+found < n) {
			f.Fail(fmt.Sprintf("expected %d %s, but %s", n, what, text.WhyNoNumber(f.Field(found))))
		}
		surplus = max(found-(n-read), 0)
		for k := 0; k < found-surplus && f.Err() == nil; k++ {
			take(f.Field(k))
		}
		read += found
	}
	return surplus
}

func (f *reader) sizes(blocks int) {
	surplus := f.list(blocks, "block sizes", func(size []byte) {
		block := conic.Block{Kind: conic.Symmetric}
		if size[0] == '-' {
			block.Kind, block.Order = conic.Diagonal, f.Size(size[1:], "a diagonal block of order %s", 1, text.ScalarCost, 0)
		} else {
			block.Order = f.Order(size)
		}
		f.problem.LMIs = append(f.problem.LMIs, block)
	})
	if surplus > 0 {
		f.Warn(f.Number(), fmt.Sprintf("the file declares %d blocks, so the numbers after their sizes are ignored", blocks))
	}
}

func (f *reader) costs(variables int) {
	surplus := f.list(variables, "costs", func(cost []byte) {
		f.Reserve("the problem so far", text.ScalarCost)
		f.problem.Cost = append(text.Room(f.problem.Cost, 1), f.Float(cost))
	})
	if surplus > 0 {
		f.Fail(fmt.Sprintf("the file declares %d variables, but gives %d costs%s", variables, variables+surplus, f.commaHint()))
	}
}

func (f *reader) commaHint() string {
	if f.decimalComma {
		return ": a comma separates numbers, so write a decimal comma as a point"
	}
	return ""
}
