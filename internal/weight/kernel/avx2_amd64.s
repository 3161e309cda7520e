//go:build !purego

#include "textflag.h"

// The dispatch has checked the lengths: each is a positive multiple of the
// loop's step. No multiply is fused with an add, to match the Go forms.

#define NEAREST $8
#define DOWN $9
#define EQUAL $0
#define AT_MOST $18
#define BELOW $17

// func matrixRowAVX2(dst, row, price []float64, s *Scaling)
TEXT ·matrixRowAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ row_base+24(FP), SI
	MOVQ price_base+48(FP), DX
	MOVQ s+72(FP), AX
	VBROADCASTSD (AX), Y1
	VBROADCASTSD 8(AX), Y2
	VBROADCASTSD 16(AX), Y3
	VBROADCASTSD 24(AX), Y5
	VXORPD Y4, Y4, Y4
	XORQ AX, AX

next:
	PREFETCHT0 1024(SI)(AX*8)
	VMULPD (SI)(AX*8), Y1, Y0
	VMULPD Y2, Y0, Y0
	VROUNDPD NEAREST, Y0, Y0
	VSUBPD Y3, Y0, Y0
	VMAXPD Y4, Y0, Y0 // NaN gives 0
	VMINPD Y5, Y0, Y0
	VSUBPD (DX)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT next
	VZEROUPPER
	RET

