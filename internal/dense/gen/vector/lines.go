package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// products emits the kernels that multiply a matrix and a vector. They take four
// lines of the matrix at a time, each to its very end, and return how many they did.
func products() {
	ramp := asm.GLOBL("ramp", asm.RODATA|asm.NOPTR)
	for lane := range lanes {
		asm.DATA(lane*floatBytes, operand.U64(lane))
	}
	kernel("dots", "dst, a, v []float64, stride int", "", func(k *pass) {
		length := asm.Load(asm.Param("v").Len(), asm.GP64())
		mask, last := tailMask(length, ramp), asm.YMM()
		asm.ANDQ(operand.I8(-lanes), length)
		asm.VMASKMOVPD(element(k.bases["v"], length), mask, last)
		k.groups(func(lines [lanes]reg.Register) {
			sums, at := zeros(lanes), asm.GP64()
			asm.XORQ(at, at)
			repeat("blocks", at, length, lanes, func() {
				v := asm.YMM()
				asm.VMOVUPD(element(k.bases["v"], at), v)
				for l, line := range lines {
					asm.VFMADD231PD(element(line, at), v, sums[l])
				}
			})
			for l, line := range lines {
				tail := asm.YMM()
				asm.VMASKMOVPD(element(line, at), mask, tail)
				asm.VFMADD231PD(tail, last, sums[l])
			}
			asm.VMOVUPD(totals(sums), k.at("dst"))
		})
	})
	kernel("addLines", "weights, a, dst []float64, stride int", "", func(k *pass) {
		length, whole := asm.Load(asm.Param("dst").Len(), asm.GP64()), asm.GP64()
		asm.MOVQ(length, whole)
		asm.ANDQ(operand.I8(-lanes), whole)
		k.groups(func(lines [lanes]reg.Register) {
			var weights [lanes]vec
			for l := range weights {
				weights[l] = asm.YMM()
				asm.VBROADCASTSD(k.at("weights").Offset(l*floatBytes), weights[l])
			}
			at := asm.GP64()
			add := func(move, multiplyAdd instruction, part func(vec) reg.Register) {
				sum := part(asm.YMM())
				move(element(k.bases["dst"], at), sum)
				for l, line := range lines {
					multiplyAdd(element(line, at), part(weights[l]), sum)
				}
				move(sum, element(k.bases["dst"], at))
			}
			asm.XORQ(at, at)
			repeat("blocks", at, whole, lanes, func() { add(asm.VMOVUPD, asm.VFMADD231PD, vec.AsY) })
			repeat("tail", at, length, 1, func() { add(asm.VMOVSD, asm.VFMADD231SD, vec.AsX) })
		})
	})
}

// groups repeats the body for each whole group of the lines of a, given their addresses.
func (k *pass) groups(body func(lines [lanes]reg.Register)) {
	stride := asm.Load(asm.Param("stride"), asm.GP64())
	k.loop(1, func(int) {
		lines := [lanes]reg.Register{k.bases["a"]}
		for l := 1; l < lanes; l++ {
			lines[l] = asm.GP64()
			asm.LEAQ(element(lines[l-1], stride), lines[l])
		}
		body(lines)
		asm.LEAQ(element(lines[lanes-1], stride), lines[0])
	})
}

// repeat emits a loop that runs while at is below end.
func repeat(name string, at, end reg.Register, step uint8, body func()) {
	asm.JMP(operand.LabelRef(name + "Test"))
	asm.Label(name)
	body()
	asm.ADDQ(operand.U8(step), at)
	asm.Label(name + "Test")
	asm.CMPQ(at, end)
	asm.JLT(operand.LabelRef(name))
}

func element(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: floatBytes}
}

// tailMask selects as many lanes as whole blocks leave of length. Ramp numbers the lanes.
func tailMask(length reg.Register, ramp operand.Mem) vec {
	rest, mask := asm.GP64(), asm.YMM()
	asm.MOVQ(length, rest)
	asm.ANDQ(operand.I8(lanes-1), rest)
	asm.VMOVQ(rest, mask.AsX())
	asm.VPBROADCASTQ(mask.AsX(), mask)
	return apply(asm.VPCMPGTQ, mask, ramp)
}

// totals returns a vector with the sum of the lanes of each of four.
func totals(v []vec) vec {
	const lowHalves, highHalves = 0x20, 0x31
	first, second, low, high := asm.YMM(), asm.YMM(), asm.YMM(), asm.YMM()
	asm.VHADDPD(v[1], v[0], first)
	asm.VHADDPD(v[3], v[2], second)
	asm.VPERM2F128(operand.U8(lowHalves), second, first, low)
	asm.VPERM2F128(operand.U8(highHalves), second, first, high)
	return apply(asm.VADDPD, low, high)
}
