//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func extendAVX512(e *extension, lo, hi int)
//
//	R8, R9    the current span and the end of the spans; K1 and K2 mask it in to and in from
//	R10       the columns before the span, then those up to its end
//	R11, R12  bytes in a row's part in from and in to; R13 bytes in a whole row of to
//	R14       where row 0, column 0 of the parent would be
//	SI, DI    the span in the current row of from, and in row 0 of the parent
//	BX, CX    the current row and the end of the rows that the span meets
TEXT ·extendAVX512(SB), NOSPLIT, $0-24
	MOVQ  e+0(FP), R15
	MOVQ  extension_spans(R15), R8
	MOVQ  extension_spans+8(R15), R9
	LEAQ  (R8)(R9*span__size), R9
	MOVQ  extension_relative(R15), DX
	MOVQ  extension_relative+8(R15), R11
	SHLQ  $3, R11
	MOVQ  extension_width(R15), R12
	SHLQ  $3, R12
	MOVQ  R12, R13
	IMULQ extension_parts(R15), R13
	LEAQ  8(R13), AX
	IMULQ extension_origin(R15), AX
	MOVQ  extension_to(R15), R14
	SUBQ  AX, R14
	XORL  R10, R10

span:
	MOVQ    extension_from(R15), SI
	LEAQ    (SI)(R10*8), SI
	MOVBLZX span_count(R8), CX
	ADDQ    CX, R10
	MOVQ    lo+8(FP), BX
	CMPQ    R10, BX
	JLE     next
	MOVL    $-1, AX
	BZHIL   CX, AX, AX
	KMOVW   AX, K2
	KMOVB   span_mask(R8), K1
	MOVLQSX span_at(R8), DI
	LEAQ    (R14)(DI*8), DI
	MOVQ    hi+16(FP), CX
	CMPQ    R10, CX
	CMOVQLT R10, CX
	MOVQ    BX, AX
	IMULQ   R11, AX
	ADDQ    AX, SI
	CMPQ    extension_parts(R15), $1
	JEQ     real
	ADDQ    AX, SI

#define TARGET MOVLQSX (DX)(BX*4), AX; IMULQ R13, AX; ADDQ DI, AX
#define ADD_SPAN VMOVUPD.Z (SI), K2, Z0; VEXPANDPD.Z Z0, K1, Z0; VADDPD.Z (AX), Z0, K1, Z0; VMOVUPD Z0, K1, (AX); ADDQ R11, SI

complex:
	TARGET
	ADD_SPAN
	ADDQ R12, AX
	ADD_SPAN
	INCQ BX
	CMPQ BX, CX
	JLT  complex
	JMP  next

real:
	TARGET
	ADD_SPAN
	INCQ BX
	CMPQ BX, CX
	JLT  real

next:
	ADDQ $span__size, R8
	CMPQ R8, R9
	JLT  span
	VZEROUPPER
	RET

// The eliminations take four columns at a time, and keep each row for the rows below it.
//
//	R8, R9, R10  the columns in rows, scaled and growth; Y15 is their growth
//	SI, DI       the current row in rows and in scaled
//	BX, CX, DX   the number of rows, the columns left, and bytes in a row's part

#define START_ELIMINATION \
	MOVQ e+0(FP), AX; \
	MOVQ elimination_rows(AX), R8; MOVQ elimination_scaled(AX), R9; MOVQ elimination_growth(AX), R10; \
	MOVQ elimination_count(AX), BX; MOVQ elimination_growth+8(AX), CX; \
	MOVQ elimination_width(AX), DX; SHLQ $3, DX

#define START_COLUMNS MOVQ R8, SI; MOVQ R9, DI; VMOVUPD (R10), Y15

#define NEXT_COLUMNS VMOVUPD Y15, (R10); ADDQ $32, R8; ADDQ $32, R9; ADDQ $32, R10; SUBQ $4, CX; JGT columns

#define MULTIPLIER(i, k, part) (elimination_multiplier+64*i+16*k+8*part)(AX)
#define INVERSE(i, part) (elimination_inverse+16*i+8*part)(AX)
#define GROW(i, square) VBROADCASTSD (elimination_weight+8*i)(AX), Y12; VFMADD231PD square, Y12, Y15
#define LAST_ROW(i) CMPQ BX, $(i+1); JEQ next

