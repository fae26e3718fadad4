package dense

// A factorised panel [L₁; L₂] acts on a vector x = [x₁; x₂] with one entry for each
// of its rows, padded to whole strips. Both solves come in two steps, one for the
// strips that hold the diagonal and one for those below, which threads can share.

// streams is the number of strips that mulVec needs to run at full speed.
const streams = 4

// ForwardHead sets x₁ to L₁⁻¹x₁, and takes L₂x₁ from the part of x₂ that shares a
// strip with it.
func (k *Kernels) ForwardHead(p *Panel, x []float64) {
	lanes, stride, head := k.Lanes(), k.Stride(p.Cols), k.Strips(p.Cols)
	done := 0 // the columns that the current strip has been through
	for s, j := 0, 0; s < head; s, j = s+1, j+lanes {
		strip, y := p.Data[s*stride:], x[j:j+lanes]
		if s%streams != 0 {
			k.mulVec(y, strip[done*lanes:], x[done:j], stride, 1)
		} else if done = j; j > 0 {
			k.mulVec(x[j:], strip, x[:j], stride, min(streams, head-s))
		}
		for c := range min(lanes-1, p.Cols-j) {
			column, v := strip[(j+c)*lanes:][:len(y)], y[c]
			for i := c + 1; i < len(y); i++ {
				y[i] -= column[i] * v
			}
		}
	}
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
	lanes, stride := k.Lanes(), k.Stride(p.Cols)
	for s := k.Strips(p.Cols) - 1; s >= 0; s-- {
		j := s * lanes
		strip, y := p.Data[s*stride:], x[j:j+lanes]
		for c := min(lanes, p.Cols-j) - 1; c >= 0; c-- {
			column, sum, v := strip[(j+c)*lanes:][:len(y)], sums[(j+c)*lanes:][:len(y)], y[c]
			for ; len(sum) >= 4; sum = sum[4:] {
				v -= (sum[0] + sum[1]) + (sum[2] + sum[3])
			}
			for i := len(y) - 1; i > c; i-- {
				v -= column[i] * y[i]
			}
			y[c] = v
		}
		if j > 0 {
			k.mulTrans(sums, strip, y, stride, 1, j)
		}
	}
}
