// Package cputime reads the processor time of the process.
package cputime

import "time"

// Used returns the user and system time of all threads, from an arbitrary start.
func Used() time.Duration { return used() }
