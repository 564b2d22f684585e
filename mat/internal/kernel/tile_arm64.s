//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The sums of an 8x4 tile are in V0-V15, four registers to a column.
// V16-V19 hold a column of A, and later of C.

#define CLEAR(c0, c1, c2, c3) \
	VEOR c0.B16, c0.B16, c0.B16; \
	VEOR c1.B16, c1.B16, c1.B16; \
	VEOR c2.B16, c2.B16, c2.B16; \
	VEOR c3.B16, c3.B16, c3.B16

// (c0..c3) += s * (a0..a3)
#define ADD_SCALED(s, a0, a1, a2, a3, c0, c1, c2, c3) \
	VFMLA s.D2, a0.D2, c0.D2; \
	VFMLA s.D2, a1.D2, c1.D2; \
	VFMLA s.D2, a2.D2, c2.D2; \
	VFMLA s.D2, a3.D2, c3.D2

// Add the column of A times the next entry of the column of B at b.
#define COLUMN(b, s, c0, c1, c2, c3) \
	VLD1R (b), [s.D2];  \
	ADD   R3, b;        \
	ADD_SCALED(s, V16, V17, V18, V19, c0, c1, c2, c3)

// Write the next column of C. The branch skips the old values if beta is 0.
#define FINISH(c0, c1, c2, c3, fresh) \
	VMOV   V26.B16, V20.B16; VMOV V26.B16, V21.B16;          \
	VMOV   V26.B16, V22.B16; VMOV V26.B16, V23.B16;          \
	CBZ    R10, fresh;                                       \
	VLD1   (R1), [V16.D2, V17.D2, V18.D2, V19.D2];           \
	ADD_SCALED(V25, V16, V17, V18, V19, V20, V21, V22, V23); \
fresh:                                                       \
	ADD_SCALED(V24, c0, c1, c2, c3, V20, V21, V22, V23);     \
	VST1   [V20.D2, V21.D2, V22.D2, V23.D2], (R1);           \
	ADD    R2<<3, R1

// func tileNEON(t *Tile)
TEXT ·tileNEON(SB), NOSPLIT, $0-8
	MOVD t+0(FP), R0
	MOVD Tile_A(R0), R1
	MOVD Tile_AStride(R0), R2
	MOVD Tile_BDown(R0), R3
	LSL  $3, R3
	MOVD Tile_BAcross(R0), R8
	MOVD Tile_B(R0), R4       // R4-R7: the columns of B
	ADD  R8<<3, R4, R5
	ADD  R8<<3, R5, R6
	ADD  R8<<3, R6, R7
	MOVD Tile_Depth(R0), R8
	CLEAR(V0, V1, V2, V3)
	CLEAR(V4, V5, V6, V7)
	CLEAR(V8, V9, V10, V11)
	CLEAR(V12, V13, V14, V15)

step:
	VLD1 (R1), [V16.D2, V17.D2, V18.D2, V19.D2]
	ADD  R2<<3, R1
	COLUMN(R4, V20, V0, V1, V2, V3)
	COLUMN(R5, V21, V4, V5, V6, V7)
	COLUMN(R6, V22, V8, V9, V10, V11)
	COLUMN(R7, V23, V12, V13, V14, V15)
	SUB  $1, R8
	CBNZ R8, step

	MOVD Tile_C(R0), R1
	MOVD Tile_CStride(R0), R2
	MOVD Tile_Alpha(R0), R9
	MOVD Tile_Beta(R0), R10
	VDUP R9, V24.D2
	VDUP R10, V25.D2
	MOVD $(1<<63), R9
	VDUP R9, V26.D2           // -0, to which adding changes no bit
	LSL  $1, R10              // drop the sign
	FINISH(V0, V1, V2, V3, fresh0)
	FINISH(V4, V5, V6, V7, fresh1)
	FINISH(V8, V9, V10, V11, fresh2)
	FINISH(V12, V13, V14, V15, fresh3)
	RET
