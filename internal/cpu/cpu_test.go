package cpu

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEachVisitsEveryPathAndRestoresTheFastest(t *testing.T) {
	var seen []Path
	Each(func(Path) { seen = append(seen, Active) })
	if seen[0] != Portable || !slices.IsSorted(seen) || Active != seen[len(seen)-1] {
		t.Errorf("visited %v, and left %v active", seen, Active)
	}
}

func TestLinuxListsTheFeaturesThatWereFound(t *testing.T) {
	info, err := os.ReadFile("/proc/cpuinfo")
	if err != nil {
		t.Skip("no /proc/cpuinfo to compare with")
	}
	flags := strings.Fields(string(info))
	for path, needed := range map[Path][]string{AVX2: {"avx2", "fma"}, AVX512: {"avx512f", "bmi2"}} {
		for _, flag := range needed {
			if slices.Contains(supported, path) && !slices.Contains(flags, flag) {
				t.Errorf("%v is supported without %s", path, flag)
			}
		}
	}
}
