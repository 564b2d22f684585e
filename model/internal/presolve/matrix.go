package presolve

import "github.com/symcone/symcone/mat"

// none is the index of no entry, row or column.
const none int32 = -1

// matrix is a sparse matrix that gains or loses an entry in constant time: each
// entry is in a doubly linked list of its row and one of its column, unsorted.
type matrix struct {
	entries    []entry // a removed entry stays, with the value 0
	rows, cols []line
	vacant     int32 // first of the removed entries, which down links
}

type line struct{ first, length int32 }

type entry struct {
	value                 float64
	row, col              int32
	left, right, up, down int32
}

// newMatrix returns a copy of a without its explicit zeros. The entries of a row
// lie together, since the rules read rows most.
func newMatrix(a *mat.Sparse) matrix {
	m := matrix{
		entries: make([]entry, len(a.Values)),
		rows:    make([]line, a.Rows),
		cols:    make([]line, a.Cols),
		vacant:  none,
	}
	next := make([]int32, a.Rows+1)
	for _, i := range a.Index {
		next[i+1]++
	}
	for i := range m.rows {
		m.rows[i].first = none
		next[i+1] += next[i]
	}
	for j := range m.cols {
		m.cols[j].first = none
		for t := a.Start[j]; t < a.Start[j+1]; t++ {
			if i := a.Index[t]; a.Values[t] != 0 {
				m.link(next[i], int32(i), int32(j), a.Values[t])
				next[i]++
			}
		}
	}
	return m
}

func (m *matrix) insert(i, j int32, value float64) {
	e := m.vacant
	if e != none {
		m.vacant = m.entries[e].down
	} else {
		e = int32(len(m.entries))
		m.entries = append(m.entries, entry{})
	}
	m.link(e, i, j, value)
}

// link makes e the first entry of row i and of column j.
func (m *matrix) link(e, i, j int32, value float64) {
	row, col, n := &m.rows[i], &m.cols[j], &m.entries[e]
	n.value, n.row, n.col = value, i, j
	n.left, n.right, n.up, n.down = none, row.first, none, col.first
	if row.first != none {
		m.entries[row.first].left = e
	}
	if col.first != none {
		m.entries[col.first].up = e
	}
	row.first, col.first = e, e
	row.length++
	col.length++
}

func (m *matrix) remove(e int32) {
	n := &m.entries[e]
	row, col := &m.rows[n.row], &m.cols[n.col]
	if n.left == none {
		row.first = n.right
	} else {
		m.entries[n.left].right = n.right
	}
	if n.right != none {
		m.entries[n.right].left = n.left
	}
	if n.up == none {
		col.first = n.down
	} else {
		m.entries[n.up].down = n.down
	}
	if n.down != none {
		m.entries[n.down].up = n.up
	}
	row.length--
	col.length--
	n.value, n.down, m.vacant = 0, m.vacant, e
}

// at returns entry e, or nil for none.
func (m *matrix) at(e int32) *entry {
	if e < 0 {
		return nil
	}
	return &m.entries[e]
}

// inRow and inCol return the first entry of a line, or nil.
func (m *matrix) inRow(i int32) *entry { return m.at(m.rows[i].first) }
func (m *matrix) inCol(j int32) *entry { return m.at(m.cols[j].first) }

// find returns the index of entry (i, j), or none, and the number of entries
// that it read: it walks the shorter of the two lines.
func (m *matrix) find(i, j int32) (e int32, read int) {
	if m.rows[i].length < m.cols[j].length {
		for e = m.rows[i].first; e != none && m.entries[e].col != j; e = m.entries[e].right {
			read++
		}
		return e, read + 1
	}
	for e = m.cols[j].first; e != none && m.entries[e].row != i; e = m.entries[e].down {
		read++
	}
	return e, read + 1
}

// axis lets one loop serve both rows and columns.
type axis bool

const (
	byRow    axis = false
	byColumn axis = true
)

func (m *matrix) lines(x axis) []line {
	if x == byRow {
		return m.rows
	}
	return m.cols
}

// along returns e's place in its line, and the line's next entry.
func (e *entry) along(x axis) (place, next int32) {
	if x == byRow {
		return e.col, e.right
	}
	return e.row, e.down
}
