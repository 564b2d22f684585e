//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "columns_amd64.h"

// The sums of a 24x8 tile fill Z0-Z23: column j is Z(j), Z(8+j) and Z(16+j).
// Each step loads a column of A into Z24-Z26, and adds its products with a
// row of B. Smaller tiles have loops of their own, with fewer vectors.
//
//	SI      the column of A
//	R8-R15  the columns of B, and later of C
//	AX      the offset of the row of B
//	BX      the address to prefetch
//	CX      the steps left
//	K1      the rows in the last vector

#define EIGHT_COLUMNS(data, stride) \
	FOUR_COLUMNS(data, stride); \
	NEXT_COLUMN(4, R11, R12);   \
	NEXT_COLUMN(5, R12, R13);   \
	NEXT_COLUMN(6, R13, R14);   \
	NEXT_COLUMN(7, R14, R15)

#define CLEAR(a, b, c, d) VPXORQ a, a, a; VPXORQ b, b, b; VPXORQ c, c, c; VPXORQ d, d, d

#define LOAD1 VMOVUPD.Z (SI), K1, Z24
#define LOAD2 VMOVUPD (SI), Z24; VMOVUPD.Z 64(SI), K1, Z25
#define LOAD3 VMOVUPD (SI), Z24; VMOVUPD 64(SI), Z25; VMOVUPD.Z 128(SI), K1, Z26
#define LOAD_WHOLE VMOVUPD (SI), Z24; VMOVUPD 64(SI), Z25; VMOVUPD 128(SI), Z26

#define ADD1(b, c0, c1, c2) VBROADCASTSD (b)(AX*1), Z27; VFMADD231PD Z27, Z24, c0
#define ADD2(b, c0, c1, c2) ADD1(b, c0, c1, c2); VFMADD231PD Z27, Z25, c1
#define ADD3(b, c0, c1, c2) ADD2(b, c0, c1, c2); VFMADD231PD Z27, Z26, c2

#define NARROW(ADD) ADD(R8, Z0, Z8, Z16); ADD(R9, Z1, Z9, Z17); ADD(R10, Z2, Z10, Z18); ADD(R11, Z3, Z11, Z19)
#define WIDE(ADD) NARROW(ADD); ADD(R12, Z4, Z12, Z20); ADD(R13, Z5, Z13, Z21); ADD(R14, Z6, Z14, Z22); ADD(R15, Z7, Z15, Z23)

#define STEPS(loop, LOAD, COLUMNS, ADD) \
	PCALIGN $32;                       \
loop:                                  \
	LOAD;                              \
	PREFETCHT1 (BX);                   \
	COLUMNS(ADD);                      \
	LEAQ (SI)(DX*8), SI;               \
	ADDQ down-8(SP), AX;               \
	ADDQ ahead-16(SP), BX;             \
	DECQ CX;                           \
	JNZ  loop;                         \
	JMP  finish

// c = alpha c + beta C, where K2 is empty if beta is 0.
#define UPDATE(j, p, c) VMULPD.Z (p)(SI*1), Z31, K2, Z24; VFMADD213PD Z24, Z30, c

// Store the rows of column j that exist (DX) and are not above the diagonal (BX).
#define STORE(j, p, c) RORXQ $(8-j), BX, AX; ANDL DX, AX; KMOVW AX, K1; VMOVUPD c, K1, (p)(SI*1)

#define NARROW_ROW(OP, c0, c1, c2, c3, c4, c5, c6, c7) OP(0, R8, c0); OP(1, R9, c1); OP(2, R10, c2); OP(3, R11, c3)
#define WIDE_ROW(OP, c0, c1, c2, c3, c4, c5, c6, c7) \
	NARROW_ROW(OP, c0, c1, c2, c3, c4, c5, c6, c7); OP(4, R12, c4); OP(5, R13, c5); OP(6, R14, c6); OP(7, R15, c7)

// Finish the next eight rows. All loads come first, since a load that overlaps
// a masked store has to wait for it.
#define FINISH(ROW, c0, c1, c2, c3, c4, c5, c6, c7) \
	MOVL  DX, AX;                                \
	ANDL  CX, AX;                                \
	KMOVW AX, K2;                                \
	ROW(UPDATE, c0, c1, c2, c3, c4, c5, c6, c7); \
	ROW(STORE, c0, c1, c2, c3, c4, c5, c6, c7);  \
	ADDQ  $64, SI;                               \
	SARQ  $8, BX;                                \
	SHRQ  $8, DX;                                \
	JZ    done

