package conic

// Point is a primal-dual point of a [Problem], or a certificate.
//
// Its duals are always those of a minimisation: for a problem that maximises,
// those of [Problem.Minimization]. They are feasible when
//
//	Cost_j = (A'Y)_j + sum_l <F_lj, LMIDuals_l> + Z_j
//	C_k    = sum_i Y_i A_ik + MatrixDuals_k
//
// with MatrixDuals and LMIDuals PSD, the runs of Y and Z on RowCones and VarCones
// in those cones, and every other Y_i or Z_j positive only if it has a lower
// bound and negative only if it has an upper one. The dual objective is
//
//	Constant + sum_i Y_i bound_i + sum_j Z_j bound_j - sum_l <F_l0, LMIDuals_l>
//
// where bound is the lower one for a positive multiplier and the upper one for
// a negative multiplier, RowLower on RowCones, and 0 on VarCones.
//
// A proof of primal infeasibility has only the dual fields. It is dual feasible
// with Cost, C_k and Constant put to zero, and its dual objective is positive.
// A proof of dual infeasibility has only the primal fields. It is feasible with
// every finite bound, F_l0 and Constant put to zero, and its objective is
// negative.
//
// Matrices are packed as [Block.Dim] describes.
type Point struct {
	X        []float64   // scalar variables
	Matrices [][]float64 // matrix variables
	Slacks   [][]float64 // PSD matrices that the LMIs should equal

	Y           []float64 // row duals
	Z           []float64 // reduced costs
	MatrixDuals [][]float64
	LMIDuals    [][]float64
}

// Claim is what a [Point] is meant to prove.
type Claim uint8

// The claims.
const (
	Optimal Claim = iota
	PrimalInfeasible
	DualInfeasible
)

// Minimization returns p if it minimises, and otherwise the problem of
// minimising minus its objective, which shares the rest of p's data.
func (p *Problem) Minimization() *Problem {
	if !p.Maximize {
		return p
	}
	q := *p
	q.Maximize, q.Constant = false, -p.Constant
	q.Cost = make([]float64, len(p.Cost))
	for j, c := range p.Cost {
		q.Cost[j] = -c
	}
	q.Matrices = append([]Block(nil), p.Matrices...)
	for k := range q.Matrices {
		terms := append([]Term(nil), q.Matrices[k].Terms...)
		for t := range terms {
			if terms[t].Index == Fixed {
				terms[t].Value = -terms[t].Value
			}
		}
		q.Matrices[k].Terms = terms
	}
	return &q
}
