package ipm

import (
	"fmt"
	"math"
	"os"

	"github.com/symcone/symcone/internal/tune"
	"github.com/symcone/symcone/ipm/internal/newton"
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// Mehrotra is the default method: Mehrotra's predictor-corrector on the
// homogeneous self-dual embedding, with Gondzio's centrality correctors where a
// factorisation costs much more than a solve.
type Mehrotra struct{}

var (
	tAcc      = tune.Get("ACC", 1e-2)
	tSep      = tune.Get("SEP", 1)
	tStart    = tune.Get("START", 1)
	tNT       = tune.Get("NT", 0)
	tCorr     = tune.Get("CORR", -1)
	tFrac     = tune.Get("FRAC", 0.99)
	tFrac0    = tune.Get("FRAC0", 0.9)
	tSFrac    = tune.Get("SFRAC", 0.99)
	tSFrac0   = tune.Get("SFRAC0", 0.9)
	tPow      = tune.Get("POW", 3)
	tSigMin   = tune.Get("SIGMIN", 0)
	tSigMax   = tune.Get("SIGMAX", 1)
	tEta      = tune.Get("ETA", 1)
	tXi       = tune.Get("XI", 1)
	tXs       = tune.Get("XS", 1)
	tKap      = tune.Get("KAP", 1)
	tKT       = tune.Get("KT", 1e3)
	tFloor    = tune.Get("FLOOR", 1e-4)
	tBad      = tune.Get("BAD", 0.3)
	tRescue   = int(tune.Get("RESCUE", 7))
	tMaxBoost = tune.Get("MB", 1e4)
	tDecay    = tune.Get("DECAY", 1)
	tDebug    = tune.Get("DEBUG", 0)
)

type mehrotraState struct {
	direction, trial standard.Point
}

// Run implements [Method].
func (m Mehrotra) Run(e *Engine) error {
	f, st, p := e.form, &e.mehrotra, &e.point
	if st.direction.X == nil {
		st.direction, st.trial = f.NewPoint(), f.NewPoint()
	}
	e.limitIterations(300)
	e.nt = tNT != 0
	d, trial := &st.direction, &st.trial
	if !e.startEstimated(d) {
		return nil
	}
	rank := float64(f.Rank + 1)
	e.record(Iteration{Kind: StartPoint, Mu: (mat.Dot(p.X, p.S) + p.Tau*p.Kappa) / rank, Nu: 1})
	nu, idle, bestErr, bestProg := 1.0, 0, math.Inf(1), math.Inf(1)
	rp0, rd0, mu0 := mat.Norm(e.residuals.Primal)+1e-3, mat.Norm(e.residuals.Dual)+1e-3, e.figures.xs+p.Tau*p.Kappa
	correctors := int(tCorr)
	if correctors < 0 {
		correctors = 0
		ratio := e.flops / float64(len(f.A.Values)+f.Dim+1)
		if !f.HasMatrix {
			for _, limit := range [...]float64{100, 1000, 10000} {
				if ratio > limit {
					correctors++
				}
			}
		}
	}
	for !e.Done() && e.factor() {
		e.aim()
		mu := (e.figures.xs + p.Tau*p.Kappa) / rank
		mat.Combine(e.target[f.Free:], -1, p.X[f.Free:], 0, p.X[f.Free:])
		acc0 := e.solve(d, 1, -p.Kappa, tAcc*10)
		if acc0 > tBad && e.rescue() {
			continue
		}
		ap, ad := e.maxSteps(d)
		ap, ad = min(ap, 1), min(ad, 1)
		aff := e.gapAfter(d, ap, ad) / (mu * rank)
		pow := tPow
		if f.HasMatrix {
			pow = max(1, tPow*square(min(ap, ad)))
		}
		sigma := max(tSigMin, min(tSigMax, math.Pow(max(0, aff), pow)))
		eta := 1 - tEta*sigma
		e.system.Target(e.target, sigma*mu, d)
		kt := (sigma*mu-d.Tau*d.Kappa)/p.Tau - p.Kappa
		acc := e.solve(d, eta, kt, tAcc)
		if acc > tBad && e.rescue() {
			continue
		}
		ap, ad = e.maxSteps(d)
		k := 0
		for ; k < correctors && min(ap, ad) < 0.9; k++ {
			tp, td := min(1, 1.3*ap+0.2), min(1, 1.3*ad+0.2)
			band := newton.Band{Low: 0.1 * sigma * mu, High: 10 * sigma * mu}
			e.system.Recentre(e.target, d, tp, td, band)
			kt += band.Shift((p.Tau+min(tp, td)*d.Tau)*(p.Kappa+min(tp, td)*d.Kappa)) / p.Tau
			e.solve(trial, eta, kt, tAcc)
			np, nd := e.maxSteps(trial)
			if !(min(np, 1)+min(nd, 1) > 1.01*(min(ap, 1)+min(ad, 1))) {
				break
			}
			d, trial, ap, ad = trial, d, np, nd
		}
		frac := tFrac0 + (tFrac-tFrac0)*min(1, ap, ad)
		if f.HasMatrix {
			frac = tSFrac0 + (tSFrac-tSFrac0)*min(1, ap, ad)
		}
		ap, ad = min(1, frac*ap), min(1, frac*ad)
		if ap, ad = e.advance(d, ap, ad); ap == 0 {
			break
		}
		nu *= 1 - min(ap, ad)*eta
		e.result.OuterIterations++
		e.record(Iteration{Kind: PredictorCorrector, Mu: sigma * mu, Nu: nu, PrimalStep: ap, DualStep: ad})
		prog := max(mat.Norm(e.residuals.Primal)/rp0, mat.Norm(e.residuals.Dual)/rd0, (e.figures.xs+p.Tau*p.Kappa)/mu0)
		if tDebug > 0 {
			g := e.figures.errors
			fmt.Fprintf(os.Stderr, "%3d p %.0e d %.0e g %.0e c %.0e e %.0e | mu %.1e tau %.1e kap %.1e sig %.1e a %.3f %.3f k %d acc %.0e %.0e ref %d prog %.0e best %.0e\n", e.result.Iterations, g.Primal, g.Dual, g.Gap, g.Complementarity, g.Effect, mu, p.Tau, p.Kappa, sigma, ap, ad, k, acc0, acc, e.system.Refinements, prog, e.judge.bestError)
		}
		idle++
		e.boost = max(1, e.boost/tDecay)
		if e.judge.bestError < 0.9*bestErr {
			bestErr, idle = e.judge.bestError, 0
		}
		if prog < 0.9*bestProg {
			bestProg, idle = prog, 0
		}
		if idle >= 6 {
			e.stall("no more progress")
		}
	}
	if tDebug > 0 {
		fmt.Fprintf(os.Stderr, "%+v m=%d flops %.3g\n", e.result.Timing, f.MainRows, e.flops)
	}
	return nil
}

func (e *Engine) rescue() bool {
	if tDebug > 0 {
		fmt.Fprintf(os.Stderr, "rescue nt %v sharp %v boost %g\n", e.nt, e.sharp, e.boost)
	}
	switch {
	case tRescue&1 != 0 && !e.sharp && e.system.CanSharpen():
		e.sharp, e.nt = true, true
		if !e.scale() {
			e.stall("x")
		}
		return true
	case tRescue&2 != 0 && !e.sharp && e.boost < tMaxBoost:
		e.boost *= 10
		return true
	case tRescue&4 != 0 && !e.nt && e.form.HasMatrix:
		e.nt, e.boost = true, 1
		if !e.scale() {
			e.stall("x")
		}
		return true
	}
	return false
}

func (e *Engine) maxSteps(d *standard.Point) (primal, dual float64) {
	p := &e.point
	primal, dual = e.system.MaxSteps(d)
	pair := math.Inf(1)
	if d.Tau < 0 {
		pair = -p.Tau / d.Tau
	}
	if d.Kappa < 0 {
		pair = min(pair, -p.Kappa/d.Kappa)
	}
	primal, dual = min(primal, pair), min(dual, pair)
	if tSep == 0 || p.Kappa > tKT*p.Tau {
		primal = min(primal, dual)
		dual = primal
	}
	return primal, dual
}

// gapAfter returns <x,s> + tau kappa after the steps.
func (e *Engine) gapAfter(d *standard.Point, primal, dual float64) float64 {
	p := &e.point
	a := min(primal, dual)
	xs := e.figures.xs + primal*mat.Dot(d.X, p.S) + dual*mat.Dot(p.X, d.S) + primal*dual*mat.Dot(d.X, d.S)
	tau := p.Tau + a*d.Tau
	return xs + tau*(p.Kappa+a*d.Kappa)
}

// advance moves the primal and dual sides by their own steps, each of which
// gives its own tau, and scales the side that went further to the other's tau.
func (e *Engine) advance(d *standard.Point, primal, dual float64) (float64, float64) {
	p := &e.point
	tau0, kappa0 := p.Tau, p.Kappa
	sp, sd, lastP, lastD := 1.0, 1.0, 0.0, 0.0
	for range maxRetreats {
		if !(primal > 0 && dual > 0) || e.outOfTime() {
			break
		}
		a := min(primal, dual)
		p.Tau, p.Kappa = tau0+a*d.Tau, kappa0+a*d.Kappa
		np, nd := p.Tau/(tau0+primal*d.Tau), p.Tau/(tau0+dual*d.Tau)
		mat.Combine(p.X, np/sp, p.X, np*(primal-lastP), d.X)
		mat.Combine(p.Y, nd/sd, p.Y, nd*(dual-lastD), d.Y)
		mat.Combine(p.S, nd/sd, p.S, nd*(dual-lastD), d.S)
		if e.scale() {
			return primal, dual
		}
		sp, sd, lastP, lastD = np, nd, primal, dual
		primal, dual = retreat*primal, retreat*dual
	}
	e.stall("no step stays inside the cone")
	return 0, 0
}

func (e *Engine) startEstimated(d *standard.Point) bool {
	f, p, r := e.form, &e.point, &e.residuals
	f.Identity(p.X, 1)
	copy(p.S, p.X)
	clear(p.Y)
	p.Tau, p.Kappa, e.embedded = 1, 0, false
	if tStart == 1 && !f.HasMatrix || tStart == 2 {
		if !e.scale() || !e.factor() {
			return false
		}
		t := &e.mehrotra.trial
		clear(e.target)
		copy(r.Primal, f.B)
		clear(r.Dual)
		e.aim()
		e.solve(d, 1, 0, math.Inf(1))
		clear(r.Primal)
		copy(r.Dual, f.C)
		e.aim()
		e.solve(t, 1, 0, math.Inf(1))
		copy(t.X, d.X)
		ap, ad := e.system.MaxSteps(t)
		id := d.X
		copy(id, p.X)
		mat.Combine(p.X, 1, t.X, 1.5/ap, id)
		mat.Combine(p.S, 1, t.S, 1.5/ad, id)
		copy(p.Y, t.Y)
		xs, tx, ts := mat.Dot(p.X, p.S), mat.Dot(p.X, id), mat.Dot(p.S, id)
		floor := tFloor
		mat.Axpy(p.X, tXi*max(0.5*xs/(ts+1e-300), floor), id)
		mat.Axpy(p.S, tXs*max(0.5*xs/(tx+1e-300), floor), id)
	} else {
		mat.Scale(p.X, tXi)
		mat.Scale(p.S, tXs)
	}
	p.Kappa, e.embedded = tKap*mat.Dot(p.X, p.S)/float64(max(f.Rank, 1)), true
	if f.Rank == 0 {
		p.Kappa = 1
	}
	if !e.scale() {
		e.stall("the data is too large or too small to start from")
		return false
	}
	return true
}
