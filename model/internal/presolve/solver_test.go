package presolve

import (
	"math"
	"slices"

	"github.com/symcone/symcone/model/internal/conic"
)

// embedding is the homogeneous self-dual form s = M u of a small linear
// program, held densely. It gives the tests true interior-point iterates
// without relying on the rest of the project. The unknowns u are the variables,
// a multiplier for each constraint, and tau.
type embedding struct {
	p           *conic.Problem
	constraints []constraint
	m           [][]float64
	u, s        []float64
	signed      []bool // u and s are nonnegative; otherwise u is free and s is 0
}

// constraint is sign * (row or variable - bound) >= 0, or = 0.
type constraint struct {
	index       int
	onRow       bool
	sign, bound float64
	equation    bool
}

func constraintsOf(lower, upper []float64, onRow bool) (list []constraint) {
	for i := range lower {
		if finite(lower[i]) {
			list = append(list, constraint{i, onRow, 1, lower[i], lower[i] == upper[i]})
		}
		if finite(upper[i]) && lower[i] != upper[i] {
			list = append(list, constraint{i, onRow, -1, upper[i], false})
		}
	}
	return list
}

func embed(p *conic.Problem) *embedding {
	e := &embedding{p: p, constraints: append(constraintsOf(p.RowLower, p.RowUpper, true), constraintsOf(p.Lower, p.Upper, false)...)}
	n, a := p.Vars(), p.A.Dense()
	tau := n + len(e.constraints)
	e.u, e.s, e.signed = make([]float64, tau+1), make([]float64, tau+1), make([]bool, tau+1)
	for range tau + 1 {
		e.m = append(e.m, make([]float64, tau+1))
	}
	set := func(i, j int, v float64) { e.m[i][j], e.m[j][i] = v, -v }
	for k, c := range e.constraints {
		for j := range n {
			if c.onRow {
				set(n+k, j, c.sign*a.At(c.index, j))
			} else if j == c.index {
				set(n+k, j, c.sign)
			}
		}
		set(tau, n+k, c.sign*c.bound)
		e.signed[n+k] = !c.equation
	}
	for j, c := range p.Cost {
		set(j, tau, c)
	}
	e.signed[tau] = true
	for i, signed := range e.signed {
		if signed {
			e.u[i], e.s[i] = 1, 1
		}
	}
	return e
}

// step takes a damped Newton step to a tenth of the gap and of the residuals.
func (e *embedding) step() {
	const sigma, damping, regularization = 0.1, 0.95, 1e-11
	n, gap, pairs := len(e.u), 0.0, 0.0
	for i, signed := range e.signed {
		if signed {
			gap, pairs = gap+e.u[i]*e.s[i], pairs+1
		}
	}
	system, centring := make([][]float64, n), make([]float64, n)
	for i := range system {
		residual := e.s[i]
		for j, v := range e.m[i] {
			residual -= v * e.u[j]
		}
		system[i] = append(slices.Clone(e.m[i]), (1-sigma)*residual)
		system[i][i] = regularization
		if e.signed[i] {
			centring[i] = sigma*gap/pairs/e.u[i] - e.s[i]
			system[i][i] = e.s[i] / e.u[i]
			system[i][n] += centring[i]
		}
	}
	du, ds, longest := eliminate(system), centring, 1/damping
	for i, signed := range e.signed {
		if signed {
			ds[i] -= e.s[i] / e.u[i] * du[i]
			longest = 1 / max(1/longest, -du[i]/e.u[i], -ds[i]/e.s[i])
		}
	}
	for i := range du {
		e.u[i] += damping * longest * du[i]
		e.s[i] += damping * longest * ds[i]
	}
}

// eliminate solves an augmented system by Gauss's method with row exchanges.
func eliminate(a [][]float64) []float64 {
	n := len(a)
	for k := range n {
		for i := k + 1; i < n; i++ {
			if math.Abs(a[i][k]) > math.Abs(a[k][k]) {
				a[i], a[k] = a[k], a[i]
			}
		}
		for _, row := range a[k+1:] {
			for j, f := k+1, row[k]/a[k][k]; f != 0 && j <= n; j++ {
				row[j] -= f * a[k][j]
			}
		}
	}
	x := make([]float64, n)
	for k := n - 1; k >= 0; k-- {
		for j := k + 1; j < n; j++ {
			a[k][n] -= a[k][j] * x[j]
		}
		x[k] = a[k][n] / a[k][k]
	}
	return x
}

// point reads the iterate as a proof of the claim.
func (e *embedding) point(claim conic.Claim) *conic.Point {
	n := e.p.Vars()
	scale := 1.0
	if claim == conic.Optimal {
		scale = 1 / e.u[len(e.u)-1]
	}
	point := &conic.Point{X: make([]float64, n), Y: make([]float64, e.p.Rows()), Z: make([]float64, n)}
	for j := range point.X {
		point.X[j] = scale * e.u[j]
	}
	for k, c := range e.constraints {
		if c.onRow {
			point.Y[c.index] += scale * c.sign * e.u[n+k]
		} else {
			point.Z[c.index] += scale * c.sign * e.u[n+k]
		}
	}
	return point
}

// solve returns the first iterate of the linear program p that proves a claim
// within the tolerance, or nil.
func solve(p *conic.Problem, tolerance float64) (conic.Claim, *conic.Point) {
	e := embed(p)
	for range 80 {
		for _, claim := range []conic.Claim{conic.Optimal, conic.PrimalInfeasible, conic.DualInfeasible} {
			if point := e.point(claim); errorOf(p, claim, point) <= tolerance {
				return claim, point
			}
		}
		e.step()
	}
	return conic.Optimal, nil
}
