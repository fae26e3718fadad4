package textio

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// An Output is a file that is to be written whole or not at all. Its content
// goes to a temporary file beside it, which then takes its place. A device or a
// pipe cannot be replaced, and is written directly.
type Output struct {
	name   string
	target string      // the path with its links followed
	old    fs.FileInfo // nil if there is no such file yet
}

// NewOutput returns an error now if the path could not be written later. It
// leaves nothing behind.
func NewOutput(path string) (*Output, error) {
	o := &Output{name: path, target: path}
	if err := o.probe(); err != nil {
		return nil, In(path, err)
	}
	return o, nil
}

func (o *Output) probe() error {
	if o.name == "" {
		return errors.New("the name of an output file is empty")
	}
	switch info, err := os.Stat(o.name); {
	case os.IsPathSeparator(o.name[len(o.name)-1]), err == nil && info.IsDir():
		return errors.New("this names a folder, not a file")
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	default:
		o.old = info
	}
	if o.isDevice() {
		return nil
	}
	o.target = followLinks(o.name)
	if o.old != nil {
		// Renaming would replace even a file that its owner has protected.
		file, err := os.OpenFile(o.target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if err := file.Close(); err != nil {
			return err
		}
	}
	temporary, err := o.createTemporary()
	if err != nil {
		return err
	}
	return errors.Join(temporary.Close(), os.Remove(temporary.Name()))
}

// followLinks returns where a path leads, even if there is no file there yet.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		dir, base := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir, path = resolved, filepath.Join(resolved, base)
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = next; !filepath.IsAbs(next) {
			path = dir + string(filepath.Separator) + next
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (o *Output) isDevice() bool { return o.old != nil && !o.old.Mode().IsRegular() }

// Is reports whether the output is the file that is described.
func (o *Output) Is(file fs.FileInfo) bool {
	return o.old != nil && file != nil && os.SameFile(o.old, file)
}

// Collides reports whether one of two outputs would replace the other.
func (o *Output) Collides(other *Output) bool {
	return !o.isDevice() && (o.target == other.target || o.Is(other.old))
}

// Write fills the file. After an error, a file that was there is as it was.
func (o *Output) Write(fill func(io.Writer) error) error {
	write := o.replace
	if o.isDevice() {
		write = o.writeDevice
	}
	if err := write(fill); err != nil {
		return In(o.name, err)
	}
	return nil
}

func (o *Output) writeDevice(fill func(io.Writer) error) error {
	file, err := os.OpenFile(o.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return fillAndClose(file, fill)
}

func (o *Output) replace(fill func(io.Writer) error) error {
	file, err := o.createTemporary()
	if err != nil {
		return err
	}
	if err = fillAndClose(file, fill); err == nil {
		err = os.Rename(file.Name(), o.target)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to tell
	}
	return err
}

func (o *Output) createTemporary() (*os.File, error) {
	path := filepath.Join(filepath.Dir(o.target), ".dikin-"+strconv.FormatUint(rand.Uint64(), 36))
	mode := fs.FileMode(0o666)
	if o.old != nil {
		mode = o.old.Mode().Perm()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && o.old != nil {
		_ = file.Chmod(mode) // undoes the umask, where the file system has modes at all
	}
	return file, err
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	err := fill(file)
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}
