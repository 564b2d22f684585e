package main

import (
	"slices"

	"github.com/symcone/symcone/ipm"
)

// method is one of the published methods, in two settings.
type method struct {
	name, source, idea string
	growth             string // of its theorem's bound
	feasible           bool
	// proved has the short steps of the paper, and practical searches for long ones.
	// An xi or an eps of 0 is the default.
	proved, practical func(xi, eps float64) ipm.Method
}

var published = []method{
	{
		name: "full-nt", source: "Kheirfam 2013",
		growth: "The bound grows as r.",
		idea: "It starts anywhere. A full feasibility step with p = e − v removes a share θ of μ and of the residuals; " +
			"full centring steps then bring ‖e − v‖ back to 1/8.",
		proved:    func(xi, eps float64) ipm.Method { return ipm.FullNT{Xi: xi, Eps: eps} },
		practical: func(xi, eps float64) ipm.Method { return ipm.FullNT{Xi: xi, Eps: eps, Adaptive: true} },
	},
	{
		name: "kernel-nt", source: "Bouali and Kabbaj 2012",
		growth: "No bound is proved for this reconstruction.",
		idea: "The same plan, but a kernel function aims the feasibility step at the next μ, and classical steps centre. " +
			"The kernel and the constants here are reconstructed from the paper's prose, and carry no proof.",
		proved:    func(xi, eps float64) ipm.Method { return ipm.KernelNT{Xi: xi, Eps: eps} },
		practical: func(xi, eps float64) ipm.Method { return ipm.KernelNT{Xi: xi, Eps: eps, Adaptive: true} },
	},
	{
		name: "one-step", source: "Kheirfam 2017",
		growth:    "The bound grows as r, and the short steps all but meet it.",
		idea:      "It never centres. One full step with p = e − v² lowers μ and the residuals, and keeps ‖e − v²‖ within 1/4.",
		proved:    func(xi, eps float64) ipm.Method { return ipm.OneStep{Xi: xi, Eps: eps} },
		practical: func(xi, eps float64) ipm.Method { return ipm.OneStep{Xi: xi, Eps: eps, Adaptive: true} },
	},
	{
		name: "wide", source: "Kheirfam 2020", feasible: true,
		growth: "The bound grows as √r.",
		idea: "It minds only the eigenvalues of v that are too small, so it may stray far from the path and take long steps. " +
			"One part of its direction makes progress, and the other lifts those eigenvalues.",
		proved:    func(_, eps float64) ipm.Method { return ipm.Wide{Eps: eps, Step: ipm.TheoryStep} },
		practical: func(_, eps float64) ipm.Method { return ipm.Wide{Eps: eps} },
	},
	{
		name: "ai-zhang", source: "Ai and Zhang 2005", feasible: true,
		growth:    "The solver computes no bound for this method.",
		idea:      "The forerunner of the wide method. It splits the classical direction in the same way, in a smaller neighbourhood.",
		proved:    func(_, eps float64) ipm.Method { return ipm.AiZhang{Eps: eps, Step: ipm.TheoryStep} },
		practical: func(_, eps float64) ipm.Method { return ipm.AiZhang{Eps: eps} },
	},
	{
		name: "log-kernel", source: "Guemmaz, Djeffal and Bounibane 2022", feasible: true,
		growth:    "The bound grows as r to the power 3/4, with these settings.",
		idea:      "It halves μ until a barrier, the sum of ψ over the eigenvalues of v, passes a threshold. Damped steps with p = −ψ′(v) then lower the barrier.",
		proved:    func(_, eps float64) ipm.Method { return ipm.LogKernel{Eps: eps, Step: ipm.TheoryStep} },
		practical: func(_, eps float64) ipm.Method { return ipm.LogKernel{Eps: eps} },
	},
}

// mehrotra is the default method, which has no theorem and one setting.
var mehrotra = method{
	name: "mehrotra", source: "Mehrotra 1992, the default",
	idea: "What practical solvers do. It tries a step straight for μ = 0, sees how far that gets, and chooses μ and a correction from it. " +
		"It has no threshold and no bound on its steps. It too is infeasible, so its y may leave the region on the way.",
	practical: func(_, _ float64) ipm.Method { return ipm.Mehrotra{} },
}

func methodNamed(name string) method {
	return published[slices.IndexFunc(published, func(m method) bool { return m.name == name })]
}
