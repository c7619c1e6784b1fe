#include "textflag.h"

// func Prefetch(words []uint64, indices []int32)
TEXT ·Prefetch(SB), NOSPLIT, $0-48
	MOVQ  words_base+0(FP), AX
	MOVQ  indices_base+24(FP), BX
	MOVQ  indices_len+32(FP), CX
	TESTQ CX, CX
	JZ    done

next:
	MOVLQSX    (BX), DX
	PREFETCHT0 (AX)(DX*8)
	ADDQ       $4, BX
	DECQ       CX
	JNZ        next

done:
	RET
