package ipm

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// StepRule says how a feasible method chooses its step length.
type StepRule int

// The step rules.
const (
	// SearchStep searches for the best step. It is the default.
	SearchStep StepRule = iota
	// TheoryStep is the short step for which the method's theorem is proved.
	TheoryStep
	// PrintedStep is the step (4.2) of Guemmaz, Djeffal and Bounibane (2022) as
	// printed, which is longer than the proved one. Only LogKernel has it.
	PrintedStep
)

// below tests a parameter whose range is 0 < value < limit, with 0 for the default.
func below(name string, value, limit float64) error {
	switch {
	case value >= 0 && value < limit:
		return nil
	case math.IsInf(limit, 1):
		return fmt.Errorf("%s is %v, but must be positive and finite", name, value)
	}
	return fmt.Errorf("%s is %v, but must be above 0 and below %v", name, value, limit)
}

func positive(name string, value float64) error { return below(name, value, math.Inf(1)) }

// validateFullStep tests the parameters that the full-step methods share.
func validateFullStep(theta float64, adaptive bool, xi, eps float64) error {
	if adaptive && theta != 0 {
		return errors.New("theta is either given or adaptive, not both")
	}
	const limit = 1e150 // xi^2 must be a number
	return cmp.Or(below("theta", theta, 1), below("xi", xi, limit), positive("eps", eps))
}

// ofMethod names the method in an error about its parameters.
func ofMethod(name string, errs ...error) error {
	if err := cmp.Or(errs...); err != nil {
		return fmt.Errorf("ipm: %s: %w", name, err)
	}
	return nil
}
