package main

import (
	"io"
	"strconv"
	"time"

	"github.com/symcone/symcone/cmd/internal/escape"
	"github.com/symcone/symcone/ipm"
)

const (
	// everyStep is how many steps are all shown. Later ones are shown at round
	// numbers, eighteen for each power of ten, and after longestSilence.
	everyStep      = 100
	longestSilence = 2 * time.Second
	// Lines are gathered while steps take less than slowStep, since a write
	// costs as much as a small step, but for no longer than longestDelay.
	slowStep     = 20 * time.Millisecond
	longestDelay = 50 * time.Millisecond
)

const logHeading = "   step        objective   dual objective   primal     dual       mu    error  lengths      seconds\n"

// iterationLog shows a solve's progress.
type iterationLog struct {
	w       io.Writer
	title   string
	pending []byte
	begun   bool

	last   ipm.Iteration // the latest step, without its vectors' contents
	hidden bool          // it has not been shown

	stepped, shown, flushed time.Duration // when each last happened
}

func (l *iterationLog) record(it *ipm.Iteration, now time.Duration) {
	slow := now-l.stepped >= slowStep
	l.last, l.hidden, l.stepped = *it, true, now
	if round(it.Number) || now-l.shown >= longestSilence {
		l.show()
	}
	if slow || now-l.flushed >= longestDelay {
		l.flush()
	}
}

// round reports whether step n is always shown.
func round(n int) bool {
	spacing := everyStep / 2
	for n/20 > spacing {
		spacing *= 10
	}
	return n <= everyStep || n%spacing == 0
}

// finish shows the last step.
func (l *iterationLog) finish() {
	if l.hidden {
		l.show()
	}
	l.flush()
}

func (l *iterationLog) show() {
	if !l.begun {
		l.begun, l.pending = true, append(make([]byte, 0, 4096), escape.Terminal(l.title)+"\n"+logHeading...)
	}
	it := &l.last
	l.column(7, float64(it.Number), 'f', 0)
	l.column(17, it.Objective+0, 'e', 8) // adding zero drops the sign of a zero
	l.column(17, it.DualObjective+0, 'e', 8)
	for _, v := range [...]float64{it.PrimalResidual, it.DualResidual, it.Mu, it.Error} {
		l.column(9, v, 'e', 1)
	}
	l.column(7, it.PrimalStep, 'f', 3)
	l.column(6, it.DualStep, 'f', 3)
	l.column(9, l.stepped.Seconds(), 'f', 3)
	l.pending, l.hidden, l.shown = append(l.pending, '\n'), false, l.stepped
}

// column appends a number, right-aligned after at least one blank.
func (l *iterationLog) column(width int, v float64, format byte, digits int) {
	var store [32]byte
	number := strconv.AppendFloat(store[:0], v, format, digits, 64)
	l.pending = append(append(l.pending, "                 "[:max(width-len(number), 1)]...), number...)
}

func (l *iterationLog) flush() {
	if len(l.pending) > 0 {
		l.w.Write(l.pending) // a log that cannot be written must not stop the solve
	}
	l.pending, l.flushed = l.pending[:0], l.stepped
}
