package model_test

import (
	"context"
	"errors"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

func TestTheMethodIsCheckedThoughPresolveSettlesAll(t *testing.T) {
	m := model.New()
	m.Minimize(m.Scalar("x", 0, 1))
	for _, method := range []ipm.Method{ipm.FullNT{Theta: 2}, &ipm.Wide{Tau: -1}, (*ipm.Wide)(nil)} {
		if _, err := m.Solve(context.Background(), ipm.Options{Method: method}); err == nil {
			t.Errorf("%#v was accepted", method)
		}
	}
}

// No rounded certificate meets this tolerance, and the solver has no room to run.
func TestARefusedCertificateOfPresolveIsNoAnswer(t *testing.T) {
	m := model.New()
	x := m.Vector("x", 2, -inf, inf)
	m.AtLeast("", model.Dot([]float64{0.1, 0.3}, x), model.Const(1))
	m.AtMost("", model.Dot([]float64{0.7, 2.1}, x), model.Const(1))
	s, err := m.Solve(context.Background(), ipm.Options{Tolerance: 1e-300, MaxMemory: 1})
	if memory := new(*ipm.MemoryError); !errors.As(err, memory) {
		t.Errorf("solution %+v and error %v, want a memory error", s, err)
	}
}