#define REDUCE(i, k, w, earlier) VBROADCASTSD MULTIPLIER(i, k, 0), Y12; VFNMADD231PD earlier, Y12, w

#define FINISH(i, w) \
	VMOVUPD w, (DI); \
	VBROADCASTSD INVERSE(i, 0), Y12; VMULPD w, Y12, Y13; VMOVUPD Y13, (SI); \
	VMULPD w, w, Y13; GROW(i, Y13); \
	ADDQ DX, SI; ADDQ DX, DI; LAST_ROW(i)

// func eliminateReal(e *elimination)
TEXT ·eliminateReal(SB), NOSPLIT, $0-8
	START_ELIMINATION

columns:
	START_COLUMNS
	VMOVUPD (SI), Y0; FINISH(0, Y0)
	VMOVUPD (SI), Y1; REDUCE(1, 0, Y1, Y0); FINISH(1, Y1)
	VMOVUPD (SI), Y2; REDUCE(2, 0, Y2, Y0); REDUCE(2, 1, Y2, Y1); FINISH(2, Y2)
	VMOVUPD (SI), Y3; REDUCE(3, 0, Y3, Y0); REDUCE(3, 1, Y3, Y1); REDUCE(3, 2, Y3, Y2); FINISH(3, Y3)

next:
	NEXT_COLUMNS
	VZEROUPPER
	RET

#define CLOAD(re, im) VMOVUPD (SI), re; VMOVUPD (SI)(DX*1), im

#define CREDUCE(i, k, re, im, earlierRe, earlierIm) \
	VBROADCASTSD MULTIPLIER(i, k, 0), Y12; VFNMADD231PD earlierRe, Y12, re; VFNMADD231PD earlierIm, Y12, im; \
	VBROADCASTSD MULTIPLIER(i, k, 1), Y12; VFMADD231PD earlierIm, Y12, re; VFNMADD231PD earlierRe, Y12, im

// Y14 is zero.
#define CFINISH(i, re, im) \
	VMOVUPD re, (DI); VMOVUPD im, (DI)(DX*1); LEAQ (DI)(DX*2), DI; \
	VSUBPD im, Y14, Y10; VMOVUPD Y10, (DI); VMOVUPD re, (DI)(DX*1); LEAQ (DI)(DX*2), DI; \
	VBROADCASTSD INVERSE(i, 0), Y12; VMULPD re, Y12, Y10; VMULPD im, Y12, Y11; \
	VBROADCASTSD INVERSE(i, 1), Y12; VFNMADD231PD im, Y12, Y10; VFMADD231PD re, Y12, Y11; \
	VMOVUPD Y10, (SI); VMOVUPD Y11, (SI)(DX*1); LEAQ (SI)(DX*2), SI; \
	VMULPD re, re, Y13; VFMADD231PD im, im, Y13; GROW(i, Y13); LAST_ROW(i)

// func eliminateComplex(e *elimination)
TEXT ·eliminateComplex(SB), NOSPLIT, $0-8
	START_ELIMINATION
	VXORPD Y14, Y14, Y14

columns:
	START_COLUMNS
	CLOAD(Y0, Y1); CFINISH(0, Y0, Y1)
	CLOAD(Y2, Y3); CREDUCE(1, 0, Y2, Y3, Y0, Y1); CFINISH(1, Y2, Y3)
	CLOAD(Y4, Y5); CREDUCE(2, 0, Y4, Y5, Y0, Y1); CREDUCE(2, 1, Y4, Y5, Y2, Y3); CFINISH(2, Y4, Y5)
	CLOAD(Y6, Y7); CREDUCE(3, 0, Y6, Y7, Y0, Y1); CREDUCE(3, 1, Y6, Y7, Y2, Y3); CREDUCE(3, 2, Y6, Y7, Y4, Y5); CFINISH(3, Y6, Y7)

next:
	NEXT_COLUMNS
	VZEROUPPER
	RET
