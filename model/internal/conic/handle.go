package conic

import (
	"slices"
	"sync"

	"github.com/symcone/symcone/mat"
)

// Handle is what a model.Model is made of: a problem that can grow. It lets the
// format packages turn a [Problem] into a model and back, without package model
// exporting either step:
//
//	m := (*model.Model)(conic.NewHandle(p))
//	p, err := (*conic.Handle)(m).Problem()
//
// The zero value is the empty problem.
type Handle struct {
	problem Problem
	pending []mat.Entry // coefficients that are not yet in problem.A
	err     error       // the first misuse
	mu      sync.Mutex  // lets several goroutines call Problem
}

// NewHandle returns a handle that takes over p's data.
func NewHandle(p *Problem) *Handle {
	h := &Handle{problem: *p}
	q := &h.problem
	// They may be parts of one array, which growing must not overwrite.
	for _, v := range []*[]float64{&q.Cost, &q.Lower, &q.Upper, &q.RowLower, &q.RowUpper} {
		*v = slices.Clip(*v)
	}
	q.VarNames, q.RowNames = slices.Clip(q.VarNames), slices.Clip(q.RowNames)
	return h
}

// Problem returns the validated problem, which the caller must not change.
func (h *Handle) Problem() (*Problem, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	p := &h.problem
	if h.err == nil && (p.A == nil || p.A.Rows < p.Rows() || p.A.Cols < p.Vars()) {
		h.assemble()
	}
	if h.err != nil {
		return nil, h.err
	}
	return p, p.Validate()
}

func (h *Handle) assemble() {
	p := &h.problem
	for j := 0; p.A != nil && j < p.A.Cols; j++ {
		rows, values := p.A.Col(j)
		for k, i := range rows {
			h.pending = append(h.pending, mat.Entry{Row: i, Col: j, Value: values[k]})
		}
	}
	p.A, h.err = mat.NewSparse(p.Rows(), p.Vars(), h.pending)
	h.pending = nil
}

// Draft returns the problem to be edited. Its A may be out of date.
func (h *Handle) Draft() *Problem { return &h.problem }

// Fail records an error for Problem to return, unless there is one already.
func (h *Handle) Fail(err error) {
	if h.err == nil {
		h.err = err
	}
}

// AddVariable adds a scalar variable without a cost, and returns its index.
func (h *Handle) AddVariable(name string, lower, upper float64) int {
	p := &h.problem
	p.VarNames = appendName(p.VarNames, p.Vars(), name)
	p.Cost, p.Lower, p.Upper = append(p.Cost, 0), append(p.Lower, lower), append(p.Upper, upper)
	return p.Vars() - 1
}

// Coefficient is the factor of a variable in a row.
type Coefficient struct {
	Var   int
	Value float64
}

// AddRow adds a row, and returns its index.
func (h *Handle) AddRow(name string, row []Coefficient, lower, upper float64) int {
	p := &h.problem
	i := p.Rows()
	p.RowNames = appendName(p.RowNames, i, name)
	p.RowLower, p.RowUpper = append(p.RowLower, lower), append(p.RowUpper, upper)
	for _, c := range row {
		h.pending = append(h.pending, mat.Entry{Row: i, Col: c.Var, Value: c.Value})
	}
	return i
}

// appendName adds a name after count others, keeping the list nil or complete.
func appendName(names []string, count int, name string) []string {
	if names == nil && name == "" {
		return nil
	}
	if names == nil {
		names = make([]string, count)
	}
	return append(names, name)
}
