//go:build !purego

// The loops of sparse_strip.go, two rows at a time.
//
// R8 to R11 are a strip's columns, SI its row indices, and BX to CX the rows still
// to do, in the vector DI. A column that a strip lacks is its first, with a factor of 0.

#include "go_asm.h"
#include "textflag.h"

#define ONE_COLUMN MOVQ R8, R9; MOVQ R8, R10; MOVQ R8, R11
#define CLEAR(a, b, c) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c

// Run PAIR on two rows at a time, which lie in AX and DX, and then LAST on any that is left.
#define EACH_ROW(PAIR, LAST) \
	DECQ CX;              \
	CMPQ BX, CX;          \
	JGE  last;            \
pair:                     \
	MOVL (SI)(BX*4), AX;  \
	MOVL 4(SI)(BX*4), DX; \
	PAIR;                 \
	ADDQ $2, BX;          \
	CMPQ BX, CX;          \
	JLT  pair;            \
last:                     \
	JNE  done;            \
	MOVL (SI)(BX*4), AX;  \
	LAST;                 \
done:

#define LOAD_PAIR(v) VMOVSD (DI)(AX*8), v; VMOVHPD (DI)(DX*8), v, v
#define STORE_PAIR(v) VMOVSD v, (DI)(AX*8); VMOVHPD v, (DI)(DX*8)

// Set X4 to the columns' entries times X0 to X3.
#define COMBINE(MUL, FMA) MUL (R8)(BX*8), X0, X4; FMA (R9)(BX*8), X1, X4; FMA (R10)(BX*8), X2, X4; FMA (R11)(BX*8), X3, X4
#define SUBTRACT_PAIR COMBINE(VMULPD, VFMADD231PD); LOAD_PAIR(X5); VSUBPD X4, X5, X5; STORE_PAIR(X5)
#define SUBTRACT_LAST COMBINE(VMULSD, VFMADD231SD); VMOVSD (DI)(AX*8), X5; VSUBSD X4, X5, X5; VMOVSD X5, (DI)(AX*8)

// Set R8, SI, BX and CX for the strip R12 of the sweep R13, DX to its first
// column, and AX to its stride.
#define BEGIN_STRIP \
	MOVQ stripSweep_values(R13), R8; \
	MOVQ strip_value(R12), AX;       \
	LEAQ (R8)(AX*8), R8;             \
	MOVQ stripSweep_rows(R13), SI;   \
	MOVQ strip_row(R12), AX;         \
	LEAQ (SI)(AX*4), SI;             \
	MOVL strip_width(R12), BX;       \
	MOVL strip_height(R12), CX;      \
	MOVL strip_first(R12), DX;       \
	MOVL strip_stride(R12), AX;      \
	ONE_COLUMN

// Set R13 to the sweep, R12 and R14 to the start and end of its strips, DI to x, and R15 to the inverses.
#define BEGIN_SWEEP \
	MOVQ  s+0(FP), R13;                  \
	MOVQ  stripSweep_strips(R13), R12;   \
	MOVQ  stripSweep_strips+8(R13), R14; \
	IMULQ $strip__size, R14;             \
	ADDQ  R12, R14;                      \
	MOVQ  stripSweep_x(R13), DI;         \
	MOVQ  stripSweep_inverse(R13), R15

#define UNKNOWN(j) (8*j)(DI)(DX*8)
#define FINISH(j, v) VMULSD (8*j)(R15)(DX*8), v, v; VMOVSD v, UNKNOWN(j); VMOVDDUP v, v

// func forwardAVX2(s *stripSweep)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-8
	BEGIN_SWEEP

strip:
	BEGIN_STRIP
	CLEAR(X1, X2, X3)
	VMOVSD       UNKNOWN(0), X0
	FINISH(0, X0)
	CMPL         BX, $2
	JLT          below
	LEAQ         (R8)(AX*8), R9
	VMOVSD       UNKNOWN(1), X1
	VFNMADD231SD 8(R8), X0, X1
	FINISH(1, X1)
	JEQ          below
	LEAQ         (R9)(AX*8), R10
	VMOVSD       UNKNOWN(2), X2
	VFNMADD231SD 16(R8), X0, X2
	VFNMADD231SD 16(R9), X1, X2
	FINISH(2, X2)
	CMPL         BX, $3
	JEQ          below
	LEAQ         (R10)(AX*8), R11
	VMOVSD       UNKNOWN(3), X3
	VFNMADD231SD 24(R8), X0, X3
	VFNMADD231SD 24(R9), X1, X3
	VFNMADD231SD 24(R10), X2, X3
	FINISH(3, X3)

below:
	EACH_ROW(SUBTRACT_PAIR, SUBTRACT_LAST)
	ADDQ $strip__size, R12
	CMPQ R12, R14
	JNE  strip
	RET

// Add to X0 to X3 the columns' entries times X4.
#define ACCUMULATE(FMA) FMA (R8)(BX*8), X4, X0; FMA (R9)(BX*8), X4, X1; FMA (R10)(BX*8), X4, X2; FMA (R11)(BX*8), X4, X3
#define GATHER_PAIR LOAD_PAIR(X4); ACCUMULATE(VFMADD231PD)
#define GATHER_LAST VMOVSD (DI)(AX*8), X4; ACCUMULATE(VFMADD231SD)

