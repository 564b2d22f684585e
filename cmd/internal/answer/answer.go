// Package answer writes what the solver's command has found, in the formats
// that programs read: JSON lines, solution files and traces. They are described
// in docs/command.md. Keys and columns may be added, but none may be removed or
// change its meaning.
package answer

import (
	"io"
	"math"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// Failed is the status of a file that could not be read or solved.
const Failed ipm.Status = "error"

// Answer is the outcome of one method on one file.
type Answer struct {
	File, Method string
	Status       ipm.Status
	Solution     *model.Solution // nil if no solve took place
	Time         time.Duration   // of reading and solving
	Message      string
	Line         int // of the fault in the file, or 0
	Warnings     []model.Warning
}

// Certificate reports whether the solution is a proof of infeasibility.
func (a *Answer) Certificate() bool {
	return a.Status == ipm.PrimalInfeasible || a.Status == ipm.DualInfeasible
}

// WriteLine writes the answer as one line of JSON.
func (a *Answer) WriteLine(w io.Writer) error {
	e := encoder{stream: stream{sink: w, b: make([]byte, 0, 512)}}
	e.open('{')
	a.summary(&e)
	e.close('}')
	return e.flush()
}

// summary writes the keys of a JSON line, which a solution file has too.
func (a *Answer) summary(e *encoder) {
	s := a.Solution
	if s == nil {
		s = &model.Solution{Objective: math.NaN(), DualObjective: math.NaN()}
	}
	e.key("file").text(a.File)
	e.key("method").text(a.Method)
	e.key("status").text(string(a.Status))
	e.key("objective").number(s.Objective)
	e.key("dual_objective").number(s.DualObjective)
	e.key("iterations").integer(int64(s.Iterations))
	e.key("outer_iterations").integer(int64(s.OuterIterations))
	e.key("seconds").number(float64(a.Time.Microseconds()) / 1e6)
	if e.key("errors"); a.Solution == nil || a.Certificate() {
		e.null()
	} else {
		writeErrors(e, s.Errors)
	}
	if a.Certificate() {
		e.key("certificate_error").number(s.CertificateError)
	}
	if s.Bound > 0 {
		e.key("iteration_bound").number(s.Bound)
	}
	if len(s.Breaches) > 0 {
		e.key("breaches").array(len(s.Breaches), func(k int) { writeBreach(e, s.Breaches[k]) })
	}
	a.remarks(e)
}

func writeErrors(e *encoder, errors ipm.Errors) {
	e.open('{')
	e.key("primal").number(errors.Primal)
	e.key("primal_cone").number(errors.PrimalCone)
	e.key("dual").number(errors.Dual)
	e.key("dual_cone").number(errors.DualCone)
	e.key("gap").number(errors.Gap)
	e.key("complementarity").number(errors.Complementarity)
	e.key("effect").number(errors.Effect)
	e.close('}')
}

func writeBreach(e *encoder, b ipm.Breach) {
	e.open('{')
	e.key("iteration").integer(int64(b.Iteration))
	e.key("name").text(b.Name)
	e.key("value").number(b.Value)
	e.key("limit").number(b.Limit)
	e.close('}')
}

func (a *Answer) remarks(e *encoder) {
	if a.Message != "" {
		e.key("message").text(a.Message)
	}
	if a.Line > 0 {
		e.key("line").integer(int64(a.Line))
	}
	if len(a.Warnings) > 0 {
		e.key("warnings").array(len(a.Warnings), func(k int) { e.text(a.Warnings[k].String()) })
	}
}
