// Package chol factors symmetric matrices without pivoting: positive definite
// ones as L L', and quasi-definite ones as L D L' with D = diag(±1).
//
// [Factor], [Solve] and [Invert] work on dense positive definite matrices.
// [DenseLDL] and [SparseLDL] also take negative pivots in known places, and
// can replace pivots that rounding has ruined; see [Regularization].
// Every function reads and writes lower triangles only, and its result does
// not depend on the number of threads.
package chol
