//go:build !purego

#include "textflag.h"

DATA one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA, $8

// DISTANCE sets Y4 = (d[i] - origin) - offset, from SI, Y8 and Y9.
#define DISTANCE \
	VMOVUPD (SI)(AX*8), Y4 \
	VSUBPD  Y8, Y4, Y4     \
	VSUBPD  Y9, Y4, Y4

#define REPEAT(label) \
	ADDQ $4, AX \
	CMPQ AX, CX \
	JLT  label

// func secularAVX2(sums *Sums, d, w *float64, n int, origin, offset float64)
TEXT ·secularAVX2(SB), NOSPLIT, $0-48
	MOVQ         d+8(FP), SI
	MOVQ         w+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD origin+32(FP), Y8
	VBROADCASTSD offset+40(FP), Y9
	VBROADCASTSD one<>(SB), Y10
	VXORPD       X11, X11, X11
	VMOVAPD      Y11, Y0            // Y0 to Y3 are the fields of sums
	VMOVAPD      Y11, Y1
	VMOVAPD      Y11, Y2
	VMOVAPD      Y11, Y3
	XORQ         AX, AX

loop:
	DISTANCE
	VDIVPD      Y4, Y10, Y4
	VMULPD      (DX)(AX*8), Y4, Y5
	VMINPD      Y11, Y5, Y6        // a term's sign tells its side
	VMAXPD      Y11, Y5, Y7
	VADDPD      Y6, Y0, Y0
	VADDPD      Y7, Y1, Y1
	VFMADD231PD Y6, Y4, Y2
	VFMADD231PD Y7, Y4, Y3
	REPEAT(loop)

	VHADDPD    Y1, Y0, Y0
	VHADDPD    Y3, Y2, Y2
	VPERM2F128 $0x21, Y2, Y0, Y1
	VBLENDPD   $12, Y2, Y0, Y0
	VADDPD     Y1, Y0, Y0
	MOVQ       sums+0(FP), DI
	VMOVUPD    Y0, (DI)
	VZEROUPPER
	RET

// func residueAVX2(d, origins, offsets *float64, n int, pole float64) float64
TEXT ·residueAVX2(SB), NOSPLIT, $0-48
	MOVQ         d+0(FP), SI
	MOVQ         origins+8(FP), DI
	MOVQ         offsets+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD pole+32(FP), Y8
	VBROADCASTSD one<>(SB), Y10
	VMOVAPD      Y10, Y0
	XORQ         AX, AX

loop:
	VMOVUPD   (SI)(AX*8), Y1
	VCMPPD    $0, Y8, Y1, Y2
	VSUBPD    Y8, Y1, Y1
	VBLENDVPD Y2, Y10, Y1, Y1    // 1 where d[j] is the pole
	VMOVUPD   (DI)(AX*8), Y3
	VSUBPD    Y8, Y3, Y3
	VADDPD    (DX)(AX*8), Y3, Y3
	VDIVPD    Y1, Y3, Y3
	VMULPD    Y3, Y0, Y0
	REPEAT(loop)

	VEXTRACTF128 $1, Y0, X1
	VMULPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VMULSD       X1, X0, X0
	VMOVSD       X0, ret+40(FP)
	VZEROUPPER
	RET

// func quotientsAVX2(dst, z, d *float64, n int, origin, offset float64) float64
TEXT ·quotientsAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst+0(FP), DI
	MOVQ         z+8(FP), DX
	MOVQ         d+16(FP), SI
	MOVQ         n+24(FP), CX
	VBROADCASTSD origin+32(FP), Y8
	VBROADCASTSD offset+40(FP), Y9
	VXORPD       X0, X0, X0
	XORQ         AX, AX

loop:
	DISTANCE
	VMOVUPD     (DX)(AX*8), Y1
	VDIVPD      Y4, Y1, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	VFMADD231PD Y1, Y1, Y0
	REPEAT(loop)

	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VMOVSD       X0, ret+48(FP)
	VZEROUPPER
	RET
