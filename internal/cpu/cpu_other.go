//go:build purego || !(amd64 || arm64)

package cpu

func vectorPaths() []Path { return nil }
