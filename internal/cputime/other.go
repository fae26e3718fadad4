//go:build !unix && !windows

package cputime

import "time"

// WebAssembly has no such clock. It has one thread too, so the wall clock is close.
func used() time.Duration { return time.Duration(time.Now().UnixNano()) }
