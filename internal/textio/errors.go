package textio

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
)

// A LimitError says that a file is larger in some way than was allowed.
type LimitError struct {
	What  string // what was counted
	Name  string // of the limit
	Limit int64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("more than %d %s, which is the limit %q", e.Limit, e.What, e.Name)
}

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

// Printable escapes whatever in the text a terminal would obey instead of showing.
func Printable(text string) string {
	if !strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) || c == '\ufffd' }) {
		return text
	}
	quoted := strconv.Quote(text)
	return quoted[1 : len(quoted)-1]
}
