//go:build !purego

#include "textflag.h"

// These kernels take four columns at a time (two in updateMulAVX2, for want of registers) and run
// down them a vector of rows at a time. Each entry a_ij adds a_ij x_j to y_i. Below the diagonal
// block it also stands for a_ji, and adds a_ij x_i to a sum that ends in y_j.
//
//	DI y    SI x    R14 v    R15 w    R8-R11 the columns
//	AX i    BX j    CX order    DX stride in bytes    R12 last    R13 end of the diagonal block

// START turns R8 from the matrix into its column BX.
#define START \
	SHLQ  $3, DX \
	MOVQ  BX, AX \
	IMULQ DX, AX \
	ADDQ  AX, R8

// COLUMNS finds the columns after R8, and the rows of their diagonal block.
#define COLUMNS \
	LEAQ (R8)(DX*1), R9  \
	LEAQ (R8)(DX*2), R10 \
	LEAQ (R9)(DX*2), R11 \
	MOVQ BX, AX          \
	ANDQ $-8, AX         \
	LEAQ 8(AX), R13

// SPREAD broadcasts entries j to j+3 of a vector.
#define SPREAD(vector, r0, r1, r2, r3) \
	VBROADCASTSD (vector)(BX*8), r0   \
	VBROADCASTSD 8(vector)(BX*8), r1  \
	VBROADCASTSD 16(vector)(BX*8), r2 \
	VBROADCASTSD 24(vector)(BX*8), r3

#define LOAD(a0, a1, a2, a3) \
	VMOVUPD (R8)(AX*8), a0  \
	VMOVUPD (R9)(AX*8), a1  \
	VMOVUPD (R10)(AX*8), a2 \
	VMOVUPD (R11)(AX*8), a3

// UPDATE sets a_ij -= v_i w_j + w_i v_j, in memory and in the register a.
#define UPDATE(column, a, vi, wi, vj, wj) \
	VMOVUPD      (column)(AX*8), a \
	VFNMADD231PD vi, wj, a         \
	VFNMADD231PD wi, vj, a         \
	VMOVUPD      a, (column)(AX*8)

// DIRECT sets y_i += a_ij x_j for four columns.
#define DIRECT(a0, a1, a2, a3, x0, x1, x2, x3, y) \
	VMOVUPD     (DI)(AX*8), y \
	VFMADD231PD a0, x0, y     \
	VFMADD231PD a1, x1, y     \
	VFMADD231PD a2, x2, y     \
	VFMADD231PD a3, x3, y     \
	VMOVUPD     y, (DI)(AX*8)

// MIRROR adds a_ij x_i to the sums of four columns.
#define MIRROR(a0, a1, a2, a3, s0, s1, s2, s3, x) \
	VMOVUPD     (SI)(AX*8), x \
	VFMADD231PD a0, x, s0     \
	VFMADD231PD a1, x, s1     \
	VFMADD231PD a2, x, s2     \
	VFMADD231PD a3, x, s3

#define CLEAR_SUMS \
	VXORPD X0, X0, X0 \
	VXORPD X1, X1, X1 \
	VXORPD X2, X2, X2 \
	VXORPD X3, X3, X3

// HALVE adds the upper half of a 512-bit sum to its lower half.
#define HALVE(z, y) \
	VEXTRACTF64X4 $1, z, Y4 \
	VADDPD        Y4, y, y

// FINISH adds the totals of Y0 to Y3 to y_j to y_j+3, and moves on four columns.
#define FINISH \
	VHADDPD    Y1, Y0, Y0         \
	VHADDPD    Y3, Y2, Y2         \
	VPERM2F128 $0x21, Y2, Y0, Y1  \
	VBLENDPD   $12, Y2, Y0, Y0    \
	VADDPD     Y1, Y0, Y0         \
	VADDPD     (DI)(BX*8), Y0, Y0 \
	VMOVUPD    Y0, (DI)(BX*8)     \
	LEAQ       (R8)(DX*4), R8     \
	ADDQ       $4, BX

#define FINISH512 \
	HALVE(Z0, Y0) \
	HALVE(Z1, Y1) \
	HALVE(Z2, Y2) \
	HALVE(Z3, Y3) \
	FINISH

#define UPDATE512 \
	VMOVUPD (R14)(AX*8), Z14             \
	VMOVUPD (R15)(AX*8), Z15             \
	UPDATE(R8, Z4, Z14, Z15, Z16, Z20)   \
	UPDATE(R9, Z5, Z14, Z15, Z17, Z21)   \
	UPDATE(R10, Z6, Z14, Z15, Z18, Z22)  \
	UPDATE(R11, Z7, Z14, Z15, Z19, Z23)

