package ipm

// Status is what a solve concluded.
type Status string

// The statuses. Optimal and the two infeasibility verdicts are verified on the
// caller's data. Every other status comes with the best point found.
const (
	// Optimal means that every error is within the tolerance or, if the method
	// was given an Eps, that its paper's stop test is met.
	Optimal Status = "optimal"
	// Inaccurate means that progress ended with every error within 1e-4.
	Inaccurate Status = "inaccurate"
	// PrimalInfeasible means that Y has b'y = 1 with S = -A'y in the cone.
	PrimalInfeasible Status = "primal_infeasible"
	// DualInfeasible means that X is in the cone, with <c,x> = -1 and Ax = 0.
	DualInfeasible Status = "dual_infeasible"
	// IterationLimit means that the limit on Newton steps was reached.
	IterationLimit Status = "iteration_limit"
	// TimeLimit means that the time limit or the context's deadline passed.
	TimeLimit Status = "time_limit"
	// Canceled means that the context was canceled.
	Canceled Status = "canceled"
	// Stalled means that progress ended with an error above 1e-4.
	Stalled Status = "stalled"
)
