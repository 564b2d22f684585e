package ipm

import (
	"errors"
	"fmt"
	"math"
	"reflect"

	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
)

// validate returns an error that names the first field that is wrong.
func (p *Problem) validate() error {
	if p == nil {
		return errors.New("ipm: the problem is nil")
	}
	if err := validateCones(p.Cones); err != nil {
		return fmt.Errorf("ipm: Cones: %w", err)
	}
	if p.Free < 0 {
		return fmt.Errorf("ipm: Free is %d, but must not be negative", p.Free)
	}
	if dim := p.Cones.Dim(); len(p.C)-p.Free != dim {
		return fmt.Errorf("ipm: C has %d entries, but there are %d free variables and %d in the cones", len(p.C), p.Free, dim)
	}
	if err := errors.Join(checkFinite("B", p.B), checkFinite("C", p.C)); err != nil {
		return err
	}
	if !isFinite(p.Offset) {
		return fmt.Errorf("ipm: Offset is %v, but must be finite", p.Offset)
	}
	if len(p.C) > standard.MaxSize || len(p.B) > standard.MaxSize || p.A != nil && len(p.A.Index) > standard.MaxSize/3 {
		return fmt.Errorf("ipm: the problem is too large: at most %d variables and rows, and a third as many entries of A", standard.MaxSize)
	}
	if p.A == nil {
		if len(p.B) > 0 {
			return fmt.Errorf("ipm: B has %d entries, but A is nil", len(p.B))
		}
		return nil
	}
	if p.A.Rows != len(p.B) || p.A.Cols != len(p.C) {
		return fmt.Errorf("ipm: A is %d by %d, but B has %d entries and C has %d", p.A.Rows, p.A.Cols, len(p.B), len(p.C))
	}
	if err := p.A.Validate(); err != nil {
		return fmt.Errorf("ipm: A: %w", err)
	}
	return checkEntries(p.A)
}

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func checkFinite(field string, values []float64) error {
	if isFinite(mat.MaxAbs(values)) {
		return nil
	}
	i := 0
	for isFinite(values[i]) {
		i++
	}
	return fmt.Errorf("ipm: %s[%d] is %v, but must be finite", field, i, values[i])
}

func checkEntries(a *mat.Sparse) error {
	if isFinite(mat.MaxAbs(a.Values)) {
		return nil
	}
	for j := range a.Cols {
		rows, values := a.Col(j)
		for k, v := range values {
			if !isFinite(v) {
				return fmt.Errorf("ipm: A has %v in row %d, column %d, but must be finite", v, rows[k], j)
			}
		}
	}
	return nil
}

func (o *Options) validate() error {
	switch {
	case !(o.Tolerance >= 0 && o.Tolerance < 1):
		return fmt.Errorf("ipm: Tolerance is %v, but must be between 0 and 1", o.Tolerance)
	case o.MaxIterations < 0:
		return fmt.Errorf("ipm: MaxIterations is %d, but must not be negative", o.MaxIterations)
	case o.TimeLimit < 0:
		return fmt.Errorf("ipm: TimeLimit is %v, but must not be negative", o.TimeLimit)
	case o.Threads < 0 || o.Threads > maxThreads:
		return fmt.Errorf("ipm: Threads is %d, but must be from 0 to %d", o.Threads, maxThreads)
	case isNilPointer(reflect.ValueOf(o.Method)):
		return errors.New("ipm: Method is a nil pointer")
	case o.Start != nil && choosesItsStart(o.Method):
		return errors.New("ipm: Start is set, but only the feasible methods Wide, AiZhang and LogKernel take one")
	case o.MaxMemory < 0:
		return fmt.Errorf("ipm: MaxMemory is %d, but must not be negative", o.MaxMemory)
	}
	return nil
}

func choosesItsStart(m Method) bool {
	switch m.(type) {
	case nil, Mehrotra, *Mehrotra, FullNT, *FullNT, KernelNT, *KernelNT, OneStep, *OneStep:
		return true
	}
	return false
}

// validateCones checks each factor, and that their dimensions add up to an int.
func validateCones(cones jordan.Product) error {
	total := 0
	for i, cone := range cones {
		if err := jordan.Validate(cone); err != nil {
			return fmt.Errorf("factor %d: %w", i, err)
		}
		if total += cone.Dim(); total < 0 {
			return fmt.Errorf("factor %d: the dimensions add up to more than an int holds", i)
		}
	}
	return nil
}
