#include "textflag.h"

// avo has no arm64 back end, so this file is not generated.

#define ZERO4(a, b, c, d) \
	VEOR a.B16, a.B16, a.B16; \
	VEOR b.B16, b.B16, b.B16; \
	VEOR c.B16, c.B16, c.B16; \
	VEOR d.B16, d.B16, d.B16

// (a, b, c, d) += factor · (V0, V1, V2, V3)
#define SCALE4(factor, a, b, c, d) \
	VFMLA V0.D2, factor.D2, a.D2; \
	VFMLA V1.D2, factor.D2, b.D2; \
	VFMLA V2.D2, factor.D2, c.D2; \
	VFMLA V3.D2, factor.D2, d.D2

// (a, b, c, d) += (V4, V5, V6, V7) · the next eight numbers at pointer
#define PRODUCT4(pointer, a, b, c, d) \
	VLD1.P 64(pointer), [V0.D2, V1.D2, V2.D2, V3.D2]; \
	VFMLA  V0.D2, V4.D2, a.D2; \
	VFMLA  V1.D2, V5.D2, b.D2; \
	VFMLA  V2.D2, V6.D2, c.D2; \
	VFMLA  V3.D2, V7.D2, d.D2

// F0 = the sum of the lanes of (a, b, c, d), with ones in V8
#define TOTAL(a, b, c, d) \
	VFMLA b.D2, V8.D2, a.D2; \
	VFMLA d.D2, V8.D2, c.D2; \
	VFMLA c.D2, V8.D2, a.D2; \
	VDUP  a.D[0], V0.D2; \
	VDUP  a.D[1], V1.D2; \
	FADDD F1, F0

#define ONES \
	FMOVD $1.0, F8; \
	VDUP  V8.D[0], V8.D2

// *R0++ += F0
#define ADD_TO_OUT \
	FMOVD   (R0), F1; \
	FADDD   F1, F0; \
	FMOVD.P F0, 8(R0)

// R4 … R7 = &vectors[0 … 3][lo], from the slice headers at R1 and lo in R8
#define FOUR_VECTORS \
	MOVD (R1), R4; \
	MOVD 24(R1), R5; \
	MOVD 48(R1), R6; \
	MOVD 72(R1), R7; \
	ADD  R8<<3, R4; \
	ADD  R8<<3, R5; \
	ADD  R8<<3, R6; \
	ADD  R8<<3, R7

// (V4, V5, V6, V7) += factor · the next eight numbers at pointer
#define ADD_SCALED(factor, pointer) \
	VLD1.P 64(pointer), [V0.D2, V1.D2, V2.D2, V3.D2]; \
	SCALE4(factor, V4, V5, V6, V7)

// mulNEON covers dst with tiles of 4×8, whose sums are V16 … V31.
TEXT ·mulNEON(SB), NOSPLIT, $0-65
	MOVD  dst+0(FP), R0
	MOVD  matrix+8(FP), R1
	MOVD  index+16(FP), R2
	MOVD  src+24(FP), R3
	MOVD  rows+32(FP), R4
	MOVD  cols+40(FP), R5
	MOVD  tileStride+48(FP), R6
	MOVD  width+56(FP), R7
	MOVBU add+64(FP), R8
	LSL   $3, R7              // bytes in a row of src or dst
	MOVD  ZR, R9              // first row of the strip

strip:
	LSR  $3, R9, R10
	MUL  R6, R10
	AND  $7, R9, R11
	ADD  R11, R10
	ADD  R10<<3, R1, R10 // the strip in the packed matrix
	MOVD ZR, R11         // byte offset of the tile in its rows

tile:
	ADD  R11, R0, R12
	ADD  R7, R12, R13
	ADD  R7, R13, R14
	ADD  R7, R14, R15
	CBZ  R8, fresh
	VLD1 (R12), [V16.D2, V17.D2, V18.D2, V19.D2]
	VLD1 (R13), [V20.D2, V21.D2, V22.D2, V23.D2]
	VLD1 (R14), [V24.D2, V25.D2, V26.D2, V27.D2]
	VLD1 (R15), [V28.D2, V29.D2, V30.D2, V31.D2]
	B    start

fresh:
	ZERO4(V16, V17, V18, V19)
	ZERO4(V20, V21, V22, V23)
	ZERO4(V24, V25, V26, V27)
	ZERO4(V28, V29, V30, V31)

