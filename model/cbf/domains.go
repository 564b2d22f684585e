package cbf

import (
	"bytes"
	"fmt"
	"math"

	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/text"
)

// cone is a kind of domain.
type cone int

// The cones, in the order of coneNames.
const (
	free cone = iota
	nonnegative
	nonpositive
	zero
	quadratic
	rotated
)

var coneNames = [...]string{"F", "L+", "L-", "L=", "Q", "QR"}

// domain is a run of variables or rows in one cone.
type domain struct {
	cone cone
	size int
}

// domains is a VAR or a CON section.
type domains struct {
	size int
	runs []domain
}

// domains reads a VAR or CON section. what is a phrase for its size.
func (f *reader) domains(what string) (d domains) {
	if !f.header(2, "a size and a number of cones") {
		return d
	}
	d.size = f.Size(f.Field(0), what, 0, text.ScalarCost, 0)
	line, count, left := f.Number(), f.Int(f.Field(1), "number of cones", 0, text.MaxCount), d.size
	for k := 0; f.item(k, count, 2, "a cone and its size"); k++ {
		run, least := domain{cone: f.cone(f.Field(0))}, 1
		if run.cone == rotated {
			least = 2
		}
		if run.size = f.Int(f.Field(1), "size of the cone", least, text.MaxCount); run.size > left {
			f.Fail(fmt.Sprintf("the sizes of the cones add up to more than the %d that %s declares", d.size, keywords[f.current]))
		}
		d.runs, left = append(d.runs, run), left-run.size
	}
	if left > 0 {
		f.FailAt(line, fmt.Sprintf("%s declares a size of %d, but its cones add up to %d", keywords[f.current], d.size, d.size-left))
	}
	return d
}

func (f *reader) cone(name []byte) cone {
	found := text.Find(name, coneNames[:]...)
	switch {
	case found >= 0:
		return cone(found)
	case text.Find(name, "EXP", "EXP*") >= 0:
		f.Fail(fmt.Sprintf("the cone %s: exponential cones are not supported", name))
	case bytes.Contains(bytes.ToUpper(name), []byte("POW")):
		f.Fail(fmt.Sprintf("the cone %s: power cones are not supported", text.Quote(name)))
	default:
		f.Fail(fmt.Sprintf("the cone %s is not supported: the cones are F, L+, L-, L=, Q and QR", text.Quote(name)))
	}
	return free
}

// bounds states z + b in the domains as bounds and cones on z. It overwrites b.
// A cone on variables has no bounds, and one on rows has its apex as the lower.
func (d domains) bounds(b []float64, ofRows bool) (lower, upper []float64, cones []conic.Cone) {
	lower, upper = b, make([]float64, d.size)
	start := 0
	for _, run := range d.runs {
		curved := run.cone == quadratic || run.cone == rotated
		if curved {
			cones = append(cones, conic.Cone{Start: start, Size: run.size, Rotated: run.cone == rotated})
		}
		for i := start; i < start+run.size; i++ {
			apex := 0 - b[i] // never a negative zero
			lower[i], upper[i] = math.Inf(-1), math.Inf(1)
			if run.cone == nonnegative || run.cone == zero || curved && ofRows {
				lower[i] = apex
			}
			if run.cone == nonpositive || run.cone == zero {
				upper[i] = apex
			}
		}
		start += run.size
	}
	return lower, upper, cones
}
