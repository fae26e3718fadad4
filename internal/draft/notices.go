package draft

import (
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/textio"
)

// Notices collects what a reader or writer has to tell. Of each kind it keeps
// the first and counts the rest, so that no file can flood the user.
type Notices struct{ kinds []notice }

type notice struct {
	format, text string
	line, more   int
}

// Add records a notice about a line, or about the whole file if line is 0. The
// format is its kind, and each %s in it takes a name, which is quoted.
func (n *Notices) Add(line int, format string, names ...[]byte) {
	if k := slices.IndexFunc(n.kinds, func(kind notice) bool { return kind.format == format }); k >= 0 {
		n.kinds[k].more++
		return
	}
	quoted := make([]any, len(names))
	for k, name := range names {
		quoted[k] = textio.Quote(name)
	}
	n.kinds = append(n.kinds, notice{format: format, text: fmt.Sprintf(format, quoted...), line: line})
}

// Relaxed records that a feature was dropped on request.
func (n *Notices) Relaxed(line int, feature string) {
	n.Add(line, "the model has "+feature+"; this is its relaxation")
}

// Deliver passes the notices to tell, which may be nil. Each begins with the
// name of the file, unless that is empty.
func (n *Notices) Deliver(file string, tell func(text string)) {
	if tell == nil {
		return
	}
	for _, kind := range n.kinds {
		text := kind.text
		if kind.more > 0 {
			text = fmt.Sprintf("%s (and %d more like it)", text, kind.more)
		}
		if kind.line > 0 {
			text = fmt.Sprintf("%s:%d: %s", textio.Printable(file), kind.line, text)
		} else if file != "" {
			text = textio.Printable(file) + ": " + text
		}
		tell(text)
	}
}
