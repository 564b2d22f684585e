package jordan

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
)

// maxNesting bounds the depth of products within products, so that one which
// contains itself is an error and not an endless recursion.
const maxNesting = 32

var errNesting = errors.New("products are nested more than " + strconv.Itoa(maxNesting) + " deep")

// Validate reports a nil algebra or factor, a size out of range, or a dimension
// too large for an int. Orthant(0) and the empty Product are valid.
func Validate(a Algebra) error {
	if err := validate(a, 0); err != nil {
		return fmt.Errorf("jordan: %w", err)
	}
	return nil
}

func validate(a Algebra, depth int) error {
	if v := reflect.ValueOf(a); a == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return errors.New("the algebra is nil")
	} else if v.Kind() == reflect.Pointer && v.Elem().Kind() != reflect.Struct {
		if pointee, ok := v.Elem().Interface().(Algebra); ok {
			a = pointee
		}
	}
	switch own := a.(type) {
	case Product:
		return own.validateFactors(depth)
	case Orthant: // spares a linear program the slow first test for an interface
		return own.validateSize()
	case interface{ validateSize() error }:
		if !mayEmbed(a) {
			return own.validateSize()
		}
	}
	if dim, rank := a.Dim(), a.Rank(); rank < min(dim, 1) || rank > dim || dim < 0 {
		return fmt.Errorf("%T has dimension %d and rank %d, want 1 <= rank <= dimension", a, dim, rank)
	}
	return nil
}

func (p Product) validateFactors(depth int) error {
	if depth == maxNesting {
		return errNesting
	}
	dim := 0
	for i, a := range p {
		if err := validate(a, depth+1); errors.Is(err, errNesting) {
			return err
		} else if err != nil {
			return fmt.Errorf("factor %d: %w", i, err)
		}
		n := a.Dim()
		if n > math.MaxInt-dim {
			return fmt.Errorf("factor %d: the dimension of the product overflows an int", i)
		}
		dim += n
	}
	return nil
}

// validateOrder checks the order n of the matrix algebra a.
func validateOrder(a fmt.Stringer, n int) error {
	if n < 1 {
		return fmt.Errorf("%v: the order must be at least 1", a)
	}
	if n >= math.MaxInt/n {
		return fmt.Errorf("%v: the number of entries overflows an int", a)
	}
	return nil
}
