// Kernels on blocks, for any vector width; see width_avx512_amd64.s.

#define COPY_STEP(GET, PUT) GET((SI)(AX*8), V0); PUT(V0, (DI)(AX*8))

// func copy(m *Move)
TEXT COPY(SB), NOSPLIT, $0-8
	MOVQ m+0(FP), R10
	MOVQ Move_Src(R10), SI
	MOVQ Move_Dst(R10), DI
	MOVQ Move_SrcStride(R10), R8
	MOVQ Move_DstStride(R10), R9
	MOVQ Move_Rows(R10), CX
	MOVQ Move_Cols(R10), DX
	SET_REST(AX, BX)

column:
	XORL AX, AX
	EACH_VECTOR(COPY_STEP(LOAD, STORE), COPY_STEP(LOAD_PART, STORE_PART), BX, loop, rest, done)
	LEAQ (SI)(R8*8), SI
	LEAQ (DI)(R9*8), DI
	DECQ DX
	JNZ  column
	VZEROUPPER
	RET

// Substitution keeps a vector of rows of X in V0-V7, a register to a column,
// and the reciprocals of U's diagonal on the stack.
//
//	DI, R8       those rows of X, and its stride
//	SI, R9, R10  U, and its strides down and across
//	DX           the number of columns
//	R11, R12     cursors in X and U

#define FETCH(GET, j, v, out) GET((R11), v); LEAQ (R11)(R8*8), R11; CMPQ DX, $(j+1); JEQ out

// v -= x * (the next entry of U's column)
#define LESS(x, v) VBROADCASTSD (R12), V8; VFNMADD231PD V8, x, v; LEAQ (R12)(R9*8), R12
#define LESS0(v)
#define LESS1(v) LESS(V0, v)
#define LESS2(v) LESS1(v); LESS(V1, v)
#define LESS3(v) LESS2(v); LESS(V2, v)
#define LESS4(v) LESS3(v); LESS(V3, v)
#define LESS5(v) LESS4(v); LESS(V4, v)
#define LESS6(v) LESS5(v); LESS(V5, v)
#define LESS7(v) LESS6(v); LESS(V6, v)

#define SOLVE(PUT, j, v, EARLIER, out) \
	MOVQ   R13, R12;            \
	EARLIER(v);                 \
	VBROADCASTSD (8*j)(SP), V8; \
	VMULPD V8, v, v;            \
	PUT(v, (R11));              \
	CMPQ   DX, $(j+1);          \
	JEQ    out;                 \
	LEAQ   (R11)(R8*8), R11;    \
	LEAQ   (R13)(R10*8), R13

#define SUBSTITUTE_STEP(GET, PUT, fetched, out) \
	LEAQ (DI)(AX*8), R11;                                           \
	FETCH(GET, 0, V0, fetched); FETCH(GET, 1, V1, fetched);         \
	FETCH(GET, 2, V2, fetched); FETCH(GET, 3, V3, fetched);         \
	FETCH(GET, 4, V4, fetched); FETCH(GET, 5, V5, fetched);         \
	FETCH(GET, 6, V6, fetched); GET((R11), V7);                     \
fetched:                                                            \
	LEAQ (DI)(AX*8), R11;                                           \
	MOVQ SI, R13;                                                   \
	SOLVE(PUT, 0, V0, LESS0, out); SOLVE(PUT, 1, V1, LESS1, out);   \
	SOLVE(PUT, 2, V2, LESS2, out); SOLVE(PUT, 3, V3, LESS3, out);   \
	SOLVE(PUT, 4, V4, LESS4, out); SOLVE(PUT, 5, V5, LESS5, out);   \
	SOLVE(PUT, 6, V6, LESS6, out); SOLVE(PUT, 7, V7, LESS7, out);   \
out:

// func substitute(s *Substitution)
TEXT SUBSTITUTE(SB), NOSPLIT, $64-8
	MOVQ s+0(FP), BX
	MOVQ Substitution_X(BX), DI
	MOVQ Substitution_XAt(BX), AX
	LEAQ (DI)(AX*8), DI
	MOVQ Substitution_U(BX), SI
	MOVQ Substitution_UAt(BX), AX
	LEAQ (SI)(AX*8), SI
	MOVQ Substitution_XStride(BX), R8
	MOVQ Substitution_UDown(BX), R9
	MOVQ Substitution_UAcross(BX), R10
	MOVQ Substitution_Rows(BX), CX
	MOVQ Substitution_Cols(BX), DX
	MOVQ $0x3ff0000000000000, AX // 1.0
	VMOVQ AX, X0
	MOVQ SI, R12
	XORL AX, AX

reciprocal:
	VDIVSD (R12), X0, X1
	VMOVSD X1, (SP)(AX*8)
	LEAQ   (R12)(R9*8), R12
	LEAQ   (R12)(R10*8), R12
	INCQ   AX
	CMPQ   AX, DX
	JLT    reciprocal

	SET_REST(AX, BX)
	XORL AX, AX
	EACH_VECTOR(SUBSTITUTE_STEP(LOAD, STORE, fetched, solved), SUBSTITUTE_STEP(LOAD_PART, STORE_PART, fetchedPart, solvedPart), BX, loop, rest, done)
	VZEROUPPER
	RET

