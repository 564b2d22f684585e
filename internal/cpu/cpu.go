// Package cpu finds the vector instructions that the processor and the
// operating system support.
package cpu

// A Path is an instruction set for which there are kernels.
type Path uint8

// The paths. Portable is plain Go, and runs everywhere.
const (
	Portable Path = iota
	NEON
	AVX2 // with FMA
	AVX512
)

func (p Path) String() string { return [...]string{"Portable", "NEON", "AVX2", "AVX512"}[p] }

// Active is the path that kernels take: the fastest there is, outside Each.
var Active = supported[len(supported)-1]

// Each calls f with every supported path active in turn. It is for tests, and
// no other goroutine may be running a kernel when the path changes.
func Each(f func(Path)) {
	defer func(p Path) { Active = p }(Active)
	for _, Active = range supported {
		f(Active)
	}
}

// supported lists the paths that can run here, slowest first.
var supported = append([]Path{Portable}, vectorPaths()...)
