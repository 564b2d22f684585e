//go:build !purego

// product.runGo, two lanes to a register. Plain loads beat the gather instruction.

#include "go_asm.h"
#include "textflag.h"

#define BEGIN \
	MOVQ     product_bundles(AX), SI;   \
	MOVQ     product_bundles+8(AX), R8; \
	MOVQ     product_index(AX), R9;     \
	MOVQ     product_values(AX), R10;   \
	MOVQ     product_x(AX), R11;        \
	MOVQ     product_dst(AX), DI;       \
	VMOVDDUP product_alpha(AX), X6

// BX runs to CX over the bundle's indices, in bytes.
#define BEGIN_BUNDLE \
	MOVQ   bundle_start(SI), BX; \
	MOVQ   bundle_end(SI), CX;   \
	SHLQ   $4, BX;               \
	SHLQ   $4, CX;               \
	VXORPD X0, X0, X0;           \
	VXORPD X1, X1, X1

// Set terms to those of a pair of lanes, and add them to sums.
#define PAIR(pair, terms, sums) \
	MOVQ    (8*pair)(R9)(BX*1), AX;              \
	MOVL    AX, DX;                              \
	SHRQ    $32, AX;                             \
	VMOVSD  (R11)(DX*8), terms;                  \
	VMOVHPD (R11)(AX*8), terms, terms;           \
	VMULPD  (16*pair)(R10)(BX*2), terms, terms;  \
	VADDPD  terms, sums, sums

// Add the lower lane of sums to a line of the bundle.
#define ADD_LINE(line, sums, dst) \
	MOVL   (bundle_lines+4*line)(SI), AX; \
	VADDSD (dst)(AX*8), sums, X4;         \
	VMOVSD X4, (dst)(AX*8)

#define ADD_PAIR(pair, sums, dst) \
	ADD_LINE(2*pair, sums, dst);  \
	VUNPCKHPD sums, sums, sums;   \
	ADD_LINE((2*pair+1), sums, dst)

// Repeat the lanes. Then add alpha times their sums to dst, unless they are one line's.
#define END_LANES \
	ADDQ   $16, BX;              \
	CMPQ   BX, CX;               \
	JLT    lanes;                \
	CMPB   bundle_alone(SI), $0; \
	JNE    alone;                \
	VMULPD X6, X0, X0;           \
	VMULPD X6, X1, X1;           \
	ADD_PAIR(0, X0, DI);         \
	ADD_PAIR(1, X1, DI)

#define NEXT_BUNDLE ADDQ $bundle__size, SI; DECQ R8; JNZ bundle; RET

#define JOIN(low, high) VADDPD high, low, low; VUNPCKHPD low, low, high; VADDSD high, low, low

// func productAVX(p *product)
TEXT ·productAVX(SB), NOSPLIT, $0-8
	MOVQ p+0(FP), AX
	BEGIN

bundle:
	BEGIN_BUNDLE

lanes:
	PAIR(0, X4, X0)
	PAIR(1, X5, X1)
	END_LANES

next:
	NEXT_BUNDLE

alone:
	JOIN(X0, X1)
	VMULSD X6, X0, X0
	ADD_LINE(0, X0, DI)
	JMP    next

// func productWithSizesAVX(p *product)
TEXT ·productWithSizesAVX(SB), NOSPLIT, $0-8
	MOVQ     p+0(FP), AX
	BEGIN
	MOVQ     product_sizes(AX), R12
	VPCMPEQQ X7, X7, X7
	VPSRLQ   $1, X7, X7             // all bits but the sign

bundle:
	BEGIN_BUNDLE
	VXORPD X2, X2, X2
	VXORPD X3, X3, X3

lanes:
	PAIR(0, X4, X0)
	PAIR(1, X5, X1)
	VANDPD X7, X4, X4
	VANDPD X7, X5, X5
	VADDPD X4, X2, X2
	VADDPD X5, X3, X3
	END_LANES
	ADD_PAIR(0, X2, R12)
	ADD_PAIR(1, X3, R12)

next:
	NEXT_BUNDLE

alone:
	JOIN(X0, X1)
	JOIN(X2, X3)
	VMULSD X6, X0, X0
	ADD_LINE(0, X0, DI)
	ADD_LINE(0, X2, R12)
	JMP    next
