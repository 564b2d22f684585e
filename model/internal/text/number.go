package text

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"strconv"
)

const (
	mostDigits     = 19  // decimal digits that always fit in 64 bits
	mostExactPower = 22  // 10^22 is the last power of ten that is a float64
	mostWholePower = 27  // 5^27 is the last power of five that fits in 63 bits
	hugeExponent   = 1e8 // stands for any larger one, and cannot overflow
	// MaxCount bounds every count and index, so that they fit in 32 bits.
	MaxCount = math.MaxInt32
)

var powersOfTen = [mostExactPower + 1]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

var powersOfFive = [mostWholePower + 1]uint64{1, 5, 25, 125, 625, 3125, 15625, 78125, 390625,
	1e9 >> 9, 1e10 >> 10, 1e11 >> 11, 1e12 >> 12, 1e13 >> 13, 1e14 >> 14, 1e15 >> 15, 1e16 >> 16, 1e17 >> 17, 1e18 >> 18,
	1e19 >> 19, 1e20 >> 20, 1e21 >> 21, 1e22 >> 22, 1e23 >> 23, 1e24 >> 24, 1e25 >> 25, 1e26 >> 26, 1e27 >> 27}

// Float parses a decimal number, with an exponent after E or D, to the nearest
// float64. One that is too large gives an infinity and false.
func Float(b []byte) (float64, bool) {
	v, size, ok := leadingFloat(b)
	if size != len(b) {
		return 0, false
	}
	return v, ok
}

// leadingFloat parses the number that b begins with, and returns its length too.
func leadingFloat(b []byte) (v float64, size int, ok bool) {
	at, sign := 0, 1.0
	if len(b) > 0 && (b[0]-'+')&^2 == 0 { // in ASCII a comma lies between the signs
		at, sign = 1, float64(','-int(b[0]))
	}
	first, mantissa := at, uint64(0)
	for ; at < len(b) && b[at]-'0' <= 9; at++ {
		mantissa = 10*mantissa + uint64(b[at]-'0')
	}
	digits, power := at-first, 0
	if at < len(b) && b[at] == '.' {
		point := at
		for at++; at+8 <= len(b); at += 8 {
			eight, ok := eightDigits(binary.LittleEndian.Uint64(b[at:]))
			if !ok {
				break
			}
			mantissa = 1e8*mantissa + eight
		}
		for ; at < len(b) && b[at]-'0' <= 9; at++ {
			mantissa = 10*mantissa + uint64(b[at]-'0')
		}
		power = point + 1 - at
		digits -= power
	}
	if digits == 0 {
		return 0, 0, false
	}
	mark := at
	if at < len(b) && (b[at]|0x20)-'d' <= 1 {
		exponent, size := leadingExponent(b[at:])
		power, at = power+exponent, at+size
	}
	for ; digits > mostDigits && (b[first] == '0' || b[first] == '.'); first++ {
		if b[first] == '0' {
			digits--
		}
	}
	switch {
	case digits > mostDigits || power < -mostWholePower || power > mostWholePower:
		v, ok = anyFloat(b[:at], mark)
		return v, at, ok
	case mantissa>>53 != 0 || power < -mostExactPower || power > mostExactPower:
		v = scaleExactly(mantissa, power)
	case power < 0: // both operands are exact, so the one rounding is the right one
		v = float64(int64(mantissa)) / powersOfTen[-power]
	default:
		v = float64(int64(mantissa)) * powersOfTen[power]
	}
	return sign * v, at, true
}

// eightDigits returns the value of a word's bytes, and whether all are digits.
// It joins them into pairs, then fours, then one number.
func eightDigits(word uint64) (uint64, bool) {
	v := word - '0'*everyByte
	ok := (v|(word+(0x7f-'9')*everyByte))&topBits == 0
	v = (10*v + v>>8) & 0x00ff00ff00ff00ff
	v = (100*v + v>>16) & 0x0000ffff0000ffff
	return (10000*v + v>>32) & 0xffffffff, ok
}

