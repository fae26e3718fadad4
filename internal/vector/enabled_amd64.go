//go:build !noasm

package vector

import "golang.org/x/sys/cpu"

// enabled is read by the kernels.
var enabled = cpu.X86.HasAVX2 && cpu.X86.HasFMA
