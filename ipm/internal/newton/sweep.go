package newton

import (
	"math"

	"github.com/symcone/symcone/eig"
	"github.com/symcone/symcone/mat"
)

// placedCone is a cone on the coordinates start to end.
type placedCone struct {
	cone
	start, end int
}

// A group is a run of cones that one goroutine works through.
type group struct {
	cones     []placedCone
	workspace *mat.Workspace
	scratch   scratch
	solvers   [2]*eig.Solver // for the primal and the dual step

	interior     bool
	primal, dual float64
}

// A sweep applies one operation to every cone. Large cones come one by one, and
// use all threads in their kernels; groups of small cones run side by side.
type sweep struct {
	workspace *mat.Workspace
	large     group
	small     []*group

	operation        func(*sweep, *group)
	dst, a, b        []float64
	mu, primal, dual float64
	tolerance        float64
	band             Band
	nt               bool
}

func (s *sweep) Do(i int, _ *mat.Workspace) { s.operation(s, s.small[i]) }

func (s *sweep) run(operation func(*sweep, *group), dst, a, b []float64) {
	s.operation, s.dst, s.a, s.b = operation, dst, a, b
	operation(s, &s.large)
	s.workspace.Run(len(s.small), s)
}

func (s *sweep) scale(x, slack []float64, nt bool) bool {
	s.nt = nt
	s.run(func(s *sweep, g *group) {
		g.interior = true
		for _, c := range g.cones {
			g.interior = g.interior && c.scale(s.a[c.start:c.end], s.b[c.start:c.end], s.nt)
		}
	}, nil, x, slack)
	interior := s.large.interior
	for _, g := range s.small {
		interior = interior && g.interior
	}
	return interior
}

func (s *sweep) weigh(dst, u []float64) {
	s.run(func(s *sweep, g *group) {
		for _, c := range g.cones {
			c.weigh(s.dst[c.start:c.end], s.a[c.start:c.end])
		}
	}, dst, u, nil)
}

// weighWithinPattern is weigh for a caller that reads only the entries of dst
// at which A or c has one.
func (s *sweep) weighWithinPattern(dst, u []float64) {
	s.run(func(s *sweep, g *group) {
		for _, c := range g.cones {
			if symmetric, ok := c.cone.(*symmetricCone); ok {
				symmetric.weighWithinPattern(s.dst[c.start:c.end], s.a[c.start:c.end])
			} else {
				c.weigh(s.dst[c.start:c.end], s.a[c.start:c.end])
			}
		}
	}, dst, u, nil)
}

func (s *sweep) target(dst []float64, mu float64, dx, ds []float64) {
	s.mu = mu
	s.run(func(s *sweep, g *group) {
		for _, c := range g.cones {
			c.target(s.dst[c.start:c.end], s.mu, s.a[c.start:c.end], s.b[c.start:c.end])
		}
	}, dst, dx, ds)
}

// recentre adds to target the change that moves the complementarity of
// (x + primal dx, s + dual ds) into the band.
func (s *sweep) recentre(target, dx, ds []float64, primal, dual float64, band Band) {
	s.primal, s.dual, s.band = primal, dual, band
	s.run(func(s *sweep, g *group) {
		for _, c := range g.cones {
			target, dx, ds := s.dst[c.start:c.end], s.a[c.start:c.end], s.b[c.start:c.end]
			switch c := c.cone.(type) {
			case *orthantCone:
				c.recentre(target, dx, ds, s.primal, s.dual, s.band)
			case *secondOrderCone:
				c.recentre(target, dx, ds, s.primal, s.dual, s.band)
			}
		}
	}, target, dx, ds)
}

func (s *sweep) maxSteps(dx, ds []float64) (primal, dual float64) {
	s.run(func(s *sweep, g *group) {
		g.primal, g.dual = math.Inf(1), math.Inf(1)
		for _, c := range g.cones {
			primal, dual := c.maxSteps(s.a[c.start:c.end], s.b[c.start:c.end], s.tolerance)
			g.primal, g.dual = min(g.primal, primal), min(g.dual, dual)
		}
	}, nil, dx, ds)
	primal, dual = s.large.primal, s.large.dual
	for _, g := range s.small {
		primal, dual = min(primal, g.primal), min(dual, g.dual)
	}
	return primal, dual
}
