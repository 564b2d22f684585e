package presolve

import "github.com/symcone/symcone/model/internal/conic"

// prove ends the work with a claim. It returns a zero certificate for the
// problem in hand, which the caller fills in.
func (s *state) prove(claim conic.Claim) *vectors {
	v := newVectors(len(s.rows), len(s.cols))
	v.homogeneous = true
	s.proof, s.claim = &v, claim
	return s.proof
}

// isDecisive reports whether a violation among terms of the given size is too
// large to be blamed on rounding.
func isDecisive(violation, size float64) bool { return violation > decisive*(1+size) }

// certificate maps the proof back to p. It returns nil if the proof's objective
// is there lost among its terms, so that it may be an artefact of rounding.
func (s *state) certificate(p *conic.Problem) *conic.Point {
	if packedSize(p.Matrices)+packedSize(p.LMIs) > maxSize {
		return nil // the solver checks the memory limit before it allocates
	}
	v := s.proof
	s.undo(v)
	var objective extreme
	point := new(conic.Point)
	v.fill(point, s.claim)
	if s.claim == conic.PrimalInfeasible {
		objective.addBounds(v.y, p.RowLower, p.RowUpper)
		objective.addBounds(v.z, p.Lower, p.Upper)
		point.MatrixDuals, point.LMIDuals = zeroMatrices(p.Matrices), zeroMatrices(p.LMIs)
	} else {
		for j, x := range v.x {
			objective.add(-p.Cost[j] * x)
		}
		point.Matrices, point.Slacks = zeroMatrices(p.Matrices), zeroMatrices(p.LMIs)
	}
	if objective.infinite > 0 || objective.sum <= decisive*objective.size {
		return nil
	}
	return point
}

// addBounds adds each multiplier times the bound that it belongs to.
func (x *extreme) addBounds(multipliers, lower, upper []float64) {
	for i, y := range multipliers {
		if y != 0 {
			x.add(y * interval{lower[i], upper[i]}.end(-y))
		}
	}
}

func zeroMatrices(blocks []conic.Block) [][]float64 {
	matrices := make([][]float64, len(blocks))
	for k := range blocks {
		matrices[k] = make([]float64, blocks[k].Dim())
	}
	return matrices
}

// packedSize bounds the length of the blocks' matrices without overflowing.
func packedSize(blocks []conic.Block) float64 {
	size := 0.0
	for _, b := range blocks {
		if b.Kind == conic.Diagonal {
			size += float64(b.Order)
		} else {
			size += float64(b.Order) * float64(b.Order)
		}
	}
	return size
}
