//go:build noasm || !(amd64 || arm64)

package dense

func native() []*Kernels { return nil }
