// Package mat has dense and sparse matrices, and the products and triangular
// solves that factorisations are built from.
//
// A [Dense] is a column-major view of a slice. An [Operand] says how a product
// reads one: as it is, transposed, as a triangle or as a symmetric matrix.
// Matrix-matrix operations are methods of a [Workspace], which owns their
// goroutines and buffers, so that a repeated call allocates nothing.
//
// The inner loops run on AVX-512, AVX2 or NEON where the processor has them,
// and in plain Go elsewhere or under the build tag purego. Rounding may differ
// between processors, but never with the number of threads.
//
// Operands of mismatched shape are a programming error and cause a panic; no
// value does. A result must not overlap an operand unless its function says so.
package mat
