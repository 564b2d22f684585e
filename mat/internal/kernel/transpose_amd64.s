//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Load rows i and i+1 of two source columns into the halves of y.
#define HALVES(first, second, x, y) VMOVUPD first, x; VINSERTF128 $1, second, y, y

// Step at on by 4, but no further than last. Fall through if it is there already.
#define ADVANCE(at, last, loop, done) \
	CMPQ    at, last; \
	JEQ     done;     \
	ADDQ    $4, at;   \
	CMPQ    at, last; \
	CMOVQGT last, at; \
	JMP     loop;     \
done:

// func transposeAVX2(m *Move)
// It moves 4x4 blocks, of which the last in each direction may overlap the one
// before, so the source must be at least 4x4.
TEXT ·transposeAVX2(SB), NOSPLIT, $0-8
	MOVQ m+0(FP), R14
	MOVQ Move_SrcStride(R14), R8
	SHLQ $3, R8
	LEAQ (R8)(R8*2), R12
	MOVQ Move_DstStride(R14), R9
	SHLQ $3, R9
	LEAQ (R9)(R9*2), R13
	MOVQ Move_Rows(R14), R10
	SUBQ $4, R10
	MOVQ Move_Cols(R14), R11
	SUBQ $4, R11
	XORL BX, BX                // the source column

columns:
	MOVQ  BX, CX
	IMULQ R8, CX
	ADDQ  Move_Src(R14), CX
	MOVQ  Move_Dst(R14), DX
	LEAQ  (DX)(BX*8), DX
	XORL  AX, AX               // the source row

block:
	LEAQ  (CX)(AX*8), SI
	MOVQ  AX, DI
	IMULQ R9, DI
	ADDQ  DX, DI
	HALVES((SI), (SI)(R8*2), X0, Y0)
	HALVES((SI)(R8*1), (SI)(R12*1), X1, Y1)
	HALVES(16(SI), 16(SI)(R8*2), X2, Y2)
	HALVES(16(SI)(R8*1), 16(SI)(R12*1), X3, Y3)
	VUNPCKLPD Y1, Y0, Y4
	VUNPCKHPD Y1, Y0, Y5
	VUNPCKLPD Y3, Y2, Y6
	VUNPCKHPD Y3, Y2, Y7
	VMOVUPD   Y4, (DI)
	VMOVUPD   Y5, (DI)(R9*1)
	VMOVUPD   Y6, (DI)(R9*2)
	VMOVUPD   Y7, (DI)(R13*1)
	ADVANCE(AX, R10, block, rowsDone)
	ADVANCE(BX, R11, columns, done)
	VZEROUPPER
	RET
