// Package printable makes a user's text safe to show on a terminal.
package printable

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Escape returns text with Go's escapes in place of control characters, marks
// that reverse the direction of writing, and bytes that are not UTF-8.
func Escape(text string) string {
	if !strings.ContainsFunc(text, harmful) {
		return text
	}
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		piece := text[:size]
		if harmful(r) {
			piece = strings.Trim(strconv.Quote(piece), `"`)
		}
		safe.WriteString(piece)
		text = text[size:]
	}
	return safe.String()
}

func harmful(r rune) bool { return r == utf8.RuneError || !strconv.IsGraphic(r) }
