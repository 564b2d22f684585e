//go:build !purego

#include "textflag.h"

// func madvise(address, length, advice uintptr)
TEXT ·madvise(SB), NOSPLIT, $0-24
	MOVQ address+0(FP), DI
	MOVQ length+8(FP), SI
	MOVQ advice+16(FP), DX
	MOVQ $28, AX // SYS_MADVISE
	SYSCALL
	RET

// func touch(address uintptr)
TEXT ·touch(SB), NOSPLIT, $0-8
	MOVQ address+0(FP), DI
	LOCK
	ORL  $0, (DI)
	RET

// func program() (start, end uintptr)
TEXT ·program(SB), NOSPLIT, $0-16
	LEAQ runtime·text(SB), AX
	MOVQ AX, start+0(FP)
	LEAQ runtime·etypes(SB), AX
	MOVQ AX, end+8(FP)
	RET