// func packAVX2(dst []int32, values []float64)
TEXT ·packAVX2(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ values_base+24(FP), SI
	XORQ AX, AX

next:
	VCVTTPD2DQY (SI)(AX*8), X0
	VMOVDQU X0, (DI)(AX*4)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT next
	VZEROUPPER
	RET

// UNPACK_FOUR works out the four results from the given one on.
#define UNPACK_FOUR(first) \
	VCVTDQ2PD (4*first)(SI), Y0; \
	VSUBPD (8*first)(DX), Y0, Y0; \
	VMOVUPD Y0, (8*first)(DI)

// func packedRowAVX2(dst []float64, row []int32, price []float64)
TEXT ·packedRowAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ row_base+24(FP), SI
	MOVQ price_base+48(FP), DX

next:
	PREFETCHT0 1024(SI)
	UNPACK_FOUR(0)
	UNPACK_FOUR(4)
	UNPACK_FOUR(8)
	UNPACK_FOUR(12)
	ADDQ $64, SI
	ADDQ $128, DX
	ADDQ $128, DI
	SUBQ $16, CX
	JGT next
	VZEROUPPER
	RET

// STORE_DISTANCE turns the squared distances in Y0 into four results.
#define STORE_DISTANCE \
	VSQRTPD Y0, Y0; \
	VMULPD Y1, Y0, Y0; \
	VADDPD Y2, Y0, Y0; \
	VROUNDPD DOWN, Y0, Y0; \
	VMULPD Y3, Y0, Y0; \
	VSUBPD (DX)(AX*8), Y0, Y0; \
	VMOVUPD Y0, (DI)(AX*8); \
	ADDQ $4, AX; \
	CMPQ AX, CX

// func pointRowAVX2(dst, columns []float64, stride int, point, price []float64, r *Rounding)
TEXT ·pointRowAVX2(SB), NOSPLIT, $0-112
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ columns_base+24(FP), SI
	MOVQ stride+48(FP), R8
	MOVQ point_base+56(FP), R9
	MOVQ point_len+64(FP), R10
	MOVQ price_base+80(FP), DX
	MOVQ r+104(FP), AX
	VBROADCASTSD (AX), Y1
	VBROADCASTSD 8(AX), Y2
	VBROADCASTSD 16(AX), Y3
	XORQ AX, AX
	CMPQ R10, $2
	JNE next
	VBROADCASTSD (R9), Y5
	VBROADCASTSD 8(R9), Y6
	LEAQ (SI)(R8*8), R11

plane:
	VSUBPD (SI)(AX*8), Y5, Y0
	VSUBPD (R11)(AX*8), Y6, Y4
	VMULPD Y0, Y0, Y0
	VMULPD Y4, Y4, Y4
	VADDPD Y4, Y0, Y0
	STORE_DISTANCE
	JLT plane
	VZEROUPPER
	RET

next:
	VXORPD Y0, Y0, Y0
	LEAQ (SI)(AX*8), R11
	XORQ BX, BX

axis:
	VBROADCASTSD (R9)(BX*8), Y4
	VSUBPD (R11), Y4, Y4
	VMULPD Y4, Y4, Y4
	VADDPD Y4, Y0, Y0
	LEAQ (R11)(R8*8), R11
	INCQ BX
	CMPQ BX, R10
	JLT axis
	STORE_DISTANCE
	JLT next
	VZEROUPPER
	RET

// func hideGroupAVX2(dst []float64, groups []int32, group int32)
TEXT ·hideGroupAVX2(SB), NOSPLIT, $0-52
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ groups_base+24(FP), SI
	MOVLQSX group+48(FP), AX
	VMOVQ AX, X1
	VPBROADCASTQ X1, Y1
	VPCMPEQQ Y2, Y2, Y2
	VPSLLQ $52, Y2, Y2 // −Inf
	XORQ AX, AX

next:
	VPMOVSXDQ (SI)(AX*4), Y3
	VPCMPEQQ Y1, Y3, Y3
	VMOVUPD (DI)(AX*8), Y0
	VBLENDVPD Y3, Y2, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT next
	VZEROUPPER
	RET

// STORE_LEAST stores the least of the four values in Y4.
#define STORE_LEAST(offset) \
	VEXTRACTF128 $1, Y4, X5; \
	VMINPD X5, X4, X4; \
	VPERMILPD $1, X4, X5; \
	VMINSD X5, X4, X4; \
	VMOVSD X4, offset(DI)

// func levelsAVX2(l *Levels, values []float64)
TEXT ·levelsAVX2(SB), NOSPLIT, $0-32
	MOVQ l+0(FP), DI
	MOVQ values_base+8(FP), SI
	MOVQ values_len+16(FP), CX
	VMOVUPD (SI), Y0
	VMOVUPD 32(SI), Y1
	VMOVUPD 64(SI), Y2
	VMOVUPD 96(SI), Y3

next:
	VMAXPD (SI), Y0, Y0
	VMAXPD 32(SI), Y1, Y1
	VMAXPD 64(SI), Y2, Y2
	VMAXPD 96(SI), Y3, Y3
	ADDQ $128, SI
	SUBQ $16, CX
	JGT next

	VMINPD Y1, Y0, Y4 // the maxima of 16 parts
	VMINPD Y3, Y2, Y5
	VMINPD Y5, Y4, Y4
	STORE_LEAST(32)
	VMAXPD Y2, Y0, Y0 // of 8
	VMAXPD Y3, Y1, Y1
	VMINPD Y1, Y0, Y4
	STORE_LEAST(24)
	VMAXPD Y1, Y0, Y0 // of 4
	VMOVAPD Y0, Y4
	STORE_LEAST(16)
	VEXTRACTF128 $1, Y0, X1
	VMAXPD X1, X0, X0 // of 2
	VPERMILPD $1, X0, X1
	VMINSD X1, X0, X4
	VMOVSD X4, 8(DI)
	VMAXSD X1, X0, X0 // of all
	VMOVSD X0, (DI)
	VZEROUPPER
	RET

// EIGHT_BITS compares the eight values at offset and stores their mask byte.
#define EIGHT_BITS(offset, byte) \
	VCMPPD BELOW, offset(SI), Y0, Y1; \
	VCMPPD BELOW, (offset+32)(SI), Y0, Y2; \
	VSHUFPS $0x88, Y2, Y1, Y1; \
	VPERMPD $0xd8, Y1, Y1; \
	VMOVMSKPS Y1, AX; \
	MOVB AX, byte(DI)

// func maskAboveAVX2(mask []uint64, values []float64, threshold float64)
TEXT ·maskAboveAVX2(SB), NOSPLIT, $0-56
	MOVQ mask_base+0(FP), DI
	MOVQ mask_len+8(FP), CX
	MOVQ values_base+24(FP), SI
	VBROADCASTSD threshold+48(FP), Y0

next:
	EIGHT_BITS(0, 0)
	EIGHT_BITS(64, 1)
	EIGHT_BITS(128, 2)
	EIGHT_BITS(192, 3)
	EIGHT_BITS(256, 4)
	EIGHT_BITS(320, 5)
	EIGHT_BITS(384, 6)
	EIGHT_BITS(448, 7)
	ADDQ $512, SI
	ADDQ $8, DI
	DECQ CX
	JGT next
	VZEROUPPER
	RET

// CHECK_ROW clears lanes of Y10 where the row at base differs from mirror or
// leaves the interval in Y11 to Y14.
#define CHECK_ROW(base, mirror) \
	VMOVUPD (base)(AX*8), Y4; \
	VCMPPD EQUAL, mirror, Y4, Y5; \
	VCMPPD AT_MOST, Y4, Y11, Y6; \
	VCMPPD AT_MOST, Y12, Y4, Y7; \
	VMULPD Y14, Y4, Y8; \
	VROUNDPD DOWN, Y8, Y8; \
	VMULPD Y13, Y8, Y8; \
	VCMPPD EQUAL, Y8, Y4, Y8; \
	VANDPD Y6, Y5, Y5; \
	VANDPD Y8, Y7, Y7; \
	VANDPD Y7, Y5, Y5; \
	VANDPD Y5, Y10, Y10

// LOAD_BELOW loads four values from the row whose slice header is at offset.
#define LOAD_BELOW(offset, into) \
	MOVQ offset(SI), BX; \
	VMOVUPD (BX)(DX*8), into

// func mirroredAVX2(band, below [][]float64, row, column int, within *Interval) int
TEXT ·mirroredAVX2(SB), NOSPLIT, $0-80
	MOVQ band_base+0(FP), SI
	MOVQ (SI), R8
	MOVQ 24(SI), R9
	MOVQ 48(SI), R10
	MOVQ 72(SI), R11
	MOVQ below_base+24(FP), SI
	MOVQ below_len+32(FP), CX
	MOVQ row+48(FP), DX
	MOVQ within+64(FP), AX
	VBROADCASTSD (AX), Y11
	VBROADCASTSD 8(AX), Y12
	VBROADCASTSD 16(AX), Y13
	VBROADCASTSD 24(AX), Y14
	MOVQ column+56(FP), AX

next:
	SUBQ $4, CX
	JLT done
	LOAD_BELOW(0, Y0)
	LOAD_BELOW(24, Y1)
	LOAD_BELOW(48, Y2)
	LOAD_BELOW(72, Y3)
	VUNPCKLPD Y1, Y0, Y4 // transpose
	VUNPCKHPD Y1, Y0, Y5
	VUNPCKLPD Y3, Y2, Y6
	VUNPCKHPD Y3, Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	VPCMPEQQ Y10, Y10, Y10
	CHECK_ROW(R8, Y0)
	CHECK_ROW(R9, Y1)
	CHECK_ROW(R10, Y2)
	CHECK_ROW(R11, Y3)
	VMOVMSKPD Y10, BX
	CMPL BX, $15
	JNE done
	ADDQ $96, SI
	ADDQ $4, AX
	JMP next

done:
	SUBQ column+56(FP), AX
	MOVQ AX, ret+72(FP)
	VZEROUPPER
	RET
