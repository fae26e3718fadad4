package lu

import (
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
)

// A Vector is a dense array together with a list of its nonzeros. It remembers
// how full the solves left it, and the next solve is arranged to suit, so each
// kind of right side should have a Vector of its own.
type Vector struct {
	Value []float64
	Index []int32 // every nonzero of Value, once, and perhaps some zeros

	density float64 // a running mean over the solves
}

// NewVector returns a zero vector of this length.
func NewVector(length int) *Vector {
	v := new(Vector)
	v.Resize(length)
	return v
}

// Resize makes v a zero vector of this length.
func (v *Vector) Resize(length int) {
	v.Value, v.Index = reuse.Zeros(v.Value, length), reuse.Scratch(v.Index, length+1)[:0]
}

// Clear sets the vector to zero.
func (v *Vector) Clear() {
	if 8*len(v.Index) > len(v.Value) {
		clear(v.Value)
	} else {
		for _, i := range v.Index {
			v.Value[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// Set gives a value to entry i, which must not be listed yet.
func (v *Vector) Set(i int32, value float64) {
	v.Value[i] = value
	v.Index = append(v.Index, i)
}

// Add adds value to entry i.
func (v *Vector) Add(i int32, value float64) {
	// An entry that cancels stays just off zero, so that it is not listed twice.
	const listed = 1e-100
	if v.Value[i] == 0 {
		v.Index = append(v.Index, i)
	}
	if v.Value[i] += value; v.Value[i] == 0 {
		v.Value[i] = listed
	}
}

// Relist rebuilds Index after Value was written to.
func (v *Vector) Relist() {
	index, count := v.Index[:len(v.Value)+1], 0
	for i, x := range v.Value {
		index[count] = int32(i)
		count += num.OneIf(x != 0)
	}
	v.Index = index[:count]
}

// SquaredNorm returns the sum of the squared entries.
func (v *Vector) SquaredNorm() (sum float64) {
	for _, i := range v.Index {
		sum += v.Value[i] * v.Value[i]
	}
	return sum
}

func (v *Vector) recordDensity() {
	const memory = 0.9
	v.density = memory*v.density + (1-memory)*float64(len(v.Index))/float64(len(v.Value)+1)
}
