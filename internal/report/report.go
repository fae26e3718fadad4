// Package report writes a solve as one HTML page that needs no network and no
// script, and whose size does not grow with the model.
package report

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"io"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/textio"
)

// A Report is a solve, with what the page says of it beyond its answer.
type Report struct {
	*answer.Answer // with its Problem
	Trace          *Trace

	File, Version string
	Meaning       string // of a status that is no success
	CPUTime       bool   // the times in the statistics are the processor's
}

//go:embed style.css
var style string

// head also forbids the browser to fetch or run anything.
const head = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
`

// Write writes the page.
func (r *Report) Write(w io.Writer) error {
	p := page{textio.NewBuffer(w)}
	p.Add(head, "<style>\n", style, "</style>\n")
	p.printf("<title>%s: %s</title>\n</head>\n<body>\n<main>", r.File, r.Status)
	r.outcome(p)
	r.explanation(p)
	r.convergence(p)
	r.patterns(p)
	r.times(p)
	r.solution(p)
	r.ranges(p)
	p.printf("<footer>Written by dikin %s</footer>\n</main>\n</body>\n</html>", r.Version)
	return p.Flush()
}

// markup is HTML from this package's source. A string variable does not convert to
// it by itself, so text cannot reach the page but through escaped.
type markup string

type page struct{ *textio.Buffer }

// printf writes a line, and escapes the text among its arguments.
func (p page) printf(format markup, args ...any) {
	for k, arg := range args {
		switch arg := arg.(type) {
		case markup, int, float64:
		default:
			args[k] = escaped(fmt.Sprint(arg))
		}
	}
	p.Text = fmt.Appendf(p.Text, string(format), args...)
	p.EndLine()
}

func escaped(text string) markup { return markup(html.EscapeString(textio.Printable(shortened(text)))) }

// shortened cuts the middle from a long text. An inequality has its bound at the end.
func shortened(text string) string {
	const start, end = 300, 100 // characters
	if utf8.RuneCountInString(text) <= start+end {
		return text
	}
	characters := []rune(text)
	return string(characters[:start]) + "…" + string(characters[len(characters)-end:])
}

func (p page) section(title string, fill func()) {
	p.printf("<section>\n<h2>%s</h2>", title)
	fill()
	p.printf("</section>")
}

func (p page) note(text string) { p.printf(`<p class="note">%s</p>`, text) }

// count spells a whole number with commas between the thousands.
func count(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return count(n) + " " + noun
}
