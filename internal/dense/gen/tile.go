package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// A tile is three strips tall and as wide as a vector is long. It fills three
	// quarters of the registers, and the rest hold a column of A and an entry of B.
	tileStrips = 3
	unroll     = 4
)

// sum is the register for a column of a strip of the tile.
func (t *target) sum(strip, column int) reg.Physical { return t.vec[column*tileStrips+strip] }

// spare is one of the registers outside the tile.
func (t *target) spare(i int) reg.Physical { return t.vec[tileStrips*t.lanes+i] }

// multiplyTile sets the tile to A Bᵀ. It moves the pointers past the columns
// that it used, and in each round fetches a line from ahead, if there is one.
func (t *target) multiplyTile(strips []reg.Register, b, ahead reg.Register) {
	for s := range strips {
		for c := range t.lanes {
			asm.VXORPD(t.sum(s, c), t.sum(s, c), t.sum(s, c))
		}
	}
	depth := integer("depth")
	for _, step := range []int{unroll, 1} {
		t.while(depth, step, func() {
			if ahead != nil && step == unroll {
				asm.PREFETCHT1(at(ahead, 0))
				advance(lineBytes, ahead)
			}
			for k := range step {
				t.addOuterProduct(strips, b, t.bytes(k))
			}
			advance(t.bytes(step), strips...)
			advance(t.bytes(step), b)
		})
	}
}

func (t *target) addOuterProduct(strips []reg.Register, b reg.Register, offset int) {
	for s, strip := range strips {
		asm.VMOVUPD(at(strip, offset), t.spare(s))
	}
	entry := t.spare(tileStrips)
	for c := range t.lanes {
		asm.VBROADCASTSD(at(b, offset+c*floatBytes), entry)
		for s := range strips {
			asm.VFMADD231PD(t.spare(s), entry, t.sum(s, c))
		}
	}
}

// overColumns emits the body for each column of the tile, of which the first
// cols are run.
func (t *target) overColumns(body func(c int)) {
	cols, done := integer("cols"), t.label("stored")
	for c := range t.lanes {
		if c > 0 {
			asm.CMPQ(cols, operand.U8(c))
			asm.JEQ(operand.LabelRef(done))
		}
		body(c)
	}
	asm.Label(done)
}

func (t *target) subtract() {
	t.function("subtract", "c, a, b []float64, cStride, stride, strips, depth, cols, ahead int", func() {
		c, ahead := base("c"), byteStride("ahead")
		asm.ADDQ(base("a"), ahead)
		t.overStrips(tileStrips, func(strips []reg.Register) {
			next, cStride := clone(c), byteStride("cStride")
			for range strips {
				for offset := 0; offset < t.bytes(t.lanes); offset += lineBytes {
					asm.PREFETCHT0(at(next, offset))
				}
				asm.ADDQ(cStride, next)
			}
			t.multiplyTile(strips, base("b"), ahead)
			for _, strip := range strips {
				asm.MOVQ(c, strip)
				asm.ADDQ(cStride, c)
			}
			t.overColumns(func(column int) {
				for s, strip := range strips {
					asm.VMOVUPD(at(strip, t.bytes(column)), t.spare(s))
					asm.VSUBPD(t.sum(s, column), t.spare(s), t.spare(s))
					asm.VMOVUPD(t.spare(s), at(strip, t.bytes(column)))
				}
			})
		})
	})
}

// product is called for thin factors, so it loops over the columns itself. While
// it works on some strips it fetches as many that follow them.
func (t *target) product() {
	t.function("product", "c, a, b []float64, cStride, stride, strips, depth, cols int", func() {
		c, size := base("c"), byteStride("stride")
		asm.IMULQ(integer("strips"), size)
		t.overStrips(tileStrips, func(strips []reg.Register) {
			b, out, cols, ahead := base("b"), clone(c), integer("cols"), clone(strips[0])
			asm.ADDQ(size, ahead)
			advance(t.lanes-1, cols)
			t.while(cols, t.lanes, func() {
				t.multiplyTile(strips, b, ahead)
				cStride := byteStride("cStride")
				for column := range t.lanes {
					for s := range strips {
						asm.VMOVUPD(t.sum(s, column), at(out, t.bytes(s)))
					}
					asm.ADDQ(cStride, out)
				}
				used := integer("depth")
				asm.IMUL3Q(operand.U32(t.bytes(1)), used, used)
				for _, strip := range strips {
					asm.SUBQ(used, strip)
				}
			})
			advance(t.bytes(len(strips)), c)
		})
	})
}

func (t *target) solve() {
	t.function("solve", "a, b []float64, stride, strips, depth, cols int", func() {
		t.overStrips(tileStrips, func(strips []reg.Register) {
			triangle, entry := base("b"), t.spare(tileStrips)
			t.multiplyTile(strips, triangle, nil)
			t.overColumns(func(c int) {
				asm.VBROADCASTSD(at(triangle, t.bytes(c)+c*floatBytes), entry)
				for s, strip := range strips {
					asm.VMOVUPD(at(strip, t.bytes(c)), t.spare(s))
					asm.VSUBPD(t.sum(s, c), t.spare(s), t.spare(s))
					asm.VMULPD(entry, t.spare(s), t.spare(s))
					asm.VMOVUPD(t.spare(s), at(strip, t.bytes(c)))
				}
				for later := c + 1; later < t.lanes; later++ {
					asm.VBROADCASTSD(at(triangle, t.bytes(c)+later*floatBytes), entry)
					for s := range strips {
						asm.VFMADD231PD(t.spare(s), entry, t.sum(s, later))
					}
				}
			})
		})
	})
}
