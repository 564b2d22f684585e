//go:build !purego

#include "textflag.h"

// func madvise(address, length, advice uintptr)
TEXT ·madvise(SB), NOSPLIT, $0-24
	MOVD address+0(FP), R0
	MOVD length+8(FP), R1
	MOVD advice+16(FP), R2
	MOVD $233, R8 // SYS_MADVISE
	SVC
	RET

// func touch(address uintptr)
// An exclusive load would map the page of zeros first, and the store split it.
TEXT ·touch(SB), NOSPLIT, $0-8
	MOVD address+0(FP), R0
	MOVD $1, R1
	MOVD $23, R2  // MADV_POPULATE_WRITE
	MOVD $233, R8 // SYS_MADVISE
	SVC
	RET

// func program() (start, end uintptr)
TEXT ·program(SB), NOSPLIT, $0-16
	MOVD $runtime·text(SB), R0
	MOVD R0, start+0(FP)
	MOVD $runtime·etypes(SB), R0
	MOVD R0, end+8(FP)
	RET
