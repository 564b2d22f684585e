package fuzz

import (
	"math"
	"slices"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
)

// block is a cone with the place of its variables.
type block struct {
	cone       jordan.Algebra
	start, end int
}

// factors lists the cones of a product that are no products themselves.
func factors(cones jordan.Product) (list []jordan.Algebra) {
	for _, cone := range cones {
		if product, nested := cone.(jordan.Product); nested {
			list = append(list, factors(product)...)
		} else {
			list = append(list, cone)
		}
	}
	return list
}

func blocks(start int, cones jordan.Product) (list []block) {
	for _, cone := range factors(cones) {
		list = append(list, block{cone, start, start + cone.Dim()})
		start += cone.Dim()
	}
	return list
}

// multiplicities returns how often each variable counts in an inner product:
// twice off the diagonal of a matrix, otherwise once.
func multiplicities(p *ipm.Problem) []float64 {
	times := make([]float64, p.Free+p.Cones.Dim())
	p.Cones.Weights(times[p.Free:])
	for j, w := range times {
		switch {
		case j < p.Free:
			times[j] = 1
		case w == math.Sqrt2:
			times[j] = 2
		default:
			times[j] = w * w
		}
	}
	return times
}

func hasMatrix(p *ipm.Problem) bool {
	return slices.ContainsFunc(factors(p.Cones), func(cone jordan.Algebra) bool { return realOrder(cone) > 0 })
}

// realOrder returns the order of a matrix cone's real form, or 0 for another cone.
func realOrder(cone jordan.Algebra) int {
	switch n := cone.(type) {
	case jordan.Symmetric:
		return int(n)
	case jordan.Hermitian:
		return 2 * int(n)
	}
	return 0
}

// realEntry returns the variable and its sign at i >= j of a matrix cone's real
// form, which for a Hermitian R + iM is [R -M; M R]. The sign of a zero is 0.
func realEntry(cone jordan.Algebra, i, j int) (variable int, sign float64) {
	h, isHermitian := cone.(jordan.Hermitian)
	if !isHermitian {
		return cone.(jordan.Symmetric).Index(i, j), 1
	}
	n := int(h)
	re, im := h.Index(i%n, j%n)
	switch {
	case i/n == j/n:
		return re, 1
	case i%n == j%n:
		return 0, 0
	case i%n > j%n:
		return im, 1
	}
	return im, -1
}

// inCone reports whether no eigenvalue of x is below -slack, up to rounding.
func inCone(cone jordan.Algebra, x []float64, slack float64) bool {
	length := 0.0
	for _, v := range x {
		length = math.Hypot(length, v)
	}
	rounding := 4 * float64(cone.Rank()+1) * epsilon * length
	switch cone.(type) {
	case jordan.Orthant:
		return !slices.ContainsFunc(x, func(v float64) bool { return !(v >= -slack) })
	case jordan.SecondOrder:
		tail := 0.0
		for _, v := range x[1:] {
			tail = math.Hypot(tail, v)
		}
		return (x[0]-tail)/math.Sqrt2 >= -slack-rounding*math.Sqrt(float64(len(x)))
	case jordan.Symmetric, jordan.Hermitian:
		return length == 0 || definite(cone, x, slack+rounding)
	}
	packed := make([]float64, len(x))
	cone.Weights(packed)
	for j, v := range x {
		packed[j] *= v
	}
	values, _ := cone.Decompose(packed)
	return inCone(jordan.Orthant(len(values)), values, slack+rounding)
}

// definite reports whether X + shift I has a Cholesky factor.
func definite(cone jordan.Algebra, x []float64, shift float64) bool {
	factor := make([][]float64, realOrder(cone))
	for i := range factor {
		row := make([]float64, i+1)
		factor[i] = row
		for j := range row {
			variable, sign := realEntry(cone, i, j)
			entry := sign * x[variable]
			for k, l := range factor[j][:j] {
				entry -= row[k] * l
			}
			if j < i {
				row[j] = entry / factor[j][j]
			} else if row[j] = math.Sqrt(entry + shift); !(row[j] > 0) {
				return false
			}
		}
	}
	return true
}
