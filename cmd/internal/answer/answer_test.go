package answer

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// In these tests every field has a value of its own, so that two that changed
// places would show. Programs rely on the expected texts: only add to them.

func TestEveryKeyOfALine(t *testing.T) {
	a := Answer{File: "a.mps", Method: "wide", Status: ipm.Stalled, Time: 1500 * time.Millisecond, Message: "why", Line: 16,
		Warnings: []model.Warning{{Line: 17, Message: "one"}, {Message: "two"}},
		Solution: &model.Solution{Objective: 1, DualObjective: math.Inf(-1),
			Errors: ipm.Errors{Primal: 5, PrimalCone: 6, Dual: 7, DualCone: 8, Gap: 9, Complementarity: 10, Effect: 1e-11},
			Report: ipm.Report{Iterations: 3, OuterIterations: 4, Bound: 12, Breaches: []ipm.Breach{{Iteration: 13, Name: "lemma", Value: 14, Limit: 15}}}}}
	const want = `{"file":"a.mps","method":"wide","status":"stalled","objective":1,"dual_objective":null,"iterations":3,"outer_iterations":4,"seconds":1.5,` +
		`"errors":{"primal":5,"primal_cone":6,"dual":7,"dual_cone":8,"gap":9,"complementarity":10,"effect":1e-11},"iteration_bound":12,` +
		`"breaches":[{"iteration":13,"name":"lemma","value":14,"limit":15}],"message":"why","line":16,"warnings":["line 17: one","two"]}` + "\n"
	var got strings.Builder
	if err := a.WriteLine(&got); err != nil || got.String() != want {
		t.Errorf("got, with the error %v,\n%swant\n%s", err, &got, want)
	}
}

func TestEveryColumnOfATrace(t *testing.T) {
	step := ipm.Iteration{Number: 1, Outer: 2, Kind: ipm.Centring, Mu: 3, Nu: 4, Objective: 5, DualObjective: 6, Gap: 7,
		PrimalResidual: 8, DualResidual: 9, Error: math.NaN(), Proximity: 11, Threshold: 12, PrimalStep: 13, DualStep: 14}
	const want = "iteration,outer,kind,mu,nu,objective,dual_objective,gap,primal_residual,dual_residual,error,proximity,threshold,primal_step,dual_step,seconds\n" +
		"1,2,centring,3,4,5,6,7,8,9,,11,12,13,14,0.015\n"
	if got := string(AppendTrace([]byte(TraceHeader), &step, 15*time.Millisecond)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestWordsThatProgramsRead(t *testing.T) {
	for got, want := range map[ipm.Status]string{ipm.Optimal: "optimal", ipm.Inaccurate: "inaccurate", ipm.PrimalInfeasible: "primal_infeasible",
		ipm.DualInfeasible: "dual_infeasible", ipm.IterationLimit: "iteration_limit", ipm.TimeLimit: "time_limit",
		ipm.Canceled: "canceled", ipm.Stalled: "stalled", Failed: "error"} {
		if string(got) != want {
			t.Errorf("the status %s has become %s", want, got)
		}
	}
	for got, want := range map[ipm.StepKind]string{ipm.StartPoint: "start", ipm.PredictorCorrector: "predictor-corrector",
		ipm.Feasibility: "feasibility", ipm.Centring: "centring", ipm.WideStep: "wide"} {
		if string(got) != want {
			t.Errorf("the kind %s has become %s", want, got)
		}
	}
}
