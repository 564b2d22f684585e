package chol

import (
	"slices"

	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/mat"
)

const (
	// Subtrees with fewer entries than this are solved faster than a thread wakes.
	parallelSolveEntries = 200_000
	// Strips beat the dense kernels on the rows below a panel's triangle if
	// these have fewer columns or entries than this, and on a smaller triangle.
	solveWidth   = 10
	solveEntries = 1000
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
	routes  [][]leg   // of the subtree tasks that run side by side, and of the rest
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
		for task := range f.schedule.Subtrees {
			s.routes = append(s.routes, s.route(f.schedule.Task(task)))
		}
		s.routes = append(s.routes, s.route(f.schedule.Top()))
	} else {
		s.routes = [][]leg{s.route(f.schedule.All())}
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
	x, top := s.x[:len(s.Order)], len(s.routes)-1
	for k, i := range s.Order {
		x[k] = b[i]
	}
	copies := s.x[len(s.Order):]
	clear(copies)
	s.forward = true
	w.Run(top, s)
	scatterAdd(s.x, s.copyOf, copies)
	s.sweepForward(s.routes[top], s.Rows, s.scratch[0])
	s.sweepBackward(s.routes[top], s.scratch[0])
	s.forward = false
	w.Run(top, s)
	for k, i := range s.Order {
		b[i] = x[k]
	}
}

// Do sweeps the panels of a subtree task.
func (s *sparseSolver) Do(task int, w *mat.Workspace) {
	if s.forward {
		s.sweepForward(s.routes[task], s.rows, s.scratch[w.Worker()])
	} else {
		s.sweepBackward(s.routes[task], s.scratch[w.Worker()])
	}
}

func (s *sparseSolver) sweepForward(route []leg, rows []int32, scratch []float64) {
	sweep := stripSweep{rows: rows, values: s.values, inverse: s.inverse, x: s.x}
	for _, l := range route {
		sweep.strips = l.strips
		sweep.forward()
		if p := l.wide; p != nil {
			w := int(p.Width)
			own, at := s.x[p.First:][:w], rows[p.RowStart:][w:p.Height]
			if p.Width >= solveOrder {
				mat.SolveVec(s.dense(p, 0).View(0, 0, w, w).Lower(), own)
			}
			mat.MulVec(scratch[:len(at)], -1, s.dense(p, w).Plain(), own, 0)
			scatterAdd(s.x, at, scratch)
		}
	}
}

func (s *sparseSolver) sweepBackward(route []leg, scratch []float64) {
	sweep := stripSweep{rows: s.Rows, values: s.values, inverse: s.inverse, x: s.x}
	for i := len(route) - 1; i >= 0; i-- {
		if p := route[i].wide; p != nil {
			w := int(p.Width)
			own, below := s.x[p.First:][:w], scratch[:p.Height-p.Width]
			for k, row := range s.PanelRows(p)[w:] {
				below[k] = s.x[row]
			}
			mat.MulVec(own, -1, s.dense(p, w).T(), below, panelSign(p))
			if p.Width >= solveOrder {
				mat.SolveVec(s.dense(p, 0).View(0, 0, w, w).Lower().T(), own)
			}
		}
		sweep.strips = route[i].strips
		sweep.backward()
	}
}

// A leg of a sweep is some strips, and then the part of a wide panel, if any,
// that the dense kernels take: its rows below the triangle, and a large triangle.
type leg struct {
	strips []strip
	wide   *symbolic.Panel
}

// route cuts some panels into legs.
func (s *sparseSolver) route(panels []int32) []leg {
	count := 0
	for _, t := range panels {
		count += (int(s.Panels[t].Width) + stripWidth - 1) / stripWidth
	}
	var legs []leg
	strips := make([]strip, 0, count)
	for _, t := range panels {
		p := &s.Panels[t]
		height, sign := p.Height, panelSign(p)
		wide := p.Width >= solveWidth && int64(p.Width)*int64(p.Height-p.Width) >= solveEntries || p.Width >= solveOrder
		if wide {
			height, sign = p.Width, 1
		}
		for j := int32(0); j < p.Width && p.Width < solveOrder; j += stripWidth {
			strips = append(strips, strip{
				value: p.ValueStart + int(j)*int(p.Height+1), row: p.RowStart + int(j), first: p.First + j,
				width: min(p.Width-j, stripWidth), height: height - j, stride: p.Height, sign: sign,
			})
		}
		if wide {
			legs, strips = append(legs, leg{strips, p}), strips[len(strips):]
		}
	}
	return append(legs, leg{strips: strips})
}
