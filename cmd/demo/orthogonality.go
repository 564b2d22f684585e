package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
)

const (
	largeTheta = 1.0 / paperRank // so that both kinds of step occur
	provedXi   = 2               // the theorem needs at least 1.93 on this problem
)

// orthogonality shows in which steps Tr(D_X D_S) is 0.
func orthogonality(l *lesson, p *ipm.Problem) error {
	const listed = 6
	_, steps, err := fullNT(p, largeTheta, provedXi)
	if err != nil {
		return err
	}
	l.say(fmt.Sprintf(`The scaled steps D_X and D_S need be orthogonal only when centring. From X = S = 2I with theta = 1/r,
		|Tr(D_X D_S)| is at most %s in centring steps, and reaches %s in feasibility steps.`,
		tiny(largestTrace(steps, ipm.Centring)), number(largestTrace(steps, ipm.Feasibility))))
	if !l.detail {
		return nil
	}
	l.say(`There it is theta (<dX,r_d> - r_p'dy)/mu, for the residuals r_p and r_d.
		The last column computes that from the iterates alone.`)
	t := l.table("step", "kind", "proximity", "Tr(D_X D_S)", "by the formula")
	for k, it := range steps[1:min(len(steps), 1+listed)] {
		formula := "0"
		if it.Kind == ipm.Feasibility {
			formula = fmt.Sprintf("%.4e", largeTheta*residualWork(p, steps[k].Point, it.Point)/steps[k].Mu)
		}
		t.Add(fmt.Sprint(it.Number), string(it.Kind), number(it.Proximity), fmt.Sprintf("%.4e", mat.Dot(it.DX, it.DS)), formula)
	}
	if _, steps, err = fullNT(p, largeTheta, paperXi); err != nil {
		return err
	}
	l.say(fmt.Sprintf(`The paper's own start, X = S = I, hides this: there it is at most %s in feasibility steps too.
		That X happens to be feasible, and so is that S for a y of ones, so both terms vanish.`,
		tiny(largestTrace(steps, ipm.Feasibility))))
	return nil
}

// largestTrace returns the largest |Tr(D_X D_S)| among the steps of one kind.
func largestTrace(steps []ipm.Iteration, kind ipm.StepKind) (largest float64) {
	for _, it := range steps {
		if it.Kind == kind {
			largest = max(largest, math.Abs(mat.Dot(it.DX, it.DS)))
		}
	}
	return largest
}

// residualWork returns <dx,r_d> - r_p'dy for the step between two points.
func residualWork(p *ipm.Problem, from, to ipm.Point) float64 {
	minus := func(a, b []float64) []float64 {
		difference := slices.Clone(a)
		mat.Axpy(difference, -1, b)
		return difference
	}
	primal, dual := slices.Clone(p.B), minus(p.C, from.S)
	p.A.MulVec(primal, -1, element(p, element(p, from.X)), 1) // an entry off the diagonal counts twice
	p.A.MulTransVec(dual, -1, from.Y, 1)
	return mat.Dot(element(p, minus(to.X, from.X)), element(p, dual)) - mat.Dot(primal, minus(to.Y, from.Y))
}
