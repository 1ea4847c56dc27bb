//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A sweep takes up to four stored rows of the panel at a time: four real pivots,
// or two complex ones. Each stored row has a pair of registers, Y0–Y7.
//
//	DI, SI    x and the front's rows
//	R8–R11    the stored rows; DX is the bytes between them
//	R12, R13  the block's first pivot, and the number of pivots
//	BX, CX    the current column, and the front's size
//	AX        the offset of that column's row of x, which is held in Y8 and Y9

#define START \
	MOVQ s+0(FP), R15; \
	MOVQ sweep_x(R15), DI; MOVQ sweep_rows(R15), SI; MOVQ sweep_rows+8(R15), CX; \
	MOVQ sweep_pivots(R15), R13; MOVQ sweep_width(R15), DX; SHLQ $3, DX

// START_BLOCK leaves in R14 the number of pivots from the block on.
#define START_BLOCK(parts) \
	IMUL3Q $parts, R12, R8; IMULQ DX, R8; ADDQ sweep_panel(R15), R8; \
	LEAQ (R8)(DX*1), R9; LEAQ (R8)(DX*2), R10; LEAQ (R9)(DX*2), R11; \
	MOVQ R12, BX; MOVQ R13, R14; SUBQ R12, R14

#define LOCATE MOVLQZX (SI)(BX*4), AX; SHLQ $6, AX
#define LOAD(a, b) LOCATE; VMOVUPD (DI)(AX*1), a; VMOVUPD 32(DI)(AX*1), b
#define STORE(a, b) VMOVUPD a, (DI)(AX*1); VMOVUPD b, 32(DI)(AX*1)

// TERM subtracts from (a, b) the row's entry in the current column times (x, y).
#define TERM(row, x, y, a, b) VBROADCASTSD (row)(BX*8), Y10; VFNMADD231PD x, Y10, a; VFNMADD231PD y, Y10, b

// The registers of a row hold the pivot's x, or i times it for an imaginary part.
#define PUSH1(a, b) TERM(R8, Y0, Y1, a, b)
#define PUSH2(a, b) PUSH1(a, b); TERM(R9, Y2, Y3, a, b)
#define PUSH3(a, b) PUSH2(a, b); TERM(R10, Y4, Y5, a, b)
#define PUSH4(a, b) PUSH3(a, b); TERM(R11, Y6, Y7, a, b)
#define TIMES_I(re, im, a, b) VSUBPD im, Y15, a; VMOVAPD re, b

// AHEAD prefetches the panel, which is read once and in order.
#define AHEAD(distance) MOVQ BX, AX; SHLQ $5, AX; PREFETCHT0 distance(R8)(AX*1)

#define SCATTER(loop, push, done) \
loop: \
	CMPQ BX, CX; JGE done; \
	AHEAD(4096); LOAD(Y8, Y9); push(Y8, Y9); STORE(Y8, Y9); INCQ BX; JMP loop

// func forwardAVX2(s *sweep)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-8
	START
	VXORPD Y15, Y15, Y15
	MOVQ   $-2, R12
	CMPQ   sweep_parts(R15), $2
	JEQ    complex
	MOVQ   $-4, R12

real:
	ADDQ $4, R12
	CMPQ R12, R13
	JGE  done
	START_BLOCK(1)
	LOAD(Y0, Y1); INCQ BX
	CMPQ R14, $1
	JEQ  one
	LOAD(Y2, Y3); PUSH1(Y2, Y3); STORE(Y2, Y3); INCQ BX
	CMPQ R14, $2
	JEQ  two
	LOAD(Y4, Y5); PUSH2(Y4, Y5); STORE(Y4, Y5); INCQ BX
	CMPQ R14, $3
	JEQ  three
	LOAD(Y6, Y7); PUSH3(Y6, Y7); STORE(Y6, Y7); INCQ BX
	SCATTER(four, PUSH4, real)
	SCATTER(three, PUSH3, done)
	SCATTER(two, PUSH2, done)
	SCATTER(one, PUSH1, done)

