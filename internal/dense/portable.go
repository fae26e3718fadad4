package dense

import (
	"fmt"
	"math/bits"
)

// portable is the plain Go twin of the kernels, for strips of this many rows.
// Throughout, A is the first depth columns of some strips that lie stride apart,
// and B is the first depth columns of a single strip.
type portable int

func (h portable) kernels() *Kernels {
	return &Kernels{
		name: fmt.Sprint("go", int(h)), shift: uint8(bits.TrailingZeros(uint(h))),
		subtract: h.subtract, product: h.product, solve: h.solve, scale: h.scale,
		mulVec: h.mulVec, mulTrans: h.mulTrans, forwardHead: h.forwardHead, backwardHead: h.backwardHead,
		scatter: h.scatter, scatterOuter: h.scatterOuter,
	}
}

// tile holds a square block column by column, as a strip does.
type tile [MaxLanes * MaxLanes]float64

// multiply sets the first cols columns of t to A Bᵀ, for one strip of A. It works
// on blocks of four rows and two columns, which fit any machine's registers.
func (h portable) multiply(t *tile, a, b []float64, depth, cols int) {
	lanes := int(h)
	for j := 0; j < cols; j += 2 {
		for i := 0; i < lanes; i += 4 {
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k := 0; k < depth*lanes; k += lanes {
				u, v := (*[4]float64)(a[k+i:k+i+4]), (*[2]float64)(b[k+j:k+j+2])
				s0, t0 = s0+u[0]*v[0], t0+u[0]*v[1]
				s1, t1 = s1+u[1]*v[0], t1+u[1]*v[1]
				s2, t2 = s2+u[2]*v[0], t2+u[2]*v[1]
				s3, t3 = s3+u[3]*v[0], t3+u[3]*v[1]
			}
			*(*[4]float64)(t[j*lanes+i:]) = [4]float64{s0, s1, s2, s3}
			*(*[4]float64)(t[(j+1)*lanes+i:]) = [4]float64{t0, t1, t2, t3}
		}
	}
}

// subtract takes cols columns of A Bᵀ from C, whose strips lie cStride apart. The
// last parameter is a hint: the numbers from that place in a are needed soon.
func (h portable) subtract(c, a, b []float64, cStride, stride, strips, depth, cols, _ int) {
	var t tile
	for s := range strips {
		h.multiply(&t, a[s*stride:], b, depth, cols)
		out := c[s*cStride:][:cols*int(h)]
		for i, v := range t[:len(out)] {
			out[i] -= v
		}
	}
}

// product stores A Bᵀ as plain columns that lie cStride apart. Here B is cols rows
// in strips that follow one another, and C has room for whole strips of them.
func (h portable) product(c, a, b []float64, cStride, stride, strips, depth, cols int) {
	var t tile
	lanes := int(h)
	for s := range strips {
		for first := 0; first < cols; first += lanes {
			width := min(lanes, cols-first)
			h.multiply(&t, a[s*stride:], b[first*depth:], depth, width)
			for j := range width {
				copy(c[(first+j)*cStride+s*lanes:][:lanes], t[j*lanes:])
			}
		}
	}
}

// solve overwrites C, the cols columns that follow A, with (C - A Bᵀ) T⁻ᵀ. The
// lower triangle T follows B, and has the reciprocals of its diagonal.
func (h portable) solve(a, b []float64, stride, strips, depth, cols int) {
	var t tile
	lanes := int(h)
	for s := range strips {
		h.multiply(&t, a[s*stride:], b, depth, cols)
		for j := range cols {
			c, triangle := a[s*stride+(depth+j)*lanes:][:lanes], b[(depth+j)*lanes:][:cols]
			for i := range c {
				c[i] = (c[i] - t[j*lanes+i]) * triangle[j]
				for later := j + 1; later < cols; later++ {
					t[later*lanes+i] += c[i] * triangle[later]
				}
			}
		}
	}
}

// scale fills the strip dst with rows of a, from row shift on, and multiplies
// column k by d[k]. An entry that lies past the strip is found next places on.
func (h portable) scale(dst, a, d []float64, next, shift int) {
	lanes := int(h)
	for i := range lanes {
		from := i + shift
		if from >= lanes {
			from += next
		}
		for k, factor := range d {
			dst[k*lanes+i] = a[k*lanes+from] * factor
		}
	}
}

