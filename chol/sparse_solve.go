package chol

import (
	"slices"

	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
)

const (
	// Subtrees with fewer entries than this are solved faster than a thread wakes.
	parallelSolveEntries = 200_000
	// Scalar loops beat the kernels on the rows below a panel's triangle if
	// these have fewer columns or entries than this, and on a smaller triangle.
	solveWidth   = 6
	solveEntries = 400
	solveOrder   = 64
)

// A sparseSolver solves L y = P b, and then L' P x = diag(±1) y.
//
// On a large factor the subtree tasks run side by side. Going forward they all
// add to the rows above them, so each has private copies of those rows, which
// are summed in a fixed order afterwards.
type sparseSolver struct {
	*sparseFactor
	x       []float64 // the permuted vector, then the private copies
	rows    []int32   // Rows, but leading to the private copies; nil if there are none
	copyOf  []int32   // the row of each private copy
	scratch [][]float64
	height  int
	forward bool
}

func newSparseSolver(f *sparseFactor) *sparseSolver {
	s := &sparseSolver{sparseFactor: f}
	inSubtrees := f.Values
	for _, p := range f.Panels {
		s.height = max(s.height, int(p.Height))
	}
	for _, t := range f.schedule.Top() {
		inSubtrees -= int64(len(f.panel(&f.Panels[t])))
	}
	if inSubtrees >= parallelSolveEntries {
		s.makePrivateCopies()
	}
	s.x = make([]float64, len(f.Order)+len(s.copyOf))
	return s
}

func (s *sparseSolver) makePrivateCopies() {
	const notShared = -1
	n := int32(len(s.Order))
	latest := make([]int32, n) // the place in x of each shared row's latest copy
	for i := range latest {
		latest[i] = notShared
	}
	for _, t := range s.schedule.Top() {
		clear(latest[s.Panels[t].First:][:s.Panels[t].Width])
	}
	s.rows = slices.Clone(s.Rows)
	for task := range s.schedule.Subtrees {
		own := n + int32(len(s.copyOf))
		for _, t := range s.schedule.Task(task) {
			p := &s.Panels[t]
			for k, i := range s.PanelRows(p) {
				if latest[i] == notShared {
					continue
				}
				if latest[i] < own {
					latest[i] = n + int32(len(s.copyOf))
					s.copyOf = append(s.copyOf, i)
				}
				s.rows[p.RowStart+k] = latest[i]
			}
		}
	}
}

func (s *sparseSolver) solve(w *mat.Workspace, b []float64) {
	for len(s.scratch) < max(w.Threads(), w.Worker()+1) {
		s.scratch = append(s.scratch, make([]float64, s.height))
	}
	x := s.x[:len(s.Order)]
	for k, i := range s.Order {
		x[k] = b[i]
	}
	if s.rows == nil {
		s.sweepForward(s.schedule.All(), s.Rows, s.scratch[0])
		s.sweepBackward(s.schedule.All(), s.scratch[0])
	} else {
		s.solveByTasks(w)
	}
	for k, i := range s.Order {
		b[i] = x[k]
	}
}

func (s *sparseSolver) solveByTasks(w *mat.Workspace) {
	copies := s.x[len(s.Order):]
	clear(copies)
	s.forward = true
	w.Run(s.schedule.Subtrees, s)
	scatterAdd(s.x, s.copyOf, copies)
	s.sweepForward(s.schedule.Top(), s.Rows, s.scratch[0])
	s.sweepBackward(s.schedule.Top(), s.scratch[0])
	s.forward = false
	w.Run(s.schedule.Subtrees, s)
}

// Do sweeps the panels of a subtree task.
func (s *sparseSolver) Do(task int, w *mat.Workspace) {
	if s.forward {
		s.sweepForward(s.schedule.Task(task), s.rows, s.scratch[w.Worker()])
	} else {
		s.sweepBackward(s.schedule.Task(task), s.scratch[w.Worker()])
	}
}

// suitsKernels reports whether a panel repays the calls of the dense kernels.
func suitsKernels(p *symbolic.Panel) bool {
	return p.Width >= solveWidth && int64(p.Width)*int64(p.Height-p.Width) >= solveEntries || p.Width >= solveOrder
}

func (s *sparseSolver) sweepForward(panels, rows []int32, scratch []float64) {
	x := s.x
	for _, t := range panels {
		p := &s.Panels[t]
		at := rows[p.RowStart:][:p.Height]
		switch {
		case p.Width == 1:
			x0 := x[p.First] * s.inverse[p.First]
			x[p.First] = x0
			scatter1(x, at[1:], s.values[p.ValueStart+1:], -x0)
		case suitsKernels(p):
			s.forwardDense(p, at, scratch)
		default:
			s.forwardStrips(p, at)
		}
	}
}

