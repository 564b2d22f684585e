//go:build !linux || !(amd64 || arm64) || purego

package memory

// UseHugePages does nothing here.
func UseHugePages(uint64) {}
