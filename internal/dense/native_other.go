//go:build noasm || !amd64

package dense

func native() []*Kernels { return nil }
