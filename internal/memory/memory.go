// Package memory tells how much memory the process can hope to use.
package memory

import (
	"math"
	"sync"
)

// Total returns the machine's memory in bytes, or the limit of the process's
// container or address space if that is less. Where the system does not tell,
// only the address space counts.
func Total() int64 { return total() }

var total = sync.OnceValue(func() int64 { return min(installed(), math.MaxInt) })
