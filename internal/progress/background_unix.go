//go:build linux || darwin || freebsd || netbsd || openbsd

package progress

import "golang.org/x/sys/unix"

// inBackground reports whether the shell has given the terminal to another job.
func inBackground(fd int) bool {
	owner, err := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
	return err == nil && owner != unix.Getpgrp()
}
