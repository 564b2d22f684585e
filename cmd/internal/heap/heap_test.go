package heap

import "testing"

func TestPace(t *testing.T) {
	for live, want := range map[uint64]int{0: 800, 4 << 20: 800, 32 << 20: 100, 160 << 20: 20, 1 << 40: 10} {
		if got := percent(live); got != want {
			t.Errorf("%d live bytes: %d%%, not %d%%", live, got, want)
		}
	}
}
