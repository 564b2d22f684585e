//go:build !purego

package cpu

// Every arm64 processor has NEON.
func vectorPaths() []Path { return []Path{NEON} }
