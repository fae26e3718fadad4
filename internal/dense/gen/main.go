// Command gen writes the amd64 kernels of package dense. Each kernel is written
// once, for vectors of any length, and emitted for AVX2 and for AVX-512. What the
// kernels compute is stated beside their plain Go twins.
package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	asm.ConstraintExpr("!noasm")
	for _, t := range []*target{avx2(), avx512()} {
		t.subtract()
		t.product()
		t.solve()
		t.scale()
		t.mulVec()
		t.mulTrans()
		t.forwardHead()
		t.backwardHead()
		t.scatter()
		t.scatterOuter()
	}
	asm.Generate()
}

const (
	floatBytes = 8
	lineBytes  = 64
)

// target is an instruction set.
type target struct {
	name   string
	lanes  int
	vec    []reg.Physical
	labels int

	// edge is lanes words of ones and then lanes words of zeros.
	edge operand.Mem
	// expander loads a segment's mask, and returns what emits its expansion.
	expander func(mask operand.Mem) func(v reg.Physical)
}

func avx2() *target {
	t := newTarget("AVX2", reg.S256, 16)
	table := expansionTable(t.lanes)
	t.expander = func(mask operand.Mem) func(reg.Physical) {
		entry, base, order, keep := asm.GP64(), asm.GP64(), t.vec[14], t.vec[15]
		asm.MOVLQSX(mask, entry)
		asm.SHLQ(operand.U8(6), entry)
		asm.LEAQ(table, base)
		asm.VMOVUPD(operand.Mem{Base: base, Index: entry, Scale: 1}, order)
		asm.VMOVUPD(operand.Mem{Base: base, Index: entry, Scale: 1, Disp: t.bytes(1)}, keep)
		return func(v reg.Physical) {
			asm.VPERMPS(v, order, v)
			asm.VANDPD(keep, v, v)
		}
	}
	return t
}

func avx512() *target {
	t := newTarget("AVX512", reg.S512, 32)
	t.expander = func(mask operand.Mem) func(reg.Physical) {
		asm.KMOVW(mask, reg.K1)
		return func(v reg.Physical) { asm.VEXPANDPD_Z(v, reg.K1, v) }
	}
	return t
}

func newTarget(name string, size reg.Spec, registers int) *target {
	t := &target{name: name, lanes: int(size.Size()) / floatBytes}
	for i := range registers {
		t.vec = append(t.vec, reg.Vector.Lookup(reg.Index(i), size))
	}
	t.edge = asm.GLOBL("edge"+name, asm.RODATA|asm.NOPTR)
	for i := range 2 * t.lanes {
		asm.DATA(i*floatBytes, allOnesIf(i < t.lanes))
	}
	return t
}

// expansionTable holds two vectors for each mask: the permutation of half words
// that moves the first lanes to those of the mask, and the mask itself.
func expansionTable(lanes int) operand.Mem {
	table := asm.GLOBL("expansions", asm.RODATA|asm.NOPTR)
	for mask := range 1 << lanes {
		from := uint64(0)
		for lane := range lanes {
			asm.DATA((2*mask*lanes+lane)*floatBytes, operand.U64(2*from|(2*from+1)<<32))
			from += uint64(mask >> lane & 1)
		}
		for lane := range lanes {
			asm.DATA(((2*mask+1)*lanes+lane)*floatBytes, allOnesIf(mask>>lane&1 == 1))
		}
	}
	return table
}

func allOnesIf(set bool) operand.U64 {
	if set {
		return ^operand.U64(0)
	}
	return 0
}

// bytes is the size of n vectors.
func (t *target) bytes(n int) int { return n * t.lanes * floatBytes }

// function emits one kernel.
func (t *target) function(name, parameters string, body func()) {
	asm.TEXT(name+t.name, asm.NOSPLIT, "func("+parameters+")")
	asm.Pragma("noescape")
	t.labels = 0
	body()
	asm.VZEROUPPER()
	asm.RET()
}

func (t *target) label(name string) string {
	t.labels++
	return fmt.Sprint(name, t.labels)
}

// while emits: for count >= step { body; count -= step }.
func (t *target) while(count reg.Register, step int, body func()) {
	loop, done := t.label("loop"), t.label("done")
	asm.CMPQ(count, operand.U8(step))
	asm.JLT(operand.LabelRef(done))
	asm.Label(loop)
	body()
	asm.SUBQ(operand.U8(step), count)
	asm.CMPQ(count, operand.U8(step))
	asm.JGE(operand.LabelRef(loop))
	asm.Label(done)
}

// overStrips emits a walk over the parameter strips of the matrix a, in groups
// as tall as possible. The body gets a pointer to each strip, and may move it.
func (t *target) overStrips(tallest int, body func(strips []reg.Register)) {
	t.overStripsFrom(base("a"), byteStride("stride"), tallest, body)
}

func (t *target) overStripsFrom(a, stride reg.Register, tallest int, body func(strips []reg.Register)) {
	left := integer("strips")
	for height := tallest; height > 0; height-- {
		t.while(left, height, func() {
			strips := make([]reg.Register, height)
			for s := range strips {
				strips[s] = clone(a)
				asm.ADDQ(stride, a)
			}
			body(strips)
		})
	}
}

func base(name string) reg.Register    { return asm.Load(asm.Param(name).Base(), asm.GP64()) }
func length(name string) reg.Register  { return asm.Load(asm.Param(name).Len(), asm.GP64()) }
func integer(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func byteStride(name string) reg.Register {
	r := integer(name)
	asm.SHLQ(operand.U8(3), r)
	return r
}

func clone(r reg.Register) reg.Register {
	c := asm.GP64()
	asm.MOVQ(r, c)
	return c
}

func at(pointer reg.Register, offset int) operand.Mem {
	return operand.Mem{Base: pointer, Disp: offset}
}

func element(pointer, index reg.Register) operand.Mem {
	return operand.Mem{Base: pointer, Index: index, Scale: floatBytes}
}

func advance(bytes int, pointers ...reg.Register) {
	for _, p := range pointers {
		if bytes >= 0 {
			asm.ADDQ(operand.U32(bytes), p)
		} else {
			asm.SUBQ(operand.U32(-bytes), p)
		}
	}
}
