//go:build (amd64 || arm64) && !purego

package heap

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// ahead is how much free heap is kept mapped. It takes no memory until it is
	// used, but mapping it takes time, so until the first collection it is less.
	ahead, firstAhead = 128 << 20, leastGarbage
	// collapse is MADV_COLLAPSE, which makes a huge page of pages that are in use.
	collapse = 25
)

// landmark is an early object, which shows where the heap begins.
var landmark *sentinel

// useHugePages asks for huge pages under a heap of up to the given size. Most
// systems give them only on request, and a fault for every 4 KB is a third of a
// middling solve in a virtual machine. All of this is advice: if the kernel or
// the runtime does otherwise, only the gain is lost.
func useHugePages(size uint64) {
	first := landmark == nil
	if first {
		landmark = new(sentinel)
	}
	base := uintptr(unsafe.Pointer(landmark)) &^ (hugePage - 1)
	if first {
		mapAhead(growStack[[firstAhead / frameShare]byte])
	} else {
		mapAhead(growStack[[ahead / frameShare]byte])
	}
	syscall.Syscall(syscall.SYS_MADVISE, base, (uintptr(size)+ahead)&^(hugePage-1), syscall.MADV_HUGEPAGE)
	if first {
		syscall.Syscall(syscall.SYS_MADVISE, base, hugePage, collapse)
	}
}

// mapAhead makes the runtime map more heap than is in use, since advice holds
// only for what is mapped. A slice would do, but only a collection frees it. A
// goroutine's stack comes from the same heap, and is free again when it ends.
func mapAhead[Frame frame](grow func(*Frame)) {
	done := make(chan struct{})
	go func() {
		grow(nil)
		close(done)
	}()
	<-done
}

// A frame of 1/frameShare of a power of two needs a stack of that size.
const frameShare = 3

type frame interface {
	[firstAhead / frameShare]byte | [ahead / frameShare]byte
}

// growStack has a frame with room for an argument that it never passes.
//
//go:noinline
func growStack[Frame frame](never *Frame) {
	if never != nil {
		pass(*never)
	}
}

//go:noinline
func pass[Frame frame](Frame) {}
