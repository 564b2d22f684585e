//go:build !purego

// The kernels that are written once for any vector width, on AVX-512.

#include "go_asm.h"
#include "textflag.h"

#define LANES 8
#define BYTES 64

#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13

// Choose the first n < 256 lanes for LOAD_PART, which clears the others, and STORE_PART.
#define SET_PART(n, scratch) MOVL $-1, scratch; BZHIL n, scratch, scratch; KMOVW scratch, K1
#define LOAD_PART(from, v) VMOVUPD.Z from, K1, v
#define STORE_PART(v, to) VMOVUPD v, K1, to

// Join the lanes of v by OP into its lowest four, which are y.
#define FOLD(OP, v, y) VEXTRACTF64X4 $1, v, Y14; OP Y14, y, y

#define DOT ·dotAVX512
#define MAX_ABS ·maxAbsAVX512
#define COMBINE ·combineAVX512
#define SCALE ·scaleAVX512
#define SWEEP ·sweepAVX512
#define COPY ·copyAVX512
#define SUBSTITUTE ·substituteAVX512
#define SPARSE ·sparseAVX512

#include "vector_amd64.h"
#include "sweep_amd64.h"
#include "block_amd64.h"
