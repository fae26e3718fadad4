package main

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// preferHugePages makes the next bytes of the heap come in huge pages, where the
// kernel gives those only on request. That spares most page faults, which take a
// tenth of a short run. The runtime has no such setting, but it reuses what it has
// mapped: so this maps a region, never touches it, and lets the collector free it.
func preferHugePages(bytes int) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // mere advice, which a kernel may not know
	runtime.GC()
}
