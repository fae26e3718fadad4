package textio

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/model"
)

// A LimitError says that a file is larger in some way than was allowed.
type LimitError struct {
	What  string // what was counted
	Name  string // of the option that sets the limit
	Limit int64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("more than %d %s; the option %s raises this limit", e.Limit, e.What, e.Name)
}

// Unwrap returns the error by which users know all limits.
func (*LimitError) Unwrap() error { return model.ErrFileLimit }

// At places an error in a file, as "name:line: cause".
func At(name string, line int, cause error) error {
	return fmt.Errorf("%s:%d: %w", Printable(name), line, withoutPath(cause))
}

// In attributes an error to a whole file, as "name: cause".
func In(name string, cause error) error {
	return fmt.Errorf("%s: %w", Printable(name), withoutPath(cause))
}

func withoutPath(err error) error {
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		return inPath.Err
	}
	return err
}

// Quote returns the start of a piece of input, fit to stand in a message.
func Quote[Text string | []byte](text Text) string {
	const longest = 80
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(text[:longest]), "")) + "..."
	}
	return strconv.Quote(string(text))
}

// Printable puts Go's escapes in the place of whatever a terminal would obey
// instead of showing, and of bytes that are not UTF-8.
func Printable(text string) string {
	if !strings.ContainsFunc(text, unprintable) {
		return text
	}
	var safe strings.Builder
	for len(text) > 0 {
		c, size := utf8.DecodeRuneInString(text)
		piece := text[:size]
		if unprintable(c) {
			piece = strings.Trim(strconv.Quote(piece), `"`)
		}
		safe.WriteString(piece)
		text = text[size:]
	}
	return safe.String()
}

func unprintable(c rune) bool { return c == utf8.RuneError || !strconv.IsGraphic(c) }
