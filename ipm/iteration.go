package ipm

// StepKind says what a Newton step was for.
type StepKind string

// The kinds of step that the methods of this package take.
const (
	StartPoint         StepKind = "start" // no step: a run's first point
	PredictorCorrector StepKind = "predictor-corrector"
	Feasibility        StepKind = "feasibility"
	Centring           StepKind = "centring"
	WideStep           StepKind = "wide"
)

// Iteration describes a Newton step and the point that it led to.
type Iteration struct {
	Number int // Newton steps so far
	Outer  int // updates of mu so far
	Kind   StepKind
	Mu     float64 // the barrier parameter, after any update that came with the step
	Nu     float64 // the share of the first residuals that is left

	// These five are in the caller's units.
	Objective, DualObjective     float64
	Gap                          float64 // <x,s>
	PrimalResidual, DualResidual float64 // |b - Ax| and |c - A'y - s|
	// Error estimates the largest relative error: the run ends when it is
	// within the tolerance.
	Error float64

	// Proximity is the method's own distance from the central path, and
	// Threshold its bound on it. Both are 0 if the method has none.
	Proximity, Threshold float64
	// PrimalStep and DualStep are the step lengths. A step of several moves,
	// as in the wide methods, gives the first and the last move's length here.
	PrimalStep, DualStep float64

	// With Options.Vectors, Point is the new point, and V, DX and DS are the
	// scaled point v that the step began at and its scaled directions d_x and
	// d_s, with the step lengths in them. They are in the coordinates of package
	// jordan, without the free variables, and on the self-dual embedding end with
	// an entry for the pair tau, kappa. They are nil at a start.
	Point     Point
	V, DX, DS []float64
}
