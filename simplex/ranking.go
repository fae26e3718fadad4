package simplex

import (
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// A ranking finds the greatest of many merits, of which few change at a time.
// It keeps an upper bound for each block of them, and looks inside only those
// blocks that could win. Merits are not negative, so they order as their bits do.
type ranking struct {
	merit, bound []int64
}

const (
	blockShift = 5
	blockSize  = 1 << blockShift
)

// reset makes this many merits, all zero.
func (r *ranking) reset(items int) {
	blocks := (items + blockSize - 1) / blockSize
	r.merit, r.bound = reuse.Resize(r.merit, blocks*blockSize), reuse.Resize(r.bound, blocks)
	clear(r.merit)
	clear(r.bound)
}

func (r *ranking) set(item int32, merit float64) {
	bits := int64(math.Float64bits(merit))
	r.merit[item] = bits
	r.bound[item>>blockShift] = max(r.bound[item>>blockShift], bits)
}

// best returns the item of greatest merit, or none if all are zero.
func (r *ranking) best() int32 {
	var greatest int64
	winner := none
	for block, bound := range r.bound {
		if bound <= greatest {
			continue
		}
		merits := (*[blockSize]int64)(r.merit[block*blockSize:])
		var even, odd int64
		for k := 0; k < blockSize; k += 2 {
			even, odd = max(even, merits[k]), max(odd, merits[k+1])
		}
		if r.bound[block] = max(even, odd); r.bound[block] > greatest {
			greatest, winner = r.bound[block], block
		}
	}
	if winner == none {
		return none
	}
	item := winner * blockSize
	for r.merit[item] != greatest {
		item++
	}
	return int32(item)
}
