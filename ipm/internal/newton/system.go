package newton

import (
	"github.com/symcone/symcone/ipm/internal/standard"
	"github.com/symcone/symcone/mat"
)

// System is the Newton system of one problem. For each point, call Scale,
// Assemble, Factor and Aim, then Solve any number of times.
type System struct {
	form       *standard.Form
	workspace  *mat.Workspace
	point      *standard.Point
	cost       Cost
	spareBytes float64 // that a rescue may take

	cones   []placedCone
	sweep   sweep
	reduced reduced
	aim     aim

	solution             []float64
	errors, errorWeights []float64
	history              []correction
	corrections          int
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

// Assemble forms the Schur complement. On the central path a cone variable's
// weight in it is x/s = x^2/mu. The free x and y, whose weights are infinite,
// get a large multiple of that.
func (s *System) Assemble() {
	p := s.point
	s.aim.total = s.form.Support.Dot(p.X, p.S) + p.Tau*p.Kappa
	mu := s.mu()
	for j, x := range p.X[:s.form.Free] {
		s.reduced.columns.weight[j] = freeWeight * (x*x + p.Tau*p.Tau + mu) / mu
	}
	s.reduced.assemble()
}

// rowShift is the inverse of y_i's weight. It keeps y from drifting along a
// null vector of A' where rows are dependent.
func (s *System) rowShift(i int, mu float64) float64 {
	p := s.point
	return mu / (rowWeight * (p.Y[i]*p.Y[i] + p.Tau*p.Tau + mu))
}

func (s *System) mu() float64 {
	if mu := s.aim.total / float64(s.form.Rank+1); mu > 0 {
		return mu
	}
	return 1 // there is no cone
}

// Factor factors the Schur complement, with its static regularisation
// multiplied by boost, and reports whether that worked. If sharp is set, which
// needs CanSharpen and the Nesterov-Todd scaling, the factor has about twice
// the digits, at a few times the cost.
func (s *System) Factor(boost float64, sharp bool) bool {
	if sharp {
		return s.factorSharply(boost)
	}
	mu := s.mu()
	for i := range s.form.MainRows {
		diagonal, shift := s.reduced.matrix.diagonal(i), s.rowShift(i, mu)
		if s.form.HasMatrix && s.cost.Solve > dearSolve && *diagonal > 0 {
			shift = min(shift, matrixShiftShare**diagonal)
		}
		*diagonal += shift
	}
	return s.reduced.matrix.factor(boost*staticShare) == nil
}

// Cost returns that of the plan.
func (s *System) Cost() Cost { return s.cost }

// Sparse reports whether the plain factorisation is.
func (s *System) Sparse() bool { return s.reduced.matrix.sparse != nil }

// LostPivots reports whether the last factorisation had to replace a pivot.
func (s *System) LostPivots() bool { return s.reduced.matrix.replaced > 0 }

// Corrections returns how many the last direction that was refined took.
func (s *System) Corrections() int { return s.corrections }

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
// Under the HKM scaling those of a large block are estimates, to two digits
// or, if rough is set, to one.
func (s *System) MaxSteps(d *standard.Point, rough bool) (primal, dual float64) {
	if s.sweep.tolerance = lanczosTolerance; rough {
		s.sweep.tolerance = roughTolerance
	}
	return s.sweep.maxSteps(d.X, d.S)
}