// func tileAVX512(t *Tile)
TEXT ·tileAVX512(SB), NOSPLIT, $16-8
	MOVQ t+0(FP), DI
	CLEAR(Z0, Z1, Z2, Z3); CLEAR(Z4, Z5, Z6, Z7); CLEAR(Z8, Z9, Z10, Z11)
	CLEAR(Z12, Z13, Z14, Z15); CLEAR(Z16, Z17, Z18, Z19); CLEAR(Z20, Z21, Z22, Z23)
	MOVQ Tile_Depth(DI), CX
	TESTQ CX, CX
	JZ   finish
	CMPQ CX, $PREFETCH_DEPTH
	JLT  prepare
	MOVQ Tile_C(DI), SI
	MOVQ Tile_CStride(DI), DX
	MOVQ Tile_Cols(DI), AX

prefetch:
	PREFETCHT0 (SI)
	PREFETCHT0 64(SI)
	PREFETCHT0 128(SI)
	PREFETCHT0 184(SI)
	LEAQ (SI)(DX*8), SI
	DECQ AX
	JNZ  prefetch

prepare:
	EIGHT_COLUMNS(Tile_B, Tile_BAcross)
	MOVQ  Tile_BDown(DI), AX
	SHLQ  $3, AX
	MOVQ  AX, down-8(SP)
	MOVQ  Tile_AheadStep(DI), AX
	SHLQ  $3, AX
	MOVQ  AX, ahead-16(SP)
	MOVQ  Tile_Rows(DI), AX
	NEGL  AX
	ANDL  $7, AX
	MOVL  $0xff, BX
	SHRXL AX, BX, BX
	KMOVW BX, K1
	MOVQ  Tile_A(DI), SI
	MOVQ  Tile_AStride(DI), DX
	MOVQ  Tile_Ahead(DI), BX
	XORL  AX, AX
	CMPQ  Tile_Cols(DI), $4
	JLE   narrow
	CMPQ  Tile_Rows(DI), $24
	JEQ   whole
	CMPQ  Tile_Rows(DI), $16
	JGT   wide3
	CMPQ  Tile_Rows(DI), $8
	JGT   wide2
	STEPS(wide1, LOAD1, WIDE, ADD1)
	STEPS(wide2, LOAD2, WIDE, ADD2)
	STEPS(wide3, LOAD3, WIDE, ADD3)
	STEPS(whole, LOAD_WHOLE, WIDE, ADD3)

narrow:
	CMPQ Tile_Rows(DI), $16
	JGT  narrow3
	CMPQ Tile_Rows(DI), $8
	JGT  narrow2
	STEPS(narrow1, LOAD1, NARROW, ADD1)
	STEPS(narrow2, LOAD2, NARROW, ADD2)
	STEPS(narrow3, LOAD3, NARROW, ADD3)

finish:
	EIGHT_COLUMNS(Tile_C, Tile_CStride)
	VBROADCASTSD Tile_Alpha(DI), Z30
	VBROADCASTSD Tile_Beta(DI), Z31
	MOVQ    $-1, CX
	MOVQ    Tile_Rows(DI), DX
	BZHIQ   DX, CX, DX            // bit i: row i exists
	XORL    SI, SI
	MOVQ    Tile_Diagonal(DI), BX
	ADDQ    $8, BX
	CMOVQLT SI, BX
	SHLXQ   BX, CX, BX            // bit 8+i-j: entry (i, j) is written
	MOVQ    Tile_Beta(DI), AX
	ADDQ    AX, AX
	CMOVQEQ SI, CX                // all ones, unless beta is 0
	CMPQ    Tile_Cols(DI), $4
	JLE     finishNarrow
	FINISH(WIDE_ROW, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	FINISH(WIDE_ROW, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	FINISH(WIDE_ROW, Z16, Z17, Z18, Z19, Z20, Z21, Z22, Z23)

finishNarrow:
	FINISH(NARROW_ROW, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	FINISH(NARROW_ROW, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	FINISH(NARROW_ROW, Z16, Z17, Z18, Z19, Z20, Z21, Z22, Z23)

done:
	VZEROUPPER
	RET
