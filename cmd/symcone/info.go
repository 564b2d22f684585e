package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/symcone/symcone/cmd/internal/answer"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

func (c *console) info(args []string) int {
	var s settings
	f := newFlags("info", "[flags] FILE...",
		"Prints each problem's sizes, cones and ranges of coefficients, and the memory that\na solve needs, without solving it.")
	s.analysing(f)
	files, code, ok := c.parseFiles(f, args)
	if !ok {
		return code
	}
	separator := ""
	for _, name := range files {
		a := answer.Answer{File: name, Status: ipm.Optimal}
		kind, info := c.analyse(&a, &s)
		printed := exitOK
		if s.json {
			printed = c.written(a.WriteInfo(c.stdout, string(kind), info))
		} else if info != nil {
			limit := cmp.Or(s.options.MaxMemory, ipm.DefaultMaxMemory)
			printed, separator = c.print(separator+describeProblem(name, kind, info, limit)), "\n"
		}
		code = cmp.Or(code, printed, exitCode(a.Status))
	}
	return code
}

// analyse reads and describes the answer's file. The description is nil if that fails.
func (c *console) analyse(a *answer.Answer, s *settings) (format.Format, *model.Info) {
	file := c.read(a, s.readOptions())
	if file == nil {
		return "", nil
	}
	info, err := file.Model.Info(s.options)
	if err != nil {
		c.fail(a, err)
		return "", nil
	}
	return file.Format, &info
}

func describeProblem(name string, kind format.Format, info *model.Info, limit int64) string {
	var f facts
	f.add("file", name)
	f.add("format", strings.ToUpper(string(kind)))
	if info.Name != "" {
		f.add("name", info.Name)
	}
	f.add("sense", either(info.Maximize, "maximise", "minimise"))
	f.add("variables", fmt.Sprintf("%d, of which %d free", info.Variables, info.Free))
	f.add("rows", fmt.Sprintf("%d, of which %d equations", info.Rows, info.Equalities))
	f.add("nonzeros", fmt.Sprintf("%d", info.Nonzeros))
	f.sizes("second-order cones", "size", info.SecondOrder)
	f.sizes("rotated cones", "size", info.Rotated)
	f.sizes("matrix variables", "order", info.MatrixVariables)
	f.sizes("matrix inequalities", "order", info.LMIs)
	f.magnitudes("coefficients", info.Coefficients)
	f.magnitudes("costs", info.Costs)
	f.magnitudes("bounds", info.Bounds)
	f.magnitudes("right sides", info.RightSides)
	newton := info.Newton
	if newton.Order > 0 {
		f.add("Newton matrix", fmt.Sprintf("order %d, %s, %d nonzeros in its factor%s",
			newton.Order, either(newton.Sparse, "sparse", "dense"), newton.Nonzeros, either(info.Dualized, ", from the dual form", "")))
	}
	if newton.Bytes == 0 {
		f.add("memory to solve", "little more than the problem's own, since presolve settles it")
	} else {
		f.add("memory to solve", fmt.Sprintf("about %s%s", formatSize(float64(newton.Bytes)),
			either(newton.Bytes > limit, ", which is above the limit that -max-memory sets", "")))
	}
	return f.String()
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (f *facts) magnitudes(label string, m model.Magnitudes) {
	if m.Max > 0 {
		f.add(label, fmt.Sprintf("%.3g to %.3g in magnitude", m.Min, m.Max))
	}
}

// sizes adds how many cones there are of each size, the largest first. A
// negative size is that of a diagonal matrix.
func (f *facts) sizes(label, measure string, sizes []int) {
	const mostGroups = 6
	sizes = slices.Clone(sizes)
	slices.SortFunc(sizes, func(a, b int) int { return cmp.Compare(b, a) })
	var groups []string
	for len(sizes) > 0 && len(groups) < mostGroups {
		size, count := sizes[0], 1
		for count < len(sizes) && sizes[count] == size {
			count++
		}
		groups = append(groups, fmt.Sprintf("%d%s of %s %d", count, either(size < 0, " diagonal", ""), measure, max(size, -size)))
		sizes = sizes[count:]
	}
	if len(sizes) > 0 {
		groups = append(groups, fmt.Sprintf("and %d more", len(sizes)))
	}
	if len(groups) > 0 {
		f.add(label, strings.Join(groups, ", "))
	}
}