#define ARGUMENTS \
	MOVQ y+0(FP), DI       \
	MOVQ a+8(FP), R8       \
	MOVQ x+16(FP), SI      \
	MOVQ order+24(FP), CX  \
	MOVQ stride+32(FP), DX \
	MOVQ first+40(FP), BX  \
	MOVQ last+48(FP), R12  \
	START

// func mulAVX512(y, a, x *float64, order, stride, first, last int)
TEXT ·mulAVX512(SB), NOSPLIT, $0-56
	ARGUMENTS

columns:
	COLUMNS
	CLEAR_SUMS
	SPREAD(SI, Z8, Z9, Z10, Z11)

rows:
	LOAD(Z4, Z5, Z6, Z7)
	DIRECT(Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12)
	CMPQ AX, R13
	JLT  next
	MIRROR(Z4, Z5, Z6, Z7, Z0, Z1, Z2, Z3, Z13)

next:
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  rows
	FINISH512
	CMPQ BX, R12
	JLT  columns
	VZEROUPPER
	RET

// func mulAVX2(y, a, x *float64, order, stride, first, last int)
TEXT ·mulAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS

columns:
	COLUMNS
	CLEAR_SUMS
	SPREAD(SI, Y8, Y9, Y10, Y11)

rows:
	LOAD(Y4, Y5, Y6, Y7)
	DIRECT(Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12)
	CMPQ AX, R13
	JLT  next
	MIRROR(Y4, Y5, Y6, Y7, Y0, Y1, Y2, Y3, Y13)

next:
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  rows
	FINISH
	CMPQ BX, R12
	JLT  columns
	VZEROUPPER
	RET

// func updateMulAVX512(y, a, x *float64, order, stride, first, last int, v, w *float64)
TEXT ·updateMulAVX512(SB), NOSPLIT, $0-72
	ARGUMENTS
	MOVQ v+56(FP), R14
	MOVQ w+64(FP), R15

columns:
	COLUMNS
	CLEAR_SUMS
	SPREAD(SI, Z8, Z9, Z10, Z11)
	SPREAD(R14, Z16, Z17, Z18, Z19)
	SPREAD(R15, Z20, Z21, Z22, Z23)

rows:
	UPDATE512
	DIRECT(Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12)
	CMPQ AX, R13
	JLT  next
	MIRROR(Z4, Z5, Z6, Z7, Z0, Z1, Z2, Z3, Z13)

next:
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  rows
	FINISH512
	CMPQ BX, R12
	JLT  columns
	VZEROUPPER
	RET

// func updateMulAVX2(y, a, x *float64, order, stride, first, last int, v, w *float64)
TEXT ·updateMulAVX2(SB), NOSPLIT, $0-72
	ARGUMENTS
	MOVQ v+56(FP), R14
	MOVQ w+64(FP), R15

columns:
	COLUMNS
	CLEAR_SUMS
	VBROADCASTSD (SI)(BX*8), Y6
	VBROADCASTSD 8(SI)(BX*8), Y7
	VBROADCASTSD (R14)(BX*8), Y8
	VBROADCASTSD 8(R14)(BX*8), Y9
	VBROADCASTSD (R15)(BX*8), Y10
	VBROADCASTSD 8(R15)(BX*8), Y11

rows:
	VMOVUPD     (R14)(AX*8), Y2
	VMOVUPD     (R15)(AX*8), Y3
	UPDATE(R8, Y4, Y2, Y3, Y8, Y10)
	UPDATE(R9, Y5, Y2, Y3, Y9, Y11)
	VMOVUPD     (DI)(AX*8), Y12
	VFMADD231PD Y4, Y6, Y12
	VFMADD231PD Y5, Y7, Y12
	VMOVUPD     Y12, (DI)(AX*8)
	CMPQ        AX, R13
	JLT         next
	VMOVUPD     (SI)(AX*8), Y13
	VFMADD231PD Y4, Y13, Y0
	VFMADD231PD Y5, Y13, Y1

next:
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLT          rows
	VHADDPD      Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VADDPD       (DI)(BX*8), X0, X0
	VMOVUPD      X0, (DI)(BX*8)
	MOVQ         R10, R8
	ADDQ         $2, BX
	CMPQ         BX, R12
	JLT          columns
	VZEROUPPER
	RET
