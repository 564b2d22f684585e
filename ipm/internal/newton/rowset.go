package newton

import (
	"math/bits"
	"slices"
)

// A rowSet gathers rows, a bit for each, so that only its words need sorting.
type rowSet struct {
	words []uint64
	used  []int // the words that are not 0, with room for one more than all
}

func newRowSet(rows int) *rowSet {
	words := rows/64 + 1
	return &rowSet{make([]uint64, words), make([]int, 0, words+1)}
}

// add has no branch, since whether a row is new is hard to guess.
func (s *rowSet) add(rows []int) {
	words, used, n := s.words, s.used[:cap(s.used)], len(s.used)
	for _, r := range rows {
		w := uint(r) / 64
		old := words[w]
		words[w], used[n] = old|1<<(uint(r)%64), int(w)
		n += int(^(old | -old) >> 63) // 1 if old is 0
	}
	s.used = used[:n]
}

// drain empties the set, and appends its rows from first on to dst, rising.
func (s *rowSet) drain(dst []int, first int) []int {
	if most := 64 * len(s.used); cap(dst)-len(dst) < most { // append alone would grow it too often
		dst = append(make([]int, 0, 2*cap(dst)+most), dst...)
	}
	slices.Sort(s.used)
	for _, w := range s.used {
		for word := s.words[w]; word != 0; word &= word - 1 {
			if r := 64*w + bits.TrailingZeros64(word); r >= first {
				dst = append(dst, r)
			}
		}
		s.words[w] = 0
	}
	s.used = s.used[:0]
	return dst
}
