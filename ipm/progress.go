package ipm

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// progress tells a slow run from a stuck one. The error alone cannot: it may
// stay near 1 for dozens of good steps, and does so for ever if there is no
// solution. But every good step shrinks the embedding's residuals and its gap.
type progress struct {
	first                [3]float64 // |r_p|, |r_d| and the gap at the start
	bestShare, bestError float64
	idle                 int
}

func embeddingSizes(e *Engine) [3]float64 {
	dual := e.residuals.Dual
	return [...]float64{mat.Norm(e.residuals.Primal), math.Sqrt(e.form.Support.Dot(dual, dual)), e.figures.xs + e.point.Tau*e.point.Kappa}
}

func newProgress(e *Engine) progress {
	p := progress{first: embeddingSizes(e), bestShare: 1, bestError: e.judge.bestError}
	// A residual that starts at rounding level cannot fall.
	p.first[0] += smallestFirstResidual
	p.first[1] += smallestFirstResidual
	return p
}

// stuck notes a step, and reports whether the last few gained nothing.
func (p *progress) stuck(e *Engine) bool {
	share := 0.0
	for i, size := range embeddingSizes(e) {
		share = max(share, size/p.first[i])
	}
	p.idle++
	if share < progressShare*p.bestShare && share > spentShare {
		p.bestShare, p.idle = share, 0
	}
	if e.judge.bestError < progressShare*p.bestError {
		p.bestError, p.idle = e.judge.bestError, 0
	}
	return p.idle >= patience
}
