package report

import (
	"fmt"
	"time"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
)

// comparison returns the figures that set several runs side by side.
func comparison(runs []run) []page.Figure {
	const widestLinear = 10 // the ratio of step counts beyond which the shortest run would be a smudge
	errors := plot.Chart{Title: "Largest relative error", X: plot.Axis{Label: "Newton steps", Whole: true}, Y: plot.Axis{Log: true}}
	var times []plot.Bar
	fewest, most := 0, 0
	for k := range runs {
		r := &runs[k]
		if steps := r.history.steps; steps > 0 {
			if most = max(most, steps); fewest == 0 || steps < fewest {
				fewest = steps
			}
		}
		errors.Series = append(errors.Series, line(r.Method, plot.Color(k), &r.history.worst))
		if r.Facts != nil {
			times = append(times, plot.Bar{Label: r.Method, Value: r.timing.Total.Seconds(), Text: duration(r.timing.Total)})
		}
	}
	errors.X.Log = most > widestLinear*fewest
	return []page.Figure{
		page.Chart(errors, "A run ends as optimal when this is within the tolerance."),
		page.Bars("Time to solve", times, "Wall time, without reading the file."),
	}
}

func timeFigure(t ipm.Timing) page.Figure {
	var bars []plot.Bar
	add := func(label string, d time.Duration) {
		share := 100 * d.Seconds() / max(t.Total, 1).Seconds()
		bars = append(bars, plot.Bar{Label: label, Value: d.Seconds(), Text: fmt.Sprintf("%s, %.0f%%", duration(d), share)})
	}
	add("setting up", t.Setup)
	add("scaling the cones", t.Scaling)
	add("forming the matrix", t.Assembly)
	add("factoring it", t.Factoring)
	add("solving for directions", t.Solving)
	add("the rest", max(t.Total-t.Setup-t.Scaling-t.Assembly-t.Factoring-t.Solving, 0))
	return page.Bars("Where the time went", bars, "Wall time. The matrix is that of the Newton system; the rest is step lengths, residuals and verification.")
}

// duration has three digits, or whole seconds if there are many.
func duration(d time.Duration) string {
	switch s := d.Seconds(); {
	case s >= 100:
		return fmt.Sprintf("%.0f s", s)
	case s >= 0.9995:
		return fmt.Sprintf("%.3g s", s)
	}
	return fmt.Sprintf("%.3g ms", float64(d.Microseconds())/1e3)
}
