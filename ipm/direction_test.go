package ipm

import (
	"context"
	"testing"

	"github.com/symcone/symcone/ipm/internal/planted"
	"github.com/symcone/symcone/jordan"
)

// hopeless asks for a direction too large to be accurate, with a certificate in hand.
type hopeless struct{ ended *bool }

func (h hopeless) Run(e *Engine) error {
	e.StartInfeasible(0)
	e.Follow(Rules{})
	e.judge.rayKind = PrimalInfeasible
	e.Newton(new(Direction), 1, func(float64) float64 { return 1e100 })
	*h.ended, e.judge.rayKind = e.result.Status == Stalled, ""
	return nil
}

func TestNewtonReturnsWhenARescueEndsTheRun(t *testing.T) {
	shape := planted.Shape{Rows: 4, Density: 1, Cones: jordan.Product{jordan.Orthant(9)}}
	data, ended := planted.New(1, shape), false
	problem := &Problem{Cones: shape.Cones, A: data.A, B: data.B, C: data.C}
	if _, err := Solve(context.Background(), problem, Options{Method: hopeless{&ended}}); err != nil || !ended {
		t.Errorf("the run was not ended: %v", err)
	}
}
