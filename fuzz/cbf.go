package fuzz

import (
	"fmt"
	"strings"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// cbfFile collects the lines of each section of a CBF file.
type cbfFile struct {
	problem  *ipm.Problem
	times    []float64
	sections map[string][]string
	scalars  int
}

// writeCBF writes p without the help of package cbf, which it serves to test.
// The format has no complex matrices, so a Hermitian cone becomes free variables
// under a real matrix inequality of twice the order.
func writeCBF(out *strings.Builder, p *ipm.Problem) error {
	f := &cbfFile{problem: p, times: multiplicities(p), sections: map[string][]string{}}
	f.addScalars("F", 0, p.Free)
	for _, b := range blocks(p.Free, p.Cones) {
		switch cone := b.cone.(type) {
		case jordan.Orthant:
			f.addScalars("L+", b.start, b.end)
		case jordan.SecondOrder:
			f.addScalars("Q", b.start, b.end)
		case jordan.Symmetric:
			f.addMatrix(cone, b.start)
		case jordan.Hermitian:
			f.addInequality(cone)
			f.addScalars("F", b.start, b.end)
		default:
			return fmt.Errorf("the format has no cone %v", cone)
		}
	}
	for i, b := range p.B {
		if b != 0 {
			f.add("BCOORD", fmt.Sprint(i, -b))
		}
	}
	if len(p.B) > 0 {
		f.add("CON", fmt.Sprint("L= ", len(p.B)))
	}
	f.write(out)
	return nil
}

func (f *cbfFile) add(section, line string) { f.sections[section] = append(f.sections[section], line) }

// addColumn adds the cost and the coefficients of variable j, which has the given indices.
func (f *cbfFile) addColumn(section string, j int, indices string, factor float64) {
	if c := f.problem.C[j]; c != 0 {
		f.add("OBJ"+section, fmt.Sprintf("%s %v", indices, factor*c))
	}
	if f.problem.A == nil {
		return
	}
	rows, values := f.problem.A.Col(j)
	for k, i := range rows {
		f.add(section, fmt.Sprintf("%d %s %v", i, indices, factor*values[k]))
	}
}

func (f *cbfFile) addScalars(cone string, start, end int) {
	if end > start {
		f.add("VAR", fmt.Sprint(cone, " ", end-start))
	}
	for j := start; j < end; j++ {
		f.addColumn("ACOORD", j, fmt.Sprint(f.scalars), f.times[j])
		f.scalars++
	}
}

func (f *cbfFile) addMatrix(cone jordan.Symmetric, start int) {
	for i := range int(cone) {
		for j := range i + 1 {
			f.addColumn("FCOORD", start+cone.Index(i, j), fmt.Sprint(len(f.sections["PSDVAR"]), i, j), 1)
		}
	}
	f.add("PSDVAR", fmt.Sprint(int(cone)))
}

// addInequality puts the next scalar variables into a Hermitian cone.
func (f *cbfFile) addInequality(cone jordan.Hermitian) {
	for i := range realOrder(cone) {
		for j := range i + 1 {
			if variable, sign := realEntry(cone, i, j); sign != 0 {
				f.add("HCOORD", fmt.Sprint(len(f.sections["PSDCON"]), f.scalars+variable, i, j, sign))
			}
		}
	}
	f.add("PSDCON", fmt.Sprint(realOrder(cone)))
}

func (f *cbfFile) write(out *strings.Builder) {
	out.WriteString("VER\n3\n\nOBJSENSE\nMIN\n")
	totals := map[string]string{"VAR": fmt.Sprint(f.scalars, " "), "CON": fmt.Sprint(len(f.problem.B), " ")}
	for _, name := range []string{"PSDVAR", "VAR", "PSDCON", "CON", "OBJFCOORD", "OBJACOORD", "FCOORD", "ACOORD", "BCOORD", "HCOORD"} {
		if lines := f.sections[name]; len(lines) > 0 {
			fmt.Fprintf(out, "\n%s\n%s%d\n%s\n", name, totals[name], len(lines), strings.Join(lines, "\n"))
		}
	}
	if f.problem.Offset != 0 {
		fmt.Fprintf(out, "\nOBJBCOORD\n%v\n", f.problem.Offset)
	}
}
