// Package memory spares the command's process most of its page faults, which in
// a virtual machine cost a small solve more than its arithmetic. All of it is
// advice: if the kernel or the runtime does otherwise, only the gain is lost.
//
// The package imports nothing, so it is initialised before the standard
// library, whose own start then gains too.
package memory

// Growing a stack copies it, for which the runtime reads the tables of every
// function on it from the binary. Now there are the fewest.
func init() { growStack[[mainStack / frameShare]byte](nil, nil) }

const (
	// HugePage is the size of one.
	HugePage = 2 << 20
	// mainStack is more than a solve needs.
	mainStack = 64 << 10
	// Ahead is the most free heap that is mapped at once. It takes no memory until
	// it is used, but mapping it takes time, so there is a smaller size too.
	Ahead, littleAhead = 128 << 20, 32 << 20
	// A frame of 1/frameShare of a power of two needs a stack of that size.
	frameShare = 3
)

type frame interface {
	[mainStack / frameShare]byte | [littleAhead / frameShare]byte | [Ahead / frameShare]byte
}

// growStack has a frame with room for an argument that it never passes.
//
//go:noinline
func growStack[Frame frame](never func(Frame), argument *Frame) {
	if never != nil {
		never(*argument)
	}
}
