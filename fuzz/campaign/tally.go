package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// target is the share of the well-posed problems that must be solved.
const target = 0.995

// group counts the problems that have some trait.
type group struct {
	name                                    string
	has                                     func(fuzz.Shape) bool
	count, solved, inaccurate, wrong, steps int
}

// tally's first group is the well-posed problems and its second the others; the
// rest are parts of the first.
type tally struct {
	groups          []group
	wrong, unsolved []string
}

func newTally() *tally {
	t := &tally{groups: []group{
		{name: "well-posed", has: fuzz.Shape.WellPosed},
		{name: "ill-posed", has: func(h fuzz.Shape) bool { return !h.WellPosed() }},
	}}
	part := func(name string, has func(fuzz.Shape) bool) {
		t.groups = append(t.groups, group{name: "  " + name, has: func(h fuzz.Shape) bool { return h.WellPosed() && has(h) }})
	}
	for _, kind := range []fuzz.Kind{fuzz.Solvable, fuzz.Centred, fuzz.Infeasible, fuzz.Unbounded} {
		part(string(kind), func(h fuzz.Shape) bool { return h.Kind == kind })
	}
	for _, name := range classes {
		part(name, func(h fuzz.Shape) bool { return class(h.Cones) == name })
	}
	part("free variables", func(h fuzz.Shape) bool { return h.Free > 0 })
	part("degenerate", func(h fuzz.Shape) bool { return h.Degenerate })
	part("rank-deficient", func(h fuzz.Shape) bool { return h.Dependent > 0 })
	part("badly scaled", func(h fuzz.Shape) bool { return h.Decades > 0 })
	return t
}

var classes = [...]string{"LP", "SOCP", "SDP", "complex SDP"}

func class(cones jordan.Product) string {
	level := 0
	for _, cone := range cones {
		switch cone.(type) {
		case jordan.SecondOrder:
			level = max(level, 1)
		case jordan.Symmetric:
			level = max(level, 2)
		case jordan.Hermitian:
			level = 3
		}
	}
	return classes[level]
}

func (t *tally) add(seed uint64, c *fuzz.Case, r *ipm.Result, err error) {
	if err != nil {
		t.wrong = append(t.wrong, fmt.Sprintf("FALSE %d: %s; %+v", seed, strings.ReplaceAll(err.Error(), "\n", "; "), c.Shape))
	} else if r.Status != c.Status() && c.Shape.WellPosed() {
		t.unsolved = append(t.unsolved, fmt.Sprintf("unsolved %d: %s after %d steps; %+v", seed, r.Status, r.Iterations, c.Shape))
	}
	for i := range t.groups {
		g := &t.groups[i]
		if !g.has(c.Shape) {
			continue
		}
		g.count++
		switch {
		case err != nil:
			g.wrong++
		case r.Status == c.Status():
			g.solved++
			g.steps += r.Iterations
		case r.Status == ipm.Inaccurate:
			g.inaccurate++
		}
	}
}

func (t *tally) passed() bool {
	return len(t.wrong) == 0 && float64(t.groups[0].solved) >= target*float64(t.groups[0].count)
}

func (t *tally) write(out io.Writer, route string, list int) {
	fmt.Fprintf(out, "%-17s problems  solved        %%  inaccurate  no verdict  false  mean steps\n", "route "+route)
	for _, g := range append(append([]group{t.groups[0]}, t.groups[2:]...), t.groups[1]) {
		fmt.Fprintf(out, "%-17s %8d %7d %8.2f %11d %11d %6d %11.1f\n", g.name, g.count, g.solved, 100*float64(g.solved)/float64(max(g.count, 1)),
			g.inaccurate, g.count-g.solved-g.inaccurate-g.wrong, g.wrong, float64(g.steps)/float64(max(g.solved, 1)))
	}
	for _, lines := range [][]string{t.wrong, t.unsolved} {
		for _, line := range lines[:max(0, min(list, len(lines)))] {
			fmt.Fprintln(out, line)
		}
	}
	fmt.Fprintln(out)
}