complex:
	ADDQ $2, R12
	CMPQ R12, R13
	JGE  done
	START_BLOCK(2)
	LOAD(Y0, Y1); TIMES_I(Y0, Y1, Y2, Y3); INCQ BX
	CMPQ R14, $1
	JEQ  two
	LOAD(Y4, Y5); PUSH2(Y4, Y5); STORE(Y4, Y5); TIMES_I(Y4, Y5, Y6, Y7); INCQ BX
	SCATTER(pair, PUSH4, complex)

done:
	VZEROUPPER
	RET

// The registers of a row hold its sum, which starts as D⁻¹x.
#define PULL1 TERM(R8, Y8, Y9, Y0, Y1)
#define PULL2 PULL1; TERM(R9, Y8, Y9, Y2, Y3)
#define PULL3 PULL2; TERM(R10, Y8, Y9, Y4, Y5)
#define PULL4 PULL3; TERM(R11, Y8, Y9, Y6, Y7)
#define DIVIDE(row, a, b) VBROADCASTSD (row)(BX*8), Y10; VMULPD Y8, Y10, a; VMULPD Y9, Y10, b

// GATHER runs from the last column down, so that it meets the newest rows of x
// last. It ends at the block's last pivot, which R14 holds.
#define GATHER(start, loop, pull, done) \
start: \
	MOVQ BX, R14; MOVQ CX, BX; \
loop: \
	DECQ BX; CMPQ BX, R14; JLE done; \
	AHEAD(-4096); LOAD(Y8, Y9); pull; JMP loop

#define SETTLE(a, b) VMOVAPD a, Y8; VMOVAPD b, Y9; LOCATE; STORE(Y8, Y9)
#define CSETTLE(a, b, c, d) VSUBPD d, a, Y8; VADDPD c, b, Y9; LOCATE; STORE(Y8, Y9)

// func backwardAVX2(s *sweep)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-8
	START
	LEAQ -1(R13), R12
	CMPQ sweep_parts(R15), $2
	JEQ  startComplex
	ANDQ $-4, R12

real:
	START_BLOCK(1)
	LOAD(Y8, Y9); DIVIDE(R8, Y0, Y1)
	CMPQ R14, $1
	JEQ  one
	INCQ BX; LOAD(Y8, Y9); DIVIDE(R9, Y2, Y3)
	CMPQ R14, $2
	JEQ  two
	INCQ BX; LOAD(Y8, Y9); DIVIDE(R10, Y4, Y5)
	CMPQ R14, $3
	JEQ  three
	INCQ BX; LOAD(Y8, Y9); DIVIDE(R11, Y6, Y7)
	GATHER(four, loop4, PULL4, settle4)
	GATHER(three, loop3, PULL3, settle3)
	GATHER(two, loop2, PULL2, settle2)
	GATHER(one, loop1, PULL1, settle1)

settle4:
	SETTLE(Y6, Y7); PULL3; DECQ BX

settle3:
	SETTLE(Y4, Y5); PULL2; DECQ BX

settle2:
	SETTLE(Y2, Y3); PULL1; DECQ BX

settle1:
	SETTLE(Y0, Y1)
	SUBQ $4, R12
	JGE  real
	VZEROUPPER
	RET

startComplex:
	ANDQ $-2, R12

complex:
	START_BLOCK(2)
	LOAD(Y8, Y9); DIVIDE(R8, Y0, Y1); DIVIDE(R9, Y2, Y3)
	CMPQ R14, $1
	JEQ  single
	INCQ BX; LOAD(Y8, Y9); DIVIDE(R10, Y4, Y5); DIVIDE(R11, Y6, Y7)
	GATHER(pair, pairLoop, PULL4, settlePair)
	GATHER(single, singleLoop, PULL2, settleSingle)

settlePair:
	CSETTLE(Y4, Y5, Y6, Y7); PULL2; DECQ BX

settleSingle:
	CSETTLE(Y0, Y1, Y2, Y3)
	SUBQ $2, R12
	JGE  complex
	VZEROUPPER
	RET