// Replace the two sums in v by sign x_j less both.
#define JOIN(j, v) VUNPCKHPD v, v, X4; VADDSD X4, v, v; VFMSUB231SD UNKNOWN(j), X5, v

// func backwardAVX2(s *stripSweep)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-8
	BEGIN_SWEEP
	XCHGQ R12, R14

strip:
	SUBQ   $strip__size, R12
	BEGIN_STRIP
	CLEAR(X1, X2, X3)
	VXORPD X0, X0, X0
	LEAQ   (R8)(AX*8), DX
	CMPL   BX, $2
	CMOVQGE DX, R9
	LEAQ   (DX)(AX*8), DX
	CMOVQGT DX, R10
	LEAQ   (DX)(AX*8), DX
	CMPL   BX, $4
	CMOVQEQ DX, R11
	EACH_ROW(GATHER_PAIR, GATHER_LAST)
	MOVL   strip_first(R12), DX
	MOVL   strip_width(R12), BX
	VMOVSD strip_sign(R12), X5
	JOIN(0, X0)
	CMPL   BX, $2
	JLT    first
	JOIN(1, X1)
	JEQ    second
	JOIN(2, X2)
	CMPL   BX, $3
	JEQ    third
	JOIN(3, X3)
	FINISH(3, X3)
	VFNMADD231SD 24(R10), X3, X2
	VFNMADD231SD 24(R9), X3, X1
	VFNMADD231SD 24(R8), X3, X0

third:
	FINISH(2, X2)
	VFNMADD231SD 16(R9), X2, X1
	VFNMADD231SD 16(R8), X2, X0

second:
	FINISH(1, X1)
	VFNMADD231SD 8(R8), X1, X0

first:
	FINISH(0, X0)
	CMPQ R12, R14
	JNE  strip
	RET

// Set DI to the target's column for column R12 of the update R13, and R8 to the source.
#define BEGIN_COLUMN \
	MOVL  (SI)(R12*4), AX;                 \
	IMULQ scatteredUpdate_height(R13), AX; \
	MOVQ  scatteredUpdate_target(R13), DI; \
	LEAQ  (DI)(AX*8), DI

#define BEGIN_ROWS MOVQ R12, BX; MOVQ scatteredUpdate_places+8(R13), CX
#define NEXT_COLUMN INCQ R12; CMPQ R12, scatteredUpdate_columns(R13); JLT column
#define FACTOR(column, v) VMOVDDUP (column)(R12*8), v; VMULPD X6, v, v

// func addProductAVX2(u *scatteredUpdate)
TEXT ·addProductAVX2(SB), NOSPLIT, $0-8
	MOVQ     u+0(FP), R13
	MOVQ     scatteredUpdate_places(R13), SI
	MOVQ     scatteredUpdate_stride(R13), R15
	MOVQ     scatteredUpdate_width(R13), R14 // the source's columns that are left
	MOVQ     scatteredUpdate_source(R13), R8
	VMOVDDUP scatteredUpdate_alpha(R13), X5
	VXORPD   X6, X6, X6
	VSUBPD   X5, X6, X6

strip:
	XORL R12, R12

column:
	BEGIN_COLUMN
	ONE_COLUMN
	CLEAR(X1, X2, X3)
	FACTOR(R8, X0)
	CMPQ R14, $2
	JLT  rows
	LEAQ (R8)(R15*8), R9
	FACTOR(R9, X1)
	JEQ  rows
	LEAQ (R9)(R15*8), R10
	FACTOR(R10, X2)
	CMPQ R14, $3
	JEQ  rows
	LEAQ (R10)(R15*8), R11
	FACTOR(R11, X3)

rows:
	BEGIN_ROWS
	EACH_ROW(SUBTRACT_PAIR, SUBTRACT_LAST)
	NEXT_COLUMN
	LEAQ (R11)(R15*8), R8
	SUBQ $const_stripWidth, R14
	JGT  strip
	RET

#define ADD_PAIR LOAD_PAIR(X5); VADDPD (R8)(BX*8), X5, X5; STORE_PAIR(X5)
#define ADD_LAST VMOVSD (DI)(AX*8), X5; VADDSD (R8)(BX*8), X5, X5; VMOVSD X5, (DI)(AX*8)

// func addMatrixAVX2(u *scatteredUpdate)
TEXT ·addMatrixAVX2(SB), NOSPLIT, $0-8
	MOVQ u+0(FP), R13
	MOVQ scatteredUpdate_places(R13), SI
	MOVQ scatteredUpdate_stride(R13), R15
	MOVQ scatteredUpdate_source(R13), R8
	XORL R12, R12

column:
	BEGIN_COLUMN
	BEGIN_ROWS
	EACH_ROW(ADD_PAIR, ADD_LAST)
	LEAQ (R8)(R15*8), R8
	NEXT_COLUMN
	RET
