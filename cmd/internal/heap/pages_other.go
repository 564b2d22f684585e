//go:build !linux || !(amd64 || arm64) || purego

package heap

func useHugePages(uint64) {}
