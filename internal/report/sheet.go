package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dikin-lp/dikin/internal/answer"
)

// The most lines of a table. A conflict has more, since a part of one explains little.
const mostLines, mostOfConflict = 100, 500

// sheet writes a table, or its weightiest lines and a word on the rest.
func (p page) sheet(s answer.Sheet, room int) {
	if s.Len == 0 {
		return
	}
	if s.Title != "" {
		p.printf("<h3>%s</h3>", s.Title)
	}
	if s.Note != "" {
		p.note(s.Note)
	}
	lines := weightiest(s.Len, room, s.Weight)
	if len(lines) < s.Len {
		p.note(fmt.Sprintf("Of %s lines, these are the %d %s. The other %s are left out.",
			count(s.Len), len(lines), s.Weighty, count(s.Len-len(lines))))
	}
	p.printf(`<div class="sheet" tabindex="0"><table>` + "\n<thead>")
	p.line(s.Headings, s.Words, "th")
	p.printf("</thead>")
	for _, k := range lines {
		p.line(s.Line(k), s.Words, "td")
	}
	p.printf("</table></div>")
}

func (p page) line(cells []string, words int, tag markup) {
	var format markup
	args := make([]any, len(cells))
	for c, cell := range cells {
		if args[c] = leftToRight(escaped(cell)); c < words {
			format += "<" + tag + ` class="text">%s</` + tag + ">"
		} else {
			format += "<" + tag + ">%s</" + tag + ">"
		}
	}
	p.printf("<tr>"+format+"</tr>", args...)
}

// leftToRight isolates each word of a script that runs from the right. A browser
// would otherwise turn the inequality around it, and mirror its sign.
func leftToRight(text markup) markup {
	words := strings.Split(string(text), " ")
	for k, word := range words {
		if strings.ContainsFunc(word, runsFromRight) {
			words[k] = `<bdi dir="ltr">` + word + "</bdi>"
		}
	}
	return markup(strings.Join(words, " "))
}

func runsFromRight(c rune) bool {
	return unicode.In(c, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam)
}

// weightiest returns all lines in their order if they fit, and else the heaviest
// first. It weighs each once, and sorts only a short list now and then.
func weightiest(length, room int, weight func(k int) float64) (lines []int) {
	type entry struct {
		line   int
		weight float64
	}
	var best []entry
	prune := func() {
		slices.SortStableFunc(best, func(a, b entry) int { return cmp.Compare(b.weight, a.weight) })
		best = best[:room]
	}
	pruned := false
	for k := range length {
		if w := weight(k); !pruned || cmp.Less(best[room-1].weight, w) {
			best = append(best, entry{k, w})
		}
		if len(best) == 2*room {
			prune()
			pruned = true
		}
	}
	if length > room {
		prune()
	}
	for _, e := range best {
		lines = append(lines, e.line)
	}
	return lines
}
