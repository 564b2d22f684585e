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

// func machineCode() (start, end uintptr)
TEXT ·machineCode(SB), NOSPLIT, $0-16
	MOVD $runtime·text(SB), R0
	MOVD R0, start+0(FP)
	MOVD $runtime·etext(SB), R0
	MOVD R0, end+8(FP)
	RET
