// Package conic holds a cone program in its user's terms, as flat data: the
// form in which the file formats, the modelling API, presolve, lowering and
// verification exchange problems and their solutions.
package conic

import "github.com/symcone/symcone/mat"

// Problem is the cone program, in scalar variables x and matrix variables X_k,
//
//	minimise or maximise  Cost'x + sum_k <C_k, X_k> + Constant
//	subject to            RowLower <= r <= RowUpper, where r_i = (Ax)_i + sum_k <A_ik, X_k>
//	                      r - RowLower in each of RowCones
//	                      Lower <= x <= Upper
//	                      x in each of VarCones
//	                      X_k PSD                       for each of Matrices
//	                      F_l0 + sum_j x_j F_lj PSD     for each of LMIs
//
// <A, X> is the trace of the product, so an entry off the diagonal counts
// twice. A missing bound is an infinity; all other numbers are finite. A lower
// bound above its upper bound is valid, and infeasible.
type Problem struct {
	Name     string
	Maximize bool
	Constant float64

	Cost, Lower, Upper []float64
	// VarCones are disjoint and in rising order. Their variables have no bounds.
	VarCones []Cone

	A                  *mat.Sparse // rows by scalar variables; never nil
	RowLower, RowUpper []float64
	// RowCones are disjoint and in rising order. Their rows have a finite
	// RowLower, which is the cone's apex, and an infinite RowUpper.
	RowCones []Cone

	// Matrices are the matrix variables. A term's Index is its row i, for an
	// entry of A_ik, or Fixed, for an entry of C_k.
	Matrices []Block
	// LMIs are the linear matrix inequalities. A term's Index is its variable j,
	// for an entry of F_lj, or Fixed, for an entry of F_l0.
	LMIs []Block

	// VarNames and RowNames are nil or complete. A name may be empty.
	VarNames, RowNames []string
	ObjectiveName      string
}

// Cone puts a run of variables or rows z in the second-order cone
// z_0 >= |z_1...|, or, if Rotated, in 2 z_0 z_1 >= |z_2...|^2 with z_0, z_1 >= 0.
// Both are their own duals. Size is at least 1, or 2 if Rotated.
type Cone struct {
	Start, Size int
	Rotated     bool
}

// Vars returns the number of scalar variables.
func (p *Problem) Vars() int { return len(p.Cost) }

// Rows returns the number of rows.
func (p *Problem) Rows() int { return len(p.RowLower) }

// HasBlocks tells whether there is a matrix variable or an LMI.
func (p *Problem) HasBlocks() bool { return len(p.Matrices)+len(p.LMIs) > 0 }

// Apex returns a cone's apex at a member with the given lower bound.
func Apex(lower float64) float64 {
	if finite(lower) {
		return lower
	}
	return 0
}

// Far is the size from which a bound is taken for a stand-in for infinity. A
// value of size 1 that is measured from such a bound has fewer digits left than
// the default tolerance asks for, with a margin for the sums that it enters.
const Far = 1e7
