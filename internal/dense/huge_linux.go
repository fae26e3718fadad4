package dense

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// preferHugePages asks for huge pages under v. A factor is read through many
// times, and with small pages the misses in the address cache take a good part of
// that time.
func preferHugePages(v []float64) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), 8*len(v))
	skip := int(-uintptr(unsafe.Pointer(&v[0])) % hugePage)
	if whole := (len(bytes) - skip) / hugePage * hugePage; whole > 0 {
		_ = unix.Madvise(bytes[skip:skip+whole], unix.MADV_HUGEPAGE) // mere advice, which a kernel may not know
	}
}
