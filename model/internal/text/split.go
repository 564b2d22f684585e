package text

import (
	"encoding/binary"
	"math/bits"
)

const (
	everyByte = 0x0101010101010101
	topBits   = 0x80 * everyByte
	// blanks has a bit for each byte that separates fields. 0x1a ends DOS files.
	blanks   uint64 = 1<<' ' | 1<<'\t' | 1<<'\v' | 1<<'\f' | 1<<0x1a
	lineEnds uint64 = 1<<'\n' | 1<<'\r'
)

// Blank reports whether c separates fields.
func Blank(c byte) bool { return blanks>>c&1 != 0 }

// split finds the fields and the end of the line that starts at from.
func (s *Scanner) split(from int) {
	end, ok := s.splitShort(from)
	if !ok {
		end = s.splitAny(from)
	}
	s.endLine(from, end)
}

func (s *Scanner) endLine(from, end int) {
	s.line, s.next = span{int32(from), int32(end)}, end+1
	if s.buffer[end] == '\r' && s.buffer[end+1] == '\n' && s.next < s.whole {
		s.next++
	}
}

// splitAny splits a line byte by byte, and returns its end.
func (s *Scanner) splitAny(at int) int {
	b := s.buffer
	for s.fields = s.fields[:0]; lineEnds>>b[at]&1 == 0; {
		start := at
		for (blanks|lineEnds)>>b[at]&1 == 0 {
			at++
		}
		if at > start {
			s.fields = append(s.fields, span{int32(start), int32(at)})
		} else {
			at++
		}
	}
	return at
}

// splitShort is splitAny for a line of under 64 bytes without tabs or control
// characters. It gathers a bit for each byte that is not blank, eight at a time,
// so that no branch depends on the length of a field.
func (s *Scanner) splitShort(from int) (end int, ok bool) {
	b := (*[64]byte)(s.buffer[from:])
	var filled uint64
	for at := uint(0); at < 64; at += 8 {
		word := binary.LittleEndian.Uint64(b[at&56:])
		above := (word&^topBits + (0x7f-' ')*everyByte | word) & topBits
		filled |= above * 0x0002040810204081 >> 56 << (at & 63) // the product lines up the top bits
		// The lowest bit of below marks the first byte that is less than a blank.
		if below := (word - ' '*everyByte) &^ word & topBits; below != 0 {
			length := (at + uint(bits.TrailingZeros64(below))>>3) & 63
			filled &= 1<<length - 1
			edges := filled ^ filled<<1
			s.fields = s.fields[:bits.OnesCount64(edges)/2]
			for k, fields := 0, s.fields; k < len(fields); k++ {
				rest := edges & (edges - 1)
				fields[k] = span{int32(from + bits.TrailingZeros64(edges)), int32(from + bits.TrailingZeros64(rest))}
				edges = rest & (rest - 1)
			}
			return from + int(length), lineEnds>>b[length]&1 != 0
		}
	}
	return 0, false
}

// NextRecord moves to the next line if that is, between spaces, len(indices)
// runs of at most nine digits and then a finite number. Most lines of most files
// are, and are parsed here in one pass. Their fields are not found: Back, then
// Next, does that.
func (s *Scanner) NextRecord(indices []int) (value float64, ok bool) {
	b, at := s.buffer[:s.whole], s.next
	if at >= len(b) || s.err != nil {
		return 0, false
	}
	for b[at] == ' ' {
		at++
	}
	for k := range indices {
		start, n := at, 0
		for ; b[at]-'0' <= 9; at++ {
			n = 10*n + int(b[at]-'0')
		}
		if b[at] != ' ' || uint(at-start-1) >= 9 {
			return 0, false
		}
		for at++; b[at] == ' '; {
			at++
		}
		indices[k] = n
	}
	value, size, ok := leadingFloat(b[at:])
	for at += size; b[at] == ' '; {
		at++
	}
	if !ok || lineEnds>>b[at]&1 == 0 {
		return 0, false
	}
	s.number++
	s.endLine(s.next, at)
	return value, true
}
