//go:build (amd64 || arm64) && !purego

package memory

import (
	"runtime"
	"syscall"
	"testing"
	"unsafe"
)

// The filler has taken all that lay before the first huge page.
func TestTheHeapGoesOnFromAHugePage(t *testing.T) {
	var last []byte
	for _, piece := range filler {
		if piece != nil {
			last = piece
		}
	}
	if at := uintptr(unsafe.Pointer(&last[0])); base%HugePage != 0 || at < base || at >= base+cachedPages*page {
		t.Errorf("the filler ends at %#x, and the huge pages begin at %#x", at, base)
	}
}

// TestMapAhead fails if a release of Go no longer takes stacks from the heap.
func TestMapAhead(t *testing.T) {
	for _, bytes := range []uint64{littleAhead, Ahead} {
		MapAhead(bytes)
		var stats runtime.MemStats
		if runtime.ReadMemStats(&stats); stats.HeapSys+stats.StackSys < bytes || stats.TotalAlloc > littleAhead/4 {
			t.Errorf("%d bytes are mapped, and %d allocated", stats.HeapSys+stats.StackSys, stats.TotalAlloc)
		}
	}
}

func TestTheProgramHoldsThisTest(t *testing.T) {
	here, _, _, _ := runtime.Caller(0)
	if start, end := program(); here < start || here >= end || end-start > 64<<20 {
		t.Errorf("%#x is not within %#x to %#x", here, start, end)
	}
}

// TestMadvise gives the one advice whose effect a program can see: that a page be zeros again.
func TestMadvise(t *testing.T) {
	size := syscall.Getpagesize()
	memory := mapPages(t, 2)
	memory[0], memory[size] = 1, 1
	madvise(uintptr(unsafe.Pointer(&memory[0])), uintptr(size), syscall.MADV_DONTNEED)
	if memory[0] != 0 || memory[size] != 1 {
		t.Errorf("the pages begin with %d and %d, not 0 and 1", memory[0], memory[size])
	}
}

func TestTouchMakesTheSecondHugePageResident(t *testing.T) {
	defer func(was uintptr) { base = was }(base)
	memory := mapPages(t, 1)
	first := uintptr(unsafe.Pointer(&memory[0]))
	base = first - HugePage
	if Touch(2 * HugePage); runtime.GOARCH == "arm64" {
		t.Skip("touch is advice here, which an emulator or an old kernel ignores")
	}
	var resident byte
	if _, _, err := syscall.Syscall(syscall.SYS_MINCORE, first, uintptr(len(memory)), uintptr(unsafe.Pointer(&resident))); err != 0 {
		t.Fatal(err)
	}
	if resident&1 != 1 || memory[0] != 0 {
		t.Errorf("resident: %v; the first byte is %d", resident, memory[0])
	}
}

func mapPages(t *testing.T, count int) []byte {
	memory, err := syscall.Mmap(-1, 0, count*syscall.Getpagesize(), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { syscall.Munmap(memory) })
	return memory
}
