// Package escape keeps names from a user's files text, in JSON and on a terminal.
package escape

import (
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

// Terminal returns s with whatever a terminal would obey or hide, and any byte
// that is not UTF-8, spelled out as in a Go string.
func Terminal(s string) string {
	out := make([]byte, 0, len(s))
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if strconv.IsPrint(r) && (r != utf8.RuneError || size > 1) {
			out = append(out, s[:size]...)
		} else {
			quoted := strconv.Quote(s[:size])
			out = append(out, quoted[1:len(quoted)-1]...)
		}
		s = s[size:]
	}
	return string(out)
}

// AppendJSON appends s as a JSON string that is also safe on a terminal. A byte
// that is not UTF-8 becomes U+FFFD.
func AppendJSON(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case ' ' <= r && r <= '~':
			b = append(b, byte(r))
		case strconv.IsPrint(r):
			b = utf8.AppendRune(b, r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				b = fmt.Appendf(b, `\u%04x`, unit)
			}
		}
	}
	return append(b, '"')
}
