//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "avx2_amd64.h"
#include "columns_amd64.h"

// The sums of a 12x4 tile fill Y0-Y11: column j is Y(j), Y(4+j) and Y(8+j).
// Each step loads a column of A into Y12-Y14, and adds its products with a
// row of B. Shorter tiles have loops of their own, with fewer vectors.
//
//	SI      the column of A
//	R8-R11  the columns of B, and later of C
//	AX      the offset of the row of B
//	BX      the address to prefetch
//	CX      the steps left

#define CLEAR(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

// No register is free to keep the mask of the last vector.
#define LOAD_LAST(from, a) VMOVUPD last-32(SP), a; VMASKMOVPD from, a, a
#define LOAD1 LOAD_LAST((SI), Y12)
#define LOAD2 VMOVUPD (SI), Y12; LOAD_LAST(32(SI), Y13)
#define LOAD3 VMOVUPD (SI), Y12; VMOVUPD 32(SI), Y13; LOAD_LAST(64(SI), Y14)
#define LOAD_WHOLE VMOVUPD (SI), Y12; VMOVUPD 32(SI), Y13; VMOVUPD 64(SI), Y14

#define ADD1(b, c0, c1, c2) VBROADCASTSD (b)(AX*1), Y15; VFMADD231PD Y15, Y12, c0
#define ADD2(b, c0, c1, c2) ADD1(b, c0, c1, c2); VFMADD231PD Y15, Y13, c1
#define ADD3(b, c0, c1, c2) ADD2(b, c0, c1, c2); VFMADD231PD Y15, Y14, c2

#define STEPS(loop, LOAD, ADD) \
	PCALIGN $32;           \
loop:                      \
	LOAD;                  \
	PREFETCHT1 (BX);       \
	ADD(R8, Y0, Y4, Y8);   \
	ADD(R9, Y1, Y5, Y9);   \
	ADD(R10, Y2, Y6, Y10); \
	ADD(R11, Y3, Y7, Y11); \
	LEAQ (SI)(DX*8), SI;   \
	LEAQ (AX)(R12*8), AX;  \
	LEAQ (BX)(R13*8), BX;  \
	DECQ CX;               \
	JNZ  loop;             \
	JMP  finish

// c = alpha c + beta C, where the mask Y12 is empty if beta is 0.
#define UPDATE(j, p, c) VMASKMOVPD (p)(SI*1), Y12, Y13; VMULPD Y13, Y15, Y13; VFMADD213PD Y13, Y14, c

#define STORE(j, p, c) VMOVUPD c, (p)(SI*1)

// Store the rows of column j that exist (Y12) and are not above the diagonal.
#define STORE_PART(j, p, c) \
	LEAQ    j(BX), AX;         \
	FIRST_LANES(AX, X13, Y13); \
	VANDNPD Y12, Y13, Y13;     \
	VMASKMOVPD c, Y13, (p)(SI*1)

#define ROW(OP, c0, c1, c2, c3) OP(0, R8, c0); OP(1, R9, c1); OP(2, R10, c2); OP(3, R11, c3)

// Finish the next four of the DX rows that are left, with the diagonal at BX.
// Masked stores are slow on some processors, so whole vectors avoid them.
#define FINISH(c0, c1, c2, c3, part, next) \
	MOVQ DX, AX;                     \
	ANDQ CX, AX;                     \
	FIRST_LANES(AX, X12, Y12);       \
	ROW(UPDATE, c0, c1, c2, c3);     \
	CMPQ DX, $4;                     \
	JLT  part;                       \
	CMPQ BX, $-3;                    \
	JGT  part;                       \
	ROW(STORE, c0, c1, c2, c3);      \
	JMP  next;                       \
part:                                \
	FIRST_LANES(DX, X12, Y12);       \
	ROW(STORE_PART, c0, c1, c2, c3); \
next:                                \
	ADDQ $32, SI;                    \
	SUBQ $4, BX;                     \
	SUBQ $4, DX;                     \
	JLE  done

// func tileAVX2(t *Tile)
TEXT ·tileAVX2(SB), NOSPLIT, $32-8
	MOVQ t+0(FP), DI
	CLEAR(Y0, Y1, Y2, Y3); CLEAR(Y4, Y5, Y6, Y7); CLEAR(Y8, Y9, Y10, Y11)
	MOVQ Tile_Depth(DI), CX
	TESTQ CX, CX
	JZ   finish
	CMPQ CX, $PREFETCH_DEPTH
	JLT  prepare
	FOUR_COLUMNS(Tile_C, Tile_CStride)
	PREFETCHT0 (R8); PREFETCHT0 (R9); PREFETCHT0 (R10); PREFETCHT0 (R11)
	PREFETCHT0 88(R8); PREFETCHT0 88(R9); PREFETCHT0 88(R10); PREFETCHT0 88(R11)

prepare:
	FOUR_COLUMNS(Tile_B, Tile_BAcross)
	MOVQ Tile_A(DI), SI
	MOVQ Tile_AStride(DI), DX
	MOVQ Tile_BDown(DI), R12
	MOVQ Tile_Ahead(DI), BX
	MOVQ Tile_AheadStep(DI), R13
	XORL AX, AX
	MOVQ Tile_Rows(DI), R14
	CMPQ R14, $12
	JEQ  whole
	DECQ R14
	ANDQ $3, R14
	INCQ R14
	FIRST_LANES(R14, X12, Y12)
	VMOVUPD Y12, last-32(SP)
	CMPQ Tile_Rows(DI), $8
	JGT  three
	CMPQ Tile_Rows(DI), $4
	JGT  two
	STEPS(one, LOAD1, ADD1)
	STEPS(two, LOAD2, ADD2)
	STEPS(three, LOAD3, ADD3)
	STEPS(whole, LOAD_WHOLE, ADD3)

finish:
	FOUR_COLUMNS(Tile_C, Tile_CStride)
	VBROADCASTSD Tile_Alpha(DI), Y14
	VBROADCASTSD Tile_Beta(DI), Y15
	MOVQ    Tile_Rows(DI), DX
	MOVQ    Tile_Diagonal(DI), BX
	XORL    SI, SI
	MOVQ    $-1, CX
	MOVQ    Tile_Beta(DI), AX
	ADDQ    AX, AX
	CMOVQEQ SI, CX // all ones, unless beta is 0
	FINISH(Y0, Y1, Y2, Y3, part1, next1)
	FINISH(Y4, Y5, Y6, Y7, part2, next2)
	FINISH(Y8, Y9, Y10, Y11, part3, next3)

done:
	VZEROUPPER
	RET
