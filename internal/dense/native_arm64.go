//go:build !noasm

package dense

// Every arm64 processor has NEON. With two lanes it has little to give to the
// kernels that mostly move numbers, so those stay in Go.
func native() []*Kernels {
	k := portable(4).kernels()
	k.name = "neon"
	k.subtract, k.product, k.solve = subtractNEON, productNEON, solveNEON
	k.mulVec, k.mulTrans = mulVecNEON, mulTransNEON
	return []*Kernels{k}
}

//go:noescape
func subtractNEON(c, a, b []float64, cStride, stride, strips, depth, cols, ahead int)

//go:noescape
func productNEON(c, a, b []float64, cStride, stride, strips, depth, cols int)

//go:noescape
func solveNEON(a, b []float64, stride, strips, depth, cols int)

//go:noescape
func mulVecNEON(y, a, x []float64, stride, strips int)

//go:noescape
func mulTransNEON(sums, a, y []float64, stride, strips, depth int)
