package main

import (
	"math/bits"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A forward solve reads the factor from its first byte to its last, and a backward
// solve from its last to its first. Both fetch ahead, across the ends of panels.
const (
	// streams is the number of sums that hides the latency of a multiply-add.
	streams = 4
	// leastAhead is how many bytes go by while memory answers.
	leastAhead = 2048
)

// aheadOfStreams is the distance to the next group of strips, or leastAhead.
func aheadOfStreams() reg.Register {
	ahead, least := byteStride("stride"), asm.GP64()
	asm.IMUL3Q(operand.U32(streams), ahead, ahead)
	asm.MOVQ(operand.U32(leastAhead), least)
	asm.CMPQ(ahead, least)
	asm.CMOVQLT(least, ahead)
	return ahead
}

func prefetch(pointer, distance reg.Register, offset int) {
	asm.PREFETCHT0(operand.Mem{Base: pointer, Index: distance, Scale: 1, Disp: offset})
}

func (t *target) mulVec() {
	t.function("mulVec", "y, a, x []float64, stride, strips int", func() {
		y, ahead, entry := base("y"), aheadOfStreams(), t.vec[streams]
		t.overStrips(streams, func(strips []reg.Register) {
			for s := range strips {
				asm.VMOVUPD(at(y, t.bytes(s)), t.vec[s])
			}
			x := base("x")
			t.while(length("x"), 1, func() {
				asm.VBROADCASTSD(at(x, 0), entry)
				for s, strip := range strips {
					prefetch(strip, ahead, 0)
					asm.VFNMADD231PD(at(strip, 0), entry, t.vec[s])
				}
				advance(t.bytes(1), strips...)
				advance(floatBytes, x)
			})
			for s := range strips {
				asm.VMOVUPD(t.vec[s], at(y, t.bytes(s)))
			}
			advance(t.bytes(len(strips)), y)
		})
	})
}

// plus returns pointer + count*size.
func plus(pointer, count reg.Register, size int) reg.Register {
	sum := asm.GP64()
	asm.IMUL3Q(operand.U32(size), count, sum)
	asm.ADDQ(pointer, sum)
	return sum
}

// lastStrip returns the address of the last of some strips of a.
func lastStrip(count, stride reg.Register) reg.Register {
	strip := clone(count)
	advance(-1, strip)
	asm.IMULQ(stride, strip)
	asm.ADDQ(base("a"), strip)
	return strip
}

func (t *target) mulTrans() {
	t.function("mulTrans", "sums, a, y []float64, stride, strips, depth int", func() {
		stride, ahead, sum := byteStride("stride"), aheadOfStreams(), t.vec[streams]
		y := plus(base("y"), integer("strips"), t.bytes(1))
		end := plus(base("sums"), integer("depth"), t.bytes(1))
		a := plus(lastStrip(integer("strips"), stride), integer("depth"), t.bytes(1))
		asm.NEGQ(stride)
		asm.NEGQ(ahead)
		t.overStripsFrom(a, stride, streams, func(strips []reg.Register) {
			for s := range strips {
				asm.VMOVUPD(at(y, -t.bytes(s+1)), t.vec[s])
			}
			sums := clone(end)
			t.while(integer("depth"), 1, func() {
				advance(-t.bytes(1), sums)
				advance(-t.bytes(1), strips...)
				asm.VMOVUPD(at(sums, 0), sum)
				for s, strip := range strips {
					prefetch(strip, ahead, 0)
					asm.VFMADD231PD(at(strip, 0), t.vec[s], sum)
				}
				asm.VMOVUPD(sum, at(sums, 0))
			})
			advance(-t.bytes(len(strips)), y)
		})
	})
}

// sized is the low part of a vector register.
func sized(r reg.Physical, size reg.Spec) reg.Physical {
	return reg.Vector.Lookup(r.PhysicalIndex(), size)
}

// scalar holds an entry of y while a triangle is solved. A chain of scalar steps
// is shorter than one that moves numbers between lanes.
func (t *target) scalar(lane int) reg.Physical { return sized(t.vec[lane], reg.S128) }

// overTile emits the body for each column of a tile of a strip, with the
// prefetches that go with it.
func (t *target) overTile(strip, ahead reg.Register, body func(column int)) {
	for c := range t.lanes {
		if t.bytes(c)%lineBytes == 0 {
			prefetch(strip, ahead, t.bytes(c))
		}
		body(c)
	}
}

func (t *target) forwardHead() {
	t.function("forwardHead", "y, a []float64, stride, cols int", func() {
		next, stride, left, done := base("a"), byteStride("stride"), integer("cols"), asm.GP64()
		ahead, own, entry := aheadOfStreams(), base("y"), t.vec[streams]
		asm.XORQ(done, done)
		asm.Label("strip")
		strip, y := clone(next), base("y")
		asm.VMOVUPD(at(own, 0), t.vec[0])
		for _, sum := range t.vec[1:streams] {
			asm.VXORPD(sum, sum, sum)
		}
		t.while(clone(done), t.lanes, func() {
			t.overTile(strip, ahead, func(c int) {
				asm.VBROADCASTSD(at(y, c*floatBytes), entry)
				asm.VFNMADD231PD(at(strip, t.bytes(c)), entry, t.vec[c%streams])
			})
			advance(t.bytes(t.lanes), strip)
			advance(t.bytes(1), y)
		})
		for _, sum := range t.vec[1:streams] {
			asm.VADDPD(sum, t.vec[0], t.vec[0])
		}
		asm.VMOVUPD(t.vec[0], at(own, 0))

		t.overTile(strip, ahead, func(c int) { asm.VMOVSD(at(own, c*floatBytes), t.scalar(c)) })
		for c := range t.lanes - 1 {
			asm.CMPQ(left, operand.U8(c))
			asm.JEQ(operand.LabelRef("solved"))
			for i := c + 1; i < t.lanes; i++ {
				asm.VFNMADD231SD(at(strip, t.bytes(c)+i*floatBytes), t.scalar(c), t.scalar(i))
			}
		}
		asm.Label("solved")
		for i := 1; i < t.lanes; i++ {
			asm.VMOVSD(t.scalar(i), at(own, i*floatBytes))
		}
		asm.ADDQ(stride, next)
		advance(t.bytes(1), own)
		advance(t.lanes, done)
		advance(-t.lanes, left)
		asm.CMPQ(left, operand.U8(0))
		asm.JGT(operand.LabelRef("strip"))
	})
}

func (t *target) backwardHead() {
	t.function("backwardHead", "y, a, sums []float64, stride, cols int", func() {
		stride, ahead, cols, strips := byteStride("stride"), aheadOfStreams(), integer("cols"), integer("cols")
		asm.NEGQ(ahead)
		advance(t.lanes-1, strips)
		asm.SHRQ(operand.U8(bits.TrailingZeros(uint(t.lanes))), strips)
		next, first := lastStrip(strips, stride), asm.GP64()
		asm.IMUL3Q(operand.U32(t.lanes), strips, first)
		advance(-t.lanes, first)
		asm.SUBQ(first, cols) // from here on, at least those of the current tile

		asm.Label("strip")
		strip, sums := plus(next, first, t.bytes(1)), plus(base("sums"), first, t.bytes(1))
		own := plus(base("y"), first, floatBytes)
		t.overTile(strip, ahead, func(c int) { asm.VMOVSD(at(own, c*floatBytes), t.scalar(c)) })
		for c := t.lanes - 1; c >= 0; c-- {
			skip := t.label("below")
			asm.CMPQ(cols, operand.U8(c))
			asm.JLE(operand.LabelRef(skip))
			t.subtractLanes(t.scalar(c), at(sums, t.bytes(c)))
			for i := t.lanes - 1; i > c; i-- {
				asm.VFNMADD231SD(at(strip, t.bytes(c)+i*floatBytes), t.scalar(i), t.scalar(c))
			}
			asm.Label(skip)
		}
		solved, sum := t.joinScalars(), t.vec[1]
		asm.VMOVUPD(solved, at(own, 0))
		t.while(clone(first), t.lanes, func() {
			advance(-t.bytes(t.lanes), strip, sums)
			t.overTile(strip, ahead, func(c int) {
				offset := t.bytes(t.lanes - 1 - c)
				asm.VMOVUPD(at(sums, offset), sum)
				asm.VFMADD231PD(at(strip, offset), solved, sum)
				asm.VMOVUPD(sum, at(sums, offset))
			})
		})
		asm.SUBQ(stride, next)
		advance(t.lanes, cols)
		advance(-t.lanes, first)
		asm.CMPQ(first, operand.U8(0))
		asm.JGE(operand.LabelRef("strip"))
	})
}

// subtractLanes takes the sum of a vector's lanes from a scalar.
func (t *target) subtractLanes(scalar reg.Physical, vector operand.Mem) {
	const pairBytes = 2 * floatBytes
	pair, high := t.scalar(t.lanes), t.scalar(t.lanes+1)
	asm.VMOVUPD(vector, pair)
	for offset := pairBytes; offset < t.bytes(1); offset += pairBytes {
		asm.VADDPD(vector.Offset(offset), pair, pair)
	}
	asm.VUNPCKHPD(pair, pair, high)
	asm.VADDSD(high, pair, pair)
	asm.VSUBSD(pair, scalar, scalar)
}

// joinScalars gathers the scalars in the first vector register.
func (t *target) joinScalars() reg.Physical {
	for i := 0; i < t.lanes; i += 2 {
		asm.VUNPCKLPD(t.scalar(i+1), t.scalar(i), t.scalar(i))
	}
	for i := 0; i < t.lanes; i += 4 {
		four := sized(t.vec[i], reg.S256)
		asm.VINSERTF128(operand.U8(1), t.scalar(i+2), four, four)
	}
	if t.lanes == 8 {
		asm.VINSERTF64X4(operand.U8(1), sized(t.vec[4], reg.S256), t.vec[0], t.vec[0])
	}
	return t.vec[0]
}
