package report

import (
	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
)

// History is the figures of one run's steps, in a bounded size. The zero value is empty.
type History struct {
	gap, primal, dual, worst plot.Envelope
	proximity, threshold     plot.Envelope
	primalStep, dualStep     plot.Envelope
	steps                    int
	unequal, split           bool // whether two step lengths differed, and whether a step was a wide one
}

// Record notes a step. It is an [ipm.Options.Callback].
func (h *History) Record(it *ipm.Iteration) {
	n := float64(it.Number)
	h.steps = it.Number
	h.gap.Add(n, it.Gap)
	h.primal.Add(n, it.PrimalResidual)
	h.dual.Add(n, it.DualResidual)
	h.worst.Add(n, it.Error)
	if it.Threshold > 0 {
		h.proximity.Add(n, it.Proximity)
		h.threshold.Add(n, it.Threshold)
	}
	if it.Kind != ipm.StartPoint {
		h.primalStep.Add(n, it.PrimalStep)
		h.dualStep.Add(n, it.DualStep)
		h.unequal = h.unequal || it.PrimalStep != it.DualStep
		h.split = h.split || it.Kind == ipm.WideStep
	}
}

func (h *History) chart(title string, y plot.Axis, series ...plot.Series) plot.Chart {
	x := plot.Axis{Label: "Newton steps", Whole: true, Max: float64(max(h.steps, 1))}
	return plot.Chart{Title: title, X: x, Y: y, Series: series}
}

func line(name string, color plot.Color, e *plot.Envelope) plot.Series {
	return plot.Series{Name: name, Color: color, Style: plot.Steps, Points: e.Points()}
}

// Convergence returns the chart of the gap and the residuals, on a log scale.
func (h *History) Convergence() plot.Chart {
	return h.chart("Gap and residuals", plot.Axis{Log: true},
		line("gap", plot.Blue, &h.gap), line("primal residual", plot.Red, &h.primal), line("dual residual", plot.Green, &h.dual))
}

// Proximity returns the chart of the proximity against its threshold.
func (h *History) Proximity() plot.Chart {
	threshold := plot.Series{Name: "threshold", Color: plot.Black, Style: plot.Dashed, Points: h.threshold.Points()}
	return h.chart("Distance from the central path", plot.Axis{Zero: true}, line("proximity", plot.Blue, &h.proximity), threshold)
}

func (h *History) stepLengths() plot.Chart {
	const title = "Step lengths"
	switch {
	case h.split: // the two may be a hundred times apart
		return h.chart(title, plot.Axis{Log: true},
			line("α1, towards the optimum", plot.Blue, &h.primalStep), line("α2, away from the boundary", plot.Red, &h.dualStep))
	case h.unequal:
		return h.chart(title, plot.Axis{Zero: true}, line("primal", plot.Blue, &h.primalStep), line("dual", plot.Red, &h.dualStep))
	}
	return h.chart(title, plot.Axis{Zero: true}, line("primal and dual", plot.Blue, &h.primalStep))
}

func (h *History) figures(certificate bool) []page.Figure {
	if h.steps == 0 {
		return nil
	}
	caption := "All three are 0 at a solution. The scale is logarithmic, so a straight line is a steady rate, and an exact 0 is not drawn."
	if certificate {
		caption = "With no solution these cannot all reach 0: the iterates run off along the certificate. The scale is logarithmic."
	}
	figures := []page.Figure{page.Chart(h.Convergence(), caption)}
	if h.threshold.Points() != nil {
		figures = append(figures, page.Chart(h.Proximity(),
			"The method's own measure after each step; 0 is on the path. The method stays within the threshold, or centres until it is back."))
	}
	return append(figures, page.Chart(h.stepLengths(), "1 is a full Newton step. Many short steps are a sign of a hard or badly scaled problem."))
}
