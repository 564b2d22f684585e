// Package ipm solves linear, second-order cone and semidefinite programs in
// standard form by primal-dual interior-point methods.
//
// State a [Problem], call [Solve], and read [Result.Status]:
//
//	result, err := ipm.Solve(ctx, problem, ipm.Options{})
//
// The error is for invalid input only. What the solver concluded is the status,
// and each verdict is verified on the problem as it was given. To solve many
// problems with one pattern, keep a [Solver]. Package model is the easier way
// to state a problem, and adds presolve.
//
// Every [Method] runs on one Newton [Engine]. The default is [Mehrotra].
// [FullNT], [KernelNT], [OneStep], [Wide], [AiZhang] and [LogKernel] follow their
// papers, and [Rules] tells how to write another.
package ipm
