package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// orthantScaling is W = diag(w), with w = sqrt(x/s) and lambda = sqrt(x s).
type orthantScaling struct {
	unitFrame
	point, lambda []float64
}

// NewScaling returns the scaling W = diag(sqrt(x/s)). It has the further method
//
//	Point() []float64
//
// which returns the Nesterov-Todd point, in memory that Update overwrites.
func (n Orthant) NewScaling(*mat.Workspace) Scaling {
	data := make([]float64, 2*n)
	return &orthantScaling{unitFrame(n), data[:n:n], data[n:]}
}

func (o *orthantScaling) Point() []float64       { return o.point }
func (o *orthantScaling) Eigenvalues() []float64 { return o.lambda }

func (o *orthantScaling) Update(x, s []float64) bool {
	if !o.Trial(o.lambda, x, s) {
		return false
	}
	point, lambda := o.point[:len(s)], o.lambda[:len(s)]
	for i, v := range s {
		point[i] = lambda[i] / v
	}
	return true
}

func (o *orthantScaling) Trial(values, x, s []float64) bool {
	checkLen(values, len(o.lambda))
	checkLen(x, len(values))
	checkLen(s, len(values))
	for i := range values {
		if product := x[i] * s[i]; product > safeMin && product < safeMax && x[i] > 0 {
			values[i] = math.Sqrt(product)
		} else if positive(x[i]) && positive(s[i]) {
			values[i] = math.Sqrt(x[i]) * math.Sqrt(s[i])
		} else {
			return false
		}
	}
	return true
}

func (o *orthantScaling) ScalePrimal(dst, x []float64) {
	checkLen(dst, len(o.point))
	checkLen(x, len(o.point))
	for i, w := range o.point {
		dst[i] = x[i] / w
	}
}

func (o *orthantScaling) ScaleDual(dst, s []float64) {
	Orthant(len(o.point)).Multiply(dst, o.point, s)
}

func (o *orthantScaling) UnscalePrimal(dst, u []float64) { o.ScaleDual(dst, u) }

func (o *orthantScaling) Divide(dst, u, v []float64) {
	checkLen(dst, len(o.lambda))
	checkLen(u, len(o.lambda))
	checkLen(v, len(o.lambda))
	for i, lambda := range o.lambda {
		dst[i] = u[i] * v[i] / lambda
	}
}

func (o *orthantScaling) MaxStep(d []float64) float64 {
	checkLen(d, len(o.lambda))
	smallest := 0.0 // of d/lambda; only a new minimum pays for a division
	for i, lambda := range o.lambda {
		if d[i] >= smallest*lambda {
			continue
		}
		if smallest = d[i] / lambda; math.IsNaN(smallest) {
			break
		}
	}
	return stepToBoundary(smallest)
}
