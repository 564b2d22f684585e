DATA lanes<>+0(SB)/8, $0
DATA lanes<>+8(SB)/8, $1
DATA lanes<>+16(SB)/8, $2
DATA lanes<>+24(SB)/8, $3
GLOBL lanes<>(SB), RODATA|NOPTR, $32

// Make y, whose lower half is x, a mask of the first n lanes, for any n.
#define FIRST_LANES(n, x, y) VMOVQ n, x; VPBROADCASTQ x, y; VPCMPGTQ lanes<>(SB), y, y
