//go:build !purego

// The loops of orthant.go, on a positive multiple of four entries.

#include "textflag.h"

#define BEGIN MOVQ n+0(FP), CX; XORL AX, AX
#define REPEAT ADDQ $4, AX; CMPQ AX, CX; JLT loop
#define AT(vector) (vector)(AX*8)
#define SPREAD(bits, x, y) MOVQ bits, BX; VMOVQ BX, x; VPBROADCASTQ x, y

// Comparisons, all false with a NaN.
#define LESS $0x11
#define GREATER $0x1e

// func scaleAVX(n int, x, s, xInverse, sInverse, weight *float64) bool
TEXT ·scaleAVX(SB), NOSPLIT, $0-49
	BEGIN
	MOVQ     x+8(FP), SI
	MOVQ     s+16(FP), DX
	MOVQ     xInverse+24(FP), R8
	MOVQ     sInverse+32(FP), R9
	MOVQ     weight+40(FP), DI
	SPREAD($0x3ff0000000000000, X4, Y4) // 1
	SPREAD($0x7ff0000000000000, X5, Y5) // infinity
	VXORPD   Y6, Y6, Y6
	VPCMPEQQ Y7, Y7, Y7                 // the lanes that are interior so far

loop:
	VMOVUPD AT(SI), Y0
	VDIVPD  Y0, Y4, Y1
	VDIVPD  AT(DX), Y4, Y2
	VMULPD  Y0, Y2, Y3
	VMOVUPD Y1, AT(R8)
	VMOVUPD Y2, AT(R9)
	VMOVUPD Y3, AT(DI)
	VCMPPD  GREATER, Y6, Y0, Y0
	VCMPPD  GREATER, Y6, Y3, Y1
	VCMPPD  LESS, Y5, Y3, Y2
	VANDPD  Y1, Y0, Y0
	VANDPD  Y2, Y7, Y7
	VANDPD  Y0, Y7, Y7
	REPEAT
	VMOVMSKPD Y7, AX
	CMPL      AX, $15
	SETEQ     ret+48(FP)
	VZEROUPPER
	RET

// func multiplyAVX(n int, dst, a, b *float64)
TEXT ·multiplyAVX(SB), NOSPLIT, $0-32
	BEGIN
	MOVQ dst+8(FP), DI
	MOVQ a+16(FP), SI
	MOVQ b+24(FP), DX

loop:
	VMOVUPD AT(SI), Y0
	VMULPD  AT(DX), Y0, Y0
	VMOVUPD Y0, AT(DI)
	REPEAT
	VZEROUPPER
	RET

// func targetAVX(n int, dst, dx, ds, x, sInverse *float64, mu float64)
TEXT ·targetAVX(SB), NOSPLIT, $0-56
	BEGIN
	MOVQ         dst+8(FP), DI
	MOVQ         dx+16(FP), SI
	MOVQ         ds+24(FP), DX
	MOVQ         x+32(FP), R8
	MOVQ         sInverse+40(FP), R9
	VBROADCASTSD mu+48(FP), Y4

loop:
	VMOVUPD AT(SI), Y0
	VMULPD  AT(DX), Y0, Y0
	VSUBPD  Y0, Y4, Y0
	VMULPD  AT(R9), Y0, Y0
	VSUBPD  AT(R8), Y0, Y0
	VMOVUPD Y0, AT(DI)
	REPEAT
	VZEROUPPER
	RET

// func smallestAVX(n int, a, b *float64) float64
TEXT ·smallestAVX(SB), NOSPLIT, $0-32
	BEGIN
	MOVQ   a+8(FP), SI
	MOVQ   b+16(FP), DX
	VXORPD Y1, Y1, Y1

loop:
	VMOVUPD AT(SI), Y0
	VMULPD  AT(DX), Y0, Y0
	VMINPD  Y1, Y0, Y1 // which keeps Y1 if Y0 is NaN
	REPEAT
	VEXTRACTF128 $1, Y1, X0
	VMINPD       X1, X0, X1
	VUNPCKHPD    X1, X1, X0
	VMINSD       X1, X0, X1
	VMOVSD       X1, ret+24(FP)
	VZEROUPPER
	RET

// func recentreAVX(n int, target, dx, ds, x, s, sInverse *float64, primal, dual, low, high float64)
TEXT ·recentreAVX(SB), NOSPLIT, $0-88
	BEGIN
	MOVQ         target+8(FP), DI
	MOVQ         dx+16(FP), SI
	MOVQ         ds+24(FP), DX
	MOVQ         x+32(FP), R8
	MOVQ         s+40(FP), R9
	MOVQ         sInverse+48(FP), R10
	VBROADCASTSD primal+56(FP), Y4
	VBROADCASTSD dual+64(FP), Y5
	VBROADCASTSD low+72(FP), Y6
	VBROADCASTSD high+80(FP), Y7
	VXORPD       Y8, Y8, Y8
	VSUBPD       Y7, Y8, Y8

loop:
	VMULPD  AT(SI), Y4, Y0
	VMULPD  AT(DX), Y5, Y1
	VADDPD  AT(R8), Y0, Y0
	VADDPD  AT(R9), Y1, Y1
	VMULPD  Y1, Y0, Y0     // the product
	VMAXPD  Y6, Y0, Y1
	VMINPD  Y7, Y1, Y1     // its nearest in the band
	VSUBPD  Y0, Y1, Y1
	VMAXPD  Y8, Y1, Y1     // the shift, of at least -high
	VMULPD  AT(R10), Y1, Y1
	VADDPD  AT(DI), Y1, Y1
	VMOVUPD Y1, AT(DI)
	REPEAT
	VZEROUPPER
	RET
