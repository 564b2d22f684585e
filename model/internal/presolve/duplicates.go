package presolve

import (
	"math"
	"math/bits"
)

// duplicateFinder is the workspace for finding parallel rows and columns.
type duplicateFinder struct {
	rows, cols []fingerprint
	table      []int32   // open addressing: 1 + the last line with a hash, or 0
	previous   []int32   // the line before with the same hash, or none
	dense      []float64 // one line, scattered; zero between uses
}

// fingerprint is the same for parallel lines, once its two sums are divided.
type fingerprint struct {
	pattern       uint64
	first, second float64 // the entries, under two sets of random weights
}

func (f *fingerprint) add(index int32, value float64) {
	h := scramble(uint64(index))
	f.pattern += h
	f.first += value * float64(int32(h>>33))
	f.second += value * float64(int32(h&math.MaxInt32))
}

// seal folds the quotient of the sums into the pattern, in single precision so
// that rounding errors seldom tell parallel lines apart.
func (f *fingerprint) seal() {
	f.pattern = scramble(f.pattern + uint64(math.Float32bits(float32(f.first/f.second))))
}

func scramble(h uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	h = (h + 1) * odd
	return (h ^ h>>32) * odd
}

// mergeDuplicates hands each pair of parallel columns, then rows, to its rule.
func (s *state) mergeDuplicates() {
	if s.duplicates == nil {
		n := max(len(s.rows), len(s.cols))
		s.duplicates = &duplicateFinder{
			rows:     make([]fingerprint, len(s.rows)),
			cols:     make([]fingerprint, len(s.cols)),
			table:    make([]int32, 2<<bits.Len(uint(n))),
			previous: make([]int32, n),
			dense:    make([]float64, n),
		}
	}
	// Rows that are parallel stay so when columns go, so one sweep serves both.
	rows, cols := s.duplicates.rows, s.duplicates.cols
	clear(rows)
	clear(cols)
	for k := range s.a.entries {
		if e := &s.a.entries[k]; e.value != 0 {
			rows[e.row].add(e.col, e.value)
			cols[e.col].add(e.row, e.value)
		}
	}
	s.searchDuplicates(byColumn, cols)
	s.searchDuplicates(byRow, rows)
}

func (s *state) searchDuplicates(x axis, prints []fingerprint) {
	d, lines := s.duplicates, s.a.lines(x)
	table := d.table[:2<<bits.Len(uint(len(lines)))]
	clear(table)
	mask := uint32(len(table) - 1)
	for k := int32(0); int(k) < len(lines) && s.proof == nil; k++ {
		if lines[k].length == 0 || x == byRow && s.rows[k].locked || x == byColumn && s.cols[k].locked {
			continue
		}
		prints[k].seal()
		slot := uint32(prints[k].pattern>>32) & mask
		for table[slot] != 0 && prints[table[slot]-1].pattern != prints[k].pattern {
			slot = (slot + 1) & mask
		}
		d.previous[k] = table[slot] - 1
		if d.previous[k] != none {
			s.meetRivals(x, k)
		}
		if lines[k].length > 0 {
			table[slot] = k + 1
		}
	}
}

// meetRivals compares line k with the last few that have its hash.
func (s *state) meetRivals(x axis, k int32) {
	d, lines := s.duplicates, s.a.lines(x)
	rival := k
	for range maxRivals {
		if rival = d.previous[rival]; rival == none || lines[k].length == 0 || s.proof != nil {
			return
		}
		ratio := s.a.ratio(x, rival, k, d.dense)
		switch size := math.Abs(ratio); {
		case !(1/maxRatio <= size && size <= maxRatio):
		case x == byRow:
			s.duplicateRows(rival, k, ratio)
		default:
			s.duplicateColumns(rival, k, ratio)
		}
	}
}

// ratio returns the factor that takes line i to line k, or 0 if there is none.
func (m *matrix) ratio(x axis, i, k int32, dense []float64) float64 {
	lines := m.lines(x)
	if lines[i].length != lines[k].length {
		return 0
	}
	m.spread(x, i, dense, 1)
	ratio := 0.0
	for e := m.at(lines[k].first); e != nil; {
		place, next := e.along(x)
		if ratio == 0 {
			ratio = e.value / dense[place]
		}
		if difference(e.value, ratio*dense[place]) != 0 {
			ratio = 0
			break
		}
		e = m.at(next)
	}
	m.spread(x, i, dense, 0)
	return ratio
}

// spread writes factor times line i into dense.
func (m *matrix) spread(x axis, i int32, dense []float64, factor float64) {
	for e := m.at(m.lines(x)[i].first); e != nil; {
		place, next := e.along(x)
		dense[place] = factor * e.value
		e = m.at(next)
	}
}
