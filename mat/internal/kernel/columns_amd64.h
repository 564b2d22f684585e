// Shared by the two tile kernels, which keep the Tile in DI.

// Point p at the column after prev, which is AX bytes on, or at prev again if
// the tile has only j columns. A repeated column computes and stores the same
// values twice, so narrow tiles need no code of their own.
#define NEXT_COLUMN(j, prev, p) \
	LEAQ    (prev)(AX*1), p;   \
	CMPQ    Tile_Cols(DI), $j; \
	CMOVQLE prev, p

// Point R8-R11 at the first four columns of a matrix.
#define FOUR_COLUMNS(data, stride) \
	MOVQ data(DI), R8;       \
	MOVQ stride(DI), AX;     \
	SHLQ $3, AX;             \
	NEXT_COLUMN(1, R8, R9);  \
	NEXT_COLUMN(2, R9, R10); \
	NEXT_COLUMN(3, R10, R11)

// Tiles this deep take long enough to hide the fetching of C.
#define PREFETCH_DEPTH 16
