package jordan

import (
	"fmt"
	"math"
	"strings"
)

// Product is the direct product of algebras. An element is the elements of the
// factors one after another, and so are its eigenvalues; the cone is the
// Cartesian product of their cones.
type Product []Algebra

// String lists the factors, with a run of equal ones as a power:
// "Orthant(2) x SecondOrder(3)^100".
func (p Product) String() string {
	if len(p) == 0 {
		return "Product{}"
	}
	names := make([]string, len(p))
	for i, a := range p {
		names[i] = fmt.Sprint(a)
		if _, nested := a.(Product); nested {
			names[i] = "(" + names[i] + ")"
		}
	}
	var runs []string
	for len(names) > 0 {
		count := 1
		for count < len(names) && names[count] == names[0] {
			count++
		}
		if count > 1 {
			names[0] = fmt.Sprintf("%s^%d", names[0], count)
		}
		runs, names = append(runs, names[0]), names[count:]
	}
	return strings.Join(runs, " x ")
}

// Dim returns the sum of the dimensions of the factors.
func (p Product) Dim() int { return p.sum(Algebra.Dim) }

// Rank returns the sum of the ranks of the factors.
func (p Product) Rank() int { return p.sum(Algebra.Rank) }

func (p Product) sum(size func(Algebra) int) int {
	total := 0
	for _, a := range p {
		total += size(a)
	}
	return total
}

// Identity sets dst to the identities of the factors.
func (p Product) Identity(dst []float64) { p.setEach(dst, Algebra.Identity) }

// Weights sets dst to the weights of the factors.
func (p Product) Weights(dst []float64) { p.setEach(dst, Algebra.Weights) }

func (p Product) setEach(dst []float64, set func(Algebra, []float64)) {
	checkLen(dst, p.Dim())
	for _, a := range p {
		set(a, cut(&dst, a.Dim()))
	}
}

// Multiply sets dst to x o y, factor by factor.
func (p Product) Multiply(dst, x, y []float64) {
	checkLen(dst, p.Dim())
	checkLen(x, len(dst))
	checkLen(y, len(dst))
	for _, a := range p {
		n := a.Dim()
		a.Multiply(cut(&dst, n), cut(&x, n), cut(&y, n))
	}
}

// Decompose returns the eigenvalues and the frames of the factors, in their order.
func (p Product) Decompose(x []float64) (values []float64, frame Frame) {
	whole := newProductFrame[Frame](p)
	checkLen(x, whole.dim)
	values = make([]float64, 0, whole.rank)
	for i, a := range p {
		part := &whole.parts[i]
		own, frame := a.Decompose(cut(&x, part.dim))
		values, part.frame = append(values, own...), frame
	}
	return values, &whole
}

func (p Product) minEigenvalue(x []float64) float64 {
	smallest := math.Inf(1)
	for _, a := range p {
		smallest = min(smallest, MinEigenvalue(a, cut(&x, a.Dim())))
	}
	return smallest
}

// cut removes the first n numbers from *x and returns them.
func cut(x *[]float64, n int) []float64 {
	head := (*x)[:n:n]
	*x = (*x)[n:]
	return head
}

// productFrame joins the frames of the factors of a product.
type productFrame[F Frame] struct {
	dim, rank int
	parts     []factorFrame[F]
}

type factorFrame[F Frame] struct {
	dim, rank int
	frame     F
}

// newProductFrame sets the sizes, and leaves the frames to the caller.
func newProductFrame[F Frame](p Product) productFrame[F] {
	parts := make([]factorFrame[F], len(p))
	for i, a := range p {
		parts[i].dim, parts[i].rank = a.Dim(), a.Rank()
	}
	return productFrame[F]{p.Dim(), p.Rank(), parts}
}

func (p *productFrame[F]) Compose(dst, values []float64) {
	checkLen(dst, p.dim)
	checkLen(values, p.rank)
	for _, part := range p.parts {
		part.frame.Compose(cut(&dst, part.dim), cut(&values, part.rank))
	}
}
