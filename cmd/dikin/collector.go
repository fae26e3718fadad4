package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// startPercent puts off the first collection until the heap has 32 MB, which
	// most runs never reach.
	startPercent = 800
	// steadyPercent then keeps the peak near what is live. The large arrays hold
	// no pointers, so a collection is cheap.
	steadyPercent = 50
)

// tuneCollector suits the collector to a short run, unless the user has tuned it.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(startPercent)
	// The object is garbage at once, so its cleanup follows the first collection.
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, steadyPercent)
}
