package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/dikin-lp/dikin/internal/memory"
)

const (
	// startPercent puts off the first collection until the heap has 32 MB, which
	// most runs never reach.
	startPercent = 800
	// steadyPercent then keeps the peak near what is live. The large arrays hold
	// no pointers, so a collection is cheap.
	steadyPercent = 25
	// From a file of hugeFile bytes, memory is dearer than the few collections more that thriftyPercent costs.
	hugeFile       = 20 << 20
	thriftyPercent = 10

	// From a file of largeFile bytes, huge pages repay the millisecond that they cost
	// to arrange. The heap is then expected to reach heapPerByte times the file.
	largeFile   = 512 << 10
	heapPerByte = 32
)

// tuneCollector suits the collector to a short run, unless the user has tuned it.
func tuneCollector(args []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	size, percent := largestFile(args), steadyPercent
	if size >= hugeFile {
		percent = thriftyPercent
	}
	if size >= largeFile {
		preferHugePages(int(min(size*heapPerByte, memory.Total()/4)))
	}
	debug.SetGCPercent(startPercent)
	// The object is garbage at once, so its cleanup follows the first collection.
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, percent)
}

func largestFile(paths []string) (size int64) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size = max(size, info.Size())
		}
	}
	return size
}
