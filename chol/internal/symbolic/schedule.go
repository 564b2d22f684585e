package symbolic

import (
	"cmp"
	"slices"

	"github.com/symcone/symcone/chol/internal/graph"
)

const (
	// A stored entry takes about as long as this many flops in a dense kernel.
	entryWork = 100
	// A factorisation with less work than this cannot repay waking a thread.
	parallelWork = 2e7
	// A panel with less work than this cannot repay a wait for another thread.
	pipelineWork = 2e6
	// No subtree task has much more than this share of the work, which bounds
	// the idle time at the end of the subtrees.
	subtreeShare = 1.0 / 24
)

// A Schedule divides the panels into tasks. The first Subtrees tasks are sets of
// whole subtrees, and independent; each later task needs only earlier ones.
// It depends on the pattern alone, not on the number of threads.
type Schedule struct {
	Subtrees int
	TaskOf   []int32 // for each panel

	panels, start []int32
}

// Tasks returns the number of tasks.
func (s *Schedule) Tasks() int { return len(s.start) - 1 }

// Task returns the panels of task t, rising.
func (s *Schedule) Task(t int) []int32 { return s.panels[s.start[t]:s.start[t+1]] }

// Top returns the panels that are in no subtree task, rising.
func (s *Schedule) Top() []int32 { return s.panels[s.start[s.Subtrees]:] }

func (p *Panel) work() float64 { return p.flops() + entryWork*float64(p.Width)*float64(p.Height) }

// NewSchedule makes a single task of a small factor.
func NewSchedule(l *Layout) *Schedule {
	s := &Schedule{TaskOf: make([]int32, len(l.Panels))}
	tasks := 1
	if total := l.Flops + entryWork*float64(l.Values); total >= parallelWork {
		s.assignSubtrees(l, total*subtreeShare)
		tasks = s.assignTop(l)
	}
	s.panels, s.start = graph.GroupBy(s.TaskOf, tasks)
	return s
}

// assignSubtrees makes tasks of the largest subtrees within the limit, joining
// small ones, and numbers them by falling work. Other panels get task none.
func (s *Schedule) assignSubtrees(l *Layout, limit float64) {
	subtree := make([]float64, len(l.Panels))
	for i, up := range l.parent {
		subtree[i] += l.Panels[i].work()
		if up != none {
			subtree[up] += subtree[i]
		}
	}
	var work []float64
	for i := len(l.Panels) - 1; i >= 0; i-- {
		switch up := l.parent[i]; {
		case subtree[i] > limit:
			s.TaskOf[i] = none
		case up != none && s.TaskOf[up] != none:
			s.TaskOf[i] = s.TaskOf[up]
		default:
			if len(work) == 0 || work[len(work)-1]+subtree[i] > limit {
				work = append(work, 0)
			}
			work[len(work)-1] += subtree[i]
			s.TaskOf[i] = int32(len(work) - 1)
		}
	}
	s.Subtrees = len(work)
	byWork := graph.Identity(len(work))
	slices.SortStableFunc(byWork, func(a, b int32) int { return cmp.Compare(work[b], work[a]) })
	rank := graph.Inverse(byWork)
	for i, t := range s.TaskOf {
		if t != none {
			s.TaskOf[i] = rank[t]
		}
	}
}

// assignTop starts a new task at each large panel above the subtrees, and
// returns the number of all tasks.
func (s *Schedule) assignTop(l *Layout) int {
	tasks := s.Subtrees
	for i, t := range s.TaskOf {
		if t == none {
			if tasks == s.Subtrees || l.Panels[i].work() >= pipelineWork {
				tasks++
			}
			s.TaskOf[i] = int32(tasks - 1)
		}
	}
	return tasks
}

// All returns the panels of every task in turn.
func (s *Schedule) All() []int32 { return s.panels }
