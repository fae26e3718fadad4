package dense

import "unsafe"

// Rows are worked on in chunks, which stay in the second-level cache while all
// columns of the other factor pass by. A chunk is a whole number of tiles.
const (
	tileStrips   = 3
	chunkRows    = 48
	scatterTiles = 2 // a product that is to be scattered should fit in the first level
	lineFloats   = 8
)

// Workspace is the scratch space of one thread.
type Workspace struct {
	*Kernels
	scaled   []float64 // rows of L D, in strips
	buffer   []float64 // a chunk of a product
	row      []float64
	offsets  []int32
	segments []segment
}

// NewWorkspace returns a workspace for panels of up to cols columns.
func (k *Kernels) NewWorkspace(cols int) *Workspace {
	return &Workspace{
		Kernels:  k,
		scaled:   Aligned(k.Pad(cols) * cols),
		buffer:   Aligned(chunkRows*k.Pad(cols) + MaxLanes),
		row:      make([]float64, cols),
		offsets:  make([]int32, cols),
		segments: make([]segment, chunkRows+1),
	}
}

// WorkspaceBytes is about what NewWorkspace allocates.
func (k *Kernels) WorkspaceBytes(cols int) int64 {
	return int64(8*cols*(k.Pad(cols)+chunkRows+2) + 16*chunkRows)
}

// Aligned returns n zeros that begin on a cache line.
func Aligned(n int) []float64 {
	v := make([]float64, n+lineFloats-1)
	preferHugePages(v)
	skip := int(-(uintptr(unsafe.Pointer(&v[0])) / 8) % lineFloats)
	return v[skip : skip+n : skip+n]
}
