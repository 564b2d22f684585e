package main

import (
	"os"
	"syscall"
)

// open is os.Open, less the start of the runtime's poller, which serves no file
// on a disk and costs a small solve a tenth of its time.
func open(name string) (*os.File, error) {
	descriptor, err := syscall.Open(name, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return os.Open(name) // which knows when to try again, and how to word an error
	}
	return os.NewFile(uintptr(descriptor), name), nil
}
