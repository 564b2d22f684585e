package main

import (
	"fmt"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// The order of the paper's matrices, and the settings of its Table 1.
const (
	paperRank = 5
	paperXi   = 1
	paperEps  = 1e-3
)

// paperProblem is Example 1 of Kheirfam (2013), with its misprints mended.
func paperProblem() (*ipm.Problem, error) {
	type row = []float64
	c := triangle(row{3, 3, -3, 1, 1}, row{5, 3, 1, 2}, row{-1, 1, 2}, row{-3, -1}, row{-1})
	return standardForm(jordan.Symmetric(paperRank), c, []row{
		triangle(row{0, 1, 0, 0, 0}, row{2, 0, 0, -1}, row{0, 0, 1}, row{-2, -1}, row{-2}),
		triangle(row{0, 0, -2, 2, 0}, row{2, 1, 0, 2}, row{-2, 0, 1}, row{0, 0}, row{2}),
		triangle(row{2, 2, -1, -1, 1}, row{0, 2, 1, 1}, row{0, 1, 0}, row{-2, 0}, row{-2}),
	}, row{-2, 2, -2})
}

func fullNT(p *ipm.Problem, theta, xi float64) (*ipm.Result, []ipm.Iteration, error) {
	return watch(p, ipm.Options{Method: ipm.FullNT{Theta: theta, Xi: xi, Eps: paperEps}})
}

func paperChapter(l *lesson) error {
	p, err := paperProblem()
	if err != nil {
		return err
	}
	l.say(`The example of Kheirfam (2013) has a matrix of order r = 5. Newton steps to an accuracy of 1e-3, with each
		paper's short step, and with a search for a long one:`)
	if err := sideBySide(l, p); err != nil {
		return err
	}
	if l.detail {
		l.say(`The published methods stop by their papers' tests, which are absolute, and mehrotra by its relative errors.
			The first three start at X = S = I, as the paper does.`)
	}
	result, _, err := fullNT(p, 1.0/(4*paperRank), paperXi)
	if err != nil {
		return err
	}
	l.say(fmt.Sprintf("With theta = 1/(4r), full-nt takes %d iterations; the paper's table has 182.", result.OuterIterations))
	if l.detail {
		if err := thetaTable(l, p); err != nil {
			return err
		}
	}
	return orthogonality(l, p)
}

func sideBySide(l *lesson, p *ipm.Problem) error {
	t := l.table("method", "short", "long", "objective", "source")
	for _, m := range append(slices.Clip(published), mehrotra) {
		short := "-"
		if m.proved != nil {
			result, err := solve(p, ipm.Options{Method: m.proved(paperXi, paperEps)})
			if err != nil {
				return err
			}
			short = fmt.Sprint(result.Iterations)
		}
		long, err := solve(p, ipm.Options{Method: m.practical(paperXi, paperEps), Tolerance: paperEps})
		if err != nil {
			return err
		}
		t.Add(m.name, short, fmt.Sprint(long.Iterations), fmt.Sprintf("%.3f", long.Objective), m.source)
	}
	return nil
}

func thetaTable(l *lesson, p *ipm.Problem) error {
	l.say(`Each iteration multiplies mu and the residuals by 1 - theta, so the count follows from theta alone.
		What tests the direction is the proximity: if it passes 1/8, centring steps are needed.`)
	t := l.table("theta", "iterations", "in the paper", "centring steps", "largest proximity")
	for _, one := range []struct {
		name, printed string
		theta         float64
	}{
		{"1/(4r)", "182", 1.0 / (4 * paperRank)},
		{"1/(5r)", "229", 1.0 / (5 * paperRank)},
		{"1/(8r)", "369", 1.0 / (8 * paperRank)},
		{"3/(20r), proved", "-", 3.0 / (20 * paperRank)},
		{"1/r", "-", 1.0 / paperRank},
	} {
		result, steps, err := fullNT(p, one.theta, paperXi)
		if err != nil {
			return err
		}
		largest := 0.0
		for _, it := range steps {
			largest = max(largest, it.Proximity)
		}
		t.Add(one.name, fmt.Sprint(result.OuterIterations), one.printed, fmt.Sprint(result.Iterations-result.OuterIterations), number(largest))
	}
	return nil
}
