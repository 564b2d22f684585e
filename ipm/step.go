package ipm

// stepper is the state behind the steps that methods take.
type stepper struct{}
