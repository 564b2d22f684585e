package newton

import (
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// System is the Newton system of one problem. For each point, call Scale,
// Assemble, Factor and Aim, then Solve any number of times.
type System struct {
	form      *standard.Form
	workspace *mat.Workspace
	point     *standard.Point

	cones   []placedCone
	sweep   sweep
	reduced reduced
	aim     aim

	solution             []float64
	errors, errorWeights []float64
	history              []correction
	Refinements          int
}

// Load takes new values from the form.
func (s *System) Load() { s.reduced.load() }

// Scale finds the cones' scalings at p, and reports whether p is interior. The
// system keeps p, which must not change until the next call. Unless nt is set,
// symmetric blocks use the HKM scaling, and S must be a sum of multiples of C,
// the A_i and the identity.
func (s *System) Scale(p *standard.Point, nt bool) bool {
	s.point = p
	return s.sweep.scale(p.X, p.S, nt)
}

// Assemble forms the Schur complement.
func (s *System) Assemble() {
	p, f := s.point, s.form
	mu := (mat.Dot(p.X, p.S) + p.Tau*p.Kappa) / float64(f.Rank+1)
	if !(mu > 0) {
		mu = 1
	}
	// On the central path a cone variable's weight is x/s = x^2/mu. The free x
	// and y, whose weights are infinite, get a large multiple of that.
	least := p.Tau*p.Tau + mu
	for j, x := range p.X[:f.Free] {
		s.reduced.columns.weight[j] = freeWeight * (x*x + least) / mu
	}
	s.reduced.assemble()
	for i, y := range p.Y[:f.MainRows] {
		*s.reduced.matrix.diagonal(i) += mu / (rowWeight * (y*y + least))
	}
}

// Factor factors the Schur complement, with its static regularisation
// multiplied by boost, and reports whether that worked. If sharp is set, which
// needs CanSharpen and the Nesterov-Todd scaling, the factor has about twice
// the digits, at a much higher cost.
func (s *System) Factor(boost float64, sharp bool) bool {
	if sharp {
		return s.factorSharply(boost)
	}
	return s.reduced.matrix.factor(boost*staticShare) == nil
}

// Target sets dst to the target of a corrector that aims at mu, and removes
// the second-order term of the direction d.
func (s *System) Target(dst []float64, mu float64, d *standard.Point) {
	s.sweep.target(dst, mu, d.X, d.S)
}

// Recentre adds to target what would move the complementarity products into
// the band, after steps of the given lengths along d. Matrix blocks take no part.
func (s *System) Recentre(target []float64, d *standard.Point, primal, dual float64, band Band) {
	s.sweep.recentre(target, d.X, d.S, primal, dual, band)
}

// MaxSteps returns the longest steps along d.X and d.S that stay in the cone.
// Under the HKM scaling those of a large block are estimates.
func (s *System) MaxSteps(d *standard.Point) (primal, dual float64) {
	return s.sweep.maxSteps(d.X, d.S)
}
