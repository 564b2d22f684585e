// Kernels on vectors, for any vector width; see width_avx512_amd64.s.

// Run WHOLE on each whole vector from entry AX up to entry CX, and then PART
// on what is left, if anything. Go on at the label done.
#define EACH_VECTOR(WHOLE, PART, scratch, loop, rest, done) \
	LEAQ  -LANES(CX), scratch; \
	CMPQ  AX, scratch;         \
	JGT   rest;                \
loop:                          \
	WHOLE;                     \
	ADDQ  $LANES, AX;          \
	CMPQ  AX, scratch;         \
	JLE   loop;                \
rest:                          \
	CMPQ  AX, CX;              \
	JEQ   done;                \
	PART;                      \
done:

// Choose the lanes of the last, partial vector of CX entries.
#define SET_REST(a, b) MOVQ CX, a; ANDQ $(LANES-1), a; SET_PART(a, b)

#define LOAD(from, v) VMOVUPD from, v
#define STORE(v, to) VMOVUPD v, to
#define CLEAR(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

// Join all lanes of v, whose lower parts are y and x, by OP into the first.
#define REDUCE(OP, v, y, x) FOLD(OP, v, y); VEXTRACTF128 $1, y, X14; OP X14, x, x; VUNPCKHPD x, x, X14; OP X14, x, x

#define DOT_STEP(GET, at, sum) GET(at(SI)(AX*8), V4); GET(at(DI)(AX*8), V5); VFMADD231PD V4, V5, sum

// func dot(x, y *float64, n int) float64
TEXT DOT(SB), NOSPLIT, $0-32
	MOVQ x+0(FP), SI
	MOVQ y+8(FP), DI
	MOVQ n+16(FP), CX
	SET_REST(AX, BX)
	CLEAR(X0, X1, X2, X3)
	XORL AX, AX
	MOVQ CX, BX
	ANDQ $(-4*LANES), BX
	JZ   short

four:
	DOT_STEP(LOAD, 0, V0)
	DOT_STEP(LOAD, BYTES, V1)
	DOT_STEP(LOAD, (2*BYTES), V2)
	DOT_STEP(LOAD, (3*BYTES), V3)
	ADDQ   $(4*LANES), AX
	CMPQ   AX, BX
	JLT    four
	VADDPD V1, V0, V0
	VADDPD V3, V2, V2
	VADDPD V2, V0, V0

short:
	EACH_VECTOR(DOT_STEP(LOAD, 0, V0), DOT_STEP(LOAD_PART, 0, V0), BX, loop, rest, done)
	REDUCE(VADDPD, V0, Y0, X0)
	VMOVSD X0, ret+24(FP)
	VZEROUPPER
	RET

// V0 is the largest magnitude, and V1 their sum, which is NaN if any entry is.
#define MAX_ABS_STEP(GET) GET((SI)(AX*8), V4); VSUBPD V4, V2, V5; VMAXPD V4, V5, V4; VMAXPD V0, V4, V0; VADDPD V4, V1, V1

// func maxAbs(x *float64, n int) float64
TEXT MAX_ABS(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), SI
	MOVQ n+8(FP), CX
	SET_REST(AX, BX)
	CLEAR(X0, X1, X2, X3)
	XORL AX, AX
	EACH_VECTOR(MAX_ABS_STEP(LOAD), MAX_ABS_STEP(LOAD_PART), BX, loop, rest, done)
	REDUCE(VMAXPD, V0, Y0, X0)
	REDUCE(VADDPD, V1, Y1, X1)
	VCMPPD $3, X1, X1, X1 // all ones, which is a NaN, if unordered
	VORPD  X1, X0, X0
	VMOVSD X0, ret+16(FP)
	VZEROUPPER
	RET

#define COMBINE_STEP(GET, PUT) \
	GET((SI)(AX*8), V2);    \
	GET((DX)(AX*8), V3);    \
	VMULPD      V1, V3, V3; \
	VFMADD231PD V0, V2, V3; \
	PUT(V3, (DI)(AX*8))

// func combine(dst, x, y *float64, n int, alpha, beta float64)
TEXT COMBINE(SB), NOSPLIT, $0-48
	MOVQ dst+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ y+16(FP), DX
	MOVQ n+24(FP), CX
	VBROADCASTSD alpha+32(FP), V0
	VBROADCASTSD beta+40(FP), V1
	SET_REST(AX, BX)
	XORL AX, AX
	EACH_VECTOR(COMBINE_STEP(LOAD, STORE), COMBINE_STEP(LOAD_PART, STORE_PART), BX, loop, rest, done)
	VZEROUPPER
	RET

#define SCALE_STEP(GET, PUT) GET((DI)(AX*8), V1); VMULPD V0, V1, V1; PUT(V1, (DI)(AX*8))

// func scale(x *float64, n int, alpha float64)
TEXT SCALE(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), DI
	MOVQ n+8(FP), CX
	VBROADCASTSD alpha+16(FP), V0
	SET_REST(AX, BX)
	XORL AX, AX
	EACH_VECTOR(SCALE_STEP(LOAD, STORE), SCALE_STEP(LOAD_PART, STORE_PART), BX, loop, rest, done)
	VZEROUPPER
	RET
