//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package progress

func inBackground(int) bool { return false }
