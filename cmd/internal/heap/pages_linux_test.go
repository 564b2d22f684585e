//go:build (amd64 || arm64) && !purego

package heap

import (
	"runtime"
	"testing"
)

// TestMapAhead fails if a release of Go no longer takes stacks from the heap.
func TestMapAhead(t *testing.T) {
	useHugePages(0)
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapSys+stats.StackSys < firstAhead || stats.TotalAlloc > firstAhead/4 {
		t.Errorf("%d bytes are mapped, and %d allocated", stats.HeapSys+stats.StackSys, stats.TotalAlloc)
	}
}