func (s *sparseSolver) sweepBackward(panels []int32, scratch []float64) {
	x := s.x
	for i := len(panels) - 1; i >= 0; i-- {
		p := &s.Panels[panels[i]]
		at := s.PanelRows(p)
		if p.Negative {
			for _, j := range at[:p.Width] {
				x[j] = -x[j]
			}
		}
		switch {
		case p.Width == 1:
			x[p.First] = (x[p.First] - gather1(x, at[1:], s.values[p.ValueStart+1:])) * s.inverse[p.First]
		case suitsKernels(p):
			s.backwardDense(p, at, scratch)
		default:
			s.backwardStrips(p, at)
		}
	}
}

func (s *sparseSolver) forwardDense(p *symbolic.Panel, at []int32, scratch []float64) {
	w := int(p.Width)
	own, below := s.x[p.First:][:w], scratch[:len(at)-w]
	if p.Width >= solveOrder {
		mat.SolveVec(s.dense(p, 0).View(0, 0, w, w).Lower(), own)
	} else {
		s.forwardStrips(p, at[:w])
	}
	mat.MulVec(below, -1, s.dense(p, w).Plain(), own, 0)
	scatterAdd(s.x, at[w:], below)
}

func (s *sparseSolver) backwardDense(p *symbolic.Panel, at []int32, scratch []float64) {
	w, x := int(p.Width), s.x
	own, below := x[p.First:][:w], scratch[:len(at)-w]
	for k, row := range at[w:] {
		below[k] = x[row]
	}
	mat.MulVec(own, -1, s.dense(p, w).T(), below, 1)
	if p.Width >= solveOrder {
		mat.SolveVec(s.dense(p, 0).View(0, 0, w, w).Lower().T(), own)
	} else {
		s.backwardStrips(p, at[:w])
	}
}

// forwardStrips goes through the leading rows of a panel in strips of up to four columns.
func (s *sparseSolver) forwardStrips(p *symbolic.Panel, at []int32) {
	h, width := int(p.Height), int(p.Width)
	for j := 0; j < width; j += 4 {
		l, x, d := s.values[p.ValueStart+j*h+j:], s.x[int(p.First)+j:], s.inverse[int(p.First)+j:]
		x[0] *= d[0]
		if width-j == 1 {
			scatter1(s.x, at[j+1:], l[1:], -x[0])
			return
		}
		x[1] = (x[1] - l[1]*x[0]) * d[1]
		if width-j == 2 {
			scatter2(s.x, at[j+2:], l[2:], h, -x[0], -x[1])
			return
		}
		x[2] = (x[2] - l[2]*x[0] - l[h+2]*x[1]) * d[2]
		if width-j == 3 {
			scatter3(s.x, at[j+3:], l[3:], h, -x[0], -x[1], -x[2])
			return
		}
		x[3] = (x[3] - l[3]*x[0] - l[h+3]*x[1] - l[2*h+3]*x[2]) * d[3]
		scatter4(s.x, at[j+4:], l[4:], h, -x[0], -x[1], -x[2], -x[3])
	}
}

// backwardStrips is the transpose of forwardStrips.
func (s *sparseSolver) backwardStrips(p *symbolic.Panel, at []int32) {
	h, width := int(p.Height), int(p.Width)
	for j := (width - 1) &^ 3; j >= 0; j -= 4 {
		l, x, d := s.values[p.ValueStart+j*h+j:], s.x[int(p.First)+j:], s.inverse[int(p.First)+j:]
		switch width - j {
		case 1:
			x[0] = (x[0] - gather1(s.x, at[j+1:], l[1:])) * d[0]
		case 2:
			s0, s1 := gather2(s.x, at[j+2:], l[2:], h)
			x[1] = (x[1] - s1) * d[1]
			x[0] = (x[0] - s0 - l[1]*x[1]) * d[0]
		case 3:
			s0, s1, s2 := gather3(s.x, at[j+3:], l[3:], h)
			x[2] = (x[2] - s2) * d[2]
			x[1] = (x[1] - s1 - l[h+2]*x[2]) * d[1]
			x[0] = (x[0] - s0 - l[2]*x[2] - l[1]*x[1]) * d[0]
		default:
			s0, s1, s2, s3 := gather4(s.x, at[j+4:], l[4:], h)
			x[3] = (x[3] - s3) * d[3]
			x[2] = (x[2] - s2 - l[2*h+3]*x[3]) * d[2]
			x[1] = (x[1] - s1 - l[h+3]*x[3] - l[h+2]*x[2]) * d[1]
			x[0] = (x[0] - s0 - l[3]*x[3] - l[2]*x[2] - l[1]*x[1]) * d[0]
		}
	}
}
