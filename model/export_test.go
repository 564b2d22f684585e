package model

import (
	"context"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/lower"
	"github.com/symcone/symcone/model/internal/presolve"
	"github.com/symcone/symcone/model/internal/verify"
)

// SolveAs solves a minimisation in a given standard form, without presolve.
func SolveAs(p *conic.Problem, shape lower.Shape) (*Solution, error) {
	form, err := lower.New(p, shape, ipm.DefaultMaxMemory)
	if err != nil {
		return nil, err
	}
	r := &run{ctx: context.Background(), options: ipm.Options{Tolerance: defaultTolerance(p)}}
	s, err := r.conclude(&attempt{reduction: &presolve.Reduction{Problem: p}, form: form, checker: verify.New(p, nil), tolerance: r.options.Tolerance})
	if err == nil {
		s.matrices, s.lmis = p.Matrices, p.LMIs
	}
	return s, err
}
