//go:build !purego

// The kernels that are written once for any vector width, on AVX2.

#include "go_asm.h"
#include "textflag.h"
#include "avx2_amd64.h"

#define LANES 4
#define BYTES 32

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13

#define SET_PART(n, scratch) FIRST_LANES(n, X15, Y15)
#define LOAD_PART(from, v) VMASKMOVPD from, Y15, v
#define STORE_PART(v, to) VMASKMOVPD v, Y15, to
#define FOLD(OP, v, y)

#define DOT ·dotAVX2
#define MAX_ABS ·maxAbsAVX2
#define COMBINE ·combineAVX2
#define SCALE ·scaleAVX2
#define SWEEP ·sweepAVX2
#define COPY ·copyAVX2
#define SUBSTITUTE ·substituteAVX2
#define SPARSE ·sparseAVX2

#include "vector_amd64.h"
#include "sweep_amd64.h"
#include "block_amd64.h"
