package jordan

import (
	"fmt"
	"math"
	"reflect"

	"github.com/symcone/symcone/mat"
)

// Algebra is a Euclidean Jordan algebra. Its elements are slices of Dim
// coordinates, chosen so that the dot product of x and s is Tr(x o s).
type Algebra interface {
	// Dim returns the number of coordinates of an element.
	Dim() int
	// Rank returns the number of eigenvalues of an element.
	Rank() int
	// Identity sets dst to the element e with e o x = x.
	Identity(dst []float64)
	// Multiply sets dst to the Jordan product x o y. dst may be x or y.
	Multiply(dst, x, y []float64)
	// Weights sets dst to the ratio of each coordinate to the ordinary entry
	// that it stands for: sqrt 2 off the diagonal of a matrix, otherwise 1.
	Weights(dst []float64)
	// Decompose returns the eigenvalues of x and the frame that composes them
	// to x. If x is not finite, neither is some eigenvalue.
	Decompose(x []float64) (values []float64, frame Frame)
	// NewScaling returns a scaling that computes on w, which may be nil.
	NewScaling(w *mat.Workspace) Scaling
}

// Frame is a Jordan frame: Rank primitive idempotents c_i that sum to the
// identity, with c_i o c_j = 0 for i != j. A frame stores only what determines
// them, such as eigenvectors; [Idempotent] writes one out.
type Frame interface {
	// Compose sets dst to the sum of values[i] c_i.
	Compose(dst, values []float64)
}

// Scaling is the Nesterov-Todd scaling of two interior points x and s: an
// automorphism W of the cone that takes both to one point,
//
//	W s = W^-T x = lambda,
//
// so that W'W = Q_w for the point w with Q_w s = x.
//
// All methods but Trial need the latest Update to have succeeded. In each, dst
// may be one of the inputs. Scratch memory is allocated on first use and then
// kept, so a Scaling serves one goroutine at a time.
type Scaling interface {
	// Update computes the scaling of x and s, and keeps neither. It reports
	// whether both are finite and in the interior of the cone.
	Update(x, s []float64) bool
	// Eigenvalues returns those of lambda, in the order of its frame. The slice
	// belongs to the scaling: it must not be changed, and Update overwrites it.
	Eigenvalues() []float64
	// Compose sets dst to the sum of values[i] c_i over the frame of lambda.
	Compose(dst, values []float64)
	// ScalePrimal sets dst to W^-T x.
	ScalePrimal(dst, x []float64)
	// ScaleDual sets dst to W s.
	ScaleDual(dst, s []float64)
	// UnscalePrimal sets dst to W'u, which undoes ScalePrimal.
	UnscalePrimal(dst, u []float64)
	// Divide sets dst to the z with lambda o z = u o v.
	Divide(dst, u, v []float64)
	// MaxStep returns the largest alpha with lambda + alpha d in the cone:
	// +Inf if there is no limit, and 0 if d holds a NaN.
	MaxStep(d []float64) float64
	// Trial sets values to the Eigenvalues that Update(x, s) would give, in any
	// order, and reports whether it would succeed. It is cheaper than Update
	// and leaves the scaling as it is.
	Trial(values, x, s []float64) bool
}

// mayEmbed reports whether a could have got its unexported methods by embedding
// an algebra of this package. It may override the others, so these shortcuts
// cannot be trusted to agree with them.
func mayEmbed(a Algebra) bool {
	kind := reflect.TypeOf(a).Kind()
	return kind == reflect.Struct || kind == reflect.Pointer
}

// stepToBoundary returns the largest alpha with e + alpha d in the cone, given
// the smallest eigenvalue of d.
func stepToBoundary(smallest float64) float64 {
	switch {
	case smallest < 0:
		return -1 / smallest
	case smallest >= 0:
		return math.Inf(1)
	}
	return 0
}

// lengthError is the panic for a slice of the wrong length. Formatting it late
// lets checkLen be inlined.
type lengthError struct{ got, want int }

func (e lengthError) Error() string {
	return fmt.Sprintf("jordan: slice has length %d, want %d", e.got, e.want)
}

func checkLen(x []float64, want int) {
	if len(x) != want {
		panic(lengthError{len(x), want})
	}
}
