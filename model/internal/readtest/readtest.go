// Package readtest holds what the tests of the readers and writers share.
package readtest

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/conic"
)

// Reader is the Read of a format's package.
type Reader func(io.Reader, model.ReadOptions) (*model.Model, []model.Warning, error)

// Case is a file, in which | ends a line, and what reading it must give.
type Case struct {
	File  string
	Relax bool
	// Problem is the problem as [Describe] gives it, or "" if the file is refused.
	Problem string
	// Says is the start of the error, or of the only warning.
	Says string
}

// Check reads each case.
func Check(t *testing.T, read Reader, cases []Case) {
	t.Helper()
	for _, c := range cases {
		m, warnings, err := read(strings.NewReader(strings.ReplaceAll(c.File, "|", "\n")), model.ReadOptions{Relax: c.Relax})
		var problem, says string
		if fault := (*model.FileError)(nil); errors.As(err, &fault) {
			says = err.Error()
		} else if err != nil || len(warnings) > 1 {
			t.Errorf("%s\n gives the error %v and the warnings %v", c.File, err, warnings)
			continue
		} else if problem = Describe(t, m); len(warnings) > 0 {
			says = warnings[0].String()
		}
		if problem != c.Problem || !strings.HasPrefix(says, c.Says) || c.Says == "" && says != "" {
			t.Errorf("%s\n  gives %s\n    not %s\n   says %s\n    not %s", c.File, problem, c.Problem, says, c.Says)
		}
	}
}

// Describe returns a model's numbers on one line, in a fixed order. Empty parts are left out.
func Describe(t testing.TB, m *model.Model) string {
	t.Helper()
	p, err := (*conic.Handle)(m).Problem()
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	part := func(label string, n int, item func(k int) string) {
		if n > 0 {
			b.WriteString("; " + label)
		}
		for k := range n {
			b.WriteString(" " + item(k))
		}
	}
	blocks := func(label string, all []conic.Block) {
		for _, block := range all {
			var terms []string
			for _, e := range block.Terms {
				terms = append(terms, fmt.Sprintf("%d(%d,%d)=%v", e.Index, e.Row, e.Col, e.Value))
			}
			slices.Sort(terms)
			fmt.Fprintf(&b, "; %s %d/%d %v", label, block.Order, block.Dim(), terms)
		}
	}
	// Adding zero drops the sign of a zero.
	fmt.Fprint(&b, map[bool]string{false: "min ", true: "max "}[p.Maximize], p.Constant+0)
	part("x", p.Vars(), func(j int) string {
		index, values := p.A.Col(j)
		column := ""
		for k, i := range index {
			column += fmt.Sprintf("(%d)%v", i, values[k])
		}
		return fmt.Sprintf("%v[%v,%v]%s", p.Cost[j]+0, p.Lower[j]+0, p.Upper[j]+0, column)
	})
	part("rows", p.Rows(), func(i int) string { return fmt.Sprintf("[%v,%v]", p.RowLower[i]+0, p.RowUpper[i]+0) })
	part("x in", len(p.VarCones), func(k int) string { return fmt.Sprint(p.VarCones[k]) })
	part("rows in", len(p.RowCones), func(k int) string { return fmt.Sprint(p.RowCones[k]) })
	blocks("X", p.Matrices)
	blocks("LMI", p.LMIs)
	return b.String()
}
