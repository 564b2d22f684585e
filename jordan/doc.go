// Package jordan implements Euclidean Jordan algebras, whose cones of squares
// are the symmetric cones of linear, second-order and semidefinite programming.
//
// An algebra is a small value that names a space, such as [Orthant](5),
// [SecondOrder](3), [Symmetric](4), or a [Product] of others. Its elements are
// plain slices, in coordinates where the dot product of x and s is the trace of
// their Jordan product x o s. Every element has a spectral decomposition
//
//	x = values[0] c_0 + ... + values[r-1] c_(r-1)
//
// over a Jordan [Frame] of r idempotents, where r is the rank, and lies in the
// cone when no eigenvalue is negative.
//
// The methods of an [Algebra] are the few operations that differ from one
// algebra to the next. The functions, such as [Det], [Apply], [Quadratic] and
// [MaxStep], are derived from them, so they work for an algebra of your own;
// they allocate their results. A [Scaling] is the part that an interior-point
// method uses in its loop, and allocates only on first use.
//
// A slice of the wrong length is a programming error and panics, as may an
// algebra that fails [Validate]. No value does, NaN and infinities included.
package jordan
