//go:build !noasm

package dense

import "golang.org/x/sys/cpu"

func native() []*Kernels {
	var list []*Kernels
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		list = append(list, &Kernels{
			name: "avx512", shift: 3,
			subtract: subtractAVX512, product: productAVX512, solve: solveAVX512, scale: scaleAVX512,
			mulVec: mulVecAVX512, mulTrans: mulTransAVX512, forwardHead: forwardHeadAVX512, backwardHead: backwardHeadAVX512,
			scatter: scatterAVX512, scatterOuter: scatterOuterAVX512,
		})
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		list = append(list, &Kernels{
			name: "avx2", shift: 2,
			subtract: subtractAVX2, product: productAVX2, solve: solveAVX2, scale: scaleAVX2,
			mulVec: mulVecAVX2, mulTrans: mulTransAVX2, forwardHead: forwardHeadAVX2, backwardHead: backwardHeadAVX2,
			scatter: scatterAVX2, scatterOuter: scatterOuterAVX2,
		})
	}
	return list
}