// leadingExponent parses the exponent that b begins with, letter included, and
// returns its length too, which is 0 if it has no digits.
func leadingExponent(b []byte) (exponent, size int) {
	first, sign := 1, 1
	if len(b) > 1 && (b[1] == '-' || b[1] == '+') {
		first, sign = 2, ','-int(b[1])
	}
	for at := first; at < len(b) && b[at]-'0' <= 9; at++ {
		exponent, size = min(10*exponent+int(b[at]-'0'), hugeExponent), at+1
	}
	return sign * exponent, size
}

// scaleExactly returns the float64 nearest to mantissa * 5^power * 2^power. It
// finds the leading 62 or 63 bits in integers, and sets the last of them if any
// later bit is set, which is all that rounding needs to know.
func scaleExactly(mantissa uint64, power int) float64 {
	if mantissa == 0 {
		return 0
	}
	five := powersOfFive[max(power, -power)]
	m, f := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(five)
	mantissa, five = mantissa<<m, five<<f
	var leading, rest uint64
	var twos int
	if power < 0 {
		leading, rest = bits.Div64(mantissa>>2, mantissa<<62, five)
		twos = power - m + f - 62
	} else {
		leading, rest = bits.Mul64(mantissa, five)
		leading, rest = leading>>1, rest|leading&1
		twos = power - m - f + 65
	}
	return float64(int64(leading|min(rest, 1))) * math.Float64frombits(uint64(1023+twos)<<52)
}

// anyFloat parses a well-formed number whose exponent, if any, is at b[mark].
func anyFloat(b []byte, mark int) (float64, bool) {
	if mark < len(b) && b[mark]|0x20 == 'd' {
		b = bytes.Clone(b)
		b[mark] = 'e'
	}
	v, err := strconv.ParseFloat(string(b), 64)
	return v, err == nil
}

// Digits parses a count or an index that consists of at most nine digits.
func Digits(b []byte) (int, bool) {
	n := 0
	for _, c := range b {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	return n, uint(len(b)-1) < 9
}

// Float parses a finite number, or fails with the cause.
func (s *Scanner) Float(b []byte) float64 {
	v, ok := Float(b)
	if !ok {
		s.Fail(WhyNoNumber(b))
	}
	return v
}

// Int parses a whole number from low to high, or fails with the cause and
// returns low. what names the number.
func (s *Scanner) Int(b []byte, what string, low, high int) int {
	if n, ok := Digits(b); ok && low <= n && n <= high {
		return n
	}
	v, ok := Float(b)
	switch {
	case !ok:
		s.Fail(fmt.Sprintf("the %s must be a whole number, but %s", what, WhyNoNumber(b)))
	case v != math.Trunc(v):
		s.Fail(fmt.Sprintf("the %s must be a whole number, not %s", what, Quote(b)))
	case high < low:
		s.Fail(fmt.Sprintf("the %s %s refers to nothing: the file declares none", what, Quote(b)))
	case v < float64(low) || v > float64(high):
		s.Fail(fmt.Sprintf("the %s %s is out of the range from %d to %d", what, Quote(b), low, high))
	default:
		return int(v)
	}
	return low
}

// Infinity reports whether b spells an infinity, and returns it.
func Infinity(b []byte) (float64, bool) {
	if v, _ := Float(b); math.IsInf(v, 0) {
		return v, true
	}
	sign := 1
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		sign, b = ','-int(b[0]), b[1:]
	}
	return math.Inf(sign), Find(b, "INF", "INFINITY") >= 0
}

// WhyNoNumber says why [Float] refuses b.
func WhyNoNumber(b []byte) string {
	_, infinite := Infinity(b)
	switch {
	case infinite || Is(bytes.TrimLeft(b, "+-"), "NAN"):
		return Quote(b) + " is not a finite number"
	case HasDecimalComma(b):
		return Quote(b) + " has a decimal comma or a thousands separator: write numbers like 1234.5"
	case bytes.Contains(b, []byte("\u2212")) || bytes.Contains(b, []byte("\u2013")):
		return Quote(b) + " has a typographic minus sign: write a hyphen"
	}
	return Quote(b) + " is not a number"
}

// HasDecimalComma reports whether b has a comma between two digits.
func HasDecimalComma(b []byte) bool {
	for i := 1; i+1 < len(b); i++ {
		if b[i] == ',' && b[i-1]-'0' <= 9 && b[i+1]-'0' <= 9 {
			return true
		}
	}
	return false
}
