//go:build !linux || !(amd64 || arm64) || purego

package memory

// AtFirst returns 0 here.
func AtFirst() uint64 { return 0 }

// Advise does nothing here.
func Advise(uint64) {}

// Touch does nothing here.
func Touch(uint64) {}

// MapAhead does nothing here.
func MapAhead(uint64) {}