// mulVec takes A x from y.
func (h portable) mulVec(y, a, x []float64, stride, strips int) {
	lanes := int(h)
	for s := range strips {
		for i := 0; i < lanes; i += 4 {
			out, at := (*[4]float64)(y[s*lanes+i:]), s*stride+i
			y0, y1, y2, y3 := out[0], out[1], out[2], out[3]
			for _, v := range x {
				u := (*[4]float64)(a[at : at+4])
				y0, y1, y2, y3 = y0-u[0]*v, y1-u[1]*v, y2-u[2]*v, y3-u[3]*v
				at += lanes
			}
			*out = [4]float64{y0, y1, y2, y3}
		}
	}
}

// mulTrans adds the terms of Aᵀy to the strip sums, each in the lane of its row.
func (h portable) mulTrans(sums, a, y []float64, stride, strips, depth int) {
	lanes := int(h)
	for s := range strips {
		strip := a[s*stride:]
		for i := 0; i < lanes; i += 4 {
			v := *(*[4]float64)(y[s*lanes+i:])
			for at := i; at < depth*lanes; at += lanes {
				u, sum := (*[4]float64)(strip[at:at+4]), (*[4]float64)(sums[at:at+4])
				sum[0] += u[0] * v[0]
				sum[1] += u[1] * v[1]
				sum[2] += u[2] * v[2]
				sum[3] += u[3] * v[3]
			}
		}
	}
}

// forwardHead solves with a panel of cols columns, on the strips that hold its diagonal.
func (h portable) forwardHead(y, a []float64, stride, cols int) {
	lanes := int(h)
	for s, j := 0, 0; j < cols; s, j = s+1, j+lanes {
		strip, own := a[s*stride:], y[j:j+lanes]
		h.mulVec(own, strip, y[:j], stride, 1)
		for c := range min(lanes, cols-j) {
			column, v := strip[(j+c)*lanes:][:len(own)], own[c]
			for i := c + 1; i < len(own); i++ {
				own[i] -= column[i] * v
			}
		}
	}
}

// backwardHead is forwardHead for the transpose. What the lower strips take from
// each entry of y is in sums, as mulTrans left it.
func (h portable) backwardHead(y, a, sums []float64, stride, cols int) {
	lanes := int(h)
	for s := (cols - 1) / lanes; s >= 0; s-- {
		j := s * lanes
		strip, own := a[s*stride:], y[j:j+lanes]
		for c := min(lanes, cols-j) - 1; c >= 0; c-- {
			column, v := strip[(j+c)*lanes:][:len(own)], own[c]
			for _, term := range sums[(j+c)*lanes:][:lanes] {
				v -= term
			}
			for i := len(own) - 1; i > c; i-- {
				v -= column[i] * own[i]
			}
			own[c] = v
		}
		h.mulTrans(sums, strip, own, stride, 1, j)
	}
}

// segment is a run of consecutive source rows that go to one strip of a target.
// It holds the strip's place, the first source row, and a bit for each lane hit.
type segment = [3]int32

// scatter takes each column j of src from the column at offsets[j] in dst. The
// columns of src lie stride apart, and there is at least one.
func (portable) scatter(dst, src []float64, segments []segment, offsets []int32, stride int) {
	for _, s := range segments {
		for from, mask := int(s[1]), uint32(s[2]); mask != 0; from, mask = from+1, mask&(mask-1) {
			row := dst[int(s[0])+bits.TrailingZeros32(mask):]
			for j, offset := range offsets {
				row[offset] -= src[from+j*stride]
			}
		}
	}
}

// scatterOuter is like scatter, for the matrix whose column j is b[j] times src.
func (portable) scatterOuter(dst, src []float64, segments []segment, offsets []int32, b []float64) {
	b = b[:len(offsets)]
	for _, s := range segments {
		for from, mask := s[1], uint32(s[2]); mask != 0; from, mask = from+1, mask&(mask-1) {
			row, v := dst[int(s[0])+bits.TrailingZeros32(mask):], src[from]
			for j, offset := range offsets {
				row[offset] -= v * b[j]
			}
		}
	}
}
