package conic

// Handle is what a model.Model is made of. It lets the format packages turn a
// [Problem] into a model and back, without package model exporting either step:
//
//	m := (*model.Model)(conic.NewHandle(p))
//	p, err := (*conic.Handle)(m).Problem()
type Handle struct {
	problem Problem
}

// NewHandle returns a handle that takes over p's data.
func NewHandle(p *Problem) *Handle { return &Handle{problem: *p} }

// Problem returns the validated problem, which the caller must not change.
func (h *Handle) Problem() (*Problem, error) {
	return &h.problem, h.problem.Validate()
}
