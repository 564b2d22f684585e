package jordan

import (
	"math"

	"github.com/symcone/symcone/mat"
)

// productScaling is block diagonal. The frame of each factor is its scaling.
type productScaling struct {
	productFrame[Scaling]
	lambda []float64
}

// NewScaling returns the scaling that scales each factor on its own, one after
// another.
func (p Product) NewScaling(w *mat.Workspace) Scaling {
	if w == nil {
		w = mat.NewWorkspace(1) // so that the factors share its buffers
	}
	whole := newProductFrame[Scaling](p)
	for i, a := range p {
		whole.parts[i].frame = a.NewScaling(w)
	}
	return &productScaling{whole, make([]float64, whole.rank)}
}

func (p *productScaling) Eigenvalues() []float64 { return p.lambda }

func (p *productScaling) Update(x, s []float64) bool {
	checkLen(x, p.dim)
	checkLen(s, p.dim)
	lambda := p.lambda
	for _, part := range p.parts {
		if !part.frame.Update(cut(&x, part.dim), cut(&s, part.dim)) {
			return false
		}
		copy(cut(&lambda, part.rank), part.frame.Eigenvalues())
	}
	return true
}

func (p *productScaling) Trial(values, x, s []float64) bool {
	checkLen(values, p.rank)
	checkLen(x, p.dim)
	checkLen(s, p.dim)
	for _, part := range p.parts {
		if !part.frame.Trial(cut(&values, part.rank), cut(&x, part.dim), cut(&s, part.dim)) {
			return false
		}
	}
	return true
}

func (p *productScaling) ScalePrimal(dst, x []float64)   { p.mapEach(dst, x, Scaling.ScalePrimal) }
func (p *productScaling) ScaleDual(dst, s []float64)     { p.mapEach(dst, s, Scaling.ScaleDual) }
func (p *productScaling) UnscalePrimal(dst, u []float64) { p.mapEach(dst, u, Scaling.UnscalePrimal) }

func (p *productScaling) mapEach(dst, x []float64, apply func(s Scaling, dst, x []float64)) {
	checkLen(dst, p.dim)
	checkLen(x, p.dim)
	for _, part := range p.parts {
		apply(part.frame, cut(&dst, part.dim), cut(&x, part.dim))
	}
}

func (p *productScaling) Divide(dst, u, v []float64) {
	checkLen(dst, p.dim)
	checkLen(u, p.dim)
	checkLen(v, p.dim)
	for _, part := range p.parts {
		part.frame.Divide(cut(&dst, part.dim), cut(&u, part.dim), cut(&v, part.dim))
	}
}

func (p *productScaling) MaxStep(d []float64) float64 {
	checkLen(d, p.dim)
	step := math.Inf(1)
	for _, part := range p.parts {
		step = min(step, part.frame.MaxStep(cut(&d, part.dim)))
	}
	return step
}
