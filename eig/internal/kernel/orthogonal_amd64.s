//go:build !purego

#include "textflag.h"

// func reflectAVX2(z *float64, stride, cols int, v *float64, rows int, tau float64)
TEXT ·reflectAVX2(SB), NOSPLIT, $0-48
	MOVQ         z+0(FP), DI
	MOVQ         stride+8(FP), DX
	MOVQ         cols+16(FP), BX
	MOVQ         v+24(FP), SI
	MOVQ         rows+32(FP), CX
	VBROADCASTSD tau+40(FP), Y7

pair:
	// The columns are DI and R8. An odd one out is paired with itself.
	LEAQ    (DI)(DX*8), R8
	CMPQ    BX, $1
	CMOVQEQ DI, R8
	VXORPD  X0, X0, X0
	VXORPD  X1, X1, X1
	XORQ    AX, AX

dot:
	VMOVUPD     (SI)(AX*8), Y2
	VFMADD231PD (DI)(AX*8), Y2, Y0
	VFMADD231PD (R8)(AX*8), Y2, Y1
	ADDQ        $4, AX
	CMPQ        AX, CX
	JLT         dot

	// Fill Y0 and Y1 with tau times their totals.
	VHADDPD    Y1, Y0, Y0
	VPERM2F128 $1, Y0, Y0, Y1
	VADDPD     Y1, Y0, Y0
	VMULPD     Y7, Y0, Y0
	VUNPCKHPD  Y0, Y0, Y1
	VUNPCKLPD  Y0, Y0, Y0
	XORQ       AX, AX

subtract:
	VMOVUPD      (SI)(AX*8), Y2
	VMOVUPD      (DI)(AX*8), Y3
	VMOVUPD      (R8)(AX*8), Y4
	VFNMADD231PD Y2, Y0, Y3
	VFNMADD231PD Y2, Y1, Y4
	VMOVUPD      Y3, (DI)(AX*8)
	VMOVUPD      Y4, (R8)(AX*8)
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLT          subtract
	LEAQ         (R8)(DX*8), DI
	SUBQ         $2, BX
	JGT          pair
	VZEROUPPER
	RET

// TURN rotates x, the column at R8 that is carried in a register, with the next one. The cosine
// is in Y0 and the sine in Y1. It stores the first result and carries the second.
#define TURN(offset, x) \
	VMOVUPD      offset(R8)(DX*1), Y2 \
	VMULPD       Y2, Y1, Y3           \
	VMULPD       Y2, Y0, Y2           \
	VFMADD231PD  x, Y0, Y3            \
	VFNMADD213PD Y2, Y1, x            \
	VMOVUPD      Y3, offset(R8)

// func rotateAVX2(z *float64, stride, rows int, rotations *Rotation, count int)
TEXT ·rotateAVX2(SB), NOSPLIT, $0-40
	MOVQ z+0(FP), DI
	MOVQ stride+8(FP), DX
	MOVQ rows+16(FP), CX
	MOVQ rotations+24(FP), SI
	MOVQ count+32(FP), BX
	SHLQ $3, DX
	SHLQ $4, BX

strip:
	// Take eight rows through all the rotations, or the last four.
	MOVQ    DI, R8
	XORQ    AX, AX
	VMOVUPD (R8), Y4
	CMPQ    CX, $4
	JEQ     four
	VMOVUPD 32(R8), Y5

eight:
	VBROADCASTSD (SI)(AX*1), Y0
	VBROADCASTSD 8(SI)(AX*1), Y1
	TURN(0, Y4)
	TURN(32, Y5)
	ADDQ         DX, R8
	ADDQ         $16, AX
	CMPQ         AX, BX
	JLT          eight
	VMOVUPD      Y4, (R8)
	VMOVUPD      Y5, 32(R8)
	ADDQ         $64, DI
	SUBQ         $8, CX
	JGT          strip
	VZEROUPPER
	RET

four:
	VBROADCASTSD (SI)(AX*1), Y0
	VBROADCASTSD 8(SI)(AX*1), Y1
	TURN(0, Y4)
	ADDQ         DX, R8
	ADDQ         $16, AX
	CMPQ         AX, BX
	JLT          four
	VMOVUPD      Y4, (R8)
	VZEROUPPER
	RET
