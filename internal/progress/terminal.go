package progress

import (
	"io"
	"io/fs"
	"os"

	"golang.org/x/term"
)

// IsTerminal reports whether a stream is a terminal or a console.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// OnTerminal returns a live line on standard error, or nil if that is no fit place.
// It is none beside a pipe, whose reader may write to the same screen at any time.
func OnTerminal(stdout, stderr io.Writer) *Line {
	if !IsTerminal(stderr) || os.Getenv("TERM") == "dumb" || isPipe(stdout) {
		return nil
	}
	fd := int(stderr.(*os.File).Fd())
	return Live(stderr, func() int {
		const usualWidth = 80
		if inBackground(fd) {
			return 0
		}
		if width, _, err := term.GetSize(fd); err == nil && width > 0 {
			return width
		}
		return usualWidth
	})
}

func isPipe(w io.Writer) bool {
	if file, ok := w.(*os.File); ok {
		info, err := file.Stat()
		return err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
	}
	return false
}
