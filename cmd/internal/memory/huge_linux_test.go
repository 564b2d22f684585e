//go:build (amd64 || arm64) && !purego

package memory

import (
	"runtime"
	"syscall"
	"testing"
	"unsafe"
)

// TestMapAhead fails if a release of Go no longer takes stacks from the heap.
func TestMapAhead(t *testing.T) {
	UseHugePages(0)
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapSys+stats.StackSys < firstAhead || stats.TotalAlloc > firstAhead/4 {
		t.Errorf("%d bytes are mapped, and %d allocated", stats.HeapSys+stats.StackSys, stats.TotalAlloc)
	}
}

// TestMadvise gives the one advice whose effect a program can see: that a page be zeros again.
func TestMadvise(t *testing.T) {
	size := syscall.Getpagesize()
	memory, err := syscall.Mmap(-1, 0, 2*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(memory)
	memory[0], memory[size] = 1, 1
	madvise(uintptr(unsafe.Pointer(&memory[0])), uintptr(size), syscall.MADV_DONTNEED)
	if memory[0] != 0 || memory[size] != 1 {
		t.Errorf("the pages begin with %d and %d, not 0 and 1", memory[0], memory[size])
	}
}
