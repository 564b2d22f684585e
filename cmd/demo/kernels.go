package main

import (
	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
)

func kernelFigures() []page.Figure {
	const from, to, samples = 0.01, 2.5, 250
	x := plot.Axis{Label: "t, an eigenvalue of v", Max: to}
	values := plot.Chart{Title: "The kernels ψ(t)", X: x, Y: plot.Axis{Max: 2.5}}
	pulls := plot.Chart{Title: "Their pull, p(t) = −ψ′(t)", X: x, Y: plot.Axis{Min: -3, Max: 5}}
	for k, one := range []struct {
		name string
		psi  ipm.Kernel
	}{
		{"classical", ipm.PowerKernel(1)},
		{"full-nt", ipm.PowerKernel(0)},
		{"kernel-nt", ipm.PowerKernel(0.5)},
		{"log-kernel", ipm.LogPowerKernel{}},
		{"log-kernel, s = 3", ipm.LogPowerKernel{S: 3}},
	} {
		pull := func(t float64) float64 { return -one.psi.Derivative(t) }
		values.Series = append(values.Series, plot.Series{Name: one.name, Color: plot.Color(k), Points: plot.Sample(one.psi.Value, from, to, samples)})
		pulls.Series = append(pulls.Series, plot.Series{Name: one.name, Color: plot.Color(k), Points: plot.Sample(pull, from, to, samples)})
	}
	return []page.Figure{
		page.Chart(values, "Each is 0 on the central path, t = 1. At 0, the boundary of the cone, those of full-nt and kernel-nt stay finite."),
		page.Chart(pulls, "A step raises an eigenvalue below 1, and lowers one above. A steeper kernel pushes harder away from the boundary."),
	}
}
