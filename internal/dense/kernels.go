// Package dense does the dense algebra inside a sparse LDLᵀ factorisation.
//
// A tuned matrix product first copies its operands into the order in which its
// inner loop reads them (Goto and van de Geijn, "Anatomy of high-performance
// matrix multiplication", 2008). Here a [Panel] is kept in that order for good.
// Its rows are cut into strips, as tall as a vector register is long, and each
// strip is stored column by column. So products need next to no copying, and a
// triangular solve reads memory straight through.
//
// All the arithmetic is in ten kernels. Each exists in plain Go, and in
// assembly for some processors; the build tag noasm leaves the assembly out.
package dense

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg dense
//go:generate go run -C gen ./neon ../kernels_arm64.s

// MaxLanes is the tallest strip. A kernel may read, and ignore, this many
// numbers past the end of a panel, so they must be part of its Data.
const MaxLanes = 8

// Kernels is one implementation of the inner loops. They check no bounds. The
// methods of [portable] say what each of them computes.
type Kernels struct {
	name  string
	shift uint8 // a strip has 1<<shift rows

	subtract     func(c, a, b []float64, cStride, stride, strips, depth, cols, ahead int)
	product      func(c, a, b []float64, cStride, stride, strips, depth, cols int)
	solve        func(a, b []float64, stride, strips, depth, cols int)
	scale        func(dst, a, d []float64, next, shift int)
	mulVec       func(y, a, x []float64, stride, strips int)
	mulTrans     func(sums, a, y []float64, stride, strips, depth int)
	forwardHead  func(y, a []float64, stride, cols int)
	backwardHead func(y, a, sums []float64, stride, cols int)
	scatter      func(dst, src []float64, segments []segment, offsets []int32, stride int)
	scatterOuter func(dst, src []float64, segments []segment, offsets []int32, b []float64)
}

var available = append(native(), portable(4).kernels(), portable(MaxLanes).kernels())

// Available lists the kernels that this machine can run, the fastest first.
func Available() []*Kernels { return available }

func (k *Kernels) String() string { return k.name }

// Lanes is the number of rows in a strip.
func (k *Kernels) Lanes() int { return 1 << (k.shift & 7) }

// Strips is the number of strips that hold the given number of rows.
func (k *Kernels) Strips(rows int) int { return (rows + k.Lanes() - 1) >> (k.shift & 7) }

// Pad rounds a number of rows up to whole strips.
func (k *Kernels) Pad(rows int) int { return (rows + k.Lanes() - 1) &^ (k.Lanes() - 1) }

// Stride is the distance between the strips of a panel of the given width. A
// large power of two would put all of a column into a few sets of the cache.
func (k *Kernels) Stride(cols int) int {
	if cols >= 16 {
		cols |= 1
	}
	return cols << (k.shift & 7)
}

// Size is the number of floats in a panel.
func (k *Kernels) Size(rows, cols int) int { return k.Strips(rows) * k.Stride(cols) }

// Panel is a matrix in strips, with at least as many rows as columns. The rows
// that fill up the last strip are zero. A single column is a plain vector.
type Panel struct {
	Data       []float64
	Rows, Cols int
}

// Index is the place of an entry in the Data of a panel with the given stride.
func (k *Kernels) Index(i, j, stride int) int {
	return (i>>(k.shift&7))*stride + j<<(k.shift&7) + i&(k.Lanes()-1)
}
