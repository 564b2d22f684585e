// Package memory spares the command's process most of its page faults, which in
// a virtual machine cost a small solve more than its arithmetic. All of it is
// advice: if the kernel or the runtime does otherwise, only the gain is lost.
//
// The package imports nothing, so it is initialised before the standard
// library, whose own start then gains too.
package memory

// Growing a stack copies it, for which the runtime reads the tables of every
// function on it from the binary. Now there are the fewest.
func init() { growStack[[mainStack / frameShare]byte](nil) }

const (
	// mainStack is more than a solve needs.
	mainStack = 64 << 10
	// ahead is how much free heap is kept mapped. It takes no memory until it is
	// used, but mapping it takes time, so a heap starts with firstAhead.
	ahead, firstAhead = 128 << 20, 32 << 20
	// A frame of 1/frameShare of a power of two needs a stack of that size.
	frameShare = 3
)

type frame interface {
	[mainStack / frameShare]byte | [firstAhead / frameShare]byte | [ahead / frameShare]byte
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
