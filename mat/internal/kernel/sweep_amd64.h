// The matrix-vector kernel, for any vector width; see width_avx512_amd64.s.
//
//	R8-R11  four columns of A, the first of which is column DX
//	SI, DI  x and y
//	V0-V3   alpha times the entries of x that the columns scatter
//	V4-V7   the sums that the columns gather
//	V8-V11  a vector from each column, from row AX on

#define LOAD_COLUMNS(GET) GET((R8)(AX*8), V8); GET((R9)(AX*8), V9); GET((R10)(AX*8), V10); GET((R11)(AX*8), V11)

#define SCATTER(GET, PUT) \
	GET((DI)(AX*8), V12);     \
	VFMADD231PD V0, V8, V12;  \
	VFMADD231PD V1, V9, V12;  \
	VFMADD231PD V2, V10, V12; \
	VFMADD231PD V3, V11, V12; \
	PUT(V12, (DI)(AX*8))

#define GATHER(GET) \
	GET((SI)(AX*8), V12);     \
	VFMADD231PD V12, V8, V4;  \
	VFMADD231PD V12, V9, V5;  \
	VFMADD231PD V12, V10, V6; \
	VFMADD231PD V12, V11, V7

#define SCATTER_STEP(GET, PUT) LOAD_COLUMNS(GET); SCATTER(GET, PUT)
#define GATHER_STEP(GET, PUT) LOAD_COLUMNS(GET); GATHER(GET)
#define BOTH_STEP(GET, PUT) LOAD_COLUMNS(GET); GATHER(GET); SCATTER(GET, PUT)
#define DOWN_COLUMNS(STEP, loop, rest, done) EACH_VECTOR(STEP(LOAD, STORE), STEP(LOAD_PART, STORE_PART), BX, loop, rest, done)

#define FACTOR(at, v) VBROADCASTSD at(SI)(DX*8), v; VMULPD V13, v, v

// Clear the first n0, n1, n2 and n3 lanes of the diagonal block's columns.
#define TRIM(n0, n1, n2, n3) \
	VBLENDPD $((1<<n0)-1), Y14, Y8, Y8;   \
	VBLENDPD $((1<<n1)-1), Y14, Y9, Y9;   \
	VBLENDPD $((1<<n2)-1), Y14, Y10, Y10; \
	VBLENDPD $((1<<n3)-1), Y14, Y11, Y11

// func sweep(s *Sweep)
TEXT SWEEP(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), R14
	MOVQ Sweep_A(R14), R8
	MOVQ Sweep_X(R14), SI
	MOVQ Sweep_Y(R14), DI
	MOVQ Sweep_Rows(R14), CX
	MOVQ Sweep_Stride(R14), R12
	MOVQ Sweep_Mode(R14), R13
	VBROADCASTSD Sweep_Alpha(R14), V13
	SET_REST(AX, BX)
	XORL DX, DX

group:
	LEAQ  (R8)(R12*8), R9
	LEAQ  (R9)(R12*8), R10
	LEAQ  (R10)(R12*8), R11
	XORL  AX, AX
	CLEAR(X4, X5, X6, X7)
	TESTB $const_Scatter, R13
	JZ    diagonal
	FACTOR(0, V0); FACTOR(8, V1); FACTOR(16, V2); FACTOR(24, V3)

diagonal:
	TESTB   $const_Triangle, R13
	JZ      below
	VMOVUPD (R8)(DX*8), Y8
	VMOVUPD (R9)(DX*8), Y9
	VMOVUPD (R10)(DX*8), Y10
	VMOVUPD (R11)(DX*8), Y11
	VXORPD  X14, X14, X14
	TRIM(0, 1, 2, 3)
	TESTB   $const_Scatter, R13
	JZ      gatherDiagonal
	VMOVUPD (DI)(DX*8), Y12
	VFMADD231PD Y0, Y8, Y12
	VFMADD231PD Y1, Y9, Y12
	VFMADD231PD Y2, Y10, Y12
	VFMADD231PD Y3, Y11, Y12
	VMOVUPD Y12, (DI)(DX*8)
	TRIM(1, 2, 3, 4)

gatherDiagonal:
	VMULPD (SI)(DX*8), Y8, Y4
	VMULPD (SI)(DX*8), Y9, Y5
	VMULPD (SI)(DX*8), Y10, Y6
	VMULPD (SI)(DX*8), Y11, Y7
	LEAQ   4(DX), AX
	MOVQ   CX, BX
	SUBQ   AX, BX
	ANDQ   $(LANES-1), BX
	SET_PART(BX, R15)

below:
	TESTB $const_Gather, R13
	JZ    scatterOnly
	TESTB $const_Scatter, R13
	JZ    gatherOnly
	DOWN_COLUMNS(BOTH_STEP, both, bothRest, bothDone)
	JMP   collect

scatterOnly:
	DOWN_COLUMNS(SCATTER_STEP, scatter, scatterRest, scatterDone)
	JMP next

gatherOnly:
	DOWN_COLUMNS(GATHER_STEP, gather, gatherRest, collect)
	FOLD(VADDPD, V4, Y4); FOLD(VADDPD, V5, Y5); FOLD(VADDPD, V6, Y6); FOLD(VADDPD, V7, Y7)
	VHADDPD     Y5, Y4, Y4
	VHADDPD     Y7, Y6, Y6
	VPERM2F128  $0x21, Y6, Y4, Y5
	VBLENDPD    $0xc, Y6, Y4, Y4
	VADDPD      Y5, Y4, Y4        // lane c: the sum of column c
	VFMADD213PD (DI)(DX*8), Y13, Y4
	VMOVUPD     Y4, (DI)(DX*8)

next:
	LEAQ (R11)(R12*8), R8
	ADDQ $4, DX
	CMPQ DX, Sweep_Cols(R14)
	JLT  group
	VZEROUPPER
	RET
