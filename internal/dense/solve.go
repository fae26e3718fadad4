package dense

// A factorised panel [L₁; L₂] acts on a vector x = [x₁; x₂] with one entry for each
// of its rows, padded to whole strips. Both solves come in two steps, one for the
// strips that hold the diagonal and one for those below, which threads can share.

// ForwardHead sets x₁ to L₁⁻¹x₁, and takes L₂x₁ from the part of x₂ that shares a
// strip with it.
func (k *Kernels) ForwardHead(p *Panel, x []float64) {
	k.forwardHead(x[:k.Pad(p.Cols)], p.Data, k.Stride(p.Cols), p.Cols)
}

// ForwardBelow takes L₂x₁ from the rows [from, to) of x₂, where from begins a strip.
func (k *Kernels) ForwardBelow(p *Panel, x []float64, from, to int) {
	stride := k.Stride(p.Cols)
	k.mulVec(x[from:k.Pad(to)], p.Data[k.Strips(from)*stride:], x[:p.Cols], stride, k.Strips(to-from))
}

// BackwardBelow begins the columns [from, to) of L₂ᵀx₂. It leaves them in sums, a
// strip as wide as the panel, for BackwardHead. The padding of x must be zero.
func (k *Kernels) BackwardBelow(p *Panel, x, sums []float64, from, to int) {
	lanes, stride, head := k.Lanes(), k.Stride(p.Cols), k.Strips(p.Cols)
	sums = sums[from*lanes : to*lanes]
	clear(sums)
	if strips := k.Strips(p.Rows) - head; strips > 0 {
		k.mulTrans(sums, p.Data[head*stride+from*lanes:], x[head*lanes:k.Pad(p.Rows)], stride, strips, to-from)
	}
}

// BackwardHead sets x₁ to L₁⁻ᵀ(x₁ - L₂ᵀx₂).
func (k *Kernels) BackwardHead(p *Panel, x, sums []float64) {
	k.backwardHead(x[:k.Pad(p.Cols)], p.Data, sums, k.Stride(p.Cols), p.Cols)
}
