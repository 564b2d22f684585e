//go:build !purego

package cpu

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

// savedState returns XCR0: the registers that the system saves with a thread.
func savedState() uint32

func vectorPaths() []Path {
	const (
		fma, osxsave, avx   = 1 << 12, 1 << 27, 1 << 28 // leaf 1, ECX
		avx2, bmi2, avx512f = 1 << 5, 1 << 8, 1 << 16   // leaf 7, EBX
		ymmState, zmmState  = 0x06, 0xe0                // XCR0
	)
	has := func(bits, wanted uint32) bool { return bits&wanted == wanted }
	lastLeaf, _, _ := cpuid(0)
	_, _, basic := cpuid(1)
	if lastLeaf < 7 || !has(basic, fma|osxsave|avx) {
		return nil
	}
	_, extended, _ := cpuid(7)
	switch state := savedState(); {
	case !has(extended, avx2) || !has(state, ymmState):
		return nil
	case !has(extended, avx512f|bmi2) || !has(state, zmmState):
		return []Path{AVX2}
	}
	return []Path{AVX2, AVX512}
}
