package dense

import (
	_ "embed"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Few test machines have AVX-512, so the tests also run the generated assembly
// on an emulator of the instructions that it uses. The emulator checks the bounds
// of every access, and is itself checked against the processor on the AVX2 code.

//go:embed kernels_amd64.s
var assembly string

// operand is a register, a constant, a label, a parameter or an address.
type operand struct {
	text         string
	vector       int // the number of a vector register
	lanes        int // and its length, or 0 for other operands
	base, index  string
	scale, value int64 // value is the constant or the displacement
}

type instruction struct {
	name     string
	operands []operand // the destination last
}

type function struct {
	code   []instruction
	labels map[string]int
}

type program struct {
	functions map[string]*function
	tables    map[string][]float64
}

var (
	vectorSyntax  = regexp.MustCompile(`^([XYZ])(\d+)$`)
	addressSyntax = regexp.MustCompile(`^(-?\d*)\((\w+)\)(?:\((\w+)\*(\d)\))?$`)
	dataSyntax    = regexp.MustCompile(`^DATA (\w+)<>\+\d+\(SB\)/8, \$(\w+)$`)
	textSyntax    = regexp.MustCompile(`^TEXT ·(\w+)\(SB\)`)
)

func number(text string) int64 {
	v, _ := strconv.ParseInt(text, 0, 64) // an empty text is zero
	return v
}

func parseOperand(text string) operand {
	if m := vectorSyntax.FindStringSubmatch(text); m != nil {
		return operand{vector: int(number(m[2])), lanes: 2 << strings.Index("XYZ", m[1])}
	}
	if m := addressSyntax.FindStringSubmatch(text); m != nil {
		return operand{value: number(m[1]), base: m[2], index: m[3], scale: number(m[4])}
	}
	if constant, ok := strings.CutPrefix(text, "$"); ok {
		return operand{value: number(constant)}
	}
	name, _, _ := strings.Cut(text, "+")
	return operand{text: strings.TrimSuffix(name, "<>")}
}

var generated = sync.OnceValue(func() program {
	p := program{map[string]*function{}, map[string][]float64{}}
	var f *function
	for line := range strings.Lines(assembly) {
		line = strings.TrimRight(line, "\r\n")
		if m := dataSyntax.FindStringSubmatch(line); m != nil {
			word, _ := strconv.ParseUint(m[2], 0, 64)
			p.tables[m[1]] = append(p.tables[m[1]], math.Float64frombits(word))
		} else if m := textSyntax.FindStringSubmatch(line); m != nil {
			f = &function{labels: map[string]int{}}
			p.functions[m[1]] = f
		} else if label, ok := strings.CutSuffix(line, ":"); ok {
			f.labels[label] = len(f.code)
		} else if strings.HasPrefix(line, "\t") {
			words := strings.Fields(strings.ReplaceAll(line, ",", " "))
			in := instruction{name: words[0]}
			for _, word := range words[1:] {
				in.operands = append(in.operands, parseOperand(word))
			}
			f.code = append(f.code, in)
		}
	}
	return p
})

// machine is the state of one call. Each slice has an address range of its own.
type machine struct {
	integers   map[string]int64 // registers and parameters
	vectors    [32][MaxLanes]float64
	comparison int64
	floats     map[int64][]float64
	words      map[int64][]int32
}

const rangeBits = 32

// call runs a kernel. Its arguments go with the names in parameters.
func call(name, parameters string, arguments ...any) {
	m := &machine{integers: map[string]int64{}, floats: map[int64][]float64{}, words: map[int64][]int32{}}
	for r := range m.vectors {
		for lane := range m.vectors[r] {
			m.vectors[r][lane] = math.NaN()
		}
	}
	for k, parameter := range strings.Fields(parameters) {
		place, length := int64(k+1), 0
		switch a := arguments[k].(type) {
		case int:
			m.integers[parameter] = int64(a)
		case []float64:
			m.floats[place], length = a, len(a)
		case []int32:
			m.words[place], length = a, len(a)
		case []segment:
			for _, s := range a {
				m.words[place] = append(m.words[place], s[:]...)
			}
			length = len(a)
		}
		m.integers[parameter+"_base"], m.integers[parameter+"_len"] = place<<rangeBits, int64(length)
	}
	f := generated().functions[name]
	for pc := 0; f.code[pc].name != "RET"; pc++ {
		if in := f.code[pc]; in.name[0] == 'V' {
			m.vectorStep(in.name, in.operands)
		} else if m.integerStep(in.name, in.operands) {
			pc = f.labels[in.operands[0].text] - 1
		}
	}
}

func (m *machine) address(o operand) int64 {
	if table, ok := generated().tables[o.text]; ok {
		m.floats[0] = table
		return 0
	}
	return m.integers[o.base] + m.integers[o.index]*o.scale + o.value
}

// element returns the range and the index of an operand in memory.
func (m *machine) element(o operand, size int64) (place, index int64) {
	address := m.address(o)
	if address%size != 0 {
		panic(fmt.Sprintf("address %#x splits an element", address))
	}
	return address >> rangeBits, address & (1<<rangeBits - 1) / size
}

func (m *machine) integer(o operand) int64 {
	if o.base != "" {
		place, index := m.element(o, 4)
		return int64(m.words[place][index])
	}
	if o.text == "" {
		return o.value
	}
	return m.integers[o.text]
}

// integerStep reports whether the instruction jumps.
func (m *machine) integerStep(name string, o []operand) bool {
	source := func() int64 { return m.integer(o[0]) }
	destination := o[len(o)-1].text
	switch r := m.integers; name {
	case "MOVQ", "MOVLQSX", "KMOVW":
		r[destination] = source()
	case "LEAQ":
		r[destination] = m.address(o[0])
	case "ADDQ":
		r[destination] += source()
	case "SUBQ":
		r[destination] -= source()
	case "XORQ":
		r[destination] ^= source()
	case "NEGQ":
		r[destination] = -source()
	case "SHLQ":
		r[destination] <<= source()
	case "SHRQ":
		r[destination] >>= source()
	case "IMULQ":
		r[destination] *= source()
	case "IMUL3Q":
		r[destination] = source() * m.integer(o[1])
	case "CMPQ":
		m.comparison = source() - m.integer(o[1])
	case "CMOVQLT":
		if m.comparison < 0 {
			r[destination] = source()
		}
	case "JLT", "JLE", "JEQ", "JGE", "JGT":
		c := m.comparison
		return c < 0 && name[1] == 'L' || c > 0 && name[1] == 'G' || c == 0 && strings.Contains(name, "E")
	case "PREFETCHT0", "PREFETCHT1":
	default:
		panic("unknown instruction " + name)
	}
	return false
}

// lanes returns the first n numbers of a register or at an address.
func (m *machine) lanes(o operand, n int) []float64 {
	if o.lanes > 0 {
		return m.vectors[o.vector][:n]
	}
	place, index := m.element(o, 8)
	memory := m.floats[place]
	return memory[:len(memory):len(memory)][index:][:n]
}

func bitwise(op func(a, b uint64) uint64) func(a, b, _ float64) float64 {
	return func(a, b, _ float64) float64 {
		return math.Float64frombits(op(math.Float64bits(a), math.Float64bits(b)))
	}
}

// arithmetic has the instructions that go lane by lane, without PD or SD. They
// take the operands in the assembler's order.
var arithmetic = map[string]func(a, b, c float64) float64{
	"VADD":       func(a, b, _ float64) float64 { return b + a },
	"VSUB":       func(a, b, _ float64) float64 { return b - a },
	"VMUL":       func(a, b, _ float64) float64 { return b * a },
	"VFMADD231":  math.FMA,
	"VFNMADD231": func(a, b, c float64) float64 { return math.FMA(-a, b, c) },
	"VAND":       bitwise(func(a, b uint64) uint64 { return a & b }),
	"VANDN":      bitwise(func(a, b uint64) uint64 { return a &^ b }),
	"VOR":        bitwise(func(a, b uint64) uint64 { return a | b }),
	"VXOR":       bitwise(func(a, b uint64) uint64 { return a ^ b }),
}

func (m *machine) vectorStep(name string, o []operand) {
	if name == "VZEROUPPER" {
		return
	}
	destination := o[len(o)-1]
	n := max(destination.lanes, o[0].lanes)
	if strings.HasSuffix(name, "SD") && name != "VBROADCASTSD" {
		n = 1
	}
	var result [MaxLanes]float64 // a write clears the rest of the register
	switch name {
	case "VMOVUPD", "VMOVSD":
		copy(result[:], m.lanes(o[0], n))
	case "VBROADCASTSD":
		for lane := range n {
			result[lane] = m.lanes(o[0], 1)[0]
		}
	case "VUNPCKLPD":
		result[0], result[1] = m.lanes(o[1], 2)[0], m.lanes(o[0], 2)[0]
	case "VUNPCKHPD":
		result[0], result[1] = m.lanes(o[1], 2)[1], m.lanes(o[0], 2)[1]
	case "VINSERTF128", "VINSERTF64X4":
		copy(result[:], m.lanes(o[2], n))
		copy(result[int(o[0].value)*n/2:], m.lanes(o[1], n/2))
	case "VPERMPS":
		half := func(k uint64) uint64 {
			return uint64(uint32(math.Float64bits(m.lanes(o[0], n)[k%8/2]) >> (k % 2 * 32)))
		}
		for lane, choice := range m.lanes(o[1], n) {
			result[lane] = math.Float64frombits(half(math.Float64bits(choice)) | half(math.Float64bits(choice)>>32)<<32)
		}
	case "VEXPANDPD.Z":
		for lane, next := 0, m.lanes(o[0], n); lane < n; lane++ {
			if m.integer(o[1])>>lane&1 == 1 {
				result[lane], next = next[0], next[1:]
			}
		}
	default:
		op, a, b, c := arithmetic[name[:len(name)-2]], m.lanes(o[0], n), m.lanes(o[1], n), m.lanes(o[2], n)
		result[1] = math.NaN() // no kernel may rely on what a scalar step leaves there
		for lane := range n {
			result[lane] = op(a[lane], b[lane], c[lane])
		}
	}
	if destination.lanes > 0 {
		m.vectors[destination.vector] = result
	} else {
		copy(m.lanes(destination, n), result[:])
	}
}

// emulated returns the generated kernels of an instruction set.
func emulated(set string, shift uint8) *Kernels {
	return &Kernels{
		name: "emulated" + set, shift: shift,
		subtract: func(c, a, b []float64, cStride, stride, strips, depth, cols, ahead int) {
			call("subtract"+set, "c a b cStride stride strips depth cols ahead", c, a, b, cStride, stride, strips, depth, cols, ahead)
		},
		product: func(c, a, b []float64, cStride, stride, strips, depth, cols int) {
			call("product"+set, "c a b cStride stride strips depth cols", c, a, b, cStride, stride, strips, depth, cols)
		},
		solve: func(a, b []float64, stride, strips, depth, cols int) {
			call("solve"+set, "a b stride strips depth cols", a, b, stride, strips, depth, cols)
		},
		scale: func(dst, a, d []float64, next, shift int) {
			call("scale"+set, "dst a d next shift", dst, a, d, next, shift)
		},
		mulVec: func(y, a, x []float64, stride, strips int) {
			call("mulVec"+set, "y a x stride strips", y, a, x, stride, strips)
		},
		mulTrans: func(sums, a, y []float64, stride, strips, depth int) {
			call("mulTrans"+set, "sums a y stride strips depth", sums, a, y, stride, strips, depth)
		},
		forwardHead: func(y, a []float64, stride, cols int) {
			call("forwardHead"+set, "y a stride cols", y, a, stride, cols)
		},
		backwardHead: func(y, a, sums []float64, stride, cols int) {
			call("backwardHead"+set, "y a sums stride cols", y, a, sums, stride, cols)
		},
		scatter: func(dst, src []float64, segments []segment, offsets []int32, stride int) {
			call("scatter"+set, "dst src segments offsets stride", dst, src, segments, offsets, stride)
		},
		scatterOuter: func(dst, src []float64, segments []segment, offsets []int32, b []float64) {
			call("scatterOuter"+set, "dst src segments offsets b", dst, src, segments, offsets, b)
		},
	}
}
