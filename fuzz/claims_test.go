package fuzz_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/mat"
)

const epsilon = 0x1p-52

// claims collects the statements that a property has tested, and those that failed.
type claims struct {
	tested  map[string]bool
	faults  []string
	subject fmt.Stringer // printed after a fault
}

func newClaims() *claims { return &claims{tested: map[string]bool{}} }

func (c *claims) holds(name string, ok bool) bool {
	if c.tested[name] = true; !ok {
		c.faults = append(c.faults, name)
	}
	return ok
}

func (c *claims) atMost(name string, value, limit float64) bool {
	if c.tested[name] = true; !(value <= limit) {
		c.faults = append(c.faults, fmt.Sprintf("%s: %.17g is above %.17g", name, value, limit))
	}
	return value <= limit
}

func (c *claims) succeeds(name string, err error) bool {
	if c.tested[name] = true; err != nil {
		c.faults = append(c.faults, fmt.Sprintf("%s: %v", name, err))
	}
	return err == nil
}

// near claims that |x - y| <= limit.
func (c *claims) near(name string, x, y []float64, limit float64) bool {
	return c.atMost(name, mat.Norm(plus(x, -1, y)), limit)
}

func (c *claims) report(t *testing.T) {
	t.Helper()
	if len(c.faults) == 0 {
		return
	}
	t.Error(strings.Join(c.faults[:min(len(c.faults), 10)], "\n"))
	if c.subject != nil {
		t.Log("\n" + c.subject.String())
	}
}

// property is a statement about whatever it generates from the source.
type property func(*fuzz.Source, *claims)

// target fuzzes a property. A plain test runs it on its corpus and on so many
// seeds, or with -short a tenth of them.
func target(f *testing.F, seeds int, test property) {
	if testing.Short() {
		seeds = (seeds + 9) / 10
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range seeds {
		data := make([]byte, 48)
		for i := range data {
			data[i] = byte(random.Uint32())
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := newClaims()
		defer c.report(t)
		test(fuzz.FromBytes(data), c)
	})
}

// plus returns x + factor y.
func plus(x []float64, factor float64, y []float64) []float64 {
	z := make([]float64, len(x))
	for i := range z {
		z[i] = x[i] + factor*y[i]
	}
	return z
}

func times(factor float64, x []float64) []float64 {
	return mapped(x, func(t float64) float64 { return factor * t })
}

func mapped(x []float64, f func(float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, t := range x {
		y[i] = f(t)
	}
	return y
}

func square(t float64) float64 { return t * t }

// powerOfTen chooses 10^k for a k from low to high.
func powerOfTen(s *fuzz.Source, low, high int) float64 {
	return math.Pow(10, float64(s.Int(low, high)))
}

// order chooses a matrix order: mostly a small one, sometimes one that is blocked.
func order(s *fuzz.Source, small, large int) int {
	if s.Int(0, 15) == 15 {
		return s.Int(small, large)
	}
	return s.Int(1, small)
}
