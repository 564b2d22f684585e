package text

import (
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var decimal = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?$`)

// checkFloat compares Float with its plain twin, strconv.
func checkFloat(t *testing.T, s string) {
	want, err := strconv.ParseFloat(strings.NewReplacer("d", "e", "D", "e").Replace(s), 64)
	got, ok := Float([]byte(s))
	if ok != (err == nil && decimal.MatchString(s)) || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("Float(%q) = %v, %v; strconv gives %v, %v", s, got, ok, want, err)
	}
}

func FuzzFloat(f *testing.F) {
	for _, s := range []string{"", "+", "-", ".", ",5", "0", "-0", "+.5", "1.", "1.e2", "1e", "1e+", "1D-3", "2.5d+300", "1e999", "1e-999",
		"1,5", "1.2.3", "0x10", "1_000", "inf", "NaN", "--1", "1e99999999999", "0e99999999999", "9007199254740993", "9007199254740992.5",
		"9999999999999999999", "18446744073709551616", "0.000000000000000000000000123", "000000000000000000000001", "1.23456789x1234567",
		"0.1234567:", "0.1234567/", "0.1234567\xff", "4.9e-324", "1.7976931348623157e308", "1e27", "1e-27", "1e23"} {
		f.Add(s)
	}
	f.Fuzz(checkFloat)
}

func TestFloatOnRandomNumbers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		v := r.NormFloat64() * math.Pow(10, float64(r.IntN(70)-35))
		checkFloat(t, strconv.FormatFloat(v, "ef"[r.IntN(2)], r.IntN(22)-1, 64))
		// Rounding is hardest just beside the middle of two neighbours.
		middle := new(big.Float).SetPrec(60).SetFloat64(v)
		middle.Add(middle, big.NewFloat(math.Nextafter(v, 0)))
		checkFloat(t, middle.Quo(middle, big.NewFloat(2)).Text('e', 18))
		checkFloat(t, strconv.FormatUint(r.Uint64()>>(9+r.IntN(3))|1, 10)+[]string{"", ".5", ".25"}[r.IntN(3)])
		if back, _ := Float(AppendFloat(nil, v)); back != v {
			t.Fatalf("%v is written as %s", v, AppendFloat(nil, v))
		}
	}
}
