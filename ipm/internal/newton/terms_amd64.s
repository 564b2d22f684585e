//go:build !purego

// columns.addTermsGo, two entries at a time.

#include "go_asm.h"
#include "textflag.h"

// func addTermsAVX(column *float64, row *rowEntry, n int, index *int, values, weights *float64)
TEXT ·addTermsAVX(SB), NOSPLIT, $0-48
	MOVQ column+0(FP), DI
	MOVQ row+8(FP), SI
	MOVQ n+16(FP), R8
	MOVQ index+24(FP), R9
	MOVQ values+32(FP), R10
	MOVQ weights+40(FP), R11

	// Every column's first entry is on the diagonal, which X3 holds.
	MOVL   rowEntry_place(SI), BX
	MOVQ   (R9)(BX*8), R12
	VMOVSD (DI)(R12*8), X3

entry:
	MOVL     rowEntry_place(SI), BX
	MOVL     rowEntry_end(SI), CX
	MOVL     rowEntry_column(SI), AX
	VMOVSD   (R10)(BX*8), X1
	VMULSD   (R11)(AX*8), X1, X0
	VMOVDDUP X0, X0
	VMULSD   X0, X1, X1
	VADDSD   X1, X3, X3
	ADDQ     $2, BX                  // the second of the next two entries
	CMPQ     BX, CX
	JGE      last

pair:
	MOVQ    -8(R9)(BX*8), AX
	MOVQ    (R9)(BX*8), DX
	VMULPD  -8(R10)(BX*8), X0, X1
	VMOVSD  (DI)(AX*8), X2
	VMOVHPD (DI)(DX*8), X2, X2
	VADDPD  X1, X2, X2
	VMOVSD  X2, (DI)(AX*8)
	VMOVHPD X2, (DI)(DX*8)
	ADDQ    $2, BX
	CMPQ    BX, CX
	JLT     pair

last:
	JNE    next
	MOVQ   -8(R9)(BX*8), AX
	VMULSD -8(R10)(BX*8), X0, X1
	VADDSD (DI)(AX*8), X1, X1
	VMOVSD X1, (DI)(AX*8)

next:
	ADDQ   $rowEntry__size, SI
	DECQ   R8
	JNZ    entry
	VMOVSD X3, (DI)(R12*8)
	RET