start:
	MOVD R10, R19
	MOVD R2, R20
	MOVD R5, R21
	ADD  R11, R3, R22

column:
	MOVW.P 4(R20), R23
	MADD   R7, R22, R23, R23
	VLD1   (R23), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD4R  (R19), [V4.D2, V5.D2, V6.D2, V7.D2]
	ADD    $64, R19
	SCALE4(V4, V16, V17, V18, V19)
	SCALE4(V5, V20, V21, V22, V23)
	SCALE4(V6, V24, V25, V26, V27)
	SCALE4(V7, V28, V29, V30, V31)
	SUBS   $1, R21
	BNE    column

	VST1 [V16.D2, V17.D2, V18.D2, V19.D2], (R12)
	VST1 [V20.D2, V21.D2, V22.D2, V23.D2], (R13)
	VST1 [V24.D2, V25.D2, V26.D2, V27.D2], (R14)
	VST1 [V28.D2, V29.D2, V30.D2, V31.D2], (R15)
	ADD  $64, R11
	CMP  R7, R11
	BLT  tile

	ADD R7<<2, R0
	ADD $4, R9
	CMP R4, R9
	BLT strip
	RET

// In the routines below, the length is a positive multiple of 8.

TEXT ·dotNEON(SB), NOSPLIT, $0-32
	MOVD v+0(FP), R4
	MOVD x+8(FP), R2
	MOVD length+16(FP), R3
	ZERO4(V16, V17, V18, V19)

along:
	VLD1.P 64(R2), [V4.D2, V5.D2, V6.D2, V7.D2]
	PRODUCT4(R4, V16, V17, V18, V19)
	SUBS   $8, R3
	BNE    along

	ONES
	TOTAL(V16, V17, V18, V19)
	FMOVD F0, ret+24(FP)
	RET

TEXT ·dots4NEON(SB), NOSPLIT, $0-40
	MOVD out+0(FP), R0
	MOVD vectors+8(FP), R1
	MOVD x+16(FP), R2
	MOVD lo+24(FP), R8
	MOVD length+32(FP), R3
	FOUR_VECTORS
	ZERO4(V16, V17, V18, V19)
	ZERO4(V20, V21, V22, V23)
	ZERO4(V24, V25, V26, V27)
	ZERO4(V28, V29, V30, V31)

along:
	VLD1.P 64(R2), [V4.D2, V5.D2, V6.D2, V7.D2]
	PRODUCT4(R4, V16, V17, V18, V19)
	PRODUCT4(R5, V20, V21, V22, V23)
	PRODUCT4(R6, V24, V25, V26, V27)
	PRODUCT4(R7, V28, V29, V30, V31)
	SUBS   $8, R3
	BNE    along

	ONES
	TOTAL(V16, V17, V18, V19)
	ADD_TO_OUT
	TOTAL(V20, V21, V22, V23)
	ADD_TO_OUT
	TOTAL(V24, V25, V26, V27)
	ADD_TO_OUT
	TOTAL(V28, V29, V30, V31)
	ADD_TO_OUT
	RET

TEXT ·addScaledNEON(SB), NOSPLIT, $0-32
	MOVD  dst+0(FP), R0
	MOVD  v+8(FP), R4
	FMOVD factor+16(FP), F16
	MOVD  length+24(FP), R3
	VDUP  V16.D[0], V16.D2

along:
	VLD1   (R0), [V4.D2, V5.D2, V6.D2, V7.D2]
	ADD_SCALED(V16, R4)
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R0)
	SUBS   $8, R3
	BNE    along
	RET

TEXT ·combine4NEON(SB), NOSPLIT, $0-40
	MOVD  dst+0(FP), R0
	MOVD  vectors+8(FP), R1
	MOVD  coefficients+16(FP), R2
	MOVD  lo+24(FP), R8
	MOVD  length+32(FP), R3
	FOUR_VECTORS
	VLD4R (R2), [V16.D2, V17.D2, V18.D2, V19.D2]

along:
	VLD1   (R0), [V4.D2, V5.D2, V6.D2, V7.D2]
	ADD_SCALED(V16, R4)
	ADD_SCALED(V17, R5)
	ADD_SCALED(V18, R6)
	ADD_SCALED(V19, R7)
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R0)
	SUBS   $8, R3
	BNE    along
	RET
