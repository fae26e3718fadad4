package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scale joins two unaligned loads: the first has the right numbers in its low
// lanes, and the second in its high ones.
func (t *target) scale() {
	t.function("scale", "dst, a, d []float64, next, shift int", func() {
		dst, low, d, depth, shift := base("dst"), base("a"), base("d"), length("d"), integer("shift")
		edge, high := asm.GP64(), asm.GP64()
		fromLow, v, w := t.vec[0], t.vec[1], t.vec[2]
		asm.LEAQ(t.edge, edge)
		asm.VMOVUPD(element(edge, shift), fromLow)
		asm.LEAQ(element(low, shift), low)
		asm.LEAQ(element(low, integer("next")), high)
		t.while(depth, 1, func() {
			asm.VANDPD(at(low, 0), fromLow, v)
			asm.VANDNPD(at(high, 0), fromLow, w)
			asm.VORPD(w, v, v)
			asm.VBROADCASTSD(at(d, 0), w)
			asm.VMULPD(w, v, v)
			asm.VMOVUPD(v, at(dst, 0))
			advance(t.bytes(1), dst, low, high)
			advance(floatBytes, d)
		})
	})
}

// The layout of a segment, which is three int32s.
const (
	segmentTarget = 0
	segmentSource = 4
	segmentMask   = 8
	segmentBytes  = 12
	offsetBytes   = 4
)

// overSegments emits a walk over the segments. The body gets pointers to the
// segment in dst and in src.
func (t *target) overSegments(body func(to, from reg.Register, expand func(reg.Physical))) {
	dst, src, segment := base("dst"), base("src"), base("segments")
	t.while(length("segments"), 1, func() {
		to, from := asm.GP64(), asm.GP64()
		asm.MOVLQSX(at(segment, segmentTarget), to)
		asm.MOVLQSX(at(segment, segmentSource), from)
		asm.LEAQ(element(dst, to), to)
		asm.LEAQ(element(src, from), from)
		body(to, from, t.expander(at(segment, segmentMask)))
		advance(segmentBytes, segment)
	})
}

// overOffsets emits a walk over the columns of dst. The body changes a register
// that holds the column's part of the strip, and gets the column's number.
func (t *target) overOffsets(strip reg.Register, body func(v reg.Physical, column reg.Register)) {
	offsets, cols, column, offset, v := base("offsets"), length("offsets"), asm.GP64(), asm.GP64(), t.vec[0]
	loop := t.label("column")
	asm.XORQ(column, column)
	asm.Label(loop)
	asm.MOVLQSX(operand.Mem{Base: offsets, Index: column, Scale: offsetBytes}, offset)
	asm.VMOVUPD(element(strip, offset), v)
	body(v, column)
	asm.VMOVUPD(v, element(strip, offset))
	advance(1, column)
	asm.CMPQ(column, cols)
	asm.JLT(operand.LabelRef(loop))
}

func (t *target) scatter() {
	t.function("scatter", "dst, src []float64, segments [][3]int32, offsets []int32, stride int", func() {
		stride, rows := byteStride("stride"), t.vec[1]
		t.overSegments(func(to, from reg.Register, expand func(reg.Physical)) {
			t.overOffsets(to, func(v reg.Physical, _ reg.Register) {
				asm.VMOVUPD(at(from, 0), rows)
				expand(rows)
				asm.VSUBPD(rows, v, v)
				asm.ADDQ(stride, from)
			})
		})
	})
}

func (t *target) scatterOuter() {
	t.function("scatterOuter", "dst, src []float64, segments [][3]int32, offsets []int32, b []float64", func() {
		b, rows, entry := base("b"), t.vec[1], t.vec[2]
		t.overSegments(func(to, from reg.Register, expand func(reg.Physical)) {
			asm.VMOVUPD(at(from, 0), rows)
			expand(rows)
			t.overOffsets(to, func(v reg.Physical, column reg.Register) {
				asm.VBROADCASTSD(element(b, column), entry)
				asm.VFNMADD231PD(rows, entry, v)
			})
		})
	})
}
