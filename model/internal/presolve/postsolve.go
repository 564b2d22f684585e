package presolve

import "github.com/symcone/symcone/model/internal/conic"

// vectors are values, row duals and reduced costs, by their original indices.
type vectors struct {
	x, y, z []float64
	// homogeneous makes every cost and every finite bound count as zero, as
	// they do in a certificate.
	homogeneous bool
}

func newVectors(rows, cols int) vectors {
	return vectors{x: make([]float64, cols), y: make([]float64, rows), z: make([]float64, cols)}
}

// datum returns what a cost or a finite bound counts as.
func (v *vectors) datum(value float64) float64 {
	if v.homogeneous {
		return 0
	}
	return value
}

// limits returns what a pair of bounds counts as.
func (v *vectors) limits(bounds interval) interval {
	if v.homogeneous {
		return bounds.recession()
	}
	return bounds
}

func dot(terms []term, values []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += t.value * values[t.index]
	}
	return sum
}

// undo takes v from the problem after the last step to the one before the first.
func (l *log) undo(v *vectors) {
	for c := len(l.steps) - 1; c >= 0; c-- {
		for k := len(l.steps[c]) - 1; k >= 0; k-- {
			v.undo(&l.steps[c][k])
		}
	}
}

func (v *vectors) undo(st *step) {
	switch st.kind {
	case fixStep:
		v.undoFix(st)
	case forceStep:
		v.undoForce(st)
	case tightenStep:
		v.undoTighten(st)
	case mergeRowsStep:
		v.undoMergeRows(st)
	case mergeColumnsStep:
		v.undoMergeColumns(st)
	case slackStep:
		v.undoSlack(st)
	case solveRowStep:
		v.undoSolveRow(st)
	case solveColumnStep:
		v.undoSolveColumn(st)
	}
}

// wayBack maps points of the reduced problem to the original.
type wayBack struct {
	log
	rows, cols []int32 // the original index of each that is left
	vectors    vectors
	point      conic.Point
}

func (s *state) wayBack(p *conic.Problem) *wayBack {
	w := &wayBack{
		log:     s.log,
		rows:    make([]int32, 0, p.Rows()),
		cols:    make([]int32, 0, p.Vars()),
		vectors: newVectors(p.Rows(), p.Vars()),
	}
	for i := range s.rows {
		if !s.rows[i].gone {
			w.rows = append(w.rows, int32(i))
		}
	}
	for j := range s.cols {
		if !s.cols[j].gone {
			w.cols = append(w.cols, int32(j))
		}
	}
	return w
}

func (w *wayBack) postsolve(claim conic.Claim, reduced *conic.Point) *conic.Point {
	v := &w.vectors
	v.homogeneous = claim != conic.Optimal
	clear(v.x)
	clear(v.y)
	clear(v.z)
	if claim != conic.PrimalInfeasible {
		scatter(v.x, w.cols, reduced.X)
	}
	if claim != conic.DualInfeasible {
		scatter(v.y, w.rows, reduced.Y)
		scatter(v.z, w.cols, reduced.Z)
	}
	w.undo(v)
	w.point = *reduced
	v.fill(&w.point, claim)
	return &w.point
}

func scatter(dst []float64, index []int32, values []float64) {
	for k, i := range index {
		dst[i] = values[k]
	}
}

// fill gives point those of the vectors that the claim needs.
func (v *vectors) fill(point *conic.Point, claim conic.Claim) {
	point.X, point.Y, point.Z = v.x, v.y, v.z
	switch claim {
	case conic.PrimalInfeasible:
		point.X = nil
	case conic.DualInfeasible:
		point.Y, point.Z = nil, nil
	}
}
