package presolve

// log records what postsolve must undo.
type log struct {
	steps []step
	terms []term // the lines that the steps saved, one after the other
}

// term is a saved entry of a row or of a column.
type term struct {
	index int32
	value float64
}

// step is one change to the problem. The function that logs a kind of step
// stands beside the one that undoes it, and sets the fields that it needs.
type step struct {
	kind          kind
	row, col      int32
	other         int32 // the second row or column of a pair
	saved         int32 // how many terms it saved
	pivot, cost   float64
	bounds, sides interval
}

type kind uint8

const (
	fixStep kind = iota
	forceStep
	tightenStep
	mergeRowsStep
	mergeColumnsStep
	slackStep
	solveRowStep
	solveColumnStep
)

// record logs a step that saves no line.
func (l *log) record(st step) {
	l.steps = append(room(l.steps, 1), st)
}

// recordRow logs a step with the entries of st.row outside st.col.
func (s *state) recordRow(st step) {
	s.terms = room(s.terms, int(s.a.rows[st.row].length))
	for e := s.a.inRow(st.row); e != nil; e = s.a.at(e.right) {
		if e.col != st.col {
			s.terms = append(s.terms, term{e.col, e.value})
			st.saved++
		}
	}
	s.record(st)
}

// recordColumn logs a step with the entries of st.col outside st.row.
func (s *state) recordColumn(st step) {
	s.terms = room(s.terms, int(s.a.cols[st.col].length))
	for e := s.a.inCol(st.col); e != nil; e = s.a.at(e.down) {
		if e.row != st.row {
			s.terms = append(s.terms, term{e.row, e.value})
			st.saved++
		}
	}
	s.record(st)
}

// room returns list with space for n more items. It doubles, since append's
// gentler growth would copy a long log five times over.
func room[T step | term](list []T, n int) []T {
	const first = 32
	if len(list)+n <= cap(list) {
		return list
	}
	return append(make([]T, 0, 2*len(list)+n+first), list...)
}
