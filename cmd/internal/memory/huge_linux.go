//go:build (amd64 || arm64) && !purego

package memory

import "unsafe"

const (
	hugePage = 2 << 20
	// The runtime maps its heap in aligned chunks of this size.
	chunk = 4 << 20
	// MADV_HUGEPAGE holds for pages not yet touched, MADV_COLLAPSE for those in use.
	adviseHuge, adviseCollapse = 14, 25
)

// madvise is the system call. Package syscall would be initialised too late.
func madvise(address, length, advice uintptr)

// landmark is an early object, which shows where the heap begins.
var landmark = new(struct{ _ *byte })

// base is the huge page in which the heap begins.
var base = adviseFirstChunk()

// adviseFirstChunk puts what the runtime has mapped so far on huge pages. The
// heap begins at a random place, so the part in use may span two.
func adviseFirstChunk() uintptr {
	at := uintptr(unsafe.Pointer(landmark)) &^ (hugePage - 1)
	madvise(at&^(chunk-1), chunk, adviseHuge)
	madvise(at, hugePage, adviseCollapse)
	madvise(at+hugePage, hugePage, adviseCollapse)
	return at
}

// UseHugePages asks for them under a heap of the given size, 0 at the start, and
// for some way beyond. Most systems give them only on request.
func UseHugePages(size uint64) {
	if size == 0 {
		mapAhead(growStack[[firstAhead / frameShare]byte])
	} else {
		mapAhead(growStack[[ahead / frameShare]byte])
	}
	madvise(base, (uintptr(size)+ahead)&^(hugePage-1), adviseHuge)
	madvise(base+hugePage, hugePage, adviseCollapse) // if it was not yet mapped at the start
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
