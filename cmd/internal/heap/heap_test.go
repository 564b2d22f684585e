package heap

import (
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/symcone/symcone/cmd/internal/memory"
)

func TestPace(t *testing.T) {
	for live, want := range map[uint64]int{0: 800, 4 << 20: 800, 32 << 20: 100, 160 << 20: 20, 1 << 40: 10} {
		if got := percent(live); got != want {
			t.Errorf("%d live bytes: %d%%, not %d%%", live, got, want)
		}
	}
}

func TestTidyCollectsOnlyOnceAfterALongReading(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	collections := func() uint32 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.NumGC
	}
	if collections() > 0 {
		t.Skip("the collector has already run in this process")
	}
	var read []byte
	for _, c := range []struct {
		what, gogc string
		bytes      int
		reading    time.Duration
		want       uint32
	}{
		{"a small file", "", 0, tidyAfter, 0},
		{"a short reading", "", tidyFrom, tidyAfter - 1, 0},
		{"GOGC", "off", tidyFrom, tidyAfter, 0},
		{"a large file", "", tidyFrom, tidyAfter, 1},
		{"another large file", "", tidyFrom, tidyAfter, 1},
	} {
		t.Setenv("GOGC", c.gogc)
		read = make([]byte, c.bytes)
		if Tidy(c.reading); collections() != c.want {
			t.Errorf("%d collections after %s, not %d", collections(), c.what, c.want)
		}
	}
	runtime.KeepAlive(read)
}

func TestExpectUsesUpTheRoomThatTheProcessStartsWith(t *testing.T) {
	defer func(was uint64) { room = was }(room)
	t.Setenv("GOGC", "")
	mapFirst.Do(func() {})
	room = 10
	for _, c := range []struct{ bytes, left uint64 }{{4, 6}, {Unknown, 6}, {6, 0}} {
		if Expect(c.bytes); room != c.left {
			t.Errorf("after %d bytes %d are left, not %d", c.bytes, room, c.left)
		}
	}
}

func TestTouchChangesNothingAndStopsAtTheEndOfTheHeap(t *testing.T) {
	held := make([]byte, 4*memory.HugePage)
	for i := range held {
		held[i] = byte(i%255 + 1)
	}
	touch(1 << 30)
	for i, b := range held {
		if b != byte(i%255+1) {
			t.Fatalf("byte %d is now %d", i, b)
		}
	}
}
