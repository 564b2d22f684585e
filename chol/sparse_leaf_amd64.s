//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The loop of factorLeaf, for as long as the pivots are sound.

// From some rows of column j, which is DI, subtract those of each earlier column
// AX times its entry in row j. The rows begin at BX.
#define ROWS(LOAD, STEP, STORE, loop, done) \
	LOAD;                \
	MOVQ SI, AX;         \
	JMP  done;           \
loop:                    \
	STEP;                \
	ADDQ R8, AX;         \
done:                    \
	CMPQ AX, DI;         \
	JNE  loop;           \
	STORE

#define LOAD8 VMOVUPD (DI)(BX*8), Y0; VMOVUPD 32(DI)(BX*8), Y1
#define STEP8 VBROADCASTSD (AX)(R9*8), Y3; VFNMADD231PD (AX)(BX*8), Y3, Y0; VFNMADD231PD 32(AX)(BX*8), Y3, Y1
#define STORE8 VMULPD Y2, Y0, Y0; VMULPD Y2, Y1, Y1; VMOVUPD Y0, (DI)(BX*8); VMOVUPD Y1, 32(DI)(BX*8)

#define LOAD2 VMOVUPD (DI)(BX*8), X0
#define STEP2 VMOVDDUP (AX)(R9*8), X3; VFNMADD231PD (AX)(BX*8), X3, X0
#define STORE2 VMULPD X2, X0, X0; VMOVUPD X0, (DI)(BX*8)

#define LOAD1 VMOVSD (DI)(BX*8), X0
#define STEP1 VMOVSD (AX)(R9*8), X3; VFNMADD231SD (AX)(BX*8), X3, X0
#define STORE1 VMULSD X2, X0, X0; VMOVSD X0, (DI)(BX*8)

#define LOAD_DIAGONAL VMOVSD (R10)(R9*8), X1

// func factorLeafAVX2(l *leaf, from int) int
TEXT ·factorLeafAVX2(SB), NOSPLIT, $0-24
	MOVQ     l+0(FP), R13
	MOVQ     from+8(FP), R9         // j
	MOVQ     leaf_a(R13), SI
	MOVQ     leaf_height(R13), CX
	MOVQ     leaf_stride(R13), R8
	SHLQ     $3, R8
	MOVQ     R8, DI
	IMULQ    R9, DI
	ADDQ     SI, DI
	MOVQ     leaf_diagonal(R13), R10
	MOVQ     leaf_inverse(R13), R11
	VPCMPEQQ X4, X4, X4
	VPSRLQ   $1, X4, X4             // all bits but the sign
	MOVQ     $0x3ff0000000000000, AX
	VMOVQ    AX, X5                 // 1
	MOVQ     $0x7ff0000000000000, AX
	VMOVQ    AX, X6                 // infinity

column:
	CMPQ R9, leaf_width(R13)
	JGE  end

	// The pivot must lie above threshold |diagonal|, and be finite.
	MOVQ         R9, BX
	ROWS(LOAD1, STEP1, LOAD_DIAGONAL, pivotLoop, pivotDone)
	VANDPD       X4, X1, X1
	VMULSD       leaf_threshold(R13), X1, X1
	VUCOMISD     X1, X0
	JLS          end
	VUCOMISD     X0, X6
	JLS          end
	VSQRTSD      X0, X0, X0
	VDIVSD       X0, X5, X2
	VMOVSD       X0, (DI)(R9*8)
	VMOVSD       X2, (R11)(R9*8)
	VBROADCASTSD X2, Y2
	INCQ         BX

eight:
	LEAQ 8(BX), DX
	CMPQ DX, CX
	JGT  two
	ROWS(LOAD8, STEP8, STORE8, loop8, done8)
	MOVQ DX, BX
	JMP  eight

two:
	LEAQ 2(BX), DX
	CMPQ DX, CX
	JGT  one
	ROWS(LOAD2, STEP2, STORE2, loop2, done2)
	MOVQ DX, BX
	JMP  two

one:
	CMPQ BX, CX
	JEQ  next
	ROWS(LOAD1, STEP1, STORE1, loop1, done1)

next:
	ADDQ R8, DI
	INCQ R9
	JMP  column

end:
	MOVQ R9, ret+16(FP)
	VZEROUPPER
	RET