// The sparse product sums 8, 4, 2 or 1 vectors of rows of a column of C in
// V0-V7. Where registers are left over, odd and even entries have sums of their
// own, so that one addition need not wait for the last.
//
//	SI, R8    those rows of A, and its stride
//	DI        those rows of the column of C
//	R9, R10   Index and Values
//	R11, R12  the column's place in Start, and the columns left
//	AX, CX    the entry, and the end of the column
//	R13       Depth

// Point BX at the entry's column of A, and put its value in V8.
#define ENTRY \
	MOVQ  (R9)(AX*8), BX;         \
	CMPQ  BX, R13;                \
	JCC   invalid;                \
	IMULQ R8, BX;                 \
	LEAQ  (SI)(BX*8), BX;         \
	VBROADCASTSD (R10)(AX*8), V8; \
	INCQ  AX

#define TERM(i, v) VFMADD231PD (i*BYTES)(BX), V8, v
#define TERMS1(a, b, c, d) LOAD_PART((BX), V9); VFMADD231PD V9, V8, a
#define TERMS2(a, b, c, d) TERM(0, a); TERM(1, b)
#define TERMS4(a, b, c, d) TERMS2(a, b, c, d); TERM(2, c); TERM(3, d)
#define TERMS8(a, b, c, d) TERMS4(V0, V1, V2, V3); TERM(4, V4); TERM(5, V5); TERM(6, V6); TERM(7, V7)

#define PUT_SUM(i, even, odd) VADDPD even, odd, even; VMOVUPD even, (i*BYTES)(DI)
#define PUT_PAIR(i, a, b) VMOVUPD a, (i*BYTES)(DI); VMOVUPD b, (i*BYTES+BYTES)(DI)
#define PUT1 VADDPD V0, V4, V0; STORE_PART(V0, (DI))
#define PUT2 PUT_SUM(0, V0, V4); PUT_SUM(1, V1, V5)
#define PUT4 PUT2; PUT_SUM(2, V2, V6); PUT_SUM(3, V3, V7)
#define PUT8 PUT_PAIR(0, V0, V1); PUT_PAIR(2, V2, V3); PUT_PAIR(4, V4, V5); PUT_PAIR(6, V6, V7)

#define SPARSE_COLUMNS(TERMS, PUT, column, pair, put) \
column:                                     \
	MOVQ (R11), AX;                         \
	MOVQ 8(R11), CX;                        \
	CMPQ CX, (SparseProduct_Index+8)(R14);  \
	JHI  invalid;                           \
	CLEAR(X0, X1, X2, X3);                  \
	CLEAR(X4, X5, X6, X7);                  \
	CMPQ AX, CX;                            \
	JHI  invalid;                           \
	JEQ  put;                               \
pair:                                       \
	ENTRY;                                  \
	TERMS(V0, V1, V2, V3);                  \
	CMPQ AX, CX;                            \
	JEQ  put;                               \
	ENTRY;                                  \
	TERMS(V4, V5, V6, V7);                  \
	CMPQ AX, CX;                            \
	JNE  pair;                              \
put:                                        \
	PUT;                                    \
	MOVQ SparseProduct_CStride(R14), BX;    \
	LEAQ (DI)(BX*8), DI;                    \
	ADDQ $8, R11;                           \
	DECQ R12;                               \
	JNZ  column;                            \
	JMP  done

// Go to label with DX = n if that many rows are left.
#define TAKE(n, label) MOVQ $(n), DX; CMPQ CX, DX; JGE label

// func sparse(s *SparseProduct, row int) (rows int)
// It computes some rows from the given one on, and returns their number, or 0
// if B is invalid.
TEXT SPARSE(SB), NOSPLIT, $0-24
	MOVQ s+0(FP), R14
	MOVQ row+8(FP), AX
	MOVQ SparseProduct_A(R14), SI
	LEAQ (SI)(AX*8), SI
	MOVQ SparseProduct_C(R14), DI
	LEAQ (DI)(AX*8), DI
	MOVQ SparseProduct_AStride(R14), R8
	MOVQ SparseProduct_Index(R14), R9
	MOVQ SparseProduct_Values(R14), R10
	MOVQ SparseProduct_Start(R14), R11
	MOVQ (SparseProduct_Start+8)(R14), R12
	DECQ R12
	MOVQ SparseProduct_Depth(R14), R13
	MOVQ SparseProduct_Rows(R14), CX
	SUBQ AX, CX
	TAKE(8*LANES, column8)
	TAKE(4*LANES, column4)
	TAKE(2*LANES, column2)
	TAKE(LANES, one)
	MOVQ CX, DX

one:
	SET_PART(DX, BX)
	SPARSE_COLUMNS(TERMS1, PUT1, column1, pair1, put1)
	SPARSE_COLUMNS(TERMS2, PUT2, column2, pair2, put2)
	SPARSE_COLUMNS(TERMS4, PUT4, column4, pair4, put4)
	SPARSE_COLUMNS(TERMS8, PUT8, column8, pair8, put8)

invalid:
	XORL DX, DX

done:
	MOVQ DX, rows+16(FP)
	VZEROUPPER
	RET
