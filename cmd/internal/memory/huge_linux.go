//go:build (amd64 || arm64) && !purego

package memory

import "unsafe"

const (
	// The runtime maps its heap in aligned chunks, and hands it out in pages. A
	// processor takes cachedPages at a time, for objects of less than a quarter of that.
	chunk, page, cachedPages = 4 << 20, 8 << 10, 64
)

// filler is never touched, so it takes no memory. It keeps the allocator from the
// rest of the heap's first huge page, which the runtime has begun on small ones.
var filler [2 * cachedPages][]byte

// base is where the heap's huge pages begin.
var base = skipToHugePage()

func skipToHugePage() uintptr {
	const uncached = cachedPages / 4 * page
	taken := 0
	take := func(size uintptr) (end uintptr) {
		filler[taken] = make([]byte, size)
		taken++
		return uintptr(unsafe.Pointer(&filler[taken-1][0])) + size
	}
	end := take(uncached)
	boundary := (end + HugePage - 1) &^ (HugePage - 1)
	if boundary-end >= uncached {
		take(boundary - end)
	}
	for taken < len(filler) && take(page) <= boundary {
	}
	madvise(boundary, chunk-boundary%chunk, adviseHuge)
	return boundary
}

// This follows skipToHugePage, whose system calls it would hold up.
func init() { go mapProgram() }

// AtFirst returns how many bytes of huge pages the process starts with.
func AtFirst() uint64 { return uint64(chunk - base%chunk) }

// Advise asks for huge pages under a heap of the given size. Most systems give
// them only on request, and only for what is mapped and not yet touched.
func Advise(size uint64) { madvise(base, uintptr(size)&^(HugePage-1), adviseHuge) }

// Touch has the kernel supply the huge pages under a heap of the given size, but
// for the first, which holds the main stack. It may fault if less is mapped.
func Touch(size uint64) {
	for at := base + HugePage; at < base+uintptr(size); at += HugePage {
		touch(at)
	}
}

// top is the one place that the last MapAhead has touched.
var top uintptr

// MapAhead maps free heap on huge pages: the given bytes, or [Ahead] if that is
// less. A slice would do, but only a collection frees it. A goroutine's stack
// comes from the same heap, and is free again when it ends.
func MapAhead(bytes uint64) {
	if top != 0 {
		madvise(top&^(HugePage-1), HugePage, adviseCollapse)
	}
	done := make(chan struct{})
	go func() {
		if bytes <= littleAhead {
			growStack[[littleAhead / frameShare]byte](nil, nil)
		} else {
			growStack[[Ahead / frameShare]byte](nil, nil)
		}
		var onStack byte
		top = uintptr(unsafe.Pointer(&onStack))
		close(done)
	}()
	if <-done; top > base {
		Advise(uint64(top - base))
	}
}
