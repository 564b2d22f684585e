//go:build (amd64 || arm64) && !purego

package memory

// MADV_HUGEPAGE holds for pages not yet touched, and MADV_COLLAPSE for those in
// use. MADV_POPULATE_READ maps a file's pages in one call.
const adviseHuge, advisePopulate, adviseCollapse = 14, 22, 25

// madvise is the system call. Package syscall would be initialised too late.
func madvise(address, length, advice uintptr)

// touch takes the fault of a write to an address, and changes no byte there, even
// while another thread does.
func touch(address uintptr)

// program returns where the binary's machine code, and after it its types, lie.
func program() (start, end uintptr)

// mapProgram maps all of that, of which each fault would map only a few pages.
func mapProgram() {
	const smallPage = 4 << 10
	start, end := program()
	start &^= smallPage - 1
	madvise(start, end-start, advisePopulate)
}
